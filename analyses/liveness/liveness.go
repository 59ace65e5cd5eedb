// Package liveness finds the variables of a procedure whose present value may yet be read.
//
// It is the classical backward analysis on bit sets. A variable is live at a node if some path from
// there reads it before it replaces the whole of it. The edges are swept from the last to the first
// until nothing grows, which takes one more sweep than loops are nested.
//
// Only variables that no other procedure can name are followed; all others count as always live. A
// model without scalars leaves out reads that no analysis of types needs, so the answer holds of the
// program's text only if scalars were lowered. Reads through an address are not seen: see package escape.
package liveness

import (
	"slices"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// A Solution has the live variables at each node of a procedure.
type Solution struct {
	proc *model.Proc
	live []lattice.Bits // by node; a variable is numbered by its index among the procedure's cells
}

// Solve analyses a procedure. The reads are those of its edges, its Uses, and any more that are given.
func Solve(proc *model.Proc, reads ...model.Probe) *Solution {
	s := &Solution{proc, make([]lattice.Bits, proc.NodeCount())}
	for _, read := range slices.Concat(reads, proc.Uses) {
		s.read(read.Node, read.Place)
	}
	if proc.Result != nil {
		s.read(proc.Exit, proc.Result.Place)
	}
	for _, edge := range proc.Edges {
		model.EachLoad(edge.Instr, func(place *model.Place) { s.read(edge.From, place) })
	}
	for grew := true; grew; {
		grew = false
		for _, edge := range slices.Backward(proc.Edges) {
			grew = s.flowBack(edge) || grew
		}
	}
	return s
}

// Live reports whether the value that a cell has at a node may be read.
func (s *Solution) Live(n model.Node, cell *model.Cell) bool {
	i, followed := s.number(cell)
	return !followed || s.live[n].Has(i)
}

// Replaced returns the place whose whole value an instruction replaces, or nil.
func Replaced(instr model.Instr) *model.Place {
	switch instr := instr.(type) {
	case *model.Assign:
		return instr.Dst
	case *model.Call:
		return instr.Result
	}
	return nil
}

func (s *Solution) number(cell *model.Cell) (i int, followed bool) {
	if !cell.IsPrivate() || cell.Kind == model.Ref {
		return 0, false
	}
	return slices.BinarySearchFunc(s.proc.Cells, cell.ID, func(c *model.Cell, id int) int { return c.ID - id })
}

// read makes live the variables that decide the value of a place.
func (s *Solution) read(n model.Node, place *model.Place) {
	for ; place != nil; place = place.Parent {
		variable := place.Index.Variable
		if place.Parent == nil {
			variable = place.Cell
		}
		if variable == nil {
			continue
		}
		if i, followed := s.number(variable); followed {
			s.live[n].Add(i)
		}
	}
}

// flowBack makes live before an edge what is live after it and not replaced, and reports whether that is news.
func (s *Solution) flowBack(edge model.Edge) (grew bool) {
	after := s.live[edge.To]
	if place := Replaced(edge.Instr); place != nil {
		if i, followed := s.number(place.Cell); followed && after.Has(i) {
			after = slices.Clone(after)
			after[i/64] &^= 1 << (i % 64)
		}
	}
	before := &s.live[edge.From]
	for w, word := range after {
		grew = grew || word != 0 && (w >= len(*before) || word&^(*before)[w] != 0)
	}
	if grew {
		before.AddAll(after)
	}
	return grew
}
