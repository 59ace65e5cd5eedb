package transform

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// A Kept is a check that is still there after all rewrites. One that a rewrite made, out of
// several others, has the position of the place where it was put in.
type Kept struct {
	Position source.Position
	Kind     model.CheckKind
	Text     string
	Reason   Reason
	// Rule is one that would remove it, if the reason is Untidy or RuleIsOff.
	Rule Rule
}

// A Reason says why a check was kept.
type Reason string

// The reasons.
const (
	Decides       Reason = "its outcome varies"
	MayFail       Reason = "it may fail"
	AlwaysFails   Reason = "it always fails"
	MayBeNil      Reason = "the value may be NIL, which traps"
	OperandActs   Reason = "evaluating the operand may trap or have an effect"
	BesideCall    Reason = "proven, but a call beside it may change what it reads"
	NeededForType Reason = "proven, but the code needs the narrower type"
	Unreached     Reason = "it is never reached"
	PassIsOff     Reason = "its pass was not asked for"
	NoGoodForm    Reason = "decided, but the code without it would not compile, or would read worse"
	Unconfirmed   Reason = "the validator did not confirm its removal"
	Untidy        Reason = "the code would be no simpler without it (--rules all removes it)"
	RuleIsOff     Reason = "its rule was not asked for"
	Protected     Reason = "a keep-comment protects it"
)

func (o *Options) whyKept(check *model.Check, j facts.Judgement, obstacle ledger.Obstacle) Reason {
	guards := check.Kind == model.GuardCheck || check.Last && check.Previous == nil
	switch {
	case obstacle == ledger.Untidy:
		return Untidy
	case obstacle == ledger.RuleIsOff:
		return RuleIsOff
	case obstacle == ledger.KeepComment:
		return Protected
	case j.Verdict == facts.Unreached:
		return Unreached
	case j.Verdict == facts.Undecided && guards:
		return MayFail
	case j.Verdict == facts.Undecided:
		return Decides
	case j.Verdict == facts.AlwaysNil, j.Verdict == facts.Fails && guards:
		return AlwaysFails
	case obstacle == ledger.Unconfirmed:
		return Unconfirmed
	case check.Kind != model.TestCheck && j.Verdict == facts.Holds:
		if !o.runs(Guards) {
			return PassIsOff
		}
		if obstacle == ledger.BesideCall {
			return BesideCall
		}
		if !j.MayBeUndefined {
			return NeededForType
		}
	case !o.runs(Tests):
		return PassIsOff
	}
	if j.MayBeUndefined {
		return MayBeNil
	}
	if obstacle == ledger.NoGoodForm {
		return NoGoodForm
	}
	return OperandActs
}
