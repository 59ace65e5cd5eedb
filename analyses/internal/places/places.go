// Package places is the part of a sound flow analysis that does not depend on what it wants to
// know of a value: which places a store or a call can change, what a callee gets to see, and what
// its return brings back. It takes aliases, roots and the writes of callees from package constraint.
package places

import (
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Values is a lattice of what may be known about one value.
type Values[V comparable] interface {
	// Top covers all that a cell ever holds.
	Top(cell *model.Cell) V
	// Fit returns the form in which a cell keeps a value, which is never above Top.
	Fit(cell *model.Cell, v V) V
	Join(a, b V) V
	// Eval returns the value of an expression, given those of places.
	Eval(e model.Expr, at func(*model.Place) V) V
	// Narrow returns what is left of a value after a filter.
	Narrow(v V, keep typeset.Set, kind model.FilterKind) (kept V, passable bool)

	Types(cell *model.Cell, v V) typeset.Set
	// Show words a value for readers of a module. It gives "" for one that is not worth showing.
	Show(v V, module string) string
}

// A State maps places to the numbers of values. An absent place has the Top of its cell.
type State = lattice.Env

// A Spec is the analysis that follows values of type V. It implements driver.Spec.
type Spec[V comparable] struct {
	// Heap says which fields and elements a callee may write. It is the base, unless replaced by finer facts.
	Heap *constraint.Solution
	// Top and Fit are those of the Values for the place's cell, unless replaced by finer ones.
	Top func(*model.Place) V
	Fit func(*model.Place, V) V

	base       *constraint.Solution
	values     Values[V]
	tracked    []bool // by place
	numbers    lattice.Table[V]
	order      lattice.Order
	dispatcher *constraint.Dispatcher
	shown      shown

	// operand reads a place in the state evaluated. It saves making a closure for each expression.
	operand   func(*model.Place) V
	evaluated State
}

// New returns the analysis of all places, or of those that matter to a check or a dynamic call.
func New[V comparable](base *constraint.Solution, values Values[V], everything bool) *Spec[V] {
	tracked := base.Relevant()
	for id := range tracked {
		tracked[id] = tracked[id] || everything
	}
	return Tracking(base, values, tracked)
}

// Tracking returns the analysis of the places that are marked.
func Tracking[V comparable](base *constraint.Solution, values Values[V], tracked []bool) *Spec[V] {
	s := &Spec[V]{
		Heap: base, base: base, values: values, tracked: tracked, dispatcher: constraint.NewDispatcher(base),
		Top: func(place *model.Place) V { return values.Top(place.Cell) },
		Fit: func(place *model.Place, v V) V { return values.Fit(place.Cell, v) },
	}
	s.operand = func(place *model.Place) V { return s.Get(s.evaluated, place) }
	return s
}

func (s *Spec[V]) place(id int) *model.Place { return s.base.Program.Places[id] }

func (s *Spec[V]) encode(place *model.Place, v V) int {
	if v = s.Fit(place, v); v != s.Top(place) {
		return s.numbers.Number(v)
	}
	return lattice.Absent
}

// Tracks reports whether states say anything about a place. They do about each that is newer than the Spec.
func (s *Spec[V]) Tracks(place *model.Place) bool {
	return (place.ID >= len(s.tracked) || s.tracked[place.ID]) && !place.Vague
}

// Get returns the value of a place.
func (s *Spec[V]) Get(state State, place *model.Place) V {
	if number, known := state.Get(place.ID); known {
		return s.numbers.Value(number)
	}
	return s.Top(place)
}

// Know records the value of a place, without anything having been stored.
func (s *Spec[V]) Know(state State, place *model.Place, v V) State {
	if !s.Tracks(place) {
		return state
	}
	if number := s.encode(place, v); number != lattice.Absent {
		return state.With(place.ID, number)
	}
	return state.Without(place.ID)
}

// Update replaces each value that the state knows.
func (s *Spec[V]) Update(state State, f func(*model.Place, V) V) State {
	return state.Map(func(id, number int) (int, bool) {
		number = s.encode(s.place(id), f(s.place(id), s.numbers.Value(number)))
		return number, number != lattice.Absent
	})
}

// Forget drops the places that depend on a cell for which changed holds.
func (s *Spec[V]) Forget(state State, changed func(*model.Cell) bool) State {
	return state.Map(func(id, number int) (int, bool) { return number, !s.place(id).DependsOn(changed) })
}

// Start knows nothing: Top covers what unseen callers may pass.
func (*Spec[V]) Start(*model.Proc) State { return State{} }

// Join goes place by place.
func (s *Spec[V]) Join(a, b State) State {
	return a.Merge(b, func(id, x, y int) int {
		if x == lattice.Absent || y == lattice.Absent {
			return lattice.Absent
		}
		return s.encode(s.place(id), s.values.Join(s.numbers.Value(x), s.numbers.Value(y)))
	})
}

// Below reports whether b covers a.
func (s *Spec[V]) Below(a, b State) bool {
	covered := func(x, y int) bool {
		return s.values.Join(s.numbers.Value(x), s.numbers.Value(y)) == s.numbers.Value(y)
	}
	return a.Below(b, func(_, x, y int) bool {
		return y == lattice.Absent || x != lattice.Absent && s.order.Below(x, y, covered)
	})
}

// Edge narrows by filters and follows stores.
func (s *Spec[V]) Edge(edge *model.Edge, before State) (State, bool) {
	switch instr := edge.Instr.(type) {
	case *model.Assign:
		return s.store(before, instr.Dst, s.eval(before, instr.Src)), true
	case *model.Filter:
		return s.filter(before, instr.Place, instr.Keep, instr.Kind)
	case *model.Assume:
		if place, keep, ok := asNilTest(instr); ok {
			var passable bool
			if before, passable = s.filter(before, place, keep, model.Branch); !passable {
				return before, false
			}
		}
		outcome := model.False
		if instr.Holds {
			outcome = model.True
		}
		_, passable := s.values.Narrow(s.eval(before, instr.Cond), s.base.Program.Types[outcome].Exact, model.Branch)
		return before, passable
	}
	return s.Forget(before, func(cell *model.Cell) bool { return s.base.Changes(edge.Instr, cell) }), true
}

// asNilTest returns what a comparison with NIL shows about a place.
func asNilTest(assume *model.Assume) (place *model.Place, keep typeset.Set, ok bool) {
	cond := assume.Cond
	for _, sides := range [][2]model.Expr{{cond.X, cond.Y}, {cond.Y, cond.X}} {
		load, loads := sides[0].(*model.Load)
		literal, spelled := sides[1].(*model.Literal)
		if !loads || !spelled || literal.Type.ID != model.Nil || cond.Operator > model.NotEqual {
			continue
		}
		if assume.Holds == (cond.Operator == model.Equal) {
			return load.Place, model.OnlyNil, true
		}
		return load.Place, model.NotNil, true
	}
	return nil, keep, false
}

func (s *Spec[V]) eval(state State, e model.Expr) V {
	s.evaluated = state
	return s.values.Eval(e, s.operand)
}

func (s *Spec[V]) filter(state State, place *model.Place, keep typeset.Set, kind model.FilterKind) (State, bool) {
	v := s.Get(state, place)
	kept, passable := s.values.Narrow(v, keep, kind)
	if kept != v {
		state = s.Know(state, place, kept)
	}
	return state, passable
}

// store gives dst the value, lets its aliases have it too, and forgets the paths that lead through it.
func (s *Spec[V]) store(state State, dst *model.Place, v V) State {
	hit := dst.Cell.MayAlias
	state = state.Map(func(id, number int) (int, bool) {
		place := s.place(id)
		if place.MovesWith(hit) {
			return 0, false
		}
		if place != dst && hit(place.Cell) {
			number = s.encode(place, s.values.Join(s.numbers.Value(number), v))
		}
		return number, number != lattice.Absent
	})
	if dst.MovesWith(hit) {
		return state
	}
	return s.Know(state, dst, v)
}

// Types implements driver.Spec.
func (s *Spec[V]) Types(state State, place *model.Place) typeset.Set {
	return s.values.Types(place.Cell, s.Get(state, place))
}

// Cost implements driver.Spec.
func (*Spec[V]) Cost(state State) int { return state.Len() / 4 }
