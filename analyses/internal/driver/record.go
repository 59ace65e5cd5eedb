package driver

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A recorder words the first steps of a solver.
type recorder[S comparable] struct {
	*facts.Recording
	job    Job[S]
	reader reader[S]
	limit  int

	contexts lattice.Table[*solver.Context[S]]
	// latest has the states that the recorded steps have left at the ends of their edges.
	latest map[nodeInContext]S
}

type nodeInContext struct {
	context int
	node    model.Node
}

// record makes a problem report its steps, and returns the recording that they will fill.
func (j Job[S]) record(problem *solver.Problem[S], limit int) *facts.Recording {
	r := &recorder[S]{
		Recording: &facts.Recording{}, job: j, reader: j.reader(), limit: limit, latest: map[nodeInContext]S{},
	}
	problem.Watch, problem.Blocked = r.passed, r.blocked
	return r.Recording
}

func (r *recorder[S]) hasRoom() bool {
	if len(r.Steps) == r.limit {
		r.Omitted++
	}
	return len(r.Steps) < r.limit
}

func (r *recorder[S]) blocked(step solver.Step[S]) {
	if r.hasRoom() {
		recorded := r.begin(step)
		recorded.Blocked = true
		r.Steps = append(r.Steps, recorded)
	}
}

func (r *recorder[S]) passed(step solver.Step[S]) {
	if !r.hasRoom() {
		return
	}
	recorded, end := r.begin(step), model.Point{Proc: step.Context.Proc, Node: step.Edge.To}
	recorded.After, recorded.Changed = r.reader.show(step.After, end), step.Changed
	if operand := recorded.Operand; operand != nil {
		operand.After = r.reader.types(step.After, end, operand.Place)
	}
	if call, ok := step.Edge.Instr.(*model.Call); ok {
		recorded.Return = r.returned(call, step, recorded.After)
	}
	key := nodeInContext{r.contexts.Number(step.Context), end.Node}
	joined, _ := step.Context.State(end.Node)
	if met, reached := r.latest[key]; reached {
		recorded.Join = &facts.Join{Met: r.reader.show(met, end), Result: r.reader.show(joined, end)}
	}
	r.latest[key] = joined
	r.Steps = append(r.Steps, recorded)
}

// begin words what is known of a step before its edge is taken.
func (r *recorder[S]) begin(step solver.Step[S]) facts.Step {
	start := model.Point{Proc: step.Context.Proc, Node: step.Edge.From}
	top := facts.Frame{
		Proc: start.Proc, Context: r.contexts.Number(step.Context), State: r.reader.show(step.Before, start),
	}
	return facts.Step{
		Round: step.Round, Edge: step.Edge, Stack: append(r.callers(step.Context), top), Before: top.State,
		Operand: r.operand(step.Edge.Instr, step.Before, start),
	}
}

func (r *recorder[S]) operand(instr model.Instr, before S, at model.Point) *facts.Operand {
	typesOf := func(place *model.Place) typeset.Set { return r.reader.types(before, at, place) }
	var operand facts.Operand
	switch instr := instr.(type) {
	case *model.Assign:
		operand.Place, operand.Assigned = instr.Dst, model.TypesOf(instr.Src, typesOf)
	case *model.Filter:
		operand.Place = instr.Place
	case *model.Call:
		operand.Place = instr.Subject
	}
	if operand.Place == nil {
		return nil
	}
	operand.Before = typesOf(operand.Place)
	return &operand
}

func (r *recorder[S]) callers(c *solver.Context[S]) (stack []facts.Frame) {
	for ; c.Caller != nil; c = c.Caller {
		waiting, _ := c.Caller.State(c.Call.Node)
		stack = append(stack, facts.Frame{
			Proc: c.Caller.Proc, Context: r.contexts.Number(c.Caller), Call: c.Call,
			State: r.reader.show(waiting, c.Call.Point), Subject: r.operand(c.Call, waiting, c.Call.Point),
		})
	}
	slices.Reverse(stack)
	return stack
}

func (r *recorder[S]) returned(call *model.Call, step solver.Step[S], after []facts.Binding) *facts.Return {
	ret := &facts.Return{Callee: r.job.Base.Program.Unseen}
	if callee := step.Callee; callee != nil {
		ret.Callee, ret.Reused = callee.Proc, callee.Caller != step.Context || callee.Call != call
		ret.Exit = r.reader.show(step.Exit, model.Point{Proc: callee.Proc, Node: callee.Proc.Exit})
	}
	for _, b := range after {
		isResult := call.Result != nil && call.Result.Cell == b.Cell
		if isResult || b.Cell != nil && r.job.Base.CallChanges(call, ret.Callee, b.Cell) {
			ret.Taken = append(ret.Taken, b)
		} else {
			ret.Kept = append(ret.Kept, b)
		}
	}
	return ret
}
