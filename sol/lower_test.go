package sol_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/sol/solgen"
)

// maxSteps is enough for each benchmark.
const maxSteps = 3_000_000

// agree checks that the model, when run, sees what the interpreter sees, in order, and ends as it does.
func agree(t *testing.T, name string, p *sol.Program) {
	t.Helper()
	var want []observation
	outcome, err := p.Run(sol.RunOptions{MaxSteps: maxSteps, MaxDepth: 2000, Observe: func(offset int, class string) {
		want = append(want, observation{offset, class})
	}})
	trap, ok := errors.AsType[*sol.Trap](err)
	if ok && trap.Kind != sol.NotUnderstood && trap.Kind != sol.NotAnInteger {
		return // the model does not show these
	}
	value, got := runModel(t, p.Lower())
	if value != outcome.Value {
		t.Errorf("%s: the model gives %q, the interpreter %q", name, value, outcome.Value)
	}
	for i := range max(len(got), len(want)) {
		if i >= min(len(got), len(want)) || got[i] != want[i] {
			t.Fatalf("%s: after %d observations the model has %v, the interpreter %v",
				name, i, got[i:min(i+1, len(got))], want[i:min(i+1, len(want))])
		}
	}
}

func TestModelAgreesWithInterpreter(t *testing.T) {
	for main := range values {
		agree(t, main, mustCheck(t, library+main))
	}
	for _, name := range []string{"hanoi", "peano", "trees"} {
		agree(t, name, mustLoad(t, "benchmarks/sol/"+name))
	}
	for seed := range uint64(150) {
		agree(t, fmt.Sprint("seed ", seed), mustCheck(t, solgen.Generate(seed, solgen.Options{Size: 1 + int(seed%3)})))
	}
}

// FuzzProgram takes any text that passes the checker through the interpreter and the lowering.
func FuzzProgram(f *testing.F) {
	f.Add(library + "D new order")
	f.Add(solgen.Generate(0, solgen.Options{Size: 1}))
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := check(text); err == nil {
			agree(t, "input", p)
		}
	})
}
