package constraint

import (
	"iter"
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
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

// components yields the strongly connected components that Main and unseen code reach, callees first.
func (graph callGraph) components(program *model.Program) iter.Seq[[]int] {
	return solver.Components(graph, program.Main.ID, program.Unseen.ID)
}

// LeadingToChecks returns those of some roots whose runs matter to a check. The callers of a root do not matter to it,
// if it is analysed for any arguments.
func (s *Solution) LeadingToChecks(roots []*model.Proc) []*model.Proc {
	graph := s.callGraph()
	callers, matters, isRoot := make([][]int, len(graph)), make([]bool, len(graph)), make([]bool, len(graph))
	for node, callees := range graph {
		for _, callee := range callees {
			callers[callee] = append(callers[callee], node)
		}
	}
	for _, root := range roots {
		isRoot[root.ID] = true
	}
	var pending []int
	for _, check := range s.Program.Checks {
		pending = append(pending, check.Proc.ID)
	}
	for ; len(pending) > 0; pending = pending[1:] {
		node := pending[0]
		if !matters[node] && !isRoot[node] {
			pending = append(pending, callers[node]...)
		}
		matters[node] = true
	}
	return slices.DeleteFunc(roots, func(root *model.Proc) bool { return !matters[root.ID] })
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
