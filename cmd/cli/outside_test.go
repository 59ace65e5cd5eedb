package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// TestAnalysisFromAnotherModule builds the manual's example outside the project, as its reader does.
func TestAnalysisFromAnotherModule(t *testing.T) {
	page := manual(t)["docs/writing-an-analysis.md"]
	root, err := os.Getwd()
	must(t, err)
	module := t.TempDir()
	for _, name := range []string{"exact.go", "main.go"} {
		text := read(t, "testdata/outside/"+name)
		if !strings.Contains(page, "```go\n"+text+"```\n") {
			t.Errorf("the manual does not show %s as it is", name)
		}
		must(t, os.WriteFile(filepath.Join(module, name), []byte(text), 0o666))
	}
	peano := filepath.Join(root, "testdata/benchmarks/sol/peano.sol")
	t.Chdir(module)
	outputOf(t, "go", "mod", "init", "example.com/exact")
	outputOf(t, "go", "work", "init", ".", root) // which needs no network
	outputOf(t, "go", "build", "-mod=readonly", "-o", "exact.exe")

	expect := func(where, text string) {
		if !regexp.MustCompile(`[\s"]exact[\s"]`).MatchString("\n" + text) {
			t.Errorf("the analysis does not show in %s", where)
		}
	}
	expect("analyze", outputOf(t, "./exact.exe", "analyze", "--analysis", "exact", peano))
	expect("compare", outputOf(t, "./exact.exe", "compare", peano))
	outputOf(t, "./exact.exe", "view", peano, "-o", "page.html")
	if !strings.Contains(read(t, "page.html"), "one exact type for each variable") {
		t.Error("the analysis does not show in the viewer")
	}
}

func outputOf(t *testing.T, command string, args ...string) string {
	t.Helper()
	output, err := exec.Command(command, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", command, args, err, output)
	}
	return string(output)
}
