package correlation

import (
	"slices"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A relation says that two places are the same, or bounds the second for one outcome of the first.
type relation struct {
	kind        relationKind
	first, then *model.Place
}

type relationKind uint8

const (
	same relationKind = iota
	ifFalse
	ifTrue // which is anything but false
)

var (
	outcomes = [...]relationKind{ifFalse, ifTrue}
	// valuesFor has the values of a flag for each outcome.
	valuesFor = [...]typeset.Set{ifFalse: typeset.Of(model.False), ifTrue: typeset.All.Minus(typeset.Of(model.False))}
)

func (s *Spec) get(state State, place *model.Place) typeset.Set {
	return s.places.Get(state.types, place)
}

// mayBe reports whether a flag may have an outcome.
func (s *Spec) mayBe(state State, flag *model.Place, outcome relationKind) bool {
	return s.get(state, flag).Overlaps(valuesFor[outcome])
}

// identify notes that two places hold the same value.
func (s *Spec) identify(state State, x, y *model.Place) State {
	if x.ID > y.ID {
		x, y = y, x
	}
	if x != y && s.places.Tracks(x) && s.places.Tracks(y) && (s.isTested[x.ID] || s.isTested[y.ID]) {
		state.relations = state.relations.With(s.relations.Number(relation{same, x, y}), s.sets.Number(typeset.All))
	}
	return state
}

// confine notes that a place has one of some types. Unlike narrow it stops no run.
func (s *Spec) confine(state State, place *model.Place, types typeset.Set) State {
	kept, _ := s.values.Narrow(s.get(state, place), types, model.Branch)
	state.types = s.places.Know(state.types, place, kept)
	return state
}

// narrow keeps the runs in which a place has one of some types, and draws the conclusions.
func (s *Spec) narrow(state State, place *model.Place, keep typeset.Set) (_ State, passable bool) {
	before := s.get(state, place)
	kept, passable := s.values.Narrow(before, keep, model.Branch)
	if !passable || kept == before || !s.places.Tracks(place) {
		return state, passable
	}
	state.types = s.places.Know(state.types, place, kept)
	for key, number := range state.relations.All() {
		switch r := s.relations.Value(key); {
		case r.kind == same && r.first == place:
			state, passable = s.narrow(state, r.then, kept)
		case r.kind == same && r.then == place:
			state, passable = s.narrow(state, r.first, kept)
		case r.kind != same && r.first == place && kept.SubsetOf(valuesFor[r.kind]):
			state, passable = s.narrow(state, r.then, s.sets.Value(number))
		}
		if !passable {
			break
		}
	}
	return state, passable
}

// forget drops the relations with a place that depends on a cell for which changed holds.
func (s *Spec) forget(relations lattice.Env, changed func(*model.Cell) bool) lattice.Env {
	return relations.Map(func(key, number int) (int, bool) {
		r := s.relations.Value(key)
		return number, !r.first.DependsOn(changed) && !r.then.DependsOn(changed)
	})
}

// tidy drops the relations that add nothing to the types, or that no code from a node on can use.
func (s *Spec) tidy(state State, n model.Node) State {
	state.relations = state.relations.Map(func(key, number int) (int, bool) {
		r := s.relations.Value(key)
		if !s.isUsedFrom(r.first, n) || !s.isUsedFrom(r.then, n) {
			return 0, false
		}
		if r.kind == same {
			return number, true
		}
		number = s.numberIfNews(state, r, s.sets.Value(number))
		return number, number != lattice.Absent
	})
	return state
}

// numberIfNews returns the number of what an outcome implies, unless the state's types say as much.
func (s *Spec) numberIfNews(state State, r relation, implied typeset.Set) int {
	known := s.get(state, r.then)
	if !s.mayBe(state, r.first, ifTrue) || !s.mayBe(state, r.first, ifFalse) || known.SubsetOf(implied) {
		return lattice.Absent
	}
	return s.sets.Number(known.Intersect(implied))
}

// implied returns what a place may hold in those runs of a state in which a flag has an outcome.
func (s *Spec) implied(state State, r relation) typeset.Set {
	if !s.mayBe(state, r.first, r.kind) {
		return typeset.Set{}
	}
	if key, exists := s.relations.Find(r); exists {
		if number, holds := state.relations.Get(key); holds {
			return s.sets.Value(number)
		}
	}
	return s.get(state, r.then)
}

// Join goes place by place, and keeps what the two states agree on for each outcome of each flag.
func (s *Spec) Join(a, b State) State {
	joined := State{types: s.places.Join(a.types, b.types)}
	either := func(r relation) int {
		return s.numberIfNews(joined, r, s.implied(a, r).Union(s.implied(b, r)))
	}
	joined.relations = a.relations.Merge(b.relations, func(key, _, _ int) int {
		if r := s.relations.Value(key); r.kind != same {
			return either(r)
		}
		return lattice.Absent
	})
	if a.types == b.types {
		return joined
	}
	differing := s.differing(a, b)
	for _, flag := range differing {
		for i := 0; i < len(differing) && s.isFlag[flag.ID] && joined.relations.Len() <= maxFacts; i++ {
			for _, outcome := range outcomes {
				r := relation{outcome, flag, differing[i]}
				if r.then == flag {
					continue
				}
				if number := either(r); number != lattice.Absent {
					joined.relations = joined.relations.With(s.relations.Number(r), number)
				}
			}
		}
	}
	return joined
}

// differing returns the places on whose types two states differ, if a flag is among them.
func (s *Spec) differing(a, b State) []*model.Place {
	s.room = s.room[:0]
	a.types.Below(b.types, func(id, _, _ int) bool {
		s.room = append(s.room, s.base.Program.Places[id])
		return true
	})
	if !slices.ContainsFunc(s.room, func(place *model.Place) bool { return s.isFlag[place.ID] }) {
		return nil
	}
	return s.room
}
