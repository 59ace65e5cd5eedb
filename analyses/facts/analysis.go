// Package facts says what an analysis is, and holds the one kind of result that all of them fill.
// Verdicts, callees and findings are derived here, so they mean the same for every analysis.
package facts

import (
	"context"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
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
	// Classical says that it is not about types: its answer is Result.Listing.
	Classical bool
	Run       func(*model.Program, Options) (*Result, error)
}

// A Solver names a way of solving a flow analysis. Package solver describes them.
type Solver string

// The solvers.
const (
	Alternate Solver = "alternate"
	Demand    Solver = "demand"
	Paths     Solver = "paths"
)

// Options adjust a run. An analysis ignores those that mean nothing to it.
type Options struct {
	// Everything asks for facts about all places, not only those that matter to a check or call.
	Everything bool
	// OnlyChecks asks for facts about the procedures that have a check. Those about the others may not cover every run.
	OnlyChecks bool
	// MaxSteps replaces the analysis's own budget.
	MaxSteps int
	// Solver replaces the analysis's own, unless it is empty.
	Solver Solver
	// NilStart makes the analyses of untyped programs start variables as NIL, not as empty.
	NilStart bool
	// StopAtError ends the analysis at the first send or operation that may fail.
	StopAtError bool
	// Trace asks for Result.Trace.
	Trace bool
	// Record asks for a Result.Recording of at most so many steps.
	Record int
	// Lazy leaves Recording.Steps empty, for a reader of Recording.Replay.
	Lazy bool
	// Context, if set, cancels the run, which then returns its error.
	Context context.Context
}

// A Result is what an analysis found.
type Result struct {
	Solution
	Program *model.Program
	// Effects is nil unless the analysis worked them out on its way.
	Effects Effects
	// Roots are the procedures that start without a call: Main, and those that unseen code can call.
	Roots []*model.Proc
	// Update, if set, solves some procedures again after they have got new graphs, and nothing else. That is sound
	// if each passes, returns and stores what its old graph did, but for stores to cells that are new.
	Update func(edited []*model.Proc) error
	// Listing, if set, spells out what the analysis found besides types.
	Listing func() []Section

	Solver Solver // empty if the analysis needs none
	Rounds int    // of the alternation; 1 for other solvers
	Steps  int
	// Notes say where the analysis fell back to a coarser answer.
	Notes []string
	// Partial says that the solver stopped early or left paths out. The result then need not
	// cover every run, and must not drive a rewrite.
	Partial bool

	Trace     []solver.Round // of the alternation
	Recording *Recording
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
