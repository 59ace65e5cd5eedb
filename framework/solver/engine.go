package solver

import "github.com/typeflow/typeflow/framework/model"

// An engine is what the solvers have in common: it applies the specification to edges, and keeps
// the solution and the budget.
type engine[S comparable] struct {
	Problem[S]
	solution *Solution[S]
	round    int
}

// A strategy decides what becomes of the states that the engine computes.
type strategy[S comparable] interface {
	// arrive takes a step to the end of its edge.
	arrive(step Step[S])
	// descend follows the call on a step's edge into a callee.
	descend(step Step[S], target model.Target, activation Activation[S])
}

// nodesPerStep is how many nodes of a new context count as one step of the budget.
const nodesPerStep = 4

func newEngine[S comparable](problem Problem[S], round int) engine[S] {
	return engine[S]{problem, &Solution[S]{contexts: make([][]*Context[S], len(problem.Program.Procs))}, round}
}

func (e *engine[S]) newContext(proc *model.Proc, caller *Context[S], call *model.Call) *Context[S] {
	c := &Context[S]{Proc: proc, Caller: caller, Call: call, states: make([]S, proc.NodeCount())}
	e.solution.contexts[proc.ID] = append(e.solution.contexts[proc.ID], c)
	e.solution.spent += proc.NodeCount() / nodesPerStep
	return c
}

// advance takes a state along the edges that leave a node.
func (e *engine[S]) advance(s strategy[S], c *Context[S], n model.Node, before S) {
	edges := c.Proc.Out(n)
	for i := range edges {
		e.solution.Steps++
		step := Step[S]{Round: e.round, Context: c, Edge: &edges[i], Before: before, After: before}
		passable := true
		switch instr := step.Edge.Instr.(type) {
		case nil:
		case *model.Call:
			e.call(s, step, instr)
			continue
		default:
			e.charge(before)
			step.After, passable = e.Spec.Edge(step.Edge, before)
		}
		if passable {
			s.arrive(step)
		} else if e.Blocked != nil {
			e.Blocked(step)
		}
	}
}

func (e *engine[S]) call(s strategy[S], step Step[S], call *model.Call) {
	targets := e.Spec.Callees(call, step.Before)
	if len(targets) == 0 && e.Blocked != nil {
		e.Blocked(step)
	}
	for _, target := range targets {
		if e.charge(step.Before); e.overBudget() {
			return
		}
		if target.Proc == e.Program.Unseen {
			if after, passable := e.Spec.Return(call, target, step.Before, step.Before); passable {
				step.After = after
				s.arrive(step)
			}
			continue
		}
		for _, activation := range e.Spec.Enter(call, target, step.Before) {
			e.solution.Steps++
			s.descend(step, target, activation)
		}
	}
}

// pop completes the step of a call with a state at the callee's exit.
func (e *engine[S]) pop(
	step Step[S], target model.Target, caller S, callee *Context[S], exit S,
) (_ Step[S], passable bool) {
	e.charge(exit)
	step.Callee, step.Exit = callee, exit
	step.After, passable = e.Spec.Return(step.Edge.Instr.(*model.Call), target, caller, exit)
	return step, passable
}

// record adds the state after a step to the solution, and reports whether that grew.
func (e *engine[S]) record(step Step[S]) bool {
	step.Changed = e.settle(step.Context, step.Edge.To, step.After)
	if e.Watch != nil {
		e.Watch(step)
	}
	return step.Changed
}

// settle joins a state into that of a node, and reports whether that grew. Nothing grows after a stop.
func (e *engine[S]) settle(c *Context[S], n model.Node, state S) bool {
	if e.solution.Stopped != nil || !c.absorb(e.Spec, n, state) {
		return false
	}
	if e.Until != nil && e.Until(model.Point{Proc: c.Proc, Node: n}, state) {
		e.solution.Stopped = &model.Point{Proc: c.Proc, Node: n}
	}
	return true
}

func (e *engine[S]) charge(state S) {
	if e.Cost != nil {
		e.solution.spent += e.Cost(state)
	}
}

func (e *engine[S]) overBudget() bool {
	return e.MaxSteps > 0 && e.Top == nil && e.used() > e.MaxSteps
}

func (e *engine[S]) used() int { return e.solution.Steps + e.solution.spent }

func (e *engine[S]) isCancelled() bool { return e.Context != nil && e.Context.Err() != nil }

func (e *engine[S]) halted() bool {
	return e.solution.Stopped != nil || e.overBudget() || e.isCancelled()
}

func (e *engine[S]) result() (*Solution[S], error) {
	if e.isCancelled() {
		return nil, e.Context.Err()
	}
	if e.overBudget() {
		return nil, ErrBudget
	}
	return e.solution, nil
}
