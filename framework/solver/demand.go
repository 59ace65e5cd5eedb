package solver

import "github.com/typeflow/typeflow/framework/model"

// Demand computes the least fixed point by tabulation (Sharir and Pnueli's functional approach):
// a procedure is analysed once for each entry state that a call asks for, and callees are found
// from the states as they grow.
func Demand[S comparable](problem Problem[S]) (*Solution[S], error) {
	t := newTabulation(problem, 1)
	t.solution.tabulation = t
	return t.solve()
}

func newTabulation[S comparable](problem Problem[S], round int) *tabulation[S] {
	return &tabulation[S]{
		engine:   newEngine(problem, round),
		byEntry:  map[entry[S]]*Context[S]{},
		overflow: make([]*Context[S], len(problem.Program.Procs)),
		accounts: newAccounts(problem),
	}
}

func (t *tabulation[S]) solve() (*Solution[S], error) {
	for _, root := range t.Roots {
		if !t.halted() {
			t.contextFor(root, t.Spec.Start(root), nil, nil)
			t.run()
		}
	}
	return t.result()
}

type tabulation[S comparable] struct {
	engine[S]
	byEntry  map[entry[S]]*Context[S]
	overflow []*Context[S] // by procedure: the context that takes what is past MaxContexts
	accounts []account[S]  // by procedure

	// stack has the contexts with pending nodes. A callee lies above its caller, so it is solved
	// first, and the caller does not run ahead with half a state and ask for needless contexts.
	stack []*Context[S]
}

type entry[S comparable] struct {
	proc  *model.Proc
	state S
}

func (t *tabulation[S]) run() {
	for len(t.stack) > 0 && !t.halted() {
		c := t.stack[len(t.stack)-1]
		first, found := c.pending.TakeFirst()
		switch n := model.Node(first); {
		case !found || c.abandoned:
			t.stack, c.queued = t.stack[:len(t.stack)-1], false
		case n == c.Proc.Exit:
			t.wake(c)
		default:
			before := t.used()
			t.advance(t, c, n, c.states[n])
			t.spend(c.Proc, t.used()-before)
		}
	}
}

func (t *tabulation[S]) arrive(step Step[S]) {
	if t.record(step) {
		t.schedule(step.Context, step.Edge.To)
	}
}

func (t *tabulation[S]) descend(step Step[S], target model.Target, activation Activation[S]) {
	callee := t.contextFor(target.Proc, activation.Entry, step.Context, step.Edge.Instr.(*model.Call))
	callee.waiters = append(callee.waiters, waiter[S]{step.Context, step.Edge.From})
	if exit, returns := callee.State(callee.Proc.Exit); returns {
		if step, passable := t.pop(step, target, activation.Caller, callee, exit); passable {
			t.arrive(step)
		}
	}
}

// wake has the calls that use a context evaluated again. Each that still needs it waits anew.
func (t *tabulation[S]) wake(c *Context[S]) {
	for _, w := range c.waiters {
		t.schedule(w.context, w.node)
	}
	c.waiters = c.waiters[:0]
}

func (t *tabulation[S]) contextFor(proc *model.Proc, state S, caller *Context[S], call *model.Call) *Context[S] {
	if sole := t.accounts[proc.ID].sole; sole != nil {
		return sole
	}
	c := t.byEntry[entry[S]{proc, state}]
	if c != nil && !c.abandoned {
		return c
	}
	if c = t.overflow[proc.ID]; c == nil {
		c = t.newContext(proc, caller, call)
		if t.MaxContexts > 0 && len(t.solution.Contexts(proc)) > t.MaxContexts {
			t.overflow[proc.ID] = c
			t.solution.Merged++
		}
	}
	t.charge(state)
	t.byEntry[entry[S]{proc, state}] = c
	if t.settle(c, model.Entry, state) {
		t.widen(c)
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
