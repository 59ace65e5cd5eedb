package calls

import (
	"slices"
	"sort"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// fewTurns is the number up to which a FOR with constant bounds does not count as a loop.
const fewTurns = 4

// isLoop reports whether a node is a statement that may repeat its parts many times.
func isLoop(m *types.Module, n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.While, *syntax.Repeat, *syntax.Loop:
		return true
	case *syntax.For:
		from, to := m.Meaning(n.From).Value, m.Meaning(n.To).Value
		return from == nil || to == nil || max(to.Int-from.Int, from.Int-to.Int) >= fewTurns
	}
	return false
}

// sitesIn returns those of a body's calls that lie in a span.
func sitesIn(all []*Site, span source.Span) []*Site {
	from := func(pos int) int { return sort.Search(len(all), func(i int) bool { return all[i].Pos >= pos }) }
	return all[from(span.Pos):from(span.End)]
}

// anyLeaves reports whether one of some calls may do more than compute. One of a built-in module is not in the model.
func anyLeaves(sites []*Site) bool {
	return slices.ContainsFunc(sites, func(s *Site) bool {
		return s.Model == nil || slices.ContainsFunc(s.callees, func(n *node) bool { return n.leaves })
	})
}

func (g *Graph) findHeat(loops [][]*Site) {
	markLeaving(g.nodes)
	for _, sites := range slices.DeleteFunc(loops, anyLeaves) {
		warm(sites)
	}
	for _, n := range g.recursive() {
		if !n.leaves && !n.hot {
			n.hot = true
			warm(n.out)
		}
	}
}

// markLeaving finds the procedures that may do more than compute, by going back along the calls.
func markLeaving(nodes []*node) {
	callers := map[*node][]*node{}
	var pending []*node
	for _, n := range nodes {
		for _, call := range n.out {
			n.leaves = n.leaves || call.Model == nil
			for _, callee := range call.callees {
				callers[callee] = append(callers[callee], n)
			}
		}
		if n.leaves {
			pending = append(pending, n)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, caller := range callers[pending[0]] {
			if !caller.leaves {
				caller.leaves, pending = true, append(pending, caller)
			}
		}
	}
}

// warm makes some calls hot, and all that they lead to.
func warm(calls []*Site) {
	for _, call := range calls {
		call.Hot = call.IsReached()
		for _, callee := range call.callees {
			if !callee.hot {
				callee.hot = true
				warm(callee.out)
			}
		}
	}
}
