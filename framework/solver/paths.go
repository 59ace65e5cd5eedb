package solver

import "github.com/typeflow/typeflow/framework/model"

// The bounds of Paths.
const (
	maxActivations = 3  // of one procedure on the stack
	maxTurns       = 64 // of the loops in one activation
)

// Paths computes the meet over all paths: it takes a state down each valid path by itself, with an
// explicit stack, and joins only the results. Each context is one whole stack.
//
// A path ends where it meets an earlier one with the same stack and state. One that recurs or
// loops past fixed bounds is cut, and then Solution.Cut says that the answer is a lower bound.
// The cost is exponential: this is the reference for small programs.
func Paths[S comparable](problem Problem[S]) (*Solution[S], error) {
	problem.Top = nil
	w := walk[S]{engine: newEngine(problem, 1), seen: map[position[S]]struct{}{}}
	for _, root := range problem.Roots {
		w.begin(&frame[S]{context: w.newContext(root, nil, nil)}, w.Spec.Start(root))
		for len(w.pending) > 0 && !w.halted() {
			w.extend()
		}
	}
	return w.result()
}

// A frame is the top of an abstract stack.
type frame[S comparable] struct {
	context *Context[S]

	below  *frame[S] // nil for a root, and then the rest is unset
	call   Step[S]
	target model.Target
	caller S
	turns  int // of the caller's loops, at the call
}

// A position is where a path has got to.
type position[S comparable] struct {
	frame *frame[S]
	node  model.Node
	state S
}

type path[S comparable] struct {
	position[S]
	turns int
}

type walk[S comparable] struct {
	engine[S]
	seen    map[position[S]]struct{}
	pending []path[S]
	current path[S]
}

func (w *walk[S]) begin(f *frame[S], state S) {
	w.settle(f.context, model.Entry, state)
	w.pending = append(w.pending, path[S]{position: position[S]{f, model.Entry, state}})
}

// extend takes the latest path one edge further, in every way.
func (w *walk[S]) extend() {
	last := len(w.pending) - 1
	w.current, w.pending = w.pending[last], w.pending[:last]
	switch at, top := w.current.position, w.current.frame; {
	case at.node != top.context.Proc.Exit:
		w.advance(w, top.context, at.node, at.state)
	case top.below != nil:
		w.solution.Steps++
		if step, passable := w.pop(top.call, top.target, top.caller, top.context, at.state); passable {
			w.current.frame, w.current.turns = top.below, top.turns
			w.arrive(step)
		}
	}
}

func (w *walk[S]) arrive(step Step[S]) {
	next := path[S]{position[S]{w.current.frame, step.Edge.To, step.After}, w.current.turns}
	if _, seen := w.seen[next.position]; seen {
		return
	}
	if step.Edge.To <= step.Edge.From {
		next.turns++
	}
	if next.turns > maxTurns {
		w.solution.Cut = true
		return
	}
	w.record(step)
	w.seen[next.position] = struct{}{}
	w.pending = append(w.pending, next)
}

func (w *walk[S]) descend(step Step[S], target model.Target, activation Activation[S]) {
	below, activations := w.current.frame, 0
	for f := below; f != nil; f = f.below {
		if f.context.Proc == target.Proc {
			activations++
		}
	}
	if activations == maxActivations {
		w.solution.Cut = true
		return
	}
	context := w.newContext(target.Proc, below.context, step.Edge.Instr.(*model.Call))
	w.begin(&frame[S]{context, below, step, target, activation.Caller, w.current.turns}, activation.Entry)
}
