package finding

import (
	"regexp"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// OfSites returns all findings of package facts without steps, and so also what merely may fail.
func OfSites(result *facts.Result) (found []Finding) {
	f := NewFinder(result)
	for _, site := range result.Findings() {
		found = append(found, f.locate(site))
	}
	return found
}

// atSites returns the faults of a procedure's checks and dynamic calls.
func (f *Finder) atSites(proc *model.Proc) (found []Finding) {
	for _, site := range f.ofSites[proc] {
		finding := f.locate(site)
		switch {
		case site.Kind == facts.ShadowedArm:
			finding.Steps = shadowOf(f.checkAt(site.Site))
		case f.isAtFault(site):
			finding.Steps = f.why(f.useAt(site))
		default:
			continue
		}
		found = append(found, finding)
	}
	return found
}

// isAtFault reports whether a site fails by a fault of its own.
func (f *Finder) isAtFault(site facts.Finding) bool {
	return site.Risk == facts.SureFailure && f.runs(site.Point) &&
		(site.Kind != facts.NilValue || !f.isNilForLackOfCode(f.useAt(site)))
}

func (f *Finder) locate(site facts.Finding) Finding {
	span := nameAt(site.Site)
	if check := f.checkAt(site.Site); check != nil {
		span = check.Span
	}
	return Finding{Kind: site.Kind, Proc: site.Proc, Span: span, Message: site.Message}
}

func (f *Finder) checkAt(site model.Site) *model.Check {
	for _, check := range f.checks[site.Proc] {
		if check.Site == site {
			return check
		}
	}
	return nil
}

var name = regexp.MustCompile(`^[\pL\pN_]*:?`)

// nameAt returns the name, or the first part of a selector, at which a call stands.
func nameAt(site model.Site) source.Span {
	return source.Span{Pos: site.Pos, End: site.Pos + len(name.FindString(site.Proc.File.Text[site.Pos:]))}
}

// useAt returns the value that a finding is about: for a whole choice, as it is before the first arm.
func (f *Finder) useAt(site facts.Finding) origin.Use {
	for _, edge := range site.Proc.Out(site.Node) {
		if call, ok := edge.Instr.(*model.Call); ok && call.Site == site.Site {
			return origin.Use{Point: site.Point, Place: call.Subject}
		}
	}
	check := f.checkAt(site.Site)
	for site.Kind == facts.NoArmMatches && check.Previous != nil {
		check = check.Previous
	}
	return origin.Use{Point: check.Point, Place: check.Operand}
}

func shadowOf(arm *model.Check) []origin.Step {
	what := "this arm takes every " + arm.Type.NameIn(arm.Proc.Module)
	return []origin.Step{{File: arm.Proc.File, Span: arm.ShadowedBy().Span, What: what}}
}
