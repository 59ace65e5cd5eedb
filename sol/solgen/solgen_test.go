package solgen_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/sol/solgen"
)

const seeds = 60

func generate(t *testing.T, seed uint64, options solgen.Options) *sol.Program {
	t.Helper()
	text := solgen.Generate(seed, options)
	p, err := sol.Check(source.NewFile("generated.sol", text))
	if err != nil {
		t.Fatalf("seed %d, %+v: %v\n%s", seed, options, err, text)
	}
	return p
}

func TestProgramsTerminateAndMostSucceed(t *testing.T) {
	for _, options := range []solgen.Options{{}, {Size: 1, Acyclic: true}, {Size: 6}} {
		traps, tested, values := 0, 0, map[string]bool{}
		for seed := range uint64(seeds) {
			outcome, err := generate(t, seed, options).Run(sol.RunOptions{MaxSteps: 1_000_000})
			if trap, ok := errors.AsType[*sol.Trap](err); ok {
				if trap.Kind == sol.OutOfSteps || trap.Kind == sol.TooDeep {
					t.Fatalf("seed %d, %+v: %v", seed, options, err)
				}
				traps++
			}
			tested += int(min(outcome.Checks, 1))
			values[outcome.Value] = true
		}
		t.Logf("%+v: %d trap, %d run a test, %d values", options, traps, tested, len(values))
		if traps == 0 || traps > seeds*2/5 || tested < seeds/2 || len(values) < seeds/2 {
			t.Errorf("%+v: the programs are too much alike, or too many trap", options)
		}
	}
}

func TestSeedDecides(t *testing.T) {
	first, again, other := solgen.Generate(1, solgen.Options{}), solgen.Generate(1, solgen.Options{}),
		solgen.Generate(2, solgen.Options{})
	if first != again || first == other {
		t.Error("equal seeds must give equal programs, and others not")
	}
}

func TestValueDependsOnPath(t *testing.T) {
	changed, tried := 0, 0
	for seed := range uint64(seeds) {
		p := generate(t, seed, solgen.Options{Size: 2})
		before, err := p.Run(sol.RunOptions{})
		at := strings.Index(p.File.Text, "method run")
		main := strings.Replace(p.File.Text[at:], "\n    if ", "\n    if false = (", 1)
		if err != nil || main == p.File.Text[at:] {
			continue
		}
		start := strings.Index(main, "if false = (")
		flipped, err := sol.Check(p.File.WithText(p.File.Text[:at] + main[:start] +
			strings.Replace(main[start:], " then\n", ") then\n", 1)))
		if err != nil {
			t.Fatal(err)
		}
		tried++
		if after, _ := flipped.Run(sol.RunOptions{}); after.Value != before.Value {
			changed++
		}
	}
	if tried < seeds/2 || changed != tried {
		t.Errorf("turning a condition round changed %d of %d values", changed, tried)
	}
}

func TestAcyclic(t *testing.T) {
	cyclic := 0
	for seed := range uint64(seeds / 2) {
		if hasCycle(generate(t, seed, solgen.Options{Acyclic: true}).Lower()) {
			t.Errorf("seed %d has a loop or recursion", seed)
		}
		if hasCycle(generate(t, seed, solgen.Options{}).Lower()) {
			cyclic++
		}
	}
	if cyclic < seeds/4 {
		t.Errorf("only %d programs have a loop or recursion where they may", cyclic)
	}
}

// hasCycle takes each send to reach every method of its name.
func hasCycle(p *model.Program) bool {
	active, done := map[*model.Proc]bool{}, map[*model.Proc]bool{}
	var visit func(*model.Proc) bool
	visit = func(proc *model.Proc) bool {
		if active[proc] {
			return !done[proc]
		}
		active[proc] = true
		for _, edge := range proc.Edges {
			if edge.To <= edge.From {
				return true
			}
			if call, ok := edge.Instr.(*model.Call); ok {
				for _, target := range p.Dispatch(call, call.Subject.Cell.Bound) {
					if visit(target.Proc) {
						return true
					}
				}
			}
		}
		done[proc] = true
		return false
	}
	return visit(p.Main)
}
