// Package constraint is the constraint solver on which the sound analyses stand. It ignores the order
// of statements, and finds one set of types for each cell, the call graph, the procedures that unseen
// code can call, and what each procedure may write.
//
// The sets are the least solution of subset constraints, some of them conditional on what a
// call's subject holds (0-CFA). They cover every value that a run reads from a cell, provided
// that the model's cells say truly what unseen code and raw memory writes can reach.
package constraint

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Solution is the least solution of the constraints of one program.
type Solution struct {
	Program *model.Program
	// Roots are Main and the procedures that unseen code can call, by name or as values.
	Roots []*model.Proc
	// Subsets are the constraints that came into force.
	Subsets []Subset
	Steps   int

	types   []typeset.Set // by variable of the constraint system: the cells come first
	reached []bool        // by procedure
	isRoot  []bool
	callees [][]*model.Proc // by call
	writes  writes
	unread  map[*model.Place]unreadStart
}

// A Subset is one constraint: To holds all that From holds within Types or, without a From, Types.
type Subset struct {
	From  *model.Cell
	Types typeset.Set
	To    *model.Cell // nil for unseen code

	// Proc and Edge say where it comes from. Edge is nil for what a cell starts with, and for what
	// unseen code supplies of its own accord; Proc is then nil or Program.Unseen respectively.
	Proc *model.Proc
	Edge *model.Edge
	// Callee is set if the constraint holds because the edge's call may invoke it.
	Callee *model.Proc
}

// Solve analyses a program.
func Solve(program *model.Program) *Solution {
	s := solveConstraints(program)
	s.writes = summariseWrites(s)
	return s
}

// Holds returns what a cell may hold. Where that has model.ForeignProc, roots may be left out.
func (s *Solution) Holds(cell *model.Cell) typeset.Set { return s.types[cell.ID] }

// Runs reports whether a procedure may be called.
func (s *Solution) Runs(proc *model.Proc) bool { return s.reached[proc.ID] }

// IsRoot reports whether a procedure is among the Roots.
func (s *Solution) IsRoot(proc *model.Proc) bool { return s.isRoot[proc.ID] }

// Callees returns what a call may invoke.
func (s *Solution) Callees(call *model.Call) []*model.Proc { return s.callees[call.ID] }

// Reached implements facts.Solution.
func (s *Solution) Reached(at model.Point) bool { return s.Runs(at.Proc) }

// Types implements facts.Solution.
func (s *Solution) Types(at model.Point, place *model.Place) typeset.Set {
	if !s.Reached(at) {
		return typeset.Set{}
	}
	return s.Holds(place.Cell).Union(s.Unread(at, place))
}
