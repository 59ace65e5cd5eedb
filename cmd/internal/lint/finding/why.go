package finding

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/framework/model"
)

const (
	mostTests = 2
	mostSteps = 4
)

// why says how a place comes to have just its types: by the tests that rule out the others or, without any, by the way
// from where its value is made.
func (f *Finder) why(use origin.Use) []origin.Step {
	if steps := f.narrowingTests(use); len(steps) > 0 {
		return steps
	}
	if f.tracer == nil {
		f.tracer = origin.NewTracer(f.result)
	}
	types := f.tracer.Types(use)
	if objects := types.Minus(model.OnlyNil); !objects.IsEmpty() {
		types = objects
	}
	var steps []origin.Step
	if chains := f.tracer.Chains(types, use); len(chains) > 0 && !chains[0].Loose && chains[0].Origin != origin.Assumed {
		steps = slices.DeleteFunc(chains[0].Steps, func(step origin.Step) bool { return step.File == nil })
	}
	if len(steps) > mostSteps {
		steps = slices.Delete(steps, mostSteps-1, len(steps)-1)
	}
	return steps
}

// narrowingTests returns the nearest tests before which the place could hold more than it does at the use.
func (f *Finder) narrowingTests(use origin.Use) (steps []origin.Step) {
	g, types := f.graph(use.Proc), f.result.Types(use.Point, use.Place)
	if types != model.OnlyNil {
		types = types.Union(model.OnlyNil)
	}
	seen := map[model.Node]bool{use.Node: true}
	for pending := []model.Node{use.Node}; len(pending) > 0 && len(steps) < mostTests; pending = pending[1:] {
		for _, edge := range g.into[pending[0]] {
			filter, filters := edge.Instr.(*model.Filter)
			filters = filters && filter.Place == use.Place
			switch before := f.result.Types(start(edge), use.Place); {
			case filters && !before.SubsetOf(types):
				if step, worded := f.outcome(edge, filter); worded {
					steps = append(steps, step)
				}
			case !seen[edge.From] && !f.changes(edge, use.Place):
				seen[edge.From], pending = true, append(pending, edge.From)
			}
		}
	}
	return steps
}

// outcome words what the runs that pass a test or a guard have in common.
func (f *Finder) outcome(edge *model.Edge, filter *model.Filter) (step origin.Step, worded bool) {
	step = origin.Step{File: edge.Proc.File, Span: f.spanOf(edge)}
	subject := "the value"
	if filter.Place.Root().Kind != model.Temp {
		subject = filter.Place.String()
	}
	switch check := f.graph(edge.Proc).checks[edge.From]; {
	case nilTestOn(edge) != nil && filter.Keep == model.OnlyNil:
		step.What = "this test leads there only if " + subject + " is NIL"
	case check == nil || check.Type == nil:
		return step, false
	case filter.Keep.Overlaps(check.Passes):
		step.What = "this " + check.Kind.String() + " leads there only if " + subject + " is " +
			check.Type.NameIn(edge.Proc.Module)
	default:
		step.What = "this " + check.Kind.String() + " leads there only if " + subject + " is not " +
			check.Type.NameIn(edge.Proc.Module)
	}
	return step, true
}
