package sol_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
)

func mustLoad(t testing.TB, path string) *sol.Program {
	t.Helper()
	p, err := sol.Load(filepath.Join("..", "testdata", path+".sol"))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// benchmarks has, for each program, a fault that its own checks must find.
var benchmarks = []struct{ name, right, wrong string }{
	{"container", "side * side", "side + side"},
	{"diff", "then scores add: (previous at: column) + 1", "then scores add: (previous at: column)"},
	{"hanoi", "game moveFrom: mine to to: mine from", "game moveFrom: mine from to: mine to"},
	{"peano", "(higher times: n) minus: n", "(higher times: n) plus: n"},
	{"queens", "if row <= rows", "if row < rows"},
	{"quicksort", "self sortFrom: middle next to: high", "self"},
	{"richards", "if letter = 26", "if letter = 25"},
	{"sieve", "multiple := multiple + prime", "multiple := multiple + prime + prime"},
	{"trees", "if self tilt > 1", "if self tilt > 2"},
}

func TestBenchmarksVerifyThemselves(t *testing.T) {
	for _, b := range benchmarks {
		t.Run(b.name, func(t *testing.T) {
			t.Parallel()
			p := mustLoad(t, "benchmarks/sol/"+b.name)
			faulty := mustCheck(t, strings.Replace(p.File.Text, b.right, b.wrong, 1))
			for want, p := range map[string]*sol.Program{"1": p, "0": faulty} {
				if got, err := p.Run(sol.RunOptions{MaxSteps: maxSteps}); got.Value != want {
					t.Errorf("got %q, %v; want %s", got.Value, err, want)
				}
			}
		})
	}
}

func TestPapers(t *testing.T) {
	for name, want := range map[string]string{
		"plain": "1", "overwritten": "1", "decided-branch": "1", "correlated": "2", "two-boxes": "1",
		"not-understood": "Cat does not understand bark",
	} {
		outcome, err := mustLoad(t, "papers/"+name).Run(sol.RunOptions{})
		got := outcome.Value
		if trap, ok := errors.AsType[*sol.Trap](err); ok {
			got = trap.Message
		}
		if got != want {
			t.Errorf("%s gives %q, want %q", name, got, want)
		}
	}
}

func TestLoadMissingFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "none.sol")
	_, err := sol.Load(path)
	if list, ok := errors.AsType[source.Diagnostics](err); !ok || !strings.HasPrefix(list.Error(), path+": ") {
		t.Errorf("got %#v", err)
	}
}

func BenchmarkDiff(b *testing.B) {
	p := mustLoad(b, "benchmarks/sol/diff")
	for _, phase := range []struct {
		name string
		run  func() error
	}{
		{"check", func() error { _, err := sol.Check(p.File); return err }},
		{"lower", func() error { p.Lower(); return nil }},
		{"run", func() error { _, err := p.Run(sol.RunOptions{}); return err }},
	} {
		b.Run(phase.name, func(b *testing.B) {
			for b.Loop() {
				if err := phase.run(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestManualExample(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join("..", "docs", "sol.md"))
	if err != nil {
		t.Fatal(err)
	}
	prose, rest, _ := strings.Cut(string(manual), "```sol\n")
	example, _, _ := strings.Cut(rest, "```")
	if got, err := mustCheck(t, example).Run(sol.RunOptions{}); !strings.Contains(prose, "here "+got.Value+".") {
		t.Errorf("the example gives %q, %v, which is not what the manual says", got.Value, err)
	}
}
