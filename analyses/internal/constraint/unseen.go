package constraint

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// root lets unseen code call a procedure with anything, and see what comes back.
func (s *system) root(proc *model.Proc) {
	if s.isRoot[proc.ID] {
		return
	}
	s.isRoot[proc.ID] = true
	s.Roots = append(s.Roots, proc)
	s.reach(proc)
	for _, param := range proc.Params {
		s.fromUnseen(param)
		if param.Kind == model.Ref {
			s.show(s.storeOf(param))
		}
	}
	if proc.Result != nil {
		s.show(proc.Result.ID)
	}
}

func (s *system) fromUnseen(cell *model.Cell) {
	s.addTo(cell.ID, Subset{Types: cell.Foreign, To: cell, Proc: s.Program.Unseen})
}

// show lets unseen code read a variable.
func (s *system) show(v int) {
	s.variables[v].visible = true
	s.escape(s.types[v])
}

// escape makes roots of the procedures among some values.
func (s *system) escape(types typeset.Set) {
	for e := range types.Intersect(s.procValues).Elems() {
		s.root(s.Program.Types[e].Proc)
	}
}

func (s *system) bindUnseen(call *model.Call, origin Subset) {
	for _, arg := range call.Args {
		s.add(subsetOf(arg.Value, nil, origin))
		if arg.Ref != nil {
			s.add(subsetOf(&model.Unknown{Types: arg.Ref.Cell.Foreign}, arg.Ref.Cell, origin))
		}
	}
	if call.Result != nil {
		s.add(subsetOf(&model.Unknown{Types: call.Returns}, call.Result.Cell, origin))
	}
}

// allowRawWrites opens the cells whose address is taken. Until some code can write to an
// address, taking one does no harm.
func (s *system) allowRawWrites() {
	if s.rawWrites {
		return
	}
	s.rawWrites = true
	for _, cell := range s.Program.Cells {
		if cell.Exposed {
			s.fromUnseen(cell)
			s.show(cell.ID)
		}
	}
}
