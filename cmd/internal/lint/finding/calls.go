package finding

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// failingCalls returns the calls of a procedure that pass a value on which the callee always traps.
func (f *Finder) failingCalls(proc *model.Proc) (found []Finding) {
	for i := range proc.Edges {
		if call, ok := proc.Edges[i].Instr.(*model.Call); ok {
			if t := f.trapOf(call); t != nil && !f.isFoundInside(t) {
				found = append(found, f.failingCall(call, t))
			}
		}
	}
	return found
}

// trapOf returns how a call ends with what the facts say that it passes, or nil if it may return.
func (f *Finder) trapOf(call *model.Call) *trap {
	if len(call.Args) == 0 || !f.result.Reached(call.Point) {
		return nil
	}
	t := f.traps.ofCall(call, func(place *model.Place) typeset.Set { return f.result.Types(call.Point, place) })
	if t == nil || !f.runs(call.Point) {
		return nil
	}
	passed := origin.Use{Point: call.Point, Place: model.PlaceOf(call.Args[t.param].Value)}
	if t.types == model.OnlyNil && passed.Place != nil && f.isNilForLackOfCode(passed) {
		return nil
	}
	return t
}

// isFoundInside reports whether the callee fails in that way for all its callers, and so has a finding of its own.
func (f *Finder) isFoundInside(t *trap) bool {
	if t.isFound == nil {
		t.isFound = new(f.hasFindingAt(t.edge) || t.inner != nil && f.isFoundInside(t.inner))
	}
	return *t.isFound
}

func (f *Finder) hasFindingAt(edge *model.Edge) bool {
	if call, ok := edge.Instr.(*model.Call); ok && f.trapOf(call) != nil {
		return true
	}
	return f.followsNil(edge) || slices.ContainsFunc(f.ofSites[edge.Proc], func(site facts.Finding) bool {
		return edge.Span.Contains(site.Pos) && f.isAtFault(site)
	})
}

func (f *Finder) failingCall(call *model.Call, t *trap) Finding {
	const mostTypes = 3
	caller, callee := call.Proc, t.edge.Proc
	value := report.AbridgeTypes(f.result.Program, f.declared(t.types), caller.Module, mostTypes)
	found := Finding{
		Kind: FailingCall, Proc: caller, Span: nameAt(call.Site),
		Message: fmt.Sprintf("%s always traps on what this call passes as %s: %s",
			nameIn(callee, caller), callee.Params[t.param].Name, value),
	}
	if load, ok := call.Args[t.param].Value.(*model.Load); ok {
		found.Steps = abridge(f.why(origin.Use{Point: call.Point, Place: load.Place}), mostTests)
	}
	for ; t != nil; t = t.inner {
		if t.inner == nil || len(found.Steps) < mostSteps {
			found.Steps = append(found.Steps, f.stepOf(t))
		}
	}
	return found
}

// declared leaves out the unseen extensions of the types that a set has anyway.
func (f *Finder) declared(types typeset.Set) typeset.Set {
	var kept []typeset.Elem
	for e := range types.Intersect(f.result.Program.Everything()).Elems() {
		if t := f.result.Program.Types[e]; !t.Unseen || !types.Has(t.Base.ID) {
			kept = append(kept, e)
		}
	}
	return typeset.Of(kept...)
}

func (f *Finder) stepOf(t *trap) origin.Step {
	proc := t.edge.Proc
	step, param := origin.Step{File: proc.File, Span: f.spanOf(t.edge)}, proc.Params[t.param].Name
	filter, _ := t.edge.Instr.(*model.Filter)
	switch check := f.graph(proc).checks[t.edge.From]; {
	case t.inner != nil:
		step.What = fmt.Sprintf("%s passes %s on to %s", proc.Name, param, nameIn(t.inner.edge.Proc, proc))
	case filter == nil:
		step.What = fmt.Sprintf("%s has nothing to call for %s here", proc.Name, param)
	case check != nil && check.Type != nil:
		step.What = fmt.Sprintf("%s needs %s to be %s here", proc.Name, param, check.Type.NameIn(proc.Module))
		if !filter.Keep.Overlaps(check.Passes) {
			step.What = fmt.Sprintf("%s needs %s not to be %s here", proc.Name, param, check.Type.NameIn(proc.Module))
		}
	case filter.Keep == model.OnlyNil:
		step.What = fmt.Sprintf("%s needs %s to be NIL here", proc.Name, param)
	case filter.Keep == model.NotNil:
		step.What = fmt.Sprintf("%s needs %s not to be NIL here", proc.Name, param)
	default:
		step.What = fmt.Sprintf("%s needs another value for %s here", proc.Name, param)
	}
	return step
}

func nameIn(proc, from *model.Proc) string {
	return strings.TrimPrefix(proc.QualifiedName(), from.Module+".")
}
