package ledger

import (
	"fmt"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
)

// Prove returns the claim that a check's outcome is known.
func (b *Book) Prove(e *Entry) Claim {
	return Claim{Entry: e, Fate: Proven, Fact: b.fact(e.Copies[0], e.Judgement)}
}

// Fold returns the claim on a check in code that is folded away: it is decided, or else it never runs.
func (b *Book) Fold(e *Entry) Claim {
	if j := e.Judgement; len(e.Copies) > 0 && j.Redundant(e.Copies[0].Kind) && !j.MayBeUndefined && !j.OperandMayTrap {
		return b.Prove(e)
	}
	return Claim{Entry: e, Fate: Dropped}
}

// mostNamed is how many types a fact spells out.
const mostNamed = 3

// fact words what is known about the operand of a decided check.
func (b *Book) fact(check *model.Check, j facts.Judgement) string {
	subject := check.Operand.String()
	if check.Operand.Root().Kind == model.Temp {
		subject = "the value"
	}
	types, tested := j.Types.Minus(check.Undefined), check.Type.NameIn(check.Proc.Module)
	var fact string
	switch few := types.Len() <= mostNamed; {
	case j.Verdict == facts.Holds && (!few || types == check.Passes && types.Len() > 1):
		fact = fmt.Sprintf("%s is always %s or an extension of it", subject, tested)
	case few:
		names := b.program.TypeNames(types, check.Proc.Module)
		fact = subject + " is always " + strings.Join(names, " or ")
	default:
		fact = subject + " is never " + tested
	}
	if j.MayBeUndefined {
		fact += ", unless it is NIL, on which the code still traps"
	}
	return fact
}
