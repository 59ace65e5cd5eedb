package solver

import (
	"iter"
	"math"
)

// Components yields the strongly connected components of a graph, each after those that it leads to (Tarjan). The
// graph has the successors of each node. The search starts at some roots or, without any, at every node.
func Components(graph [][]int, roots ...int) iter.Seq[[]int] {
	const done = math.MaxInt
	return func(yield func([]int) bool) {
		depth := make([]int, len(graph)) // on the stack, from 1
		var stack []int
		stopped := false
		var visit func(node int) (shallowest int)
		visit = func(node int) int {
			if depth[node] != 0 {
				return depth[node]
			}
			stack = append(stack, node)
			own := len(stack)
			depth[node] = own
			shallowest := own
			for _, next := range graph[node] {
				shallowest = min(shallowest, visit(next))
			}
			if shallowest < own {
				return shallowest
			}
			for _, member := range stack[own-1:] {
				depth[member] = done
			}
			stopped = stopped || !yield(stack[own-1:])
			stack = stack[:own-1]
			return done
		}
		for _, root := range roots {
			visit(root)
		}
		for node := 0; len(roots) == 0 && node < len(graph); node++ {
			visit(node)
		}
	}
}
