package transform_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/transform"
)

// FuzzOberon takes whatever the checker accepts through lowering, analysis and all passes.
func FuzzOberon(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*/*.txtar")
	inPascal, _ := filepath.Glob("../testdata/acceptance/pascal/*.txtar")
	for _, path := range append(paths, inPascal...) {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		if first := archive.Files[0]; strings.HasSuffix(first.Name, ".Mod") || first.Name == "Main.cp" {
			f.Add(string(first.Data))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		name := map[bool]string{false: "Main.Mod", true: "Main.cp"}[strings.Contains(text, "IMPORT Log")]
		program := oberon.Check([]*source.File{source.NewFile(name, text)}, oberon.Config{})
		if program.Diagnostics.HasErrors() {
			return
		}
		result, _, err := transform.Oberon(program, transform.Options{Passes: transform.AllPasses(), Unchecked: true})
		if err != nil {
			t.Fatal(err)
		}
		if len(result.Kept) > result.ChecksBefore {
			t.Errorf("%d checks became %d", result.ChecksBefore, len(result.Kept))
		}
	})
}
