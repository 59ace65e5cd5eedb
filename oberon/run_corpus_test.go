package oberon_test

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

func TestRunAcceptanceCases(t *testing.T) {
	paths, _ := filepath.Glob("../testdata/acceptance/cases/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			var files []*source.File
			streams := map[string]string{}
			for _, f := range archive.Files {
				if oberon.IsSource(f.Name) {
					files = append(files, source.NewFile(f.Name, string(f.Data)))
				} else {
					streams[f.Name] = string(f.Data)
				}
			}
			var out strings.Builder
			options := oberon.RunOptions{Stdin: strings.NewReader(streams["stdin"]), Stdout: &out}
			_, err = oberon.Check(files, oberon.Config{}).Run(options)
			_, trapped := errors.AsType[*oberon.Trap](err)
			want := slices.Contains(strings.Split(string(archive.Comment), "\n"), "trap: yes")
			if trapped != want || err != nil && !trapped {
				t.Errorf("error: %v; want a trap: %t", err, want)
			}
			if diff := cmp.Diff(streams["stdout"], out.String()); diff != "" {
				t.Error(diff)
			}
		})
	}
}

// TestRunObcSuite runs those programs of obc's tests that need none of its extensions.
func TestRunObcSuite(t *testing.T) {
	corpora := os.Getenv("TYPEFLOW_CORPORA")
	if corpora == "" {
		t.Skip("TYPEFLOW_CORPORA is not set")
	}
	list, err := os.ReadFile("../testdata/acceptance/obc-portable.txt")
	if err != nil {
		t.Fatal(err)
	}
	expectation := regexp.MustCompile(`(?s)\(\*<<\n(.*?)>>\*\)`)
	for name := range strings.FieldsSeq(string(list)) {
		t.Run(name, func(t *testing.T) {
			config := oberon.Config{Dialect: types.Oberon2, Sizes: types.Wide}
			if strings.HasSuffix(name, "07.m") {
				config.Dialect = types.Oberon07
			}
			program, err := oberon.Load([]string{filepath.Join(corpora, "obc", name)}, config)
			if err != nil {
				t.Fatal(err)
			}
			var out strings.Builder
			if _, err := program.Run(oberon.RunOptions{Stdout: &out}); err != nil {
				t.Fatal(err)
			}
			want := expectation.FindStringSubmatch(program.Given()[0].File.Text)
			if want == nil {
				t.Fatal("the program holds no expected output")
			}
			if diff := cmp.Diff(want[1], out.String()); diff != "" {
				t.Error(diff)
			}
		})
	}
}
