package driver

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A recorder keeps the first steps of a solver, and words them when they are read. A state is a few bytes, and its
// words may be thousands.
type recorder[S comparable] struct {
	*facts.Recording
	job    Job[S]
	reader reader[S]
	limit  int

	steps    []rawStep[S]
	contexts lattice.Table[*solver.Context[S]]
	// latest has the states that the recorded steps have left at the ends of their edges.
	latest map[nodeInContext]S
}

type nodeInContext struct {
	context int
	node    model.Node
}

// A rawStep is a step with those of the solver's states that later steps overwrite.
type rawStep[S comparable] struct {
	solver.Step[S]
	// waiting has the state of each caller at its call, the nearest first.
	waiting        []S
	blocked, joins bool
	met, joined    S
}

// record makes a problem report its steps, and returns the recording that they will fill.
func (j Job[S]) record(problem *solver.Problem[S], limit int) *facts.Recording {
	r := &recorder[S]{
		Recording: &facts.Recording{}, job: j, reader: j.reader(), limit: limit, latest: map[nodeInContext]S{},
	}
	problem.Watch, problem.Blocked, r.Replay = r.passed, r.blocked, r.replay
	return r.Recording
}

func (r *recorder[S]) hasRoom() bool {
	if len(r.steps) == r.limit {
		r.Omitted++
	}
	return len(r.steps) < r.limit
}

func (r *recorder[S]) blocked(step solver.Step[S]) {
	if r.hasRoom() {
		r.steps = append(r.steps, rawStep[S]{Step: step, waiting: r.waiting(step.Context), blocked: true})
	}
}

func (r *recorder[S]) passed(step solver.Step[S]) {
	if !r.hasRoom() {
		return
	}
	raw := rawStep[S]{Step: step, waiting: r.waiting(step.Context)}
	end := nodeInContext{r.contexts.Number(step.Context), step.Edge.To}
	raw.met, raw.joins = r.latest[end]
	raw.joined, _ = step.Context.State(end.node)
	r.latest[end] = raw.joined
	r.steps = append(r.steps, raw)
}

// waiting also numbers the contexts, so that their numbers do not depend on which steps are read.
func (r *recorder[S]) waiting(c *solver.Context[S]) (states []S) {
	for r.contexts.Number(c); c.Caller != nil; c = c.Caller {
		r.contexts.Number(c.Caller)
		state, _ := c.Caller.State(c.Call.Node)
		states = append(states, state)
	}
	return states
}

func (r *recorder[S]) replay(yield func(facts.Step) bool) {
	w := wording[S]{r, map[stateAt[S]][]facts.Binding{}}
	for _, raw := range r.steps {
		if !yield(w.step(raw)) {
			return
		}
	}
}

// A wording is one reading of the steps. It words each state once, though many steps have it.
type wording[S comparable] struct {
	*recorder[S]
	shown map[stateAt[S]][]facts.Binding
}

type stateAt[S comparable] struct {
	state S
	at    model.Point
}

func (w wording[S]) show(state S, at model.Point) []facts.Binding {
	key := stateAt[S]{state, at}
	if _, known := w.shown[key]; !known {
		w.shown[key] = slices.Clip(w.reader.show(state, at))
	}
	return w.shown[key]
}

func (w wording[S]) step(raw rawStep[S]) facts.Step {
	proc := raw.Context.Proc
	start, end := model.Point{Proc: proc, Node: raw.Edge.From}, model.Point{Proc: proc, Node: raw.Edge.To}
	top := facts.Frame{Proc: proc, Context: w.contexts.Number(raw.Context), State: w.show(raw.Before, start)}
	step := facts.Step{
		Round: raw.Round, Edge: raw.Edge, Stack: append(w.callers(raw), top), Before: top.State,
		Operand: w.operand(raw.Edge.Instr, raw.Before, start), Blocked: raw.blocked,
	}
	if raw.blocked {
		return step
	}
	step.After, step.Changed = w.show(raw.After, end), raw.Changed
	if operand := step.Operand; operand != nil {
		operand.After = w.reader.types(raw.After, end, operand.Place)
	}
	if call, ok := raw.Edge.Instr.(*model.Call); ok {
		step.Return = w.returned(call, raw.Step, step.After)
	}
	if raw.joins {
		step.Join = &facts.Join{Met: w.show(raw.met, end), Result: w.show(raw.joined, end)}
	}
	return step
}

func (w wording[S]) operand(instr model.Instr, before S, at model.Point) *facts.Operand {
	typesOf := func(place *model.Place) typeset.Set { return w.reader.types(before, at, place) }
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

func (w wording[S]) callers(raw rawStep[S]) (stack []facts.Frame) {
	c := raw.Context
	for _, waiting := range raw.waiting {
		stack = append(stack, facts.Frame{
			Proc: c.Caller.Proc, Context: w.contexts.Number(c.Caller), Call: c.Call,
			State: w.show(waiting, c.Call.Point), Subject: w.operand(c.Call, waiting, c.Call.Point),
		})
		c = c.Caller
	}
	slices.Reverse(stack)
	return stack
}

func (w wording[S]) returned(call *model.Call, step solver.Step[S], after []facts.Binding) *facts.Return {
	ret := &facts.Return{Callee: w.job.Base.Program.Unseen}
	if callee := step.Callee; callee != nil {
		ret.Callee, ret.Reused = callee.Proc, callee.Caller != step.Context || callee.Call != call
		ret.Exit = w.show(step.Exit, model.Point{Proc: callee.Proc, Node: callee.Proc.Exit})
	}
	for _, b := range after {
		isResult := call.Result != nil && call.Result.Cell == b.Cell
		if isResult || b.Cell != nil && w.job.Base.CallChanges(call, ret.Callee, b.Cell) {
			ret.Taken = append(ret.Taken, b)
		} else {
			ret.Kept = append(ret.Kept, b)
		}
	}
	return ret
}
