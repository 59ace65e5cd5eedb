package correlation

import (
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// Each edge copies its state, so a procedure with a thousand places would cost a million steps if
// states could grow with it. A state with more than maxFacts types, or as many relations, keeps
// only what it knows of the places that the next few edges mention.
const (
	maxFacts  = 96
	lookAhead = 4 * maxFacts
)

func (s State) isTooLarge() bool { return max(s.types.Len(), s.relations.Len()) > maxFacts }

func (s *Spec) trim(state State, at model.Point) State {
	if !state.isTooLarge() {
		return state
	}
	soon := s.mentionedSoon(state, at)
	if state.types.Len() > maxFacts {
		state.types = state.types.Map(func(id, number int) (int, bool) { return number, soon.Has(id) })
	}
	if state.relations.Len() > maxFacts {
		room := maxFacts / 2
		state.relations = state.relations.Map(func(key, number int) (int, bool) {
			r := s.relations.Value(key)
			if !soon.Has(r.first.ID) || !soon.Has(r.then.ID) {
				return 0, false
			}
			room--
			return number, room >= 0
		})
	}
	return state
}

// mentionedSoon returns places that are loaded at or soon after a point, of which the state knows
// at most half as many as it may.
func (s *Spec) mentionedSoon(state State, at model.Point) (soon lattice.Bits) {
	room := maxFacts / 2
	mention := func(place *model.Place) {
		if _, known := state.types.Get(place.ID); soon.Add(place.ID) && known {
			room--
		}
	}
	for n := at.Node; n < min(at.Proc.Exit, at.Node+lookAhead) && room > 0; n++ {
		for _, edge := range at.Proc.Out(n) {
			model.EachLoad(edge.Instr, mention)
		}
	}
	if at.Proc.Result != nil {
		mention(at.Proc.Result.Place)
	}
	return soon
}
