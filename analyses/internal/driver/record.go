package driver

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
)

type recorder[S comparable] struct {
	Job[S]
	*facts.Recording
	limit int
}

func (r recorder[S]) watch(step solver.Step[S]) {
	if len(r.Steps) == r.limit {
		r.Omitted++
		return
	}
	proc := step.Context.Proc
	recorded := facts.Step{
		Round: step.Round, Edge: step.Edge, Changed: step.Changed,
		Before: r.Spec.Show(step.Before, proc), After: r.Spec.Show(step.After, proc),
	}
	recorded.Stack = append(r.callers(step.Context), facts.Frame{Proc: proc, State: recorded.Before})
	if call, ok := step.Edge.Instr.(*model.Call); ok {
		recorded.Return = r.returned(call, step, recorded.After)
	}
	r.Steps = append(r.Steps, recorded)
}

func (r recorder[S]) callers(c *solver.Context[S]) (stack []facts.Frame) {
	for ; c.Caller != nil; c = c.Caller {
		waiting, _ := c.Caller.State(c.Call.Node)
		stack = append(stack, facts.Frame{Proc: c.Caller.Proc, Call: c.Call, State: r.Spec.Show(waiting, c.Caller.Proc)})
	}
	slices.Reverse(stack)
	return stack
}

func (r recorder[S]) returned(call *model.Call, step solver.Step[S], after []facts.Binding) *facts.Return {
	ret := &facts.Return{Callee: r.Base.Program.Unseen}
	if step.Callee != nil {
		ret.Callee, ret.Exit = step.Callee.Proc, r.Spec.Show(step.Exit, step.Callee.Proc)
	}
	for _, b := range after {
		if b.Cell != nil && (call.Result != nil && call.Result.Cell == b.Cell || r.Base.CallChanges(call, ret.Callee, b.Cell)) {
			ret.Taken = append(ret.Taken, b)
		} else {
			ret.Kept = append(ret.Kept, b)
		}
	}
	return ret
}
