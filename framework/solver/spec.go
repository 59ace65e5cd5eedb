// Package solver computes the solutions of abstract interpretations.
//
// An analysis is specified as by Knoop and Schreiber ("Type Analysis and Type-test Elimination in
// Oberon-2"): a domain, a function for each edge, a return function and a start value. The
// solvers know nothing more about it. A solution covers every run if the specification's
// functions are monotone and each covers the instruction that it stands for.
//
// Demand, Alternate and Paths have one signature, and each solves any Problem.
package solver

import (
	"context"
	"errors"
	"iter"

	"github.com/typeflow/typeflow/framework/model"
)

// A Spec is an analysis over states of type S. Equal states compare equal with ==. There is no
// state for "not reached": the functions say so with their second result.
type Spec[S comparable] interface {
	// Start is the state at the entry of a root.
	Start(root *model.Proc) S
	// Join is the least state that covers both.
	Join(a, b S) S
	// Edge is the state after an edge whose instruction is neither nil nor a call.
	Edge(edge *model.Edge, before S) (after S, passable bool)

	// Callees are what a call may invoke in a state.
	Callees(call *model.Call, before S) []model.Target
	// Enter pushes the abstract stack. It gives one activation or, to keep them apart, one for
	// each part of the state. It is not asked about unseen code. A target whose Subjects are
	// typeset.All is to be entered whatever the call's subject holds.
	Enter(call *model.Call, target model.Target, before S) []Activation[S]
	// Return pops it: the state after the call, from the Caller of an activation and the state
	// at the callee's exit. For unseen code both are the state before the call.
	Return(call *model.Call, target model.Target, before, exit S) (after S, passable bool)
}

// An Activation is the top two entries of the abstract stack as a callee starts.
type Activation[S comparable] struct{ Caller, Entry S }

// A Problem is an analysis of one program.
type Problem[S comparable] struct {
	Program *model.Program
	Spec    Spec[S]
	// Roots are the procedures that start without a call in the model.
	Roots []*model.Proc

	// MaxContexts is how many entry states of one procedure are kept apart; further ones
	// share one context. Zero means no limit.
	MaxContexts int
	// MaxSteps is how many edges may be evaluated. Zero means no limit.
	MaxSteps int
	// Cost, if set, is how many further steps it counts against MaxSteps to work on a state. With
	// it the budget bounds time and memory even where states grow large.
	Cost func(S) int

	// Top, if set, covers every state of a procedure. Demand and Alternate then do not give up at
	// MaxSteps: each procedure has a share of it, and one that spends that gets a coarser answer.
	// So does a merged context whose entry state keeps growing.
	Top func(*model.Proc) S

	// Context, if set, cancels the work. The solver then returns its error.
	Context context.Context

	// Watch, if set, sees each step.
	Watch func(Step[S])
	// Blocked, if set, sees each state that an edge does not let pass, or for which a call has no callee.
	Blocked func(Step[S])
	// Until, if set, stops the solver at the first state for which it holds.
	Until func(model.Point, S) bool
}

// ErrBudget says that a solver gave up at Problem.MaxSteps.
var ErrBudget = errors.New("the analysis ran out of its budget")

// A Step is one evaluation of an edge that gave a state.
type Step[S comparable] struct {
	Round         int // of the alternation, from 1
	Context       *Context[S]
	Edge          *model.Edge
	Before, After S
	// Callee is the context that a call returned from; nil for other edges and for unseen code.
	Callee *Context[S]
	Exit   S // the callee's state, if there is one
	// Changed says that the state at the edge's end grew.
	Changed bool
}

// A Solution has the states at all points, by calling context.
type Solution[S comparable] struct {
	Steps int
	// Merged counts the procedures that had more than Problem.MaxContexts entry states.
	Merged int
	// Exhausted has the procedures that spent their share of the budget, and have Problem.Top everywhere.
	Exhausted []*model.Proc
	// Rounds has the rounds of Alternate.
	Rounds []Round

	// Stopped is the point at which Problem.Until held, or nil. Cut says that Paths left out
	// paths that are past its bounds. In both cases the solution need not cover every run.
	Stopped *model.Point
	Cut     bool

	contexts   [][]*Context[S] // by procedure
	spent      int             // of the budget, besides Steps
	tabulation *tabulation[S]  // for Redo; or nil
}

// Contexts returns the contexts in which a procedure runs.
func (s *Solution[S]) Contexts(proc *model.Proc) []*Context[S] { return s.contexts[proc.ID] }

// States yields the state at a point in each context that reaches it.
func (s *Solution[S]) States(at model.Point) iter.Seq[S] {
	return func(yield func(S) bool) {
		for _, c := range s.contexts[at.Proc.ID] {
			if state, reached := c.State(at.Node); reached && !yield(state) {
				return
			}
		}
	}
}

// Reached reports whether a point has a state.
func (s *Solution[S]) Reached(at model.Point) bool {
	for range s.States(at) {
		return true
	}
	return false
}
