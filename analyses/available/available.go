// Package available finds where a place still holds the value that it had at an earlier point of
// the same procedure.
//
// It numbers values as SSA form does. A value is named after the node at which it starts: the end
// of an edge that may change the place, a node at which different values meet, or the head of a
// loop in which the place may change. Nodes are numbered so that only the edges of loops lead
// backwards, so one pass in their order is enough. If every path to one node leads through another,
// and both have the same value, nothing changes the place in between.
//
// It is sound wherever the facts.Effects that it is given are: these say what stores, aliases and
// calls may change.
package available

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
)

// A Graph is the flow graph of one procedure, ready for questions about its places.
type Graph struct {
	proc    *model.Proc
	effects facts.Effects
	// By node: the lowest and the highest node from which an edge leads to it, or else itself.
	firstSource, lastSource []model.Node
}

// In returns the graph of a procedure.
func In(proc *model.Proc, effects facts.Effects) *Graph {
	g := &Graph{proc, effects, make([]model.Node, proc.NodeCount()), make([]model.Node, proc.NodeCount())}
	for n := range model.Node(proc.NodeCount()) {
		g.firstSource[n], g.lastSource[n] = n, n
	}
	for _, edge := range proc.Edges {
		g.firstSource[edge.To] = min(g.firstSource[edge.To], edge.From)
		g.lastSource[edge.To] = max(g.lastSource[edge.To], edge.From)
	}
	return g
}

// Values are those of one place at a range of nodes.
type Values struct {
	first  model.Node
	states []state
}

type state struct {
	reached bool
	start   model.Node // of the value
	// accessed says that every path has read or written the place since it last became another location.
	accessed bool
}

// Values follows a place from one node up to another. A vague place has no value to follow.
func (g *Graph) Values(place *model.Place, first, last model.Node) Values {
	if place.Vague || last < first {
		return Values{}
	}
	v := Values{first, make([]state, last-first+1)}
	for n := first; n <= last; n++ {
		here := &v.states[n-first]
		if n == first || g.firstSource[n] < first {
			*here = state{reached: true, start: n}
		}
		if !here.reached {
			continue
		}
		if g.lastSource[n] > n {
			*here = g.aroundLoop(place, n, *here)
		}
		for _, edge := range g.proc.Out(n) {
			if n < edge.To && edge.To <= last {
				v.states[edge.To-first].join(g.along(place, edge, *here), edge.To)
			}
		}
	}
	return v
}

// along returns the state at the end of an edge.
func (g *Graph) along(place *model.Place, edge model.Edge, s state) state {
	switch instr := edge.Instr.(type) {
	case nil, *model.Assume:
		return s
	case *model.Filter:
		s.accessed = s.accessed || instr.Place == place
		return s
	case *model.Assign:
		s.accessed = s.accessed || instr.Dst == place
	}
	changes := func(cell *model.Cell) bool { return g.effects.Changes(edge.Instr, cell) }
	if place.MovesWith(changes) {
		return state{reached: true, start: edge.To}
	}
	if changes(place.Cell) {
		s.start = edge.To
	}
	return s
}

// aroundLoop returns the state at the head of a loop, given the one in which the loop is entered.
func (g *Graph) aroundLoop(place *model.Place, head model.Node, entry state) state {
	s := entry
	for n := head; n <= g.lastSource[head]; n++ {
		for _, edge := range g.proc.Out(n) {
			s.join(g.along(place, edge, entry), head)
		}
	}
	return s
}

func (s *state) join(other state, at model.Node) {
	if !s.reached {
		*s = other
		return
	}
	if s.start != other.start {
		s.start = at
	}
	s.accessed = s.accessed && other.accessed
}

func (v Values) at(n model.Node) state {
	if i := int(n - v.first); 0 <= i && i < len(v.states) {
		return v.states[i]
	}
	return state{}
}

// Start returns the node after which the value at a node is named, unless no path leads there.
func (v Values) Start(n model.Node) (start model.Node, reached bool) {
	s := v.at(n)
	return s.start, s.reached
}

// Same reports whether the place has one value at two nodes. Every path to the later must lead
// through the earlier.
func (v Values) Same(earlier, later model.Node) bool {
	a, b := v.at(earlier), v.at(later)
	return a.reached && b.reached && a.start == b.start
}

// Accessed reports whether every path to a node has used the location that the place then is. Its
// indexes are then known to be in range.
func (v Values) Accessed(n model.Node) bool { return v.at(n).accessed }
