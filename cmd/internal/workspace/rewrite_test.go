package workspace_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/cmd/internal/workspace"
	"github.com/typeflow/typeflow/oberon/obgen"
)

// behaviour returns what a program prints, and whether it traps.
func behaviour(t *testing.T, w *workspace.Workspace) string {
	t.Helper()
	in, err := w.Project(t.Context())
	if err != nil || in.Diagnostics.HasErrors() {
		t.Fatal(err, in.Diagnostics)
	}
	var out strings.Builder
	end, err := in.Programs[0].Run(strings.NewReader(""), &out, nil)
	return fmt.Sprint(out.String(), end.Trap != nil, err)
}

func TestEachRewriteIsRightByItself(t *testing.T) {
	made, single := 0, 0
	for seed := range uint64(3) {
		options := obgen.Options{Size: 2, Oberon07: seed == 1, ComponentPascal: seed == 2}
		files := map[string]string{}
		for _, file := range obgen.Generate(seed, options).Files {
			files[file.Name] = file.Text
		}
		w, folder := open(t, files)
		want := behaviour(t, w)
		for name, text := range files {
			path := filepath.Join(folder, name)
			file, err := w.Alone(t.Context(), path)
			if err != nil {
				t.Fatal(err)
			}
			rewrites, _ := file.Rewrites(t.Context())
			for _, rewrite := range rewrites[:min(len(rewrites), 8)] {
				change, err := file.Make(t.Context(), rewrite)
				if err != nil || change.Text == text || strings.Contains(change.Text, "keep for now") {
					t.Fatalf("seed %d: %v is not made: %v", seed, rewrite, err)
				} else if behaviour(t, w.Edit(path, change.Text)) != want {
					t.Errorf("seed %d: %v changes what the program does", seed, rewrite)
				}
				if made++; change.Count == 1 {
					single++
				}
			}
		}
	}
	if made < 20 || single < made/2 {
		t.Errorf("only %d rewrites were made, and %d of them without others", made, single)
	}
}
