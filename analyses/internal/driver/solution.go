package driver

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Solution answers questions from a solver's states.
type Solution[S comparable] struct {
	*solver.Solution[S]
	spec Spec[S]
	base *constraint.Solution // nil if the spec has its own start
}

// Spec returns the specification that was solved.
func (s *Solution[S]) Spec() Spec[S] { return s.spec }

// Types implements facts.Solution.
func (s *Solution[S]) Types(at model.Point, place *model.Place) (types typeset.Set) {
	for state := range s.States(at) {
		types = types.Union(s.spec.Types(state, place))
	}
	if s.base != nil && s.Reached(at) {
		types = types.Union(s.base.Unread(at, place))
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
	bindings := s.spec.Show(joined, at.Proc)
	word := func(types typeset.Set) string { return facts.FormatTypes(s.base.Program, types, at.Proc.Module) }
	for i, b := range bindings {
		if s.base == nil || b.Cell == nil || s.base.Unread(at, b.Cell.Place).IsEmpty() {
			continue
		}
		if b.Value == word(s.spec.Types(joined, b.Cell.Place)) { // it is about types, and not a constant, say
			bindings[i].Value = word(s.Types(at, b.Cell.Place))
		}
	}
	return bindings
}
