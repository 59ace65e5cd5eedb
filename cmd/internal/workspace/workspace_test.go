package workspace_test

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

var example = map[string]string{
	"Shapes.Mod": `MODULE Shapes;
  TYPE
    Shape* = POINTER TO ShapeDesc; ShapeDesc* = RECORD next*: Shape END;
    Box* = POINTER TO BoxDesc; BoxDesc* = RECORD (ShapeDesc) w*: INTEGER END;
    Disc* = POINTER TO DiscDesc; DiscDesc* = RECORD (ShapeDesc) r*: INTEGER END;
  VAR last-: Shape;
  PROCEDURE New*(): Shape;
    VAR b: Box; d: Disc; s: Shape;
  BEGIN
    NEW(b); NEW(d);
    s := d;
    s := b;
    last := s;
    RETURN s
  END New;
END Shapes.
`,
	"Draw.Mod": `MODULE Draw;
  IMPORT Shapes;
  VAR n*: INTEGER;
  PROCEDURE Width*;
    VAR s: Shapes.Shape; b: Shapes.Box;
  BEGIN
    s := Shapes.New();
    n := s(Shapes.Box).w;
    NEW(b); s := b;
    IF s IS Shapes.Box THEN INC(n) END;
    IF Shapes.last IS Shapes.Disc THEN DEC(n) END;
  END Width;
END Draw.
`,
}

func open(t testing.TB, files map[string]string) (w *workspace.Workspace, folder string) {
	folder = t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return workspace.Open(workspace.Origin{Paths: []string{folder}, Analysis: flow.Analysis}), folder
}

// describe words diagnostics and verdicts, without the folder.
func describe(diagnostics source.Diagnostics, results ...*facts.Result) (lines []string) {
	for _, d := range diagnostics {
		if d.Severity == source.Error {
			at := d.File.Position(d.Offset)
			lines = append(lines, fmt.Sprintf("%s:%d error", filepath.Base(at.Path), at.Line))
		}
	}
	for _, result := range results {
		for _, site := range result.Sites() {
			at := site.Position()
			lines = append(lines, fmt.Sprintf("%s:%d %s", filepath.Base(at.Path), at.Line, site.Verdict))
		}
	}
	return lines
}

func alone(t testing.TB, w *workspace.Workspace, path string) []string {
	t.Helper()
	file, err := w.Alone(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	found, err := file.Facts(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return describe(file.Program.Diagnostics, found)
}

func whole(t testing.TB, w *workspace.Workspace) []string {
	t.Helper()
	results, err := w.Facts(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	in, _ := w.Project(t.Context())
	return describe(in.Diagnostics, results...)
}

func TestOneFileKnowsNothingOfOthersCode(t *testing.T) {
	w, folder := open(t, example)
	want := []string{"Draw.Mod:8 holds", "Draw.Mod:10 holds", "Draw.Mod:11 fails"}
	if diff := cmp.Diff(want, whole(t, w)); diff != "" {
		t.Errorf("whole: %s", diff)
	}
	want = []string{"Draw.Mod:8 undecided", "Draw.Mod:10 holds", "Draw.Mod:11 undecided"}
	if diff := cmp.Diff(want, alone(t, w, filepath.Join(folder, "Draw.Mod"))); diff != "" {
		t.Errorf("alone: %s", diff)
	}
}

func TestAnEditIsAnsweredAlone(t *testing.T) {
	w, folder := open(t, example)
	whole(t, w)
	for _, test := range []struct{ file, old, new, want string }{
		{"Draw.Mod", "NEW(b); s := b", "NEW(b); s := NIL", "Draw.Mod:10 always-nil"},
		{"Draw.Mod", "INC(n)", "INC(m)", "Draw.Mod:10 error"},
		{"Draw.Mod", "THEN INC", "INC", "Draw.Mod:10 error"},
		{"Draw.Mod", "IMPORT Shapes", "IMPORT Out, Shapes", "Draw.Mod:10 holds"},
		{"Draw.Mod", example["Draw.Mod"], "", "Draw.Mod:1 error"},
		{"Shapes.Mod", "TYPE", "IMPORT Draw; TYPE X = Y;", "Shapes.Mod:2 error"},
	} {
		path := filepath.Join(folder, test.file)
		got := alone(t, w.Edit(path, strings.Replace(example[test.file], test.old, test.new, 1)), path)
		if !slices.Contains(got, test.want) {
			t.Errorf("with %q: got %q, want %q among them", test.new, got, test.want)
		}
	}
}

// Lines are deleted, doubled and put back, which changes bodies and interfaces, and breaks them.
func TestAnswersAfterEditsAreThoseOfAFreshLoad(t *testing.T) {
	for seed := range uint64(20) {
		random, texts := rand.New(rand.NewPCG(seed, 0)), maps.Clone(example)
		w, folder := open(t, example)
		for range 6 {
			name := slices.Sorted(maps.Keys(texts))[random.IntN(len(texts))]
			path, lines := filepath.Join(folder, name), strings.SplitAfter(texts[name], "\n")
			switch i := 1 + random.IntN(len(lines)-3); random.IntN(3) {
			case 0:
				texts[name] = strings.Join(slices.Delete(lines, i, i+1), "")
			case 1:
				texts[name] = strings.Join(slices.Insert(lines, i, lines[i]), "")
			default:
				texts[name] = example[name]
			}
			w = w.Edit(path, texts[name])
			fresh, elsewhere := open(t, texts)
			if diff := cmp.Diff(alone(t, fresh, filepath.Join(elsewhere, name)), alone(t, w, path)); diff != "" {
				t.Fatalf("seed %d, %s alone: %s", seed, name, diff)
			}
			if random.IntN(2) == 0 {
				continue // the next edit comes before it has settled
			}
			if diff := cmp.Diff(whole(t, fresh), whole(t, w)); diff != "" {
				t.Fatalf("seed %d, after an edit of %s: %s", seed, name, diff)
			}
		}
	}
}

func TestCancelledWorkIsDoneAgain(t *testing.T) {
	_, folder := open(t, example)
	ctx, cancel := context.WithCancel(t.Context())
	interrupted := *flow.Analysis
	interrupted.Run = func(program *model.Program, options facts.Options) (*facts.Result, error) {
		cancel()
		return flow.Analysis.Run(program, options)
	}
	w := workspace.Open(workspace.Origin{Paths: []string{folder}, Analysis: &interrupted})
	if _, err := w.Facts(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want the cancellation", err)
	}
	if got := whole(t, w); len(got) != 3 {
		t.Errorf("the next caller got %q", got)
	}
}
