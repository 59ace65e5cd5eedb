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
		if site.Kind != facts.ShadowedArm && !f.runs(site.Point) {
			continue
		}
		finding := f.locate(site)
		finding.Steps = f.stepsAtSite(site)
		found = append(found, finding)
	}
	return found
}

func (f *Finder) locate(site facts.Finding) Finding {
	span := nameAt(site.Site)
	if check := f.checkAt(site.Site); check != nil {
		span = check.Span
	}
	return Finding{Kind: site.Kind, Proc: site.Proc, Span: span, Message: site.Message}
}

func (f *Finder) checkAt(site model.Site) *model.Check {
	if check := f.graph(site.Proc).checks[site.Node]; check != nil && check.Pos == site.Pos {
		return check
	}
	return nil
}

var name = regexp.MustCompile(`^[\pL\pN_]*:?`)

// nameAt returns the name, or the first part of a selector, at which a call stands.
func nameAt(site model.Site) source.Span {
	return source.Span{Pos: site.Pos, End: site.Pos + len(name.FindString(site.Proc.File.Text[site.Pos:]))}
}

func (f *Finder) stepsAtSite(site facts.Finding) []origin.Step {
	check := f.checkAt(site.Site)
	switch {
	case check == nil:
		for _, edge := range site.Proc.Out(site.Node) {
			if call, ok := edge.Instr.(*model.Call); ok && call.Subject != nil {
				return f.why(origin.Use{Point: site.Point, Place: call.Subject})
			}
		}
		return nil
	case site.Kind == facts.ShadowedArm:
		return shadowOf(check)
	}
	for site.Kind == facts.NoArmMatches && check.Previous != nil {
		check = check.Previous
	}
	return f.why(origin.Use{Point: check.Point, Place: check.Operand})
}

func shadowOf(arm *model.Check) []origin.Step {
	for earlier := arm.Previous; earlier != nil; earlier = earlier.Previous {
		if earlier.Operand == arm.Operand && arm.Passes.SubsetOf(earlier.Passes) {
			what := "this arm takes every " + arm.Type.NameIn(arm.Proc.Module)
			return []origin.Step{{File: arm.Proc.File, Span: earlier.Span, What: what}}
		}
	}
	return nil
}
