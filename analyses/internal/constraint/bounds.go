package constraint

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Result returns the facts as the answer of an analysis.
func (s *Solution) Result() *facts.Result {
	return &facts.Result{Program: s.Program, Solution: s, Effects: s, Roots: s.Roots, Rounds: 1, Steps: s.Steps}
}

// Declared returns the coarser facts in which each cell holds all that its declaration admits.
func (s *Solution) Declared() *Solution {
	if s.Runs(s.Program.Unseen) {
		return s.Admitting(typeset.All)
	}
	return s.Admitting(typeset.All.Minus(typeset.Of(model.ForeignProc)))
}

// Admitting returns coarser facts: each cell also holds those of the given types that its
// declaration admits. What runs, what is called and what is written follow from that.
func (s *Solution) Admitting(types typeset.Set) *Solution {
	program, coarse := s.Program, *s
	coarse.types = slices.Clone(s.types)
	for _, cell := range program.Cells {
		coarse.types[cell.ID] = s.Holds(cell).Union(cell.Bound.Intersect(types))
	}
	coarse.reached, coarse.calls, coarse.Steps = make([]bool, len(program.Procs)), newGroups(program), 0
	dispatcher := NewDispatcher(&coarse)
	for pending := slices.Clone(s.Roots); len(pending) > 0; pending = pending[1:] {
		proc := pending[0]
		if coarse.reached[proc.ID] {
			continue
		}
		coarse.reached[proc.ID] = true
		coarse.Steps += len(proc.Edges)
		for _, edge := range proc.Edges {
			call, ok := edge.Instr.(*model.Call)
			if !ok {
				continue
			}
			if g, first := coarse.calls.add(call); first {
				for _, target := range dispatcher.Anywhere(call) {
					g.callees = append(g.callees, target.Proc)
				}
				pending = append(pending, g.callees...)
			}
		}
	}
	coarse.SummariseWrites()
	return &coarse
}

// RootValues returns the types that are roots as values.
func (s *Solution) RootValues() typeset.Set {
	var roots []typeset.Elem
	for _, t := range s.Program.Types {
		if t.Proc != nil && s.IsRoot(t.Proc) {
			roots = append(roots, t.ID)
		}
	}
	return typeset.Of(roots...)
}

// UpperBounds returns, by cell, a set above all that a flow analysis may find there. That is what
// the cell holds, and the roots that Holds leaves out.
func (s *Solution) UpperBounds() []typeset.Set {
	roots := s.RootValues()
	bounds := make([]typeset.Set, len(s.Program.Cells))
	for id, cell := range s.Program.Cells {
		if bounds[id] = s.Holds(cell); bounds[id].Has(model.ForeignProc) {
			bounds[id] = bounds[id].Union(cell.Bound.Intersect(roots))
		}
	}
	return bounds
}
