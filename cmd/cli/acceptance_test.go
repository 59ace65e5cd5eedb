package cli

import (
	"cmp"
	"encoding/json"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/cmd/internal/exit"
)

// An acceptanceCase is a program that must be rewritten faithfully, or a script that must succeed. The README beside
// the cases gives their format.
type acceptanceCase struct {
	*testing.T
	options map[string]string
	files   map[string]string
	order   []string // of the files that are not stdin, stdout or check
}

var optionLine = regexp.MustCompile(`(?m)^(\w+): (.*)$`)

func TestAcceptance(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/acceptance/*/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("there are no cases: %v", err)
	}
	for _, path := range paths {
		name := filepath.Base(filepath.Dir(path)) + "/" + strings.TrimSuffix(filepath.Base(path), ".txtar")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if c := readCase(t, path); c.files["check"] != "" {
				c.tryScript()
			} else {
				c.tryProgram()
			}
		})
	}
}

func readCase(t *testing.T, path string) acceptanceCase {
	archive, err := txtar.ParseFile(path)
	must(t, err)
	c := acceptanceCase{T: t, options: map[string]string{}, files: map[string]string{}}
	for _, match := range optionLine.FindAllStringSubmatch(string(archive.Comment), -1) {
		c.options[match[1]] = match[2]
	}
	for _, file := range archive.Files {
		c.files[file.Name] = string(file.Data)
		if !slices.Contains([]string{"stdin", "stdout", "check"}, file.Name) {
			c.order = append(c.order, file.Name)
		}
	}
	return c
}

// layOut writes some of the files into a new folder, and returns that and their paths.
func (c acceptanceCase) layOut(names []string) (folder string, paths []string) {
	folder = c.TempDir()
	for _, name := range names {
		path := filepath.Join(folder, name)
		must(c.T, os.MkdirAll(filepath.Dir(path), 0o777))
		must(c.T, os.WriteFile(path, []byte(c.files[name]), 0o666))
		paths = append(paths, path)
	}
	return folder, paths
}

func (c acceptanceCase) tryScript() {
	tools := append(strings.Fields(c.options["needs"]), "bash")
	tools = append(tools, regexp.MustCompile(`\b(python3|git|patch)\b`).FindAllString(c.files["check"], -1)...)
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			c.Skip(err)
		}
	}
	script := exec.Command("bash", "-ex", "-c", c.files["check"])
	script.Dir, _ = c.layOut(c.order)
	if output, err := script.CombinedOutput(); err != nil {
		c.Errorf("%v\n%s", err, output)
	}
}

func (c acceptanceCase) tryProgram() {
	c.expectBehaviour("the original")
	given := strings.Fields(cmp.Or(c.options["give"], strings.Join(c.order, " ")))
	for mode := range strings.FieldsSeq(cmp.Or(c.options["modes"], "tidy safe unchecked")) {
		result, checksBefore, checksAfter := c.optimize(mode, given)
		result.expectBehaviour(mode)
		result.expectText(mode, c, given)
		most := c.options[mode]
		if mode == "unchecked" {
			most = cmp.Or(most, c.options["safe"])
		}
		if limit, err := strconv.Atoi(most); checksAfter > checksBefore || err == nil && checksAfter > limit {
			c.Errorf("%s: %d of %d checks are left, want at most %s", mode, checksAfter, checksBefore, most)
		}
		if again, _, _ := result.optimize(mode, given); !maps.Equal(again.files, result.files) {
			c.Errorf("%s: a second run changes the result", mode)
		}
	}
}

func (c acceptanceCase) isSOL() bool { return c.files["Main.sol"] != "" }

// typeflow runs a command on some of the files.
func (c acceptanceCase) typeflow(names []string, args ...string) (status exit.Status, stdout, stderr string) {
	if !c.isSOL() {
		args = append(args, "--dialect", cmp.Or(c.options["dialect"], "oberon2"))
	}
	_, paths := c.layOut(names)
	var out, errs strings.Builder
	root := newRoot(analyses.All())
	root.SetArgs(append(args, paths...))
	root.SetIn(strings.NewReader(c.files["stdin"]))
	root.SetOut(&out)
	root.SetErr(&errs)
	return execute(root), out.String(), errs.String()
}

func (c acceptanceCase) expectBehaviour(version string) {
	args, want := []string{"run"}, exit.Done
	if !c.isSOL() {
		args = append(args, "--main", "Main")
	}
	if c.options["trap"] == "yes" {
		want = exit.Trap
	}
	if status, stdout, stderr := c.typeflow(c.order, args...); status != want || stdout != c.files["stdout"] {
		c.Fatalf("%s: %v after %q, want %v after %q\n%s", version, status, stdout, want, c.files["stdout"], stderr)
	}
}

func (c acceptanceCase) optimize(mode string, given []string) (result acceptanceCase, checksBefore, checksAfter int) {
	out := c.TempDir()
	args := append([]string{"optimize", "--format", "json", "-o", out}, strings.Fields(c.options["flags"])...)
	if mode == "unchecked" {
		args = append(args, "--unchecked")
	}
	if mode != "tidy" {
		args = append(args, "--rules", "all")
	}
	status, stdout, stderr := c.typeflow(given, args...)
	if status != exit.Done {
		c.Fatalf("%s: %v\n%s", mode, status, stderr)
	}
	var document struct {
		Summary struct {
			Before int `json:"checks_before"`
			After  int `json:"checks_after"`
		}
	}
	must(c.T, json.Unmarshal([]byte(stdout), &document))
	c.files = maps.Clone(c.files)
	for _, name := range given {
		c.files[name] = read(c.T, filepath.Join(out, name))
	}
	return c, document.Summary.Before, document.Summary.After
}

func (c acceptanceCase) text(names []string) (text string) {
	for _, name := range names {
		text += c.files[name] + "\n"
	}
	return text
}

func (c acceptanceCase) expectText(mode string, original acceptanceCase, given []string) {
	before, after := original.text(given), c.text(given)
	gained := func(words string) int { return strings.Count(after, words) - strings.Count(before, words) }
	if mode != "unchecked" && gained("SYSTEM") > 0 {
		c.Errorf("%s: the result gained a use of SYSTEM\n%s", mode, after)
	}
	if gained("keep this comment") != 0 {
		c.Errorf("%s: a comment is lost or doubled\n%s", mode, after)
	}
	if mode == "tidy" && c.options["modes"] == "" {
		return // the patterns say what every rule together gives
	}
	for option, wanted := range map[string]bool{"present": true, "absent": false} {
		if pattern, set := c.options[option]; set && regexp.MustCompile(pattern).MatchString(after) != wanted {
			c.Errorf("%s: %s should be %s\n%s", mode, pattern, option, after)
		}
	}
}
