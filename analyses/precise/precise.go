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
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/analyses/internal/relational"
	"github.com/typeflow/typeflow/framework/model"
)

// Analysis is the analysis "precise".
var Analysis = &facts.Analysis{
	Name:    "precise",
	Summary: "Knoop and Schreiber's second: sets of environments, filtered by branches",
	Run:     run,
}

const (
	maxEnvironments = 32
	maxContexts     = 32
	maxSteps        = 3_000_000
)

func run(program *model.Program, options facts.Options) (*facts.Result, error) {
	least := constraint.Solve(program)
	values := guarded{places.Sets{Program: program, UpperBounds: least.UpperBounds()}}
	values.admitGuardedTypes(least)
	base := least
	if options.Solver == "" || options.Solver == facts.Alternate {
		base = least.Declared() // the first round enters callees that 0-CFA rules out
		values.admitDeclaredTypes(base)
	}
	single := places.New(base, values, options.Everything)
	single.Heap = least
	spec := relational.New(program, single, maxEnvironments, options)
	return spec.Run(driver.Job[relational.Set]{
		Name: "precise", Base: base, Solver: facts.Alternate,
		MaxContexts: maxContexts, MaxSteps: maxSteps, Fallback: flow.Analysis,
	}, options)
}
