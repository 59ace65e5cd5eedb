package facts

import "github.com/typeflow/typeflow/framework/model"

// A Recording has a solver's first steps, in words that need no knowledge of the analysis.
type Recording struct {
	Steps []Step
	// Omitted counts the steps past Options.Record.
	Omitted int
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
}

// A Frame is one activation on an abstract stack.
type Frame struct {
	Proc *model.Proc
	// Call is where it waits for the next frame; nil at the top.
	Call *model.Call
	// State is its state there, or before the edge.
	State []Binding
}

// A Return shows the return function at work.
type Return struct {
	Callee *model.Proc
	Exit   []Binding // the callee's state; empty for unseen code
	// Kept and Taken divide the state after the call into what the callee cannot have changed,
	// which comes from the caller, and the rest.
	Kept, Taken []Binding
}
