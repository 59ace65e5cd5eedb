// Package facts says what an analysis is, and holds the one kind of result that all of them fill.
// Verdicts, callees and findings are derived here, so they mean the same for every analysis.
package facts

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// An Analysis is a named way of finding facts about a program.
type Analysis struct {
	Name    string
	Summary string
	// NoRewrite says why the analysis may not drive a rewrite. It is empty if it may.
	NoRewrite string
	// Scalars says that it needs a model in which numbers and truth values are lowered too.
	Scalars bool
	Run     func(*model.Program, Options) (*Result, error)
}

// Options adjust a run. An analysis ignores those that mean nothing to it.
type Options struct {
	// Everything asks for facts about all places, not only those that matter to a check or call.
	Everything bool
	// MaxSteps replaces the analysis's own budget.
	MaxSteps int
}

// A Result is what an analysis found.
type Result struct {
	Solution
	Program *model.Program
	// Effects is nil unless the analysis worked them out on its way.
	Effects Effects

	Rounds int // of the alternation; 1 for other solvers
	Steps  int
	// Notes say where the analysis fell back to a coarser answer.
	Notes []string
}

// A Solution answers questions about program points.
type Solution interface {
	// Reached reports whether a run may get to the point.
	Reached(at model.Point) bool
	// Types returns what a place may hold at the point: nothing, if that is not reached.
	Types(at model.Point, place *model.Place) typeset.Set
}

// Effects knows what instructions write.
type Effects interface {
	// Changes reports whether an instruction, with all that it calls, may change a cell that
	// its own procedure can name.
	Changes(instr model.Instr, cell *model.Cell) bool
}
