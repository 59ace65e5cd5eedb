package solver

import (
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// A Context is one procedure analysed for one entry state.
type Context[S comparable] struct {
	Proc *model.Proc
	// Caller and Call first asked for this context. Following them gives an abstract stack.
	// Both are nil for a root.
	Caller *Context[S]
	Call   *model.Call

	states  []S // by node
	reached lattice.Bits

	pending lattice.Bits // nodes whose edges have not seen their present state
	queued  bool
	// abandoned says that another context has taken its place.
	abandoned bool
	waiters   []waiter[S] // the calls that use the state at the exit
}

type waiter[S comparable] struct {
	context *Context[S]
	node    model.Node
}

// State returns the state at a node.
func (c *Context[S]) State(n model.Node) (state S, reached bool) {
	return c.states[n], c.reached.Has(int(n))
}

// absorb joins a state into that of a node, and reports whether that grew.
func (c *Context[S]) absorb(spec Spec[S], n model.Node, state S) bool {
	if !c.reached.Add(int(n)) {
		old := c.states[n]
		if state == old {
			return false
		}
		if state = spec.Join(old, state); state == old {
			return false
		}
	}
	c.states[n] = state
	return true
}
