// Package correlation is the specification of the analysis flow. Its state has a set of types for
// each place that matters, as package places keeps them, and relations between places besides. Those
// let what a test shows about one place travel to others.
//
//   - Two places are the same after a copy, and where a comparison has found them equal.
//   - A flag is a place that a branch takes as true or false. Where paths meet on which it differs,
//     the state notes what each outcome implies about the other places.
//   - A callee that leaves a parameter or an outer variable alone tells the caller what it found out
//     about it, and does so for each outcome if its result is a flag.
//
// A relation ends as soon as either of its places may change or move, so it is sound wherever
// package places is.
package correlation

import (
	"sync"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/heap"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A State is what is known at a point. The zero State knows nothing.
type State struct {
	types     places.State
	relations lattice.Env // the numbers of sets, by those of relations
}

// A Spec implements driver.Spec.
type Spec struct {
	places     *places.Spec[typeset.Set]
	base       *constraint.Solution
	bounds     *heap.Bounds
	values     sets
	everything bool
	usage
	sharing
	isFlag []bool // by place

	relations lattice.Table[relation]
	sets      lattice.Table[typeset.Set]
	room      []*model.Place // for differing
}

// New returns the analysis of all places, or of those that matter to a check or a dynamic call.
func New(program *model.Program, everything bool) *Spec {
	s := &Spec{everything: everything, sharing: sharing{fieldsOf: map[*model.Place][]*model.Place{}}}
	var aside sync.WaitGroup
	aside.Go(func() {
		s.note(program, program.Procs)
		s.share(program)
	})
	base := constraint.SolveTypes(program)
	aside.Wait()

	aside.Go(base.SummariseWrites)
	dependences := base.Dependences()
	s.base, s.isFlag = base, dependences.Slice(s.flags)
	s.addRelated(dependences)
	tracked := dependences.Slice(append(constraint.Questioned(base.Program), s.flags...))
	for id := range tracked {
		tracked[id] = tracked[id] || everything
	}
	if heap.Pays(program) {
		objects := heap.NewProblem(base, dependences)
		aside.Wait()
		s.bounds = objects.Solve(tracked)
	} else {
		s.bounds = heap.Coarse(base)
		aside.Wait()
	}
	s.values = sets{places.Sets{Program: base.Program}, base.RootValues()}
	s.places = places.Tracking(base, s.values, tracked)
	s.places.Top = s.bounds.At
	s.places.Fit = func(place *model.Place, types typeset.Set) typeset.Set {
		return types.Intersect(s.bounds.At(place))
	}
	return s
}

// Renew takes in the new graphs of some procedures. All their new places are tracked.
func (s *Spec) Renew(edited []*model.Proc) {
	program := s.base.Program
	s.base.Renew(edited)
	s.note(program, edited)
	s.share(program)
	for _, place := range program.Places[len(s.isFlag):] {
		s.isFlag = append(s.isFlag, place.Cell.Bound == model.Booleans)
	}
}

// addRelated adds that each side of a comparison, and each name of a shared field, can tell about the other.
func (s *Spec) addRelated(dependences *constraint.Dependences) {
	relate := func(x, y *model.Place) {
		dependences.Add(x, y)
		dependences.Add(y, x)
	}
	for _, pair := range s.compared {
		relate(pair[0], pair[1])
	}
	for _, fields := range s.sharedFields {
		for _, field := range fields {
			relate(field.inCaller, field.inCallee)
		}
	}
}

// Base returns the solution of 0-CFA, on which the analysis stands.
func (s *Spec) Base() *constraint.Solution { return s.base }

// Start knows nothing.
func (*Spec) Start(*model.Proc) State { return State{} }

// Edge narrows by filters and comparisons, and follows stores.
func (s *Spec) Edge(edge *model.Edge, before State) (after State, passable bool) {
	if assign, ok := edge.Instr.(*model.Assign); ok && !s.everything && s.base.IsUnread(assign) {
		return before, true
	}
	switch instr := edge.Instr.(type) {
	case *model.Filter:
		after, passable = s.narrow(before, instr.Place, instr.Keep)
	case *model.Assume:
		after, passable = s.assume(before, edge, instr)
	default:
		after.types, passable = s.places.Edge(edge, before.types)
		after.relations = s.forget(before.relations, func(cell *model.Cell) bool { return s.base.Changes(instr, cell) })
		if assign, ok := instr.(*model.Assign); ok {
			after = s.noteCopy(after, assign)
		}
	}
	return s.trim(s.tidy(after, edge.To), model.Point{Proc: edge.Proc, Node: edge.To}), passable
}

func (s *Spec) noteCopy(state State, assign *model.Assign) State {
	load, copies := assign.Src.(*model.Load)
	changed := assign.Dst.Cell.MayAlias
	if !copies || load.Place.MovesWith(changed) || assign.Dst.MovesWith(changed) {
		return state
	}
	return s.identify(state, assign.Dst, load.Place)
}

func (s *Spec) assume(state State, edge *model.Edge, assume *model.Assume) (_ State, passable bool) {
	if state.types, passable = s.places.Edge(edge, state.types); !passable || assume.Cond.Operator > model.NotEqual {
		return state, passable
	}
	x, y := model.PlaceOf(assume.Cond.X), model.PlaceOf(assume.Cond.Y)
	if x == nil || y == nil {
		return state, true
	}
	equal := assume.Holds == (assume.Cond.Operator == model.Equal)
	for _, pair := range [][2]*model.Place{{x, y}, {y, x}} {
		switch other := s.places.Get(state.types, pair[1]); {
		case equal:
			state, passable = s.narrow(state, pair[0], other)
		case other.SubsetOf(model.OnlyNil):
			state, passable = s.narrow(state, pair[0], model.NotNil)
		}
		if !passable {
			return state, false
		}
	}
	if equal {
		state = s.identify(state, x, y)
	}
	return state, true
}

// Types implements driver.Spec.
func (s *Spec) Types(state State, place *model.Place) typeset.Set {
	return s.places.Types(state.types, place)
}

// Show has the types, and not the relations.
func (s *Spec) Show(state State, proc *model.Proc) []facts.Binding {
	return s.places.Show(state.types, proc)
}

// Cost implements driver.Spec.
func (s *Spec) Cost(state State) int {
	return s.places.Cost(state.types) + s.places.Cost(state.relations)
}
