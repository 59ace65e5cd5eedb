package cli

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

// mayImport says which rooms each room may import, besides itself.
var mayImport = map[string][]string{
	"framework": {},
	"oberon":    {"framework"},
	"sol":       {"framework"},
	"analyses":  {"framework"},
	"transform": {"framework", "oberon", "sol", "analyses"},
	"cmd":       {"framework", "oberon", "sol", "analyses", "transform"},
}

const modulePrefix = "github.com/typeflow/typeflow/"

// dependencies returns all that each package of the module imports, at any depth, tests aside.
func dependencies(t *testing.T) map[string][]string {
	list := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...")
	list.Dir = "../.."
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	found := map[string][]string{}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		found[paths[0]] = paths[1:]
	}
	return found
}

func roomOf(path string) (room string, ours bool) {
	path, ours = strings.CutPrefix(path, modulePrefix)
	room, _, _ = strings.Cut(path, "/")
	return room, ours
}

func TestRoomsImportOnlyWhatTheyMay(t *testing.T) {
	packages := dependencies(t)
	if len(packages) < len(mayImport) {
		t.Fatalf("go list found only %d packages", len(packages))
	}
	for path, imports := range packages {
		if strings.HasSuffix(path, "test") {
			continue // it serves tests; a package that imports it shows its imports too
		}
		room, _ := roomOf(path)
		allowed, known := mayImport[room]
		if !known {
			t.Errorf("%s is in none of the rooms", path)
		}
		for _, imported := range imports {
			if other, ours := roomOf(imported); ours && other != room && !slices.Contains(allowed, other) {
				t.Errorf("%s imports %s", path, imported)
			}
		}
	}
}

// The interpreters judge the lowerings and the analyses, so a fault in those must not reach them.
func TestInterpretersShareNothingWithTheModel(t *testing.T) {
	packages := dependencies(t)
	for _, language := range []string{"oberon", "sol"} {
		imports, found := packages[modulePrefix+language+"/internal/interp"]
		if !found || slices.Contains(imports, modulePrefix+"framework/model") {
			t.Errorf("the interpreter of %s is missing, or imports the model", language)
		}
	}
}
