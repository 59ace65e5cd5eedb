package stepper

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/viewer/wording"
	"github.com/typeflow/typeflow/framework/model"
)

// edge returns the rule, sentence and states of a step's edge, unless nothing happens there that a reader would miss.
func (n *narrator) edge(step wordedStep) (stop Stop, worthwhile bool) {
	stop.States = []NamedState{{"before", step.Before}, {"after", step.After}}
	if step.Blocked {
		stop.States = stop.States[:1]
	}
	switch instr := step.Edge.Instr.(type) {
	case nil:
		return stop, false
	case *model.Call:
		return n.call(step, instr), true
	case *model.Assign:
		if wording.IsBookkeeping(instr) || copiesTemporary(instr) {
			return stop, false
		}
		stop.Rule, stop.Says = "assignment", n.assignment(step, instr)
	case *model.Filter:
		if instr.Kind == model.Access && !step.Blocked && step.Operand.Before == step.Operand.After {
			return stop, false
		}
		if stop.Rule, stop.Says = "check", check(step, instr); instr.Kind == model.Branch {
			stop.Rule, stop.Says = "branch", branch(step, instr)
		}
	case *model.Assume:
		stop.Rule, stop.Says = "branch", condition(step)
	default:
		stop.Rule, stop.Says = "store", effect(step)
	}
	return stop, true
}

func copiesTemporary(assign *model.Assign) bool {
	load, copies := assign.Src.(*model.Load)
	return copies && load.Place.Cell.Kind == model.Temp && assign.Dst.Cell.Kind == model.Temp
}

// effect says what an instruction did to the words of the state.
func effect(step wordedStep) Sentence {
	instruction := code(step.Instruction(step.Edge.Instr))
	if clauses := changes(step.Before, step.After); len(clauses) > 0 {
		return say("By %s, %s", instruction, enumerate(clauses))
	}
	return say("%s adds nothing to what the analysis knows", instruction)
}

func (n *narrator) assignment(step wordedStep, assign *model.Assign) Sentence {
	if !n.ofTypes {
		return effect(step)
	}
	o, target := step.Operand, code(step.Place(assign.Dst))
	before, after := set(step.Scope, o.Before), set(step.Scope, o.After)
	gives := fmt.Sprintf("The assignment gives %s %s", target, assigned(step, assign.Src))
	if assign.Initial {
		gives = fmt.Sprintf("%s starts with %s", target, assigned(step, assign.Src))
	}
	hadTypes := step.HasValue(assign.Dst.Cell, step.Edge.From) && !o.Before.IsEmpty()
	switch {
	case assign.Initial && o.After.IsEmpty():
		return say("%s, but this analysis starts it with no type at all", gives)
	case o.After == o.Assigned && hadTypes && o.Before != o.After:
		return say("%s, in place of %s", gives, before)
	case o.After == o.Assigned:
		return say("%s", gives)
	case !mentions(step.After, assign.Dst.Cell):
		return say("%s, but the analysis does not follow that place from step to step", gives)
	case n.onlyAdds && hadTypes:
		return say("%s, but this analysis only adds to the old %s, which makes %s", gives, before, after)
	case o.Assigned.SubsetOf(o.After):
		return say("%s, which the analysis can only keep as part of %s", gives, after)
	}
	return say("%s, of which the analysis keeps %s", gives, after)
}

func mentions(state []facts.Binding, cell *model.Cell) bool {
	return slices.ContainsFunc(state, func(b facts.Binding) bool { return b.Cell == cell })
}

// assigned names the value of an assignment, with its types.
func assigned(step wordedStep, value model.Expr) string {
	types := set(step.Scope, step.Operand.Assigned)
	switch value := value.(type) {
	case *model.Load:
		return fmt.Sprintf("the types of %s, %s", code(step.Place(value.Place)), types)
	case *model.New:
		return "the type of a new object, " + types
	case *model.Unknown:
		return fmt.Sprintf("the types of %s, %s", value.Why, types)
	case *model.Op:
		return "the types of an operation's result, " + types
	}
	return "the type " + types
}

func branch(step wordedStep, filter *model.Filter) Sentence {
	o, test := step.Operand, code(step.Instruction(filter))
	subject, before := code(step.Place(filter.Place)), set(step.Scope, o.Before)
	switch {
	case step.Blocked:
		return say("%s has %s, so no run takes the branch on which %s", subject, before, test)
	case o.After != o.Before:
		return say("Only runs in which %s take this branch, which narrows %s from %s to %s",
			test, subject, before, set(step.Scope, o.After))
	case o.Before.SubsetOf(filter.Keep):
		return say("%s has %s, so every run takes the branch on which %s", subject, before, test)
	case o.Before.Overlaps(filter.Keep):
		return say("Only runs in which %s take this branch, but the analysis lets %s keep all of %s", test, subject,
			before)
	}
	return say("%s has %s, so no run takes the branch on which %s, but this analysis takes it anyway",
		subject, before, test)
}

func check(step wordedStep, filter *model.Filter) Sentence {
	o, subject := step.Operand, code(step.Place(filter.Place))
	unless := "A run traps here unless " + code(strings.TrimPrefix(step.Instruction(filter), "assert "))
	switch before := set(step.Scope, o.Before); {
	case step.Blocked:
		return say("%s, and as %s has %s, none gets further", unless, subject, before)
	case o.Before.SubsetOf(filter.Keep):
		return say("%s, which is so for all of %s", unless, before)
	case o.After != o.Before:
		return say("%s, so %s goes from %s to %s", unless, subject, before, set(step.Scope, o.After))
	default:
		return say("%s, which is not so for all of %s, but the analysis goes on with them", unless, before)
	}
}

func condition(step wordedStep) Sentence {
	test := code(step.Instruction(step.Edge.Instr))
	if step.Blocked {
		return say("The state rules out %s, so no run takes this branch", test)
	}
	takes := fmt.Sprintf("The state does not rule out %s, so the analysis takes this branch", test)
	if clauses := changes(step.Before, step.After); len(clauses) > 0 {
		return say("%s, on which %s", takes, enumerate(clauses))
	}
	return say("%s", takes)
}
