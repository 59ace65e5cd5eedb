package correlation

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
)

// A sharedField is one location under two names: f.obj in a caller, and frame.obj in the callee
// that gets f as its parameter frame.
type sharedField struct{ inCaller, inCallee *model.Place }

// sharing finds them for the static calls.
type sharing struct {
	sharedFields [][]sharedField // by call
	fieldsOf     map[*model.Place][]*model.Place
	placesSeen   int
}

// share takes in the places and calls that a program has gained.
func (s *sharing) share(program *model.Program) {
	for _, place := range program.Places[s.placesSeen:] {
		if cell := place.Cell; cell.Kind == model.Field && cell.Aggregate == nil && !place.Vague {
			s.fieldsOf[place.Parent] = append(s.fieldsOf[place.Parent], place)
		}
	}
	s.placesSeen = len(program.Places)
	calls := program.Calls[len(s.sharedFields):]
	s.sharedFields = slices.Grow(s.sharedFields, len(calls))
	for _, call := range calls {
		s.sharedFields = append(s.sharedFields, s.sharedBy(call))
	}
}

func (s *sharing) sharedBy(call *model.Call) (shared []sharedField) {
	if call.Callee == nil {
		return nil
	}
	for i, param := range call.Callee.Params {
		for _, inCallee := range s.fieldsOf[param.Place] {
			for _, inCaller := range s.fieldsOf[model.PlaceOf(call.Args[i].Value)] {
				if inCaller.Cell == inCallee.Cell {
					shared = append(shared, sharedField{inCaller, inCallee})
				}
			}
		}
	}
	return shared
}

// passFields gives a callee what its caller knows about the fields of the arguments.
func (s *Spec) passFields(call *model.Call, before, entry State) State {
	for _, field := range s.sharedFields[call.ID] {
		entry.types = s.places.Know(entry.types, field.inCallee, s.get(before, field.inCaller))
	}
	return entry
}

// takeFields brings back what the callee knows about them, where both names still mean that location.
func (s *Spec) takeFields(call *model.Call, after, exit State) State {
	changed := func(cell *model.Cell) bool { return s.base.Changes(call, cell) }
	for _, field := range s.sharedFields[call.ID] {
		param := field.inCallee.Parent.Cell
		mayBeResult := call.Result != nil && call.Result.Cell.MayAlias(field.inCaller.Cell)
		if !s.keepsArgument(param) || field.inCaller.MovesWith(changed) || mayBeResult {
			continue
		}
		after = s.confine(after, field.inCaller, s.get(exit, field.inCallee))
	}
	return after
}
