package driver

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Solution answers questions from a solver's states.
type Solution[S comparable] struct {
	*solver.Solution[S]
	reader[S]
}

// Spec returns the specification that was solved.
func (s *Solution[S]) Spec() Spec[S] { return s.spec }

// Types implements facts.Solution.
func (s *Solution[S]) Types(at model.Point, place *model.Place) (types typeset.Set) {
	for state := range s.States(at) {
		types = types.Union(s.spec.Types(state, place))
	}
	if s.Reached(at) {
		types = types.Union(s.unread(at, place))
	}
	return types
}

// Joined returns the join of the states that a point has in all contexts.
func (s *Solution[S]) Joined(at model.Point) (joined S, reached bool) {
	for state := range s.States(at) {
		if reached {
			state = s.spec.Join(joined, state)
		}
		joined, reached = state, true
	}
	return joined, reached
}

// State serves facts.Result.State.
func (s *Solution[S]) State(at model.Point) []facts.Binding {
	joined, _ := s.Joined(at)
	return s.show(joined, at)
}
