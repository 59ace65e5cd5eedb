package calls

import (
	"slices"
	"sort"

	"github.com/typeflow/typeflow/framework/solver"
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
	recursive := g.markLeaving()
	for _, sites := range slices.DeleteFunc(loops, anyLeaves) {
		warm(sites)
	}
	for _, n := range recursive {
		if !n.leaves && !n.hot {
			n.hot = true
			warm(n.out)
		}
	}
}

// markLeaving finds the procedures that may do more than compute, callees first. It returns those that lie on a cycle.
func (g *Graph) markLeaving() (recursive []*node) {
	graph := g.successors()
	leaves := make([]bool, len(graph))
	for component := range solver.Components(graph) {
		anyLeaves := slices.ContainsFunc(component, func(id int) bool {
			return id < len(g.nodes) && g.nodes[id].leaves ||
				slices.ContainsFunc(graph[id], func(next int) bool { return leaves[next] })
		})
		for _, id := range component {
			if leaves[id] = anyLeaves; id < len(g.nodes) {
				if g.nodes[id].leaves = anyLeaves; len(component) > 1 {
					recursive = append(recursive, g.nodes[id])
				}
			}
		}
	}
	return recursive
}

// successors leads from each procedure to the resolutions of its calls, and from those to their callees.
func (g *Graph) successors() [][]int {
	graph, ids := make([][]int, len(g.nodes)), map[*resolution]int{}
	for id, n := range g.nodes {
		for _, site := range n.out {
			if ids[site.resolution] == 0 {
				ids[site.resolution], graph = len(graph), append(graph, nil)
				for _, callee := range site.callees {
					graph[len(graph)-1] = append(graph[len(graph)-1], callee.id)
				}
			}
			graph[id] = append(graph[id], ids[site.resolution])
		}
	}
	return graph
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
