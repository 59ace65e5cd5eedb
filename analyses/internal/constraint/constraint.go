// Package constraint is the constraint solver on which the sound analyses stand. It ignores the
// order of statements, and finds one set of types for each cell, the call graph, the procedures
// that unseen code can call, and what each procedure may write.
//
// Each assignment, argument and result says that one set is a subset of another. The constraints
// of a dynamic call come into force when its subject gets a type that selects the callee (0-CFA).
// A worklist finds the least solution. Calls that must have the same callees form a group, which
// is bound to each callee once, so the work does not grow with calls times callees.
//
// The sets cover every value that a run reads from a cell, provided that the model's cells say
// truly what unseen code and raw memory writes can reach.
package constraint

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Solution is the least solution of the constraints of one program. Goroutines may share it.
type Solution struct {
	Program *model.Program
	// Roots are Main and the procedures that unseen code can call, by name or as values.
	Roots []*model.Proc
	Steps int

	types     []typeset.Set // by cell, and while it is being solved by the further variables of the system
	reached   []bool        // by procedure
	isRoot    []bool
	rawWrites bool // some code that runs can write to an address
	calls     groups
	writes    writes
	starts    []*start // by cell
}

// Solve analyses a program.
func Solve(program *model.Program) *Solution {
	s := SolveTypes(program)
	s.SummariseWrites()
	return s
}

// Holds returns what a cell may hold. Where that has model.ForeignProc, roots may be left out.
func (s *Solution) Holds(cell *model.Cell) typeset.Set { return s.types[cell.ID] }

// Runs reports whether a procedure may be called.
func (s *Solution) Runs(proc *model.Proc) bool { return s.reached[proc.ID] }

// IsRoot reports whether a procedure is among the Roots.
func (s *Solution) IsRoot(proc *model.Proc) bool { return s.isRoot[proc.ID] }

// Callees returns what a call may invoke.
func (s *Solution) Callees(call *model.Call) []*model.Proc {
	if g := s.calls.byCall[call.ID]; g != nil {
		return g.callees
	}
	return nil
}

// Reached implements facts.Solution.
func (s *Solution) Reached(at model.Point) bool { return s.Runs(at.Proc) }

// Types implements facts.Solution.
func (s *Solution) Types(at model.Point, place *model.Place) typeset.Set {
	if !s.Reached(at) {
		return typeset.Set{}
	}
	return s.Holds(place.Cell).Union(s.Unread(at, place))
}
