package whole

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Result returns the facts as the answer of an analysis.
func (f *Facts) Result() *facts.Result {
	return &facts.Result{Program: f.Program, Solution: f, Effects: f, Roots: f.Roots, Rounds: 1, Steps: f.Steps}
}

// Declared returns the coarser facts in which each cell holds all that its declaration admits.
func (f *Facts) Declared() *Facts {
	if f.Runs(f.Program.Unseen) {
		return f.Admitting(typeset.All)
	}
	return f.Admitting(typeset.All.Minus(typeset.Of(model.ForeignProc)))
}

// Admitting returns coarser facts: each cell also holds those of the given types that its
// declaration admits. What runs, what is called and what is written follow from that.
func (f *Facts) Admitting(types typeset.Set) *Facts {
	program, coarse := f.Program, *f
	coarse.types = slices.Clone(f.types)
	for _, cell := range program.Cells {
		coarse.types[cell.ID] = f.Holds(cell).Union(cell.Bound.Intersect(types))
	}
	coarse.reached, coarse.callees, coarse.Steps = make([]bool, len(program.Procs)), make([][]*model.Proc, len(program.Calls)), 0
	dispatcher := NewDispatcher(&coarse)
	for pending := slices.Clone(f.Roots); len(pending) > 0; pending = pending[1:] {
		proc := pending[0]
		if coarse.reached[proc.ID] {
			continue
		}
		coarse.reached[proc.ID] = true
		coarse.Steps += len(proc.Edges)
		for _, edge := range proc.Edges {
			if call, ok := edge.Instr.(*model.Call); ok {
				for _, target := range dispatcher.Anywhere(call) {
					coarse.callees[call.ID] = append(coarse.callees[call.ID], target.Proc)
				}
				pending = append(pending, coarse.callees[call.ID]...)
			}
		}
	}
	coarse.writes = summariseWrites(&coarse)
	return &coarse
}

// RootValues returns the types that are roots as values.
func (f *Facts) RootValues() typeset.Set {
	var roots []typeset.Elem
	for _, t := range f.Program.Types {
		if t.Proc != nil && f.IsRoot(t.Proc) {
			roots = append(roots, t.ID)
		}
	}
	return typeset.Of(roots...)
}

// Ceilings returns, by cell, a set above all that a flow analysis may find there. That is what
// the cell holds, and the roots that Holds leaves out.
func (f *Facts) Ceilings() []typeset.Set {
	roots := f.RootValues()
	ceilings := make([]typeset.Set, len(f.Program.Cells))
	for id, cell := range f.Program.Cells {
		if ceilings[id] = f.Holds(cell); ceilings[id].Has(model.ForeignProc) {
			ceilings[id] = ceilings[id].Union(cell.Bound.Intersect(roots))
		}
	}
	return ceilings
}
