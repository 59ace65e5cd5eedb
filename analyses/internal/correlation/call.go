package correlation

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
)

// UnenteredCallees returns the procedures that have to be roots, since Callees leaves them out.
func (s *Spec) UnenteredCallees() []*model.Proc {
	return slices.DeleteFunc(s.places.UnenteredCallees(), func(proc *model.Proc) bool { return !s.bounds.Runs(proc) })
}

// Callees dispatches on the types of the subject.
func (s *Spec) Callees(call *model.Call, before State) []model.Target {
	return s.places.FewCallees(call, before.types)
}

// Enter passes types, and no relations.
func (s *Spec) Enter(call *model.Call, target model.Target, before State) []solver.Activation[State] {
	if call.Subject != nil {
		var selects bool
		if before, selects = s.narrow(before, call.Subject, target.Subjects); !selects {
			return nil
		}
	}
	entry := s.passFields(call, before, State{types: s.places.Entry(call, target, before.types)})
	for _, param := range target.Proc.Params {
		if s.isStored[param.ID] { // its bound then takes in more than its callers pass
			entry = s.confine(entry, param.Place, s.bounds.Passed(param))
		}
	}
	return []solver.Activation[State]{{Caller: before, Entry: entry}}
}

// Return takes each outcome of a flag by itself, so that the join relates it to the arguments.
func (s *Spec) Return(call *model.Call, target model.Target, before, exit State) (after State, passable bool) {
	result := target.Proc.Result
	if call.Result == nil || result == nil || !s.isFlag[call.Result.ID] {
		return s.returnFrom(call, target, before, exit)
	}
	for _, outcome := range outcomes {
		part, possible := s.narrow(exit, result.Place, valuesFor[outcome])
		if possible {
			part, possible = s.returnFrom(call, target, before, part)
		}
		switch {
		case possible && passable:
			after = s.Join(after, part)
		case possible:
			after, passable = part, true
		}
	}
	return after, passable
}

func (s *Spec) returnFrom(call *model.Call, target model.Target, before, exit State) (after State, passable bool) {
	callee := target.Proc
	if before, passable = s.learnFrom(call, callee, before, exit); !passable {
		return before, false
	}
	after.types, _ = s.places.Return(call, target, before.types, exit.types)
	after.relations = s.forget(before.relations, func(cell *model.Cell) bool {
		return s.base.CallChanges(call, callee, cell) || call.Result != nil && call.Result.Cell.MayAlias(cell)
	})
	model.EachStore(call, func(place *model.Place) {
		if delivered, assigned := s.bounds.After(call, place); assigned {
			after = s.confine(after, place, delivered)
		}
	})
	after = s.takeFields(call, after, exit)
	return s.trim(s.tidy(after, call.Node+1), model.Point{Proc: call.Proc, Node: call.Node + 1}), true
}

// learnFrom narrows the state before a call by what the callee has found out about the arguments and
// the outer variables that it leaves alone.
func (s *Spec) learnFrom(call *model.Call, callee *model.Proc, before, exit State) (_ State, passable bool) {
	for i, param := range callee.Params {
		if arg, ok := call.Args[i].Value.(*model.Load); ok && s.keepsArgument(param) && s.places.Tracks(param.Place) {
			if before, passable = s.narrow(before, arg.Place, s.get(exit, param.Place)); !passable {
				return before, false
			}
		}
	}
	for id := range exit.types.All() {
		place := s.base.Program.Places[id]
		if places.IsShared(place.Cell, call, callee) && !s.base.CallChanges(call, callee, place.Cell) {
			if before, passable = s.narrow(before, place, s.get(exit, place)); !passable {
				return before, false
			}
		}
	}
	return before, true
}
