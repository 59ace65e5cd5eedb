package facts

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Verdict is what is known about the outcome of a check or a dynamic call.
type Verdict string

// The verdicts.
const (
	Unreached Verdict = "unreached"
	AlwaysNil Verdict = "always-nil"

	Holds     Verdict = "holds"
	Fails     Verdict = "fails"
	Undecided Verdict = "undecided"

	Monomorphic Verdict = "monomorphic"
	Polymorphic Verdict = "polymorphic"
	NoCallee    Verdict = "not-understood"
)

// A Judgement is the verdict on a check, with its grounds.
type Judgement struct {
	// Verdict is about the values for which the check has a defined outcome.
	Verdict Verdict
	Types   typeset.Set
	// MayBeUndefined says that a value may arrive on which the check may trap: NIL, in Oberon.
	MayBeUndefined bool
	// OperandMayTrap says that a pointer on the way to the operand may be NIL.
	OperandMayTrap bool
}

// Judge returns the verdict on a check.
func (r *Result) Judge(check *model.Check) Judgement {
	types := r.Types(check.Point, check.Operand)
	defined := types.Minus(check.Undefined)
	j := Judgement{Verdict: Undecided, Types: types, MayBeUndefined: defined != types}
	switch {
	case types.IsEmpty():
		j.Verdict = Unreached
	case defined.IsEmpty():
		j.Verdict = AlwaysNil
	case defined.SubsetOf(check.Passes):
		j.Verdict = Holds
	case !defined.Overlaps(check.Passes):
		j.Verdict = Fails
	}
	for _, deref := range check.Derefs {
		if r.Types(model.Point{Proc: check.Proc, Node: deref.Node}, deref.Place).Has(model.Nil) {
			j.OperandMayTrap = true
		}
	}
	return j
}

// Redundant reports whether running the check tells nothing new about the type of an object.
// A guard that always fails is a fault instead.
func (j Judgement) Redundant(kind model.CheckKind) bool {
	return j.Verdict == Holds || j.Verdict == Fails && kind != model.GuardCheck
}

// A Resolution is the verdict on a call, with its grounds.
type Resolution struct {
	Verdict Verdict
	Types   typeset.Set // of the subject; empty for a static call
	Callees []*model.Proc
	// NotUnderstood holds the types for which the call fails, NIL among them.
	NotUnderstood typeset.Set
}

// Resolve returns the verdict on a call. A call that may reach unseen code is polymorphic.
func (r *Result) Resolve(call *model.Call) Resolution {
	if call.Callee != nil {
		if !r.Reached(call.Point) {
			return Resolution{Verdict: Unreached}
		}
		return Resolution{Verdict: Monomorphic, Callees: []*model.Proc{call.Callee}}
	}
	types := r.Types(call.Point, call.Subject)
	res := Resolution{Verdict: Polymorphic, Types: types, NotUnderstood: types}
	for _, target := range r.Program.Dispatch(call, types) {
		res.Callees = append(res.Callees, target.Proc)
		res.NotUnderstood = res.NotUnderstood.Minus(target.Subjects)
	}
	switch {
	case types.IsEmpty():
		res.Verdict = Unreached
	case types == model.OnlyNil:
		res.Verdict = AlwaysNil
	case len(res.Callees) == 0:
		res.Verdict = NoCallee
	case len(res.Callees) == 1 && res.Callees[0] != r.Program.Unseen:
		res.Verdict = Monomorphic
	}
	return res
}
