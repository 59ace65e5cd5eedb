package constraint

import (
	"iter"
	"math"

	"github.com/typeflow/typeflow/framework/model"
)

// A callGraph leads from each procedure to the groups of its calls, and from those to their callees.
// Its nodes are the procedures, by ID, and then the groups. Unseen code calls the roots, but for Main.
type callGraph [][]int

func (s *Solution) callGraph() callGraph {
	procs := len(s.Program.Procs)
	graph := make(callGraph, procs+len(s.calls.all))
	for i, g := range s.calls.all {
		for _, callee := range g.callees {
			graph[procs+i] = append(graph[procs+i], callee.ID)
		}
		var previous *model.Proc
		for _, call := range g.calls {
			if caller := call.Proc; caller != previous {
				graph[caller.ID], previous = append(graph[caller.ID], procs+i), caller
			}
		}
	}
	for _, root := range s.Roots[1:] {
		graph[s.Program.Unseen.ID] = append(graph[s.Program.Unseen.ID], root.ID)
	}
	return graph
}

// components yields the strongly connected components that Main and unseen code reach, callees first (Tarjan).
func (graph callGraph) components(program *model.Program) iter.Seq[[]int] {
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
			for _, callee := range graph[node] {
				shallowest = min(shallowest, visit(callee))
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
		visit(program.Main.ID)
		visit(program.Unseen.ID)
	}
}

// CalleeLists yields the Callees of the calls that run, once for all calls that must have the same.
func (s *Solution) CalleeLists() iter.Seq[[]*model.Proc] {
	return func(yield func([]*model.Proc) bool) {
		for _, g := range s.calls.all {
			if !yield(g.callees) {
				return
			}
		}
	}
}
