package facts

import (
	"iter"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Recording has a solver's first steps, in words that need no knowledge of the analysis.
type Recording struct {
	Steps []Step
	// Omitted counts the steps past Options.Record.
	Omitted int
	// Replay, if set, yields the steps, and words each only as it comes. Steps may share their states.
	Replay iter.Seq[Step]
}

// A Step is one evaluation of an edge.
type Step struct {
	Round int // of the alternation, from 1
	// Stack is the abstract stack, from a root to the procedure that has the edge.
	Stack         []Frame
	Edge          *model.Edge
	Before, After []Binding
	// Changed says that the state at the edge's end grew.
	Changed bool
	// Return is set if the edge is a call.
	Return *Return

	// Blocked says that the state does not get past the edge. After and Return are then nil.
	Blocked bool
	// Operand is set if the edge assigns to a place, filters one, or calls what one selects.
	Operand *Operand
	// Join is set if the edge's end had a state already.
	Join *Join
}

// An Operand is the place that an instruction is about, with its types.
type Operand struct {
	Place         *model.Place
	Before, After typeset.Set
	// Assigned are the types of the value, if the instruction is an assignment.
	Assigned typeset.Set
}

// A Join shows two states becoming one.
type Join struct {
	// Met is the state that the step found at the end of its edge, and Result the one that it left there.
	Met, Result []Binding
}

// A Frame is one activation on an abstract stack.
type Frame struct {
	Proc *model.Proc
	// Call is where it waits for the next frame; nil at the top.
	Call *model.Call
	// State is its state there, or before the edge.
	State []Binding
	// Context is the same for the frames of one analysis of the procedure, and differs for all others.
	Context int
	// Subject is that of a dynamic Call, or nil.
	Subject *Operand
}

// A Return shows the return function at work.
type Return struct {
	Callee *model.Proc
	Exit   []Binding // the callee's state; empty for unseen code
	// Kept and Taken divide the state after the call into what the callee cannot have changed,
	// which comes from the caller, and the rest.
	Kept, Taken []Binding
	// Reused says that the callee was analysed for another call, or as a root, with the same entry state.
	Reused bool
}
