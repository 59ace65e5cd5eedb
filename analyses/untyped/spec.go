package untyped

import (
	"sync"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A state maps cells to the numbers of sets of classes. An absent cell has what it starts with.
type state = lattice.Env

// spec implements relational.Single.
type spec struct {
	switches
	nilStart   bool
	base       *constraint.Solution
	dispatcher *constraint.Dispatcher
	tracked    []bool // by cell
	// touched has the shared cells that a procedure may read or write. Only those are in its states.
	touched  *constraint.Closure[*model.Cell]
	sets     lattice.Table[typeset.Set]
	order    lattice.Order
	anything func() state // allThatCellsHold, once
}

func newSpec(base *constraint.Solution, sw switches, options facts.Options) *spec {
	s := &spec{
		switches: sw, nilStart: options.NilStart, base: base,
		dispatcher: constraint.NewDispatcher(base), tracked: relevantCells(base, options.Everything),
	}
	s.anything = sync.OnceValue(s.allThatCellsHold)
	s.touched = constraint.Close(base, func(proc *model.Proc, add func(*model.Cell)) {
		for _, place := range facts.PlacesOf(proc) {
			if isShared(place.Cell) && s.Tracks(place) {
				add(place.Cell)
			}
		}
	})
	return s
}

func isShared(cell *model.Cell) bool { return !cell.IsPrivate() }

// relevantCells says, by cell, whether its value can reach a send, a check or a branch.
func relevantCells(base *constraint.Solution, everything bool) []bool {
	sources := make([][]*model.Cell, len(base.Program.Cells))
	for _, flow := range base.Subsets() {
		if flow.From != nil && flow.To != nil {
			sources[flow.To.ID] = append(sources[flow.To.ID], flow.From)
		}
	}
	relevant := make([]bool, len(sources))
	var mark func(...*model.Cell)
	mark = func(cells ...*model.Cell) {
		for _, cell := range cells {
			if !relevant[cell.ID] {
				relevant[cell.ID] = true
				mark(sources[cell.ID]...)
			}
		}
	}
	if everything {
		mark(base.Program.Cells...)
	}
	for _, proc := range base.Program.Procs {
		for _, edge := range proc.Edges {
			if filter, ok := edge.Instr.(*model.Filter); ok && filter.Kind != model.Access {
				mark(filter.Place.Cell)
			} else if call, ok := edge.Instr.(*model.Call); ok && call.Subject != nil {
				mark(call.Subject.Cell)
			}
		}
	}
	return relevant
}

func (s *spec) decode(id, number int) typeset.Set {
	switch {
	case number != lattice.Absent:
		return s.sets.Value(number)
	case s.nilStart:
		return s.base.Program.Cells[id].Initial
	}
	return typeset.Set{}
}

func (s *spec) encode(id int, types typeset.Set) int {
	if types == s.decode(id, lattice.Absent) {
		return lattice.Absent
	}
	return s.sets.Number(types)
}

func (s *spec) get(st state, cell *model.Cell) typeset.Set {
	if number, known := st.Get(cell.ID); known {
		return s.sets.Value(number)
	}
	return s.decode(cell.ID, lattice.Absent)
}

func (s *spec) set(st state, cell *model.Cell, types typeset.Set) state {
	if number := s.encode(cell.ID, types); number != lattice.Absent && s.tracked[cell.ID] {
		return st.With(cell.ID, number)
	}
	return st.Without(cell.ID)
}

// assign only adds to the elements of arrays, which the thesis does not have.
func (s *spec) assign(st state, cell *model.Cell, types typeset.Set) state {
	if !s.replace || cell.Kind == model.Element {
		types = types.Union(s.get(st, cell))
	}
	return s.set(st, cell, types)
}

func (s *spec) eval(st state, e model.Expr) typeset.Set {
	return model.TypesOf(e, func(place *model.Place) typeset.Set { return s.Types(st, place) })
}

func (s *spec) Tracks(place *model.Place) bool { return s.tracked[place.Cell.ID] }

func (s *spec) Types(st state, place *model.Place) typeset.Set { return s.get(st, place.Cell) }

func (s *spec) Know(st state, place *model.Place, types typeset.Set) state {
	return s.set(st, place.Cell, types)
}

func (s *spec) Forget(st state, cells func(*model.Cell) bool) state {
	return st.Map(func(id, number int) (int, bool) { return number, !cells(s.base.Program.Cells[id]) })
}

func (s *spec) Join(a, b state) state {
	return a.Merge(b, func(id, x, y int) int { return s.encode(id, s.decode(id, x).Union(s.decode(id, y))) })
}

func (s *spec) Below(a, b state) bool {
	subset := func(x, y int) bool { return s.sets.Value(x).SubsetOf(s.sets.Value(y)) }
	return a.Below(b, func(id, x, y int) bool {
		if x == lattice.Absent || y == lattice.Absent {
			return s.decode(id, x).SubsetOf(s.decode(id, y))
		}
		return s.order.Below(x, y, subset)
	})
}

// Edge lets a whole state through a branch or none of it: the thesis does not narrow variables.
// An operation that may fail does not stop a state; it is reported afterwards.
func (s *spec) Edge(edge *model.Edge, before state) (state, bool) {
	switch instr := edge.Instr.(type) {
	case *model.Assign:
		if !instr.Initial || s.nilStart {
			return s.assign(before, instr.Dst.Cell, s.eval(before, instr.Src)), true
		}
	case *model.Filter:
		if s.decide && instr.Kind == model.Branch {
			return before, s.Types(before, instr.Place).Overlaps(instr.Keep)
		}
	}
	return before, true
}

func (s *spec) Show(st state, proc *model.Proc) (bindings []facts.Binding) {
	for id, number := range st.All() {
		cell := s.base.Program.Cells[id]
		b := facts.Binding{
			Name: cell.Name, Value: facts.FormatTypes(s.base.Program, s.sets.Value(number), proc.Module), Cell: cell,
		}
		if cell.Holder != "" {
			b.Name = cell.Holder + "." + cell.Name
		}
		bindings = append(bindings, b)
	}
	return bindings
}

func (*spec) Cost(st state) int { return st.Len() / 4 }
