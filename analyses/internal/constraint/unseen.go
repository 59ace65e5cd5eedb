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
		s.grow(param.ID, param.Foreign)
		if param.Kind == model.Ref {
			s.show(s.storeOf(param))
		}
	}
	if proc.Result != nil {
		s.show(proc.Result.ID)
	}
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

func (s *system) bindUnseen(g *group) {
	for i := range g.args {
		s.show(g.value(i))
	}
	for _, call := range g.calls {
		s.returnFromUnseen(call)
	}
}

func (s *system) returnFromUnseen(call *model.Call) {
	for _, arg := range call.Args {
		if arg.Ref != nil {
			s.grow(s.storeOf(arg.Ref.Cell), arg.Ref.Cell.Foreign)
		}
	}
	if call.Result != nil {
		s.grow(s.storeOf(call.Result.Cell), call.Returns)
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
			s.grow(cell.ID, cell.Foreign)
			s.show(cell.ID)
		}
	}
}
