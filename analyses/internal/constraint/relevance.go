package constraint

import "github.com/typeflow/typeflow/framework/model"

// Relevant says, by place, whether its value can reach a check or the subject of a dynamic
// call by assignments, arguments and results.
func (s *Solution) Relevant() []bool {
	program := s.Program
	relevant := make([]bool, len(program.Places))
	sources := s.sources()
	var pending []*model.Place
	mark := func(place *model.Place) {
		if place != nil && !relevant[place.ID] {
			relevant[place.ID] = true
			pending = append(pending, place)
		}
	}
	for _, checks := range [][]*model.Check{program.Checks, program.Operands} {
		for _, check := range checks {
			mark(check.Operand)
			for _, deref := range check.Derefs {
				mark(deref.Place)
			}
		}
	}
	for _, call := range program.Calls {
		mark(call.Subject)
	}
	for len(pending) > 0 {
		place := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, source := range sources[place.ID] {
			mark(source)
		}
	}
	return relevant
}

// sources returns, by place, the places whose values are copied to it.
func (s *Solution) sources() [][]*model.Place {
	sources := make([][]*model.Place, len(s.Program.Places))
	copies := func(to, from *model.Place) { sources[to.ID] = append(sources[to.ID], from) }
	for _, proc := range s.Program.Procs {
		for _, edge := range proc.Edges {
			if assign, ok := edge.Instr.(*model.Assign); ok {
				model.EachLoad(assign, func(from *model.Place) { copies(assign.Dst, from) })
			}
		}
	}
	for _, call := range s.Program.Calls {
		for _, callee := range s.Callees(call) {
			for i, param := range callee.Params {
				if load, ok := call.Args[i].Value.(*model.Load); ok {
					copies(param.Place, load.Place)
				}
				if ref := call.Args[i].Ref; ref != nil {
					copies(ref, param.Place)
				}
			}
			if call.Result != nil && callee.Result != nil {
				copies(call.Result, callee.Result.Place)
			}
		}
	}
	return sources
}
