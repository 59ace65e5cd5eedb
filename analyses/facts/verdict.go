package facts

import (
	"slices"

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

// Judge returns the verdict on a check, or on several copies of one taken together.
func (r *Result) Judge(copies ...*model.Check) Judgement {
	check := copies[0]
	var types typeset.Set
	for _, c := range copies {
		types = types.Union(r.Types(c.Point, c.Operand))
	}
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

// Resolve returns the verdict on a call, or on several copies of one taken together. A call that
// may reach unseen code is polymorphic.
func (r *Result) Resolve(copies ...*model.Call) Resolution {
	if call := copies[0]; call.Callee != nil {
		if !r.Reached(call.Point) {
			return Resolution{Verdict: Unreached}
		}
		return Resolution{Verdict: Monomorphic, Callees: []*model.Proc{call.Callee}}
	}
	res, isCallee := Resolution{Verdict: Polymorphic}, map[*model.Proc]bool{}
	for _, call := range copies {
		subjects := r.Types(call.Point, call.Subject)
		res.Types = res.Types.Union(subjects)
		for _, target := range r.Program.Dispatch(call, subjects) {
			if !isCallee[target.Proc] {
				res.Callees, isCallee[target.Proc] = append(res.Callees, target.Proc), true
			}
			subjects = subjects.Minus(target.Subjects)
		}
		res.NotUnderstood = res.NotUnderstood.Union(subjects)
	}
	types := res.Types
	switch {
	case types.IsEmpty():
		res.Verdict = Unreached
	case types.SubsetOf(copies[0].Undefined):
		res.Verdict = AlwaysNil
	case len(res.Callees) == 0:
		res.Verdict = NoCallee
	case !slices.ContainsFunc(res.Callees, func(p *model.Proc) bool { return !sameText(p, res.Callees[0]) }):
		res.Verdict = Monomorphic
	}
	return res
}

// sameText reports whether two procedures are copies of one declaration. Unseen code is none.
func sameText(p, q *model.Proc) bool { return p.File != nil && p.File == q.File && p.Span == q.Span }
