package flow

import (
	"github.com/typeflow/typeflow/analyses/internal/whole"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A state maps places to the numbers of type sets. An absent place holds what the first layer says.
type state = lattice.Env

type spec struct {
	base       *whole.Facts
	places     []*model.Place
	tracked    []bool // by place
	sets       lattice.Table[typeset.Set]
	dispatched map[dispatch][]model.Target
}

func newSpec(base *whole.Facts, everything bool) *spec {
	s := &spec{base: base, places: base.Program.Places, tracked: base.Relevant(), dispatched: map[dispatch][]model.Target{}}
	for id, place := range s.places {
		s.tracked[id] = (everything || s.tracked[id]) && !place.Vague
	}
	return s
}

// Start knows nothing: the first layer has what unseen callers may pass.
func (*spec) Start(*model.Proc) state { return state{} }

// Join unites the states place by place.
func (s *spec) Join(a, b state) state {
	return a.Merge(b, func(id, x, y int) int {
		place := s.places[id]
		return s.number(place, s.set(place, x).Union(s.set(place, y)))
	})
}

// number returns the number to store for a place's types: none, if they are no news.
func (s *spec) number(place *model.Place, types typeset.Set) int {
	holds := s.base.Holds(place.Cell)
	if types = meet(types, holds); types == holds { // a store to a possible alias can bring types that never arrive
		return lattice.Absent
	}
	return s.sets.Number(types)
}

// meet narrows types by another set that covers the same value. One with ForeignProc may leave
// out roots, and so says nothing.
func meet(types, other typeset.Set) typeset.Set {
	if other.Has(model.ForeignProc) {
		return types
	}
	return types.Intersect(other)
}

// set undoes number.
func (s *spec) set(place *model.Place, number int) typeset.Set {
	if number == lattice.Absent {
		return s.base.Holds(place.Cell)
	}
	return s.sets.Value(number)
}

func (s *spec) types(st state, place *model.Place) typeset.Set {
	if number, known := st.Get(place.ID); known {
		return s.sets.Value(number)
	}
	return s.base.Holds(place.Cell)
}

func (s *spec) value(st state, e model.Expr) typeset.Set {
	return model.TypesOf(e, func(place *model.Place) typeset.Set { return s.types(st, place) })
}

// know records what a place holds, without anything having been stored.
func (s *spec) know(st state, place *model.Place, types typeset.Set) state {
	if !s.tracked[place.ID] {
		return st
	}
	if number := s.number(place, types); number != lattice.Absent {
		return st.With(place.ID, number)
	}
	return st.Without(place.ID)
}

// forget drops the places that depend on a changed cell.
func (s *spec) forget(st state, changed func(*model.Cell) bool) state {
	return st.Map(func(place, number int) (int, bool) { return number, !s.places[place].DependsOn(changed) })
}

// store puts types into a place. Other places that may be the same location gain them, and those
// that are reached through it are forgotten.
func (s *spec) store(st state, dst *model.Place, types typeset.Set) state {
	changed := dst.Cell.MayAlias
	st = st.Map(func(id, number int) (int, bool) {
		switch place := s.places[id]; {
		case place == dst || place.MovesWith(changed):
			return 0, false
		case changed(place.Cell):
			number = s.number(place, s.sets.Value(number).Union(types))
		}
		return number, number != lattice.Absent
	})
	if dst.MovesWith(changed) { // after p.next.next := q, p.next may be another object
		return st
	}
	return s.know(st, dst, types)
}

// Edge narrows by filters and follows stores.
func (s *spec) Edge(edge *model.Edge, before state) (state, bool) {
	switch instr := edge.Instr.(type) {
	case *model.Assign:
		return s.store(before, instr.Dst, s.value(before, instr.Src)), true
	case *model.Filter:
		kept := s.types(before, instr.Place).Intersect(instr.Keep)
		return s.know(before, instr.Place, kept), !kept.IsEmpty()
	}
	return s.forget(before, func(cell *model.Cell) bool { return s.base.Changes(edge.Instr, cell) }), true
}
