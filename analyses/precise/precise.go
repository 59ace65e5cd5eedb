// Package precise is the second analysis of Knoop and Schreiber ("Type Analysis and Type-test
// Elimination in Oberon-2"). A state is a set of environments, so it knows which types occur
// together. Branches filter the environments, and one that fails a guard goes on with the guarded type.
//
// It is sound for open and closed programs of both languages. What the paper's language lacks
// comes from 0-CFA: the types in fields and elements, the roots, and aliases. Its cost is
// exponential, so sets and contexts merge past a limit, and if the budget runs out the answer is
// that of flow. A note reports either.
package precise

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/analyses/internal/drive"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/analyses/internal/relational"
	"github.com/typeflow/typeflow/analyses/internal/whole"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Analysis is the analysis "precise".
var Analysis = &facts.Analysis{
	Name:    "precise",
	Summary: "Knoop and Schreiber's second: sets of environments, filtered by branches",
	Run:     run,
}

const (
	maxEnvironments = 256
	maxContexts     = 256
	maxSteps        = 20_000_000
)

func run(program *model.Program, options facts.Options) (*facts.Result, error) {
	base := whole.Solve(program)
	values := guarded{places.Sets{Program: program, Ceilings: base.Ceilings()}}
	values.admitGuardedTypes(base)
	if options.Solver == "" || options.Solver == facts.Alternate {
		base = base.Declared() // the first round enters callees that 0-CFA rules out
	}
	spec := relational.New(program, places.New(base, values, options.Everything), maxEnvironments, options)
	return spec.Run(drive.Job[relational.Set]{
		Name: "precise", Base: base, Solver: facts.Alternate,
		MaxContexts: maxContexts, MaxSteps: maxSteps, Fallback: flow.Analysis,
	}, options)
}

// guarded is the lattice of sets of types, with the paper's rule for guards.
type guarded struct{ places.Sets }

func (g guarded) Narrow(v, keep typeset.Set, kind model.FilterKind) (typeset.Set, bool) {
	if kind == model.Guard && !v.SubsetOf(keep) {
		v = v.Union(guardedType(keep))
	}
	return g.Sets.Narrow(v, keep, kind)
}

// guardedType returns the type that a guard names: the first that it keeps, as a base comes
// before its extensions.
func guardedType(keep typeset.Set) typeset.Set {
	for first := range keep.Intersect(model.NotNil).Elems() {
		return typeset.Of(first)
	}
	return typeset.Set{}
}

// admitGuardedTypes raises the ceilings by the types that failing guards make up, which 0-CFA
// does not know of.
func (g guarded) admitGuardedTypes(base *whole.Facts) {
	onward := make([][]whole.Flow, len(g.Ceilings))
	for _, f := range base.Flows {
		if f.From != nil && f.To != nil {
			onward[f.From.ID] = append(onward[f.From.ID], f)
		}
	}
	var admit func(*model.Cell, typeset.Set)
	admit = func(cell *model.Cell, types typeset.Set) {
		if !types.SubsetOf(g.Top(cell)) {
			g.Ceilings[cell.ID] = g.Top(cell).Union(types)
			for _, f := range onward[cell.ID] {
				admit(f.To, types.Intersect(f.Types))
			}
		}
	}
	for _, check := range g.Program.Checks {
		if check.Kind == model.GuardCheck && !base.Holds(check.Operand.Cell).SubsetOf(check.Passes) {
			admit(check.Operand.Cell, check.Type.Exact)
		}
	}
}
