package transform_test

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

var update = flag.Bool("update", false, "rewrite the want/ files of the golden cases")

// A testCase is a txtar archive: lines of "option: value", the program's files, and perhaps stdin.
// The options are flags (as for optimize), give (the files that the optimizer sees) and dialect.
type testCase struct {
	subject
	archive  *txtar.Archive
	settings map[string]string
	options  transform.Options
	others   map[string]string // the files that are no source
}

func eachCase(t *testing.T, glob string, test func(t *testing.T, path string, c testCase)) {
	paths, err := filepath.Glob(glob)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases in %s: %v", glob, err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path))+"/"+strings.TrimSuffix(filepath.Base(path), ".txtar"),
			func(t *testing.T) {
				t.Parallel()
				test(t, path, readCase(t, path))
			})
	}
}

func readCase(t *testing.T, path string) testCase {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	c := testCase{archive: archive, settings: map[string]string{}, others: map[string]string{}}
	for line := range strings.Lines(string(archive.Comment)) {
		if name, value, found := strings.Cut(strings.TrimSpace(line), ": "); found {
			c.settings[name] = value
		}
	}
	give := strings.Fields(c.settings["give"])
	for _, file := range archive.Files {
		switch text := source.NewFile(file.Name, string(file.Data)); {
		case strings.HasPrefix(file.Name, "want/") || filepath.Ext(file.Name) == "":
			c.others[file.Name] = text.Text
		case len(give) == 0 || slices.Contains(give, file.Name):
			c.given = append(c.given, text)
		default:
			c.unseen = append(c.unseen, text)
		}
	}
	c.stdin, c.options, c.config.Dialect = c.others["stdin"], parseFlags(t, c.settings["flags"]), types.Oberon2
	switch c.settings["dialect"] {
	case "oberon07":
		c.config.Dialect = types.Oberon07
	case "cp":
		c.config.Dialect = types.ComponentPascal
	}
	return c
}

func parseFlags(t *testing.T, line string) (options transform.Options) {
	flags := flag.NewFlagSet("case", flag.ContinueOnError)
	flags.Func("main", "", func(name string) error {
		if options.Main == "" {
			options.Main = name
		} else {
			options.Mains = append(options.Mains, name)
		}
		return nil
	})
	flags.Func("rules", "", func(list string) error {
		for name := range strings.SplitSeq(list, ",") {
			options.Rules = append(options.Rules, transform.Rule(name))
		}
		return nil
	})
	flags.BoolVar(&options.ChangeExports, "change-exports", false, "")
	flags.BoolVar(&options.Closed, "closed", false, "")
	flags.BoolVar(&options.Unchecked, "unchecked", false, "")
	flags.IntVar(&options.AnalysisOptions.MaxSteps, "budget", 0, "")
	analysis, passes := flags.String("analysis", "flow", ""), flags.String("passes", "tests,guards", "")
	if err := flags.Parse(strings.Fields(line)); err != nil {
		t.Fatal(err)
	}
	options.Analysis = analyses.Named(*analysis)
	for pass := range strings.SplitSeq(*passes, ",") {
		options.Passes = append(options.Passes, transform.Pass(pass))
	}
	if *passes == "all" {
		options.Passes = transform.AllPasses()
	}
	return options
}

// TestGolden compares each changed file with its want/ file. One without must stay as it is.
func TestGolden(t *testing.T) {
	eachCase(t, "testdata/*/*.txtar", func(t *testing.T, path string, c testCase) {
		after, result, err := c.keepsPromises(c.options)
		if err == nil {
			err = underCompilers(t, c.subject, after)
		}
		if err != nil {
			t.Fatal(err)
		}
		for _, rejection := range result.Rejected {
			t.Error(rejection)
		}
		if *update {
			c.rewriteWants(t, path, result)
			return
		}
		for _, file := range result.Files {
			want, changes := c.others["want/"+file.Before.Path]
			if !changes {
				want = file.Before.Text
			}
			if diff := cmp.Diff(want, file.After.Text); diff != "" {
				t.Errorf("%s (-want +got):\n%s", file.Before.Path, diff)
			}
		}
	})
}

func (c testCase) rewriteWants(t *testing.T, path string, result *transform.Result) {
	c.archive.Files = slices.DeleteFunc(c.archive.Files, func(f txtar.File) bool {
		return strings.HasPrefix(f.Name, "want/")
	})
	for _, file := range result.Files {
		if file.Changed() {
			c.archive.Files = append(c.archive.Files, txtar.File{
				Name: "want/" + file.Before.Path, Data: []byte(file.After.Text),
			})
		}
	}
	if err := os.WriteFile(path, txtar.Format(c.archive), 0o666); err != nil {
		t.Fatal(err)
	}
}
