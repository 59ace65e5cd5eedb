package project

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
)

func TestVersion1(t *testing.T) {
	got, err := parseSettings(source.NewFile(settingsName, `# a comment
version = 1
sources = ["src", "tools"]
imports = "lib"
exclude = []
main = ["App", "Tool"]
closed = true
compiler = "vostok"
encoding = "cp866"`))
	want := &settings{
		sources: list{"src", "tools"}, imports: list{"lib"}, main: list{"App", "Tool"}, closed: new(true),
		compiler: "vostok", encoding: "cp866",
	}
	if diff := cmp.Diff(want, got, cmp.AllowUnexported(settings{})); err != nil || diff != "" {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestFaultySettings(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "1:1: the file must start with the line: version = 1",
		`version = "1"`:                     "1:1: this typeflow reads only version = 1",
		"version = 1\n  Main = 'A'":         `2:3: the key "Main" is not known`,
		"version = 1\n[optimize]\nw = true": `2:2: the key "optimize" is not known`,
		"version = 1\nsources = [1]":        "2:1: sources takes a list of files and folders",
		"version = 1\nclosed = 'yes'":       "2:1: closed takes true or false",
		"version = 1\ncompiler = 'gcc'":     "2:1: compiler takes one of these, in quotes: voc, ",
		"version = 1\nmain = App":           "2:8: expected value",
	} {
		_, err := parseSettings(source.NewFile("f", text))
		if err == nil || !strings.HasPrefix(err.Error(), "f:"+want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

// troubledProject makes a working folder with many files of each kind of trouble.
func troubledProject(t *testing.T) {
	t.Chdir(t.TempDir())
	bodies := map[string]string{
		"src/Good%d.Mod":    "CONST a_b = 1;",
		"src/Lone%d.Mod":    "IMPORT Gone%d;",
		"tests/Name%d.Mod":  "BEGIN name%d := 1; other := 2",
		"tests/Type%d.Mod":  "VAR x: CHAR; BEGIN x := TRUE",
		"tests/Twice%d.Mod": "VAR x, x: CHAR;",
		"tests/Name%db.Mod": "BEGIN count := 1",
	}
	for pattern, body := range bodies {
		for i := range 20 {
			path := fmt.Sprintf(pattern, i)
			name := strings.TrimSuffix(filepath.Base(path), ".Mod")
			text := fmt.Sprintf("MODULE %s; %s END %[1]s.", name, strings.ReplaceAll(body, "%d", fmt.Sprint(i)))
			if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestCauses(t *testing.T) {
	troubledProject(t)
	var said strings.Builder
	_, err := Config{}.Load(report.Console{Err: &said}, []string{"."})
	lines := strings.Split(said.String(), "\n")
	if err == nil || len(lines) > 45 || !strings.Contains(lines[0], "is not declared") {
		t.Errorf("got %v after\n%s", err, &said)
	}
	for _, want := range []string{
		"40 files fail first with", "there are 100 errors in all", "not found either: Gone",
		"stopped by errors in 80 files",
		`80 of them are in tests; exclude = ["tests"] in typeflow.toml`, "add: --exclude tests\n",
	} {
		if !strings.Contains(said.String(), want) {
			t.Errorf("%q is not in\n%s", want, &said)
		}
	}
	if _, err := (Config{Exclude: []string{"tests"}}).Load(report.Console{Err: &said}, []string{"."}); err != nil {
		t.Errorf("the remedy does not help: %v", err)
	}
}

func TestEverythingIsListed(t *testing.T) {
	troubledProject(t)
	var said strings.Builder
	in, err := Config{Detail: Everything, KeepGoing: true}.Load(report.Console{Err: &said}, []string{"."})
	if err != nil || len(in.Failed) != 80 || in.Passed() != 40 {
		t.Fatalf("got %+v, %v", in, err)
	}
	if got := strings.Count(said.String(), "^\n"); got != 140 {
		t.Errorf("%d diagnostics are shown, want 100 errors, 20 missing modules and 20 warnings", got)
	}
}
