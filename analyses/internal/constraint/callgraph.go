package constraint

import (
	"math"

	"github.com/typeflow/typeflow/framework/model"
)

// callGraph returns the callees of each procedure. Unseen code calls the roots, but for Main.
func (s *Solution) callGraph() [][]*model.Proc {
	callees := make([][]*model.Proc, len(s.Program.Procs))
	for _, g := range s.calls.all {
		var previous *model.Proc
		for _, call := range g.calls {
			if caller := call.Proc; caller != previous {
				callees[caller.ID], previous = append(callees[caller.ID], g.callees...), caller
			}
		}
	}
	callees[s.Program.Unseen.ID] = s.Roots[1:]
	return callees
}

// components returns the strongly connected components that the roots reach, callees first (Tarjan).
func components(roots []*model.Proc, callees [][]*model.Proc) (found [][]*model.Proc) {
	const done = math.MaxInt
	depth := make([]int, len(callees)) // on the stack, from 1
	var stack []*model.Proc
	var visit func(*model.Proc) (shallowest int)
	visit = func(proc *model.Proc) int {
		if depth[proc.ID] != 0 {
			return depth[proc.ID]
		}
		stack = append(stack, proc)
		own := len(stack)
		depth[proc.ID] = own
		shallowest := own
		for _, callee := range callees[proc.ID] {
			shallowest = min(shallowest, visit(callee))
		}
		if shallowest < own {
			return shallowest
		}
		component := append([]*model.Proc(nil), stack[own-1:]...)
		for _, member := range component {
			depth[member.ID] = done
		}
		stack, found = stack[:own-1], append(found, component)
		return done
	}
	for _, root := range roots {
		visit(root)
	}
	return found
}
