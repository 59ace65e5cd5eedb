package stepper

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

// enter adds the stop that comes before the first step in the context at the top of a stack.
func (n *narrator) enter(stack []facts.Frame, isRoot bool) {
	callee, entry := stack[len(stack)-1].Proc, NamedState{"at entry", stack[len(stack)-1].State}
	if len(stack) == 1 {
		why := "a run starts there"
		switch {
		case isRoot && callee != n.Program.Main:
			why = "code that it cannot see may call it"
		case !isRoot && !callee.Implicit:
			why = "it is a command, which the user may call"
		case !isRoot:
			why = "a module's body runs when the module is loaded"
		}
		n.add(Stop{
			Rule: "start", Says: say("The analysis takes up %s, since %s", code(callee.QualifiedName()), why),
			Proc: callee, Span: source.Span{Pos: callee.Span.Pos, End: callee.Span.Pos}, Stack: stack,
			States: []NamedState{entry},
		})
		return
	}
	stack = stack[:len(stack)-1]
	caller := stack[len(stack)-1]
	call, name := caller.Call, procNames([]*model.Proc{callee}, caller.Proc)
	if cases := caseCount(caller.State); cases > 1 {
		name += fmt.Sprintf(", for one of the %d cases,", cases)
	}
	stop := Stop{
		Rule: "call", Says: say("%s is entered %s", name, n.whyCalled(call, callee, caller.Subject)),
		Proc: caller.Proc, Span: wording.NameAt(caller.Proc.File, call.Pos), Edge: edgeOf(call), Stack: stack,
		States: []NamedState{{"at the call", caller.State}, entry},
	}
	n.add(stop)
}

func edgeOf(call *model.Call) *model.Edge {
	out := call.Proc.Out(call.Node)
	return &out[slices.IndexFunc(out, func(e model.Edge) bool { return e.Instr == call })]
}

// whyCalled gives the reason for a callee. The subject is nil for a static call.
func (n *narrator) whyCalled(call *model.Call, callee *model.Proc, subject *facts.Operand) string {
	if subject == nil {
		return "because the call names it"
	}
	scope := n.scope(call.Proc)
	var selecting typeset.Set
	for _, target := range n.Program.Dispatch(call, subject.Before) {
		if target.Proc == callee {
			selecting = target.Subjects
		}
	}
	has := fmt.Sprintf("%s has %s", code(scope.Place(subject.Place)), set(scope, subject.Before))
	why := fmt.Sprintf("because %s, of which %s selects it", has, set(scope, selecting))
	switch {
	case selecting.IsEmpty() && n.Solver == facts.Alternate:
		why = fmt.Sprintf("only because round %d assumes it, though %s, which does not select it", n.round, has)
	case selecting.IsEmpty():
		why = "because the analysis takes it to be a callee, though " + has
	case selecting == subject.Before:
		why = fmt.Sprintf("because %s, which selects it", has)
	}
	if failing := n.Program.NotUnderstood(call, subject.Before); !failing.IsEmpty() {
		why += fmt.Sprintf(" (with %s the call fails)", set(scope, failing))
	}
	return why
}

// call returns the stop for a call that returns, or that has no callee.
func (n *narrator) call(step wordedStep, call *model.Call) Stop {
	if step.Blocked {
		return Stop{Rule: "call", Says: n.noCallee(step, call), States: []NamedState{{"at the call", step.Before}}}
	}
	ret, end := step.Return, step.Edge.To
	kept, taken := step.State(end, ret.Kept), step.State(end, ret.Taken)
	stop := Stop{Rule: "return", States: []NamedState{{"at the call", step.Before}, {"after", step.After}}}
	if ret.Callee == n.Program.Unseen {
		stop.Rule = "unseen code"
		stop.Says = say("The call runs code that the analysis cannot see, so it %s, and %s",
			keeps(kept), takes(taken, "assumes the worst of %s", "that code changes nothing else"))
		return stop
	}
	exit := n.scope(ret.Callee).State(ret.Callee.Exit, ret.Exit)
	stop.States = slices.Insert(stop.States, 1, NamedState{"callee's end", exit})
	name := procNames([]*model.Proc{ret.Callee}, call.Proc)
	ended := name + " has ended, so"
	if ret.Reused && step.Operand == nil {
		ended = name + " was analysed for such an entry before, so at once"
	} else if ret.Reused {
		ended = fmt.Sprintf("%s is called %s. It was analysed for such an entry before, so at once",
			name, n.whyCalled(call, ret.Callee, step.Operand))
	}
	stop.Says = say("%s the return function %s, and %s",
		ended, keeps(kept), takes(taken, "takes what the call may have set: %s", "takes nothing from the callee"))
	return stop
}

func (n *narrator) noCallee(step wordedStep, call *model.Call) Sentence {
	if step.Operand == nil {
		return say("The analysis finds no callee for %s, so no run gets further", code(step.Instruction(call)))
	}
	subject, types := code(step.Place(call.Subject)), step.Operand.Before
	if len(n.Program.Dispatch(call, types)) > 0 {
		return say("%s has %s, but the analysis has ruled out the callees for that, so no run gets further",
			subject, set(step.Scope, types))
	}
	return say("%s has %s, which selects no callee, so no run gets further", subject, set(step.Scope, types))
}

func keeps(kept []facts.Binding) string {
	names := namesIn(kept)
	if len(names) == 0 {
		return "keeps nothing of the caller's state"
	}
	for i, name := range names {
		names[i] = code(name)
	}
	return fmt.Sprintf("keeps the caller's %s, which the callee cannot change", enumerate(names))
}

// takes puts the names and values of some bindings into a format, or returns the text for none.
func takes(taken []facts.Binding, format, none string) string {
	names := namesIn(taken)
	if len(names) == 0 {
		return none
	}
	for i, name := range names {
		names[i] = code(name) + " as " + valueOf(name, taken)
	}
	return fmt.Sprintf(format, enumerate(names))
}
