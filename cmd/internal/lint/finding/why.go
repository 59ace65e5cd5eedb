package finding

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/framework/model"
)

const (
	mostTests = 2
	mostSteps = 4
	// mostExplained bounds the findings of one procedure that get steps, since each may cost a walk through all of it.
	mostExplained = 50
)

// why says how a place comes to have just its types: by the tests that rule out the others or, without any, by the way
// from where its value is made.
func (f *Finder) why(use origin.Use) []origin.Step {
	if f.explained[use.Proc]++; f.explained[use.Proc] > mostExplained {
		return nil
	}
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
	chains := f.tracer.Chains(types, use)
	if len(chains) > 0 && !chains[0].Loose && chains[0].Origin != origin.Assumed {
		steps = slices.DeleteFunc(chains[0].Steps, func(step origin.Step) bool { return step.File == nil })
	}
	return abridge(steps, mostSteps)
}

// abridge keeps the first steps and the last, which is the origin.
func abridge(steps []origin.Step, most int) []origin.Step {
	if len(steps) > most {
		return slices.Delete(steps, most-1, len(steps)-1)
	}
	return steps
}

// narrowingTests returns the nearest tests before which the place could hold more than it does at the use.
func (f *Finder) narrowingTests(use origin.Use) (steps []origin.Step) {
	g, types := f.graph(use.Proc), f.result.Types(use.Point, use.Place)
	if types != model.OnlyNil {
		types = types.Union(model.OnlyNil)
	}
	seen := map[origin.Use]bool{use: true}
	for pending := []origin.Use{use}; len(pending) > 0 && len(steps) < mostTests; pending = pending[1:] {
		for _, edge := range g.into[pending[0].Node] {
			earlier := origin.Use{Point: start(edge), Place: f.placeBefore(edge, pending[0].Place)}
			filter, filters := edge.Instr.(*model.Filter)
			switch tests := filters && filter.Place == earlier.Place; {
			case tests && !f.result.Types(earlier.Point, earlier.Place).SubsetOf(types):
				if step, worded := f.outcome(edge, filter); worded {
					steps = append(steps, step)
				}
			case earlier.Place != nil && !seen[earlier]:
				seen[earlier], pending = true, append(pending, earlier)
			}
		}
	}
	return steps
}

// placeBefore returns where the value that a place has after an edge was before it, or nil if that is not known.
func (f *Finder) placeBefore(edge *model.Edge, place *model.Place) *model.Place {
	if assign, ok := edge.Instr.(*model.Assign); ok && assign.Dst == place {
		return model.PlaceOf(assign.Src)
	} else if f.changes(edge, place) {
		return nil
	}
	return place
}

// outcome words what the runs that pass a test or a guard have in common.
func (f *Finder) outcome(edge *model.Edge, filter *model.Filter) (step origin.Step, worded bool) {
	step = origin.Step{File: edge.Proc.File, Span: f.spanOf(edge)}
	subject := "the value"
	if filter.Place.Root().Kind != model.Temp {
		subject = filter.Place.String()
	}
	kind, value := "test", "NIL"
	if check := f.graph(edge.Proc).checks[edge.From]; check != nil && check.Type != nil {
		if kind, value = check.Kind.String(), check.Type.NameIn(edge.Proc.Module); !filter.Keep.Overlaps(check.Passes) {
			value = "not " + value
		}
	} else if filter.Keep != model.OnlyNil {
		return step, false
	}
	step.What = fmt.Sprintf("this %s leads there only if %s is %s", kind, subject, value)
	return step, true
}
