package untyped

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Start has the main program begin with nothing. The thesis has no other root: one that unseen
// code calls gets what 0-CFA says.
func (s *spec) Start(root *model.Proc) (start state) {
	if root == s.base.Program.Main {
		return start
	}
	start = s.anything().Map(func(id, number int) (int, bool) {
		return number, s.touched.Has(root, s.base.Program.Cells[id])
	})
	for _, param := range root.Params {
		start = s.set(start, param, param.Foreign)
	}
	return start
}

// allThatCellsHold is what a root may find in the shared cells.
func (s *spec) allThatCellsHold() (all state) {
	for _, cell := range s.base.Program.Cells {
		if isShared(cell) && s.tracked[cell.ID] {
			all = s.set(all, cell, s.base.Holds(cell))
		}
	}
	return all
}

func (s *spec) Callees(call *model.Call, before state) []model.Target {
	return s.dispatcher.Targets(call, func(subject *model.Place) typeset.Set { return s.Types(before, subject) })
}

// passes reports whether a cell goes into a callee and comes back from it.
func (s *spec) passes(callee *model.Proc, cell *model.Cell) bool {
	return isShared(cell) && cell.Owner != callee && s.touched.Has(callee, cell)
}

func (s *spec) Enter(call *model.Call, target model.Target, before state) []solver.Activation[state] {
	if call.Subject != nil && !s.Types(before, call.Subject).Overlaps(target.Subjects) {
		return nil
	}
	entry := s.Forget(before, func(cell *model.Cell) bool { return !s.passes(target.Proc, cell) })
	for i, param := range target.Proc.Params {
		types := s.eval(before, call.Args[i].Value)
		if i == 0 && call.Selector != nil {
			types = types.Intersect(target.Subjects).Intersect(param.Bound)
		}
		entry = s.set(entry, param, types)
	}
	return []solver.Activation[state]{{Caller: before, Entry: entry}}
}

// Return copies Ref parameters back, and so ignores aliases.
func (s *spec) Return(call *model.Call, target model.Target, before, exit state) (state, bool) {
	callee := target.Proc
	if callee == s.base.Program.Unseen {
		return s.returnFromUnseen(call, before), true
	}
	after := before.Merge(exit, func(id, kept, taken int) int {
		if s.passes(callee, s.base.Program.Cells[id]) {
			return taken
		}
		return kept
	})
	for i, arg := range call.Args {
		if arg.Ref != nil {
			after = s.assign(after, arg.Ref.Cell, s.get(exit, callee.Params[i]))
		}
	}
	if call.Result != nil && callee.Result != nil {
		after = s.assign(after, call.Result.Cell, s.get(exit, callee.Result))
	}
	return after, true
}

func (s *spec) returnFromUnseen(call *model.Call, st state) state {
	add := func(cell *model.Cell) { st = s.set(st, cell, s.get(st, cell).Union(s.base.Holds(cell))) }
	for cell := range s.touched.Of(call.Proc) {
		if s.base.Writes(s.base.Program.Unseen, cell) {
			add(cell)
		}
	}
	model.EachStore(call, func(place *model.Place) { add(place.Cell) })
	return st
}
