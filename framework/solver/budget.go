package solver

import "github.com/typeflow/typeflow/framework/model"

// An account is one procedure's part of the budget. A procedure that spends its share gives way in
// two stages. First its contexts make room for one that starts at Problem.Top, as if unseen code
// called it, and the share is renewed. If that is spent too, every node gets Top.
type account[S comparable] struct {
	share, spent int
	sole         *Context[S] // the one context that is left, or nil
	exhausted    bool
	growths      int // of the entry state of the context that takes what is past MaxContexts
}

// overhead is what a procedure counts as, in edges, besides its own: all have some work at entry and exit.
const overhead = 8

// newAccounts shares the budget out by the size of the procedures.
func newAccounts[S comparable](problem Problem[S]) []account[S] {
	procs, total := problem.Program.Procs, 0
	for _, proc := range procs {
		total += overhead + len(proc.Edges)
	}
	accounts := make([]account[S], len(procs))
	for id, proc := range procs {
		accounts[id].share = int(float64(problem.MaxSteps) * float64(overhead+len(proc.Edges)) / float64(total))
	}
	return accounts
}

// spend charges some steps to a procedure.
func (t *tabulation[S]) spend(proc *model.Proc, steps int) {
	a := &t.accounts[proc.ID]
	if t.Top == nil || t.MaxSteps == 0 || a.exhausted {
		return
	}
	if a.spent += steps; a.spent <= a.share {
		return
	}
	last := model.Entry
	switch {
	case a.sole != nil:
		a.exhausted, last = true, proc.Exit
		t.solution.Exhausted = append(t.solution.Exhausted, proc)
	case t.overflow[proc.ID] == nil:
		t.solution.Merged++
	}
	t.abandonContexts(proc)
	a.sole, a.spent = t.newContext(proc, nil, nil), 0
	for n := range last + 1 {
		t.settle(a.sole, n, t.Top(proc))
		t.schedule(a.sole, n)
	}
}

// maxGrowths is how often the entry state of a merged context grows before it goes to Problem.Top.
const maxGrowths = 64

// widen is told that the entry state of a context has grown. Each growth of a merged one costs a pass over
// the procedure and a step in every caller, which for a handler of a thousand messages is millions of steps.
func (t *tabulation[S]) widen(c *Context[S]) {
	if t.Top == nil || c != t.overflow[c.Proc.ID] {
		return
	}
	a := &t.accounts[c.Proc.ID]
	if a.growths++; a.growths > maxGrowths {
		t.settle(c, model.Entry, t.Top(c.Proc))
	}
}

// abandonContexts takes a procedure's contexts out of the solution, and has their callers ask again.
func (t *tabulation[S]) abandonContexts(proc *model.Proc) {
	for _, c := range t.solution.contexts[proc.ID] {
		c.abandoned = true
		t.wake(c)
	}
	t.solution.contexts[proc.ID] = nil
}
