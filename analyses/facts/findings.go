package facts

import (
	"fmt"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Finding is a likely fault in the program.
type Finding struct {
	model.Site
	Kind    FindingKind
	Message string
	// Risk is that of its site.
	Risk Risk
}

// A FindingKind names a sort of finding.
type FindingKind string

// The kinds of finding. The first four hold whenever their place is reached; the last two are possibilities.
const (
	FailingGuard  FindingKind = "failing-guard"
	NoArmMatches  FindingKind = "no-arm-matches"
	ShadowedArm   FindingKind = "shadowed-arm"
	NilValue      FindingKind = "always-nil"
	NotUnderstood FindingKind = "not-understood"
	WrongOperand  FindingKind = "wrong-operand"
)

// Findings returns the likely faults, by file and position.
func (r *Result) Findings() (findings []Finding) {
	for _, site := range r.SitesAndOperands() {
		if kind, message := r.faultAt(site); kind != "" {
			findings = append(findings, Finding{site.Site, kind, message, r.RiskAt(site)})
		}
	}
	return findings
}

func (r *Result) faultAt(site Site) (FindingKind, string) {
	check := site.Check
	switch {
	case check != nil && r.isShadowed(site):
		return ShadowedArm, shadowOn(check)
	case site.Verdict == AlwaysNil && site.Types == model.OnlyNil && check == nil:
		return NilValue, fmt.Sprintf("this %s is made on a value that is always NIL", site.Kind())
	case site.Verdict == AlwaysNil && site.Types == model.OnlyNil:
		return NilValue, fmt.Sprintf("the value of this %s is always NIL", site.Kind())
	case check == nil:
		if site.Call.Selector != nil && !site.Failing.IsEmpty() {
			return NotUnderstood, fmt.Sprintf("%s %s sent to %s, where it is not understood",
				site.Call.Selector.Name, site.isOrMayBe(), r.either(site, site.Failing))
		}
	case check.Kind == model.OperandCheck:
		if !site.Failing.IsEmpty() {
			return WrongOperand, fmt.Sprintf("an operand %s %s, and must be an integer",
				site.isOrMayBe(), r.either(site, site.Failing))
		}
	case check.Kind == model.GuardCheck:
		if site.Verdict == Fails {
			return FailingGuard, fmt.Sprintf("this guard always fails: the value is %s", r.either(site, site.Types))
		}
	default:
		return r.faultInChoice(site)
	}
	return "", ""
}

// isShadowed reports whether no object gets past an earlier arm to match this one.
func (r *Result) isShadowed(site Site) bool {
	by := site.Check.ShadowedBy()
	return by != nil && site.Verdict != Undecided && site.Verdict != Holds && r.Reached(by.Point)
}

func shadowOn(arm *model.Check) string {
	by, module := arm.ShadowedBy(), arm.Proc.Module
	why := fmt.Sprintf("the one for %s on line %d comes first", by.Type.NameIn(module), by.Position().Line)
	if by.Type == arm.Type { // which may have two names
		why = fmt.Sprintf("the one on line %d is for the same type", by.Position().Line)
	}
	return "the arm for " + arm.Type.NameIn(module) + " is never taken: " + why
}

func (r *Result) faultInChoice(site Site) (FindingKind, string) {
	check, first, anyMatches := site.Check, site.Check, site.Verdict != Fails
	for ; check.Last && !anyMatches && first.Previous != nil; first = first.Previous {
		anyMatches = r.Judge(first.Previous).Verdict != Fails
	}
	if check.Last && !anyMatches {
		return NoArmMatches, fmt.Sprintf("no arm can match: the value is %s", r.either(site, r.Judge(first).Types))
	}
	return "", ""
}

func (s Site) isOrMayBe() string {
	if s.Failing == s.Types {
		return "is"
	}
	return "may be"
}

// either spells the first few of some types for a message. A type stands for its unseen extensions too.
func (r *Result) either(site Site, types typeset.Set) string {
	const most = 6
	var named []typeset.Elem
	for e := range types.Intersect(r.Program.Everything()).Elems() {
		if t := r.Program.Types[e]; !t.Unseen || !types.Has(t.Base.ID) {
			named = append(named, e)
		}
	}
	if len(named) <= most {
		return strings.Join(r.Program.TypeNames(typeset.Of(named...), site.Proc.Module), " or ")
	}
	names := r.Program.TypeNames(typeset.Of(named[:most-1]...), site.Proc.Module)
	return fmt.Sprintf("%s or one of %d more", strings.Join(names, " or "), len(named)-len(names))
}
