package sarif

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
)

// The rules that are not kinds of finding.
const (
	redundantCheck = "redundant-check"
	rewrite        = "rewrite"
)

var rules = []rule{
	cleanup(redundantCheck,
		"A type test, guard or arm has the same outcome for every object that reaches it.",
		"The analysis found every type that the checked value can have here, and the check decides alike for all. "+
			"It may still trap on NIL, or give the value a static type that the code needs.",
		"Apply the fix, if there is one. Otherwise 'typeflow explain --at FILE:LINE' says why the check stays."),
	cleanup(rewrite,
		"The code can be written with fewer checks.",
		"Several checks here look at one value that does not change between them, so one can stand for all.",
		"Apply the fix, or run 'typeflow optimize' for all of them. The program behaves as before."),
	fault(facts.FailingGuard, certain,
		"A guard fails whenever it is reached.",
		"None of the types that the value can have here extends the guard's type, so the program traps.",
		"See with 'typeflow explain --at FILE:LINE' where the value comes from. Mend that, or the guard's type."),
	fault(facts.NoArmMatches, certain,
		"No arm of a WITH or type CASE can match.",
		"None of the types that the variable can have here has an arm, and there is no ELSE, so the program traps.",
		"Add an arm for the types that arrive, or an ELSE. 'typeflow explain --at FILE:LINE' lists them."),
	fault(facts.ShadowedArm, certain,
		"An earlier arm takes all that this one could.",
		"Arms are tried in order, and an earlier one names this type or one of its bases, so this one never runs.",
		"Put the arm for the extension before the one for its base, or remove it."),
	fault(facts.NilValue, certain,
		"The value of a check or call is always NIL.",
		"No object is assigned to the value on any way to this place, so the check or call traps.",
		"Look for a missing NEW or assignment. 'typeflow explain --at FILE:LINE' shows where the NIL comes from."),
	fault(facts.NotUnderstood, possible,
		"A message may be sent to an object that has no method for it.",
		"Among the classes that the receiver can have here is one, or nil, that lacks the method.",
		"Add the method, or test the receiver first. 'typeflow explain --at FILE:LINE' shows how it gets here."),
	fault(facts.WrongOperand, possible,
		"An operand of arithmetic may not be an integer.",
		"Among the values that the operand can have here is an object, a truth value or nil.",
		"Give the operand a number on every way. 'typeflow explain --at FILE:LINE' shows the others."),
	fault(finding.NilFollowed, certain,
		"A pointer that is always NIL is followed.",
		"On every way here the pointer is set to NIL, is found to be NIL, or is never set, so the program traps.",
		"Look for a test with the wrong sense, an OR that should be &, or a missing NEW."),
	fault(finding.LateNilTest, likely,
		"A comparison with NIL comes just after a use that would have trapped.",
		"Either the pointer can be NIL, and the program traps before the test, or the test does nothing.",
		"Move the test before the use. If the pointer cannot be NIL, remove the test."),
	fault(finding.FailingCall, certain,
		"A call passes a value on which the callee always traps.",
		"Every way through the callee guards, asserts or follows the parameter, and this argument passes none of them.",
		"Pass another value, or test it before the call."),
	fault(finding.WrongReceiver, likely,
		"The handler of one object is called with another.",
		"Nearly all calls through this field pass the object that has the field. This one passes its neighbour.",
		"Name the same object twice, as in f.left.handle(f.left, m)."),
}

// How often a rule's results are true, in GitHub's words.
const (
	certain  = "very-high"
	likely   = "high"
	possible = "medium"
)

func cleanup(id, short, full, help string) rule {
	properties := ruleProperties{[]string{"maintainability"}, certain, "recommendation"}
	return rule{id, message{short}, message{full}, message{help}, configuration{note}, properties}
}

func fault(kind facts.FindingKind, precision, short, full, help string) rule {
	properties := ruleProperties{[]string{"correctness"}, precision, "warning"}
	return rule{string(kind), message{short}, message{full}, message{help}, configuration{warning}, properties}
}
