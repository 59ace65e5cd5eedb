// Package whole is the flow-insensitive view of a whole program on which the sound analyses
// stand: one set of types for each cell, the call graph, the procedures that unseen code can
// call, and what each procedure may write.
//
// The sets are the least solution of subset constraints, some of them conditional on what a
// call's subject holds (0-CFA). They cover every value that a run reads from a cell, provided
// that the model's cells say truly what unseen code and raw memory writes can reach.
package whole

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Facts is the solution for one program.
type Facts struct {
	Program *model.Program
	// Roots are Main and the procedures that unseen code can call, by name or as values.
	Roots []*model.Proc
	// Flows are the constraints that came into force.
	Flows []Flow
	Steps int

	types   []typeset.Set // by variable of the constraint system: the cells come first
	reached []bool        // by procedure
	isRoot  []bool
	callees [][]*model.Proc // by call
	writes  writes
	unread  map[*model.Place]unreadStart
}

// A Flow is one constraint: To holds all that From holds within Types or, without a From, Types.
type Flow struct {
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
func Solve(program *model.Program) *Facts {
	f := solveConstraints(program)
	f.writes = summariseWrites(f)
	return f
}

// Holds returns what a cell may hold. Where that has model.ForeignProc, roots may be left out.
func (f *Facts) Holds(cell *model.Cell) typeset.Set { return f.types[cell.ID] }

// Runs reports whether a procedure may be called.
func (f *Facts) Runs(proc *model.Proc) bool { return f.reached[proc.ID] }

// IsRoot reports whether a procedure is among the Roots.
func (f *Facts) IsRoot(proc *model.Proc) bool { return f.isRoot[proc.ID] }

// Callees returns what a call may invoke.
func (f *Facts) Callees(call *model.Call) []*model.Proc { return f.callees[call.ID] }

// Reached implements facts.Solution.
func (f *Facts) Reached(at model.Point) bool { return f.Runs(at.Proc) }

// Types implements facts.Solution.
func (f *Facts) Types(at model.Point, place *model.Place) typeset.Set {
	if !f.Reached(at) {
		return typeset.Set{}
	}
	return f.Holds(place.Cell).Union(f.Unread(at, place))
}
