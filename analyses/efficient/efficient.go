// Package efficient has the analyses whose lattice is the tree of type extensions: the first one
// of Knoop and Schreiber ("Type Analysis and Type-test Elimination in Oberon-2"), and that of
// Corney and Gough, which it extends across procedures.
//
// A value is one type, which stands for all its extensions, and paths meet in the nearest common
// base. NIL is the root: what may be NIL may be anything that its declaration admits. Branches do
// not filter. A guard does, and one that may fail goes on with the guarded type.
//
// Both are sound for open and closed programs of both languages. What the paper's language lacks
// comes from 0-CFA: the types in fields and elements, the roots, and aliases.
package efficient

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Analysis is the analysis "efficient".
var Analysis = &facts.Analysis{
	Name:    "efficient",
	Summary: "Knoop and Schreiber's first: one base type for each variable, across procedures",
	Run: func(program *model.Program, options facts.Options) (*facts.Result, error) {
		job, _ := newJob("efficient", program, options)
		return job.Run(options)
	},
}

// Local is the analysis "local".
var Local = &facts.Analysis{
	Name:    "local",
	Summary: "Corney and Gough's: one base type for each variable, within one procedure",
	Run: func(program *model.Program, options facts.Options) (*facts.Result, error) {
		job, spec := newJob("local", program, options)
		job.Spec = local{spec}
		return job.Run(options)
	},
}

const maxContexts = 32

func newJob(
	name string, program *model.Program, options facts.Options,
) (driver.Job[places.State], *places.Spec[typeset.Set]) {
	base := constraint.Solve(program)
	declared := base.Declared()
	spec := places.New(declared, newTree(base, declared), options.Everything)
	spec.Heap = base
	job := driver.Job[places.State]{
		Name: name, Base: declared, Spec: spec, Solver: facts.Alternate, MaxContexts: maxContexts,
	}
	return job, spec
}

// local passes nothing into a callee, and takes nothing from it.
type local struct{ *places.Spec[typeset.Set] }

func (local) Enter(_ *model.Call, _ model.Target, before places.State) []solver.Activation[places.State] {
	return []solver.Activation[places.State]{{Caller: before}}
}

func (l local) Return(call *model.Call, target model.Target, before, _ places.State) (places.State, bool) {
	return l.Spec.Return(call, target, before, places.State{})
}
