package facts

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
)

// A Risk says how a run may trap at a site, as far as the analysis knows.
type Risk string

// The risks, the gravest first. A site has the gravest that applies.
const (
	// SureFailure is that of a site which traps whenever a run gets there.
	SureFailure Risk = "fails"
	// WrongClass is that of a site which may meet an object on which it traps.
	WrongClass Risk = "wrong-class"
	// UnprovenNil is that of a site at which no object traps, but whose value is not proven to be other than NIL.
	UnprovenNil Risk = "unproven-nil"
	NoRisk      Risk = ""
)

// RiskAt returns the risk of a site.
func (r *Result) RiskAt(site Site) Risk {
	switch {
	case r.alwaysTraps(site):
		return SureFailure
	case !site.Failing.Minus(model.OnlyNil).IsEmpty():
		return WrongClass
	case !site.Failing.IsEmpty() || site.mayBeUndefined():
		return UnprovenNil
	}
	return NoRisk
}

func (r *Result) alwaysTraps(site Site) bool {
	if site.Verdict == AlwaysNil || site.Verdict == NoCallee {
		return true
	}
	if site.Verdict != Fails || site.Failing.IsEmpty() {
		return false
	}
	// The last arm of a choice stands for the whole, which may well get through by an earlier one.
	for arm := site.Check.Previous; site.Check.Last && arm != nil; arm = arm.Previous {
		if r.Judge(arm).Verdict != Fails {
			return false
		}
	}
	return true
}

func (s Site) mayBeUndefined() bool {
	if s.Check != nil {
		return s.Types.Overlaps(s.Check.Undefined)
	}
	return s.Types.Overlaps(s.Call.Undefined)
}

// SitesAndOperands returns the Sites, and among them the operands that must be of a certain type.
func (r *Result) SitesAndOperands() []Site {
	sites := append(r.Sites(), r.checkSites(r.Program.Operands)...)
	slices.SortStableFunc(sites, func(a, b Site) int { return compareSites(a.Site, b.Site) })
	return sites
}

// A RiskCount says how many sites have each risk.
type RiskCount struct {
	Fails       int `json:"fails"`
	WrongClass  int `json:"wrong_class"`
	UnprovenNil int `json:"unproven_nil"`
}

// CountRisks counts the risks of the checks, dynamic calls and operands.
func (r *Result) CountRisks() (count RiskCount) {
	for _, site := range r.SitesAndOperands() {
		switch r.RiskAt(site) {
		case SureFailure:
			count.Fails++
		case WrongClass:
			count.WrongClass++
		case UnprovenNil:
			count.UnprovenNil++
		}
	}
	return count
}
