package flow

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

type dispatch struct {
	call     *model.Call
	subjects typeset.Set
}

// Callees leaves out the roots where unseen code is a callee too: that may call them anyway, and
// they are analysed for any arguments.
func (s *spec) Callees(call *model.Call, before state) []model.Target {
	key := dispatch{call: call}
	if call.Subject == nil {
		return s.base.Program.Dispatch(call, key.subjects)
	}
	key.subjects = s.types(before, call.Subject)
	targets, known := s.dispatched[key]
	if !known {
		targets = s.base.Program.Dispatch(call, key.subjects)
		if slices.ContainsFunc(targets, func(t model.Target) bool { return t.Proc == s.base.Program.Unseen }) {
			targets = slices.DeleteFunc(targets, func(t model.Target) bool { return s.base.IsRoot(t.Proc) })
		}
		s.dispatched[key] = targets
	}
	return targets
}

// Enter passes the arguments, and the outer variables that the callee touches.
func (s *spec) Enter(call *model.Call, target model.Target, before state) []solver.Activation[state] {
	callee := target.Proc
	entry := before.Map(func(id, number int) (int, bool) {
		place := s.places[id]
		return number, shares(call, callee, place) && s.base.Touches(callee, place.Cell)
	})
	for i, arg := range call.Args {
		types := s.value(before, arg.Value)
		if i == 0 && call.Selector != nil {
			types = types.Intersect(target.Subjects).Intersect(s.base.Holds(callee.Params[0]))
		}
		entry = s.know(entry, callee.Params[i].Place, types)
	}
	if call.Subject != nil {
		before = s.know(before, call.Subject, s.types(before, call.Subject).Intersect(target.Subjects))
	}
	return []solver.Activation[state]{{Caller: before, Entry: entry}}
}

// shares reports whether a place is one variable to both caller and callee. A nested procedure
// that is called as a value may belong to another activation of its parent.
func shares(call *model.Call, callee *model.Proc, place *model.Place) bool {
	cell := place.Cell
	return cell.Kind == model.Global || cell.Captured && call.Callee != nil && callee.NestedIn(cell.Owner)
}

// Return keeps the caller's places that the callee cannot change, and takes from the callee the
// outer variables that it wrote, the Ref parameters and the result.
func (s *spec) Return(call *model.Call, target model.Target, before, exit state) (state, bool) {
	callee := target.Proc
	changed := func(cell *model.Cell) bool { return s.base.CallChanges(call, callee, cell) }
	after, result := s.forget(before, changed), call.Returns
	if callee != s.base.Program.Unseen {
		for id, number := range exit.All() {
			if place := s.places[id]; shares(call, callee, place) && changed(place.Cell) {
				after = after.With(id, number)
			}
		}
		for i, arg := range call.Args {
			if number, known := exit.Get(callee.Params[i].Place.ID); known && arg.Ref != nil && !arg.Ref.MovesWith(changed) {
				after = s.know(after, arg.Ref, meet(s.sets.Value(number), s.types(after, arg.Ref)))
			}
		}
		if callee.Result != nil {
			result = s.types(exit, callee.Result.Place)
		}
	}
	if call.Result != nil {
		after = s.store(after, call.Result, result)
	}
	return after, true
}
