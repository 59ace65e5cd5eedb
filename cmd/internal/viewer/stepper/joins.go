package stepper

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// join adds a stop for a step that meets a state at the end of its edge. A state that just grows along a single edge,
// on a later turn of a loop, makes none.
func (n *narrator) join(step wordedStep) {
	proc, end := step.top.Proc, step.Edge.To
	met, joined := step.State(end, step.Join.Met), step.State(end, step.Join.Result)
	defer n.settle(step.top, end, joined)

	stop := Stop{
		Rule: "join", Proc: proc, Span: spanAt(proc, end), Edge: step.Edge, Stack: step.Stack,
		States: []NamedState{{"was there", met}, {"arrives", step.After}, {"joined", joined}},
	}
	otherWay := func(e model.Edge) bool { return e.To == end && e != *step.Edge }
	var meeting string
	switch {
	case n.Solver == facts.Paths:
		if step.Return != nil || slices.ContainsFunc(proc.Edges, otherWay) {
			n.add(unjoined(stop, met, step.After))
		}
		return
	case step.Return != nil:
		meeting, stop.Span = "This result meets an earlier one of the same call", n.spanOf(step)
	case end <= step.Edge.From && joinsOperands(proc, step.Edge) && !step.Changed:
		return
	case end <= step.Edge.From && joinsOperands(proc, step.Edge):
		meeting = "The language leaves the order of these operands open, so the analysis goes back to try every order"
	case end <= step.Edge.From:
		meeting = "The loop comes back to its start"
	case slices.ContainsFunc(proc.Edges, otherWay):
		meeting = "Paths meet here"
	case step.Changed || step.Edge.Instr == nil:
		return
	default:
		meeting = "The solver has been here before"
	}
	stop.Says = say("%s, and %s", meeting, growth(met, joined, step.Changed))
	n.add(stop)
}

// unjoined is the stop at which a solver of paths does not join.
func unjoined(stop Stop, earlier, own []facts.Binding) Stop {
	stop.Rule, stop.States = "no join", []NamedState{{"this path", own}, {"earlier paths", earlier}}
	stop.Says = say("An earlier path came this way, but this one goes on with its own state. " +
		"The note in the graph only collects the paths for the answer")
	return stop
}

// joinsOperands reports whether a back edge belongs to one of the loops by which the model takes operands in any order.
// Those share their head with others, and have no statements.
func joinsOperands(proc *model.Proc, back *model.Edge) bool {
	inside := func(mark model.Mark) bool { return back.To < mark.Node && mark.Node <= back.From }
	sibling := func(e model.Edge) bool { return e.To == back.To && e.From >= e.To && e != *back }
	return slices.ContainsFunc(proc.Edges, sibling) && !slices.ContainsFunc(proc.Statements, inside)
}

func growth(met, joined []facts.Binding, changed bool) string {
	if !changed {
		return "the state that is there covers the new one, so the join changes nothing"
	}
	if cases := caseCount(joined); cases > caseCount(met) {
		return fmt.Sprintf("the join keeps the new state apart, which makes %d cases%s", cases,
			widerChoices(met, joined))
	}
	if clauses := changes(met, joined); len(clauses) > 0 {
		return "the join must cover both, so " + enumerate(clauses)
	}
	return "the join must cover both, though that changes none of the values shown"
}

func widerChoices(met, joined []facts.Binding) string {
	var clauses []string
	for _, name := range namesIn(joined) {
		if values := valueOf(name, joined); values != valueOf(name, met) {
			clauses = append(clauses, code(name)+" has "+values)
		}
	}
	if len(clauses) == 0 {
		return ", as the same values combine in a new way"
	}
	return ", in which " + enumerate(clauses)
}

// spanAt returns the text that a run comes to at a node: what it does next, or the end of the procedure.
func spanAt(proc *model.Proc, node model.Node) source.Span {
	for node != proc.Exit {
		out := proc.Out(node)
		if len(out) == 0 {
			break
		}
		if out[0].Instr != nil || out[0].To <= node {
			return out[0].Span
		}
		node = out[0].To
	}
	return source.Span{Pos: proc.Span.End - 1, End: proc.Span.End}
}
