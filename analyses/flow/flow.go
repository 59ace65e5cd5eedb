// Package flow is the default analysis: flow- and context-sensitive, and fit for whole systems.
//
// It has two layers. The first is 0-CFA, with what each procedure may write. The second runs on
// the tabulating solver, and its state holds only what is known beyond the first layer about the
// places that matter to a check or a dynamic call: variables, and paths such as f.obj.next.
// Filters narrow a place, stores replace it, and whatever a store or a callee may reach through
// an alias falls back to the first layer. A context is the callee's arguments and the outer
// variables that it touches; past a cap, contexts merge.
//
// It is sound for open and closed programs of both languages, under the assumptions of package
// model about unseen code and raw memory. If its budget runs out, the first layer is the answer.
package flow

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Analysis is the analysis "flow".
var Analysis = &facts.Analysis{
	Name:    "flow",
	Summary: "the default: flow- and context-sensitive where it matters, on top of 0cfa",
	Run:     run,
}

const maxContexts = 8

func run(program *model.Program, options facts.Options) (*facts.Result, error) {
	base := constraint.Solve(program)
	values := sets{places.Sets{Program: program, UpperBounds: base.UpperBounds()}, base.RootValues()}
	return driver.Job[places.State]{
		Name: "flow", Base: base, Spec: places.New(base, values, options.Everything), MaxContexts: maxContexts, MergesFreely: true,
	}.Run(options)
}

// sets is the lattice of type sets. Its answers let model.ForeignProc stand for the procedures
// that unseen code has got hold of, of which a library has hundreds.
type sets struct {
	places.Sets
	roots typeset.Set
}

// Types implements places.Values.
func (s sets) Types(_ *model.Cell, types typeset.Set) typeset.Set {
	if types.Has(model.ForeignProc) {
		return types.Minus(s.roots)
	}
	return types
}

// Narrow implements places.Values.
func (s sets) Narrow(types, keep typeset.Set, kind model.FilterKind) (typeset.Set, bool) {
	if isComplement := keep.Has(typeset.Elem(len(s.Program.Types))); keep.Has(model.ForeignProc) && !isComplement {
		keep = keep.Union(s.roots)
	}
	return s.Sets.Narrow(types, keep, kind)
}

// Show implements places.Values.
func (s sets) Show(types typeset.Set, module string) string {
	return s.Sets.Show(s.Types(nil, types), module)
}
