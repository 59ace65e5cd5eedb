package correlation

import "github.com/typeflow/typeflow/framework/model"

// A sharedField is one location under two names: f.obj in a caller, and frame.obj in the callee
// that gets f as its parameter frame.
type sharedField struct{ inCaller, inCallee *model.Place }

// findSharedFields returns them by call. Only a static one has any.
func findSharedFields(program *model.Program) [][]sharedField {
	fieldsOf := map[*model.Place][]*model.Place{}
	for _, place := range program.Places {
		if cell := place.Cell; cell.Kind == model.Field && cell.Aggregate == nil && !place.Vague {
			fieldsOf[place.Parent] = append(fieldsOf[place.Parent], place)
		}
	}
	shared := make([][]sharedField, len(program.Calls))
	for _, call := range program.Calls {
		if call.Callee == nil {
			continue
		}
		for i, param := range call.Callee.Params {
			for _, inCallee := range fieldsOf[param.Place] {
				for _, inCaller := range fieldsOf[model.PlaceOf(call.Args[i].Value)] {
					if inCaller.Cell == inCallee.Cell {
						shared[call.ID] = append(shared[call.ID], sharedField{inCaller, inCallee})
					}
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
