package places

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Callees dispatches on the types of the subject.
func (s *Spec[V]) Callees(call *model.Call, before State) []model.Target {
	return s.dispatcher.Targets(call, func(subject *model.Place) typeset.Set { return s.Types(before, subject) })
}

// maxEntered is how many callees of one call FewCallees gives.
const maxEntered = 16

// FewCallees is Callees for whole systems, where a thousand calls may each reach every handler. A call with
// very many callees is taken like one of unseen code. They are then analysed once, for any caller.
func (s *Spec[V]) FewCallees(call *model.Call, before State) []model.Target {
	targets := s.Callees(call, before)
	if len(targets) > maxEntered && len(s.base.Callees(call)) > maxEntered {
		subjects := s.Types(before, call.Subject).Minus(call.Undefined)
		return []model.Target{{Proc: s.base.Program.Unseen, Subjects: subjects}}
	}
	return targets
}

// UnenteredCallees returns the procedures that have to be further roots if FewCallees is used.
func (s *Spec[V]) UnenteredCallees() (procs []*model.Proc) {
	program := s.base.Program
	isListed := make([]bool, len(program.Procs))
	isListed[program.Unseen.ID] = true
	for callees := range s.base.CalleeLists() {
		if len(callees) <= maxEntered {
			continue
		}
		for _, callee := range callees {
			if !isListed[callee.ID] && !s.base.IsRoot(callee) {
				isListed[callee.ID], procs = true, append(procs, callee)
			}
		}
	}
	return procs
}

// Enter passes the arguments, and the outer variables that the callee touches.
func (s *Spec[V]) Enter(call *model.Call, target model.Target, before State) []solver.Activation[State] {
	if call.Subject != nil {
		var selects bool
		if before, selects = s.filter(before, call.Subject, target.Subjects, model.Branch); !selects {
			return nil
		}
	}
	return []solver.Activation[State]{{Caller: before, Entry: s.Entry(call, target, before)}}
}

// Entry returns the state in which a callee starts.
func (s *Spec[V]) Entry(call *model.Call, target model.Target, before State) State {
	entry := before.Map(func(id, number int) (int, bool) {
		cell := s.place(id).Cell
		return number, IsShared(cell, call, target.Proc) && s.base.Touches(target.Proc, cell)
	})
	for i, param := range target.Proc.Params {
		value := call.Args[i].Value
		if i == 0 && call.Selector != nil {
			value = &model.Load{Place: call.Subject, Within: target.Subjects}
		}
		entry = s.Know(entry, param.Place, s.eval(before, value))
	}
	return entry
}

// IsShared reports whether a cell is the same variable in caller and callee. That is not known of
// a nested procedure that is called as a value.
func IsShared(cell *model.Cell, call *model.Call, callee *model.Proc) bool {
	if cell.Captured {
		return call.Callee != nil && callee.NestedIn(cell.Owner)
	}
	return cell.Kind == model.Global
}

// Return keeps the caller's places that the callee cannot change. From the callee it takes the
// outer variables that it may write, the Ref parameters and the result.
func (s *Spec[V]) Return(call *model.Call, target model.Target, before, exit State) (State, bool) {
	callee := target.Proc
	written := func(cell *model.Cell) bool {
		if cell.IsVariable() {
			return s.base.CallChanges(call, callee, cell)
		}
		return s.Heap.CallChanges(call, callee, cell)
	}
	after := s.Forget(before, written)
	if callee != s.base.Program.Unseen {
		after = s.take(call, callee, after, exit, written)
	}
	switch {
	case call.Result == nil:
		return after, true
	case callee.Result == nil:
		return s.store(after, call.Result, s.Top(call.Result)), true
	}
	return s.store(after, call.Result, s.Get(exit, callee.Result.Place)), true
}

func (s *Spec[V]) take(call *model.Call, callee *model.Proc, state, exit State, written func(*model.Cell) bool) State {
	for id, number := range exit.All() {
		if cell := s.place(id).Cell; IsShared(cell, call, callee) && written(cell) {
			state = state.With(id, number)
		}
	}
	for i, param := range callee.Params {
		if arg := call.Args[i].Ref; arg != nil && param.Kind == model.Ref && !arg.MovesWith(written) {
			// An outer variable is known under both of its names.
			v, _ := s.values.Narrow(s.Get(exit, param.Place), s.Types(state, arg), model.Branch)
			state = s.Know(state, arg, v)
		}
	}
	return state
}
