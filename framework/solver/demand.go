package solver

import "github.com/typeflow/typeflow/framework/model"

// Demand computes the least fixed point by tabulation (Sharir and Pnueli's functional approach):
// a procedure is analysed once for each entry state that a call asks for, and callees are found
// from the states as they grow.
func Demand[S comparable](problem Problem[S]) (*Solution[S], error) {
	procs := len(problem.Program.Procs)
	t := tabulation[S]{
		Problem:  problem,
		solution: &Solution[S]{contexts: make([][]*Context[S], procs)},
		byEntry:  map[entry[S]]*Context[S]{},
		overflow: make([]*Context[S], procs),
		waiting:  map[dependency[S]]struct{}{},
	}
	for _, root := range problem.Roots {
		t.contextFor(root, t.Spec.Start(root), nil, nil)
		if err := t.run(); err != nil {
			return nil, err
		}
	}
	return t.solution, nil
}

type tabulation[S comparable] struct {
	Problem[S]
	solution *Solution[S]
	byEntry  map[entry[S]]*Context[S]
	overflow []*Context[S] // by procedure: the context that takes what is past MaxContexts
	waiting  map[dependency[S]]struct{}

	// stack has the contexts with pending nodes. A callee lies above its caller, so it is solved
	// first, and the caller does not run ahead with half a state and ask for needless contexts.
	stack []*Context[S]
}

type entry[S comparable] struct {
	proc  *model.Proc
	state S
}

type dependency[S comparable] struct {
	waiter[S]
	callee *Context[S]
}

func (t *tabulation[S]) run() error {
	for len(t.stack) > 0 {
		c := t.stack[len(t.stack)-1]
		n, found := c.pending.TakeFirst()
		if !found {
			t.stack, c.queued = t.stack[:len(t.stack)-1], false
			continue
		}
		t.visit(c, model.Node(n))
		if t.MaxSteps > 0 && t.solution.Steps > t.MaxSteps {
			return ErrBudget
		}
	}
	return nil
}

func (t *tabulation[S]) visit(c *Context[S], n model.Node) {
	if n == c.Proc.Exit {
		for _, w := range c.waiters {
			t.schedule(w.context, w.node)
		}
	}
	before := c.states[n]
	edges := c.Proc.Out(n)
	for i := range edges {
		t.solution.Steps++
		step := Step[S]{Context: c, Edge: &edges[i], Before: before, After: before}
		passable := true
		switch instr := step.Edge.Instr.(type) {
		case nil:
		case *model.Call:
			t.call(step, instr)
			continue
		default:
			step.After, passable = t.Spec.Edge(step.Edge, before)
		}
		if passable {
			t.propagate(step)
		}
	}
}

func (t *tabulation[S]) call(step Step[S], call *model.Call) {
	returnFrom := func(callee *Context[S], target model.Target, before, exit S) {
		if after, passable := t.Spec.Return(call, target, before, exit); passable {
			step.Callee, step.After = callee, after
			t.propagate(step)
		}
	}
	for _, target := range t.Spec.Callees(call, step.Before) {
		if target.Proc == t.Program.Unseen {
			returnFrom(nil, target, step.Before, step.Before)
			continue
		}
		for _, activation := range t.Spec.Enter(call, target, step.Before) {
			t.solution.Steps++
			callee := t.contextFor(target.Proc, activation.Entry, step.Context, call)
			t.await(callee, waiter[S]{step.Context, step.Edge.From})
			if exit, returns := callee.State(callee.Proc.Exit); returns {
				returnFrom(callee, target, activation.Caller, exit)
			}
		}
	}
}

func (t *tabulation[S]) await(callee *Context[S], w waiter[S]) {
	key := dependency[S]{w, callee}
	if _, known := t.waiting[key]; !known {
		t.waiting[key] = struct{}{}
		callee.waiters = append(callee.waiters, w)
	}
}

func (t *tabulation[S]) propagate(step Step[S]) {
	step.Changed = step.Context.absorb(t.Spec, step.Edge.To, step.After)
	if step.Changed {
		t.schedule(step.Context, step.Edge.To)
	}
	if t.Watch != nil {
		t.Watch(step)
	}
}

func (t *tabulation[S]) contextFor(proc *model.Proc, state S, caller *Context[S], call *model.Call) *Context[S] {
	c := t.byEntry[entry[S]{proc, state}]
	if c != nil {
		return c
	}
	if c = t.overflow[proc.ID]; c == nil {
		c = newContext(proc, caller, call)
		contexts := &t.solution.contexts[proc.ID]
		if t.MaxContexts > 0 && len(*contexts) == t.MaxContexts {
			t.overflow[proc.ID] = c
			t.solution.Merged++
		}
		*contexts = append(*contexts, c)
	}
	t.byEntry[entry[S]{proc, state}] = c
	if c.absorb(t.Spec, model.Entry, state) {
		t.schedule(c, model.Entry)
	}
	return c
}

func (t *tabulation[S]) schedule(c *Context[S], n model.Node) {
	c.pending.Add(int(n))
	if !c.queued {
		t.stack, c.queued = append(t.stack, c), true
	}
}
