package places

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
)

// shown keeps what Show would work out anew for each state. Both maps are made when it is first called.
type shown struct {
	places map[*model.Proc][]*model.Place
	texts  map[valueIn]string
}

type valueIn struct {
	number int
	module string
}

// Show implements driver.Spec. It has the places that the procedure uses, and the others of which something is known.
func (s *Spec[V]) Show(state State, proc *model.Proc) (bindings []facts.Binding) {
	if s.shown.places == nil {
		s.shown = shown{map[*model.Proc][]*model.Place{}, map[valueIn]string{}}
	}
	if s.shown.places[proc] == nil {
		s.shown.places[proc] = facts.PlacesOf(proc)
	}
	used := s.shown.places[proc]
	bindings = make([]facts.Binding, 0, max(len(used), state.Len()))
	add := func(place *model.Place, number int) {
		if text := s.text(valueIn{number, proc.Module}); text != "" {
			bindings = append(bindings, facts.Bind(place, text))
		}
	}
	addUsedBelow := func(id int) {
		for ; len(used) > 0 && used[0].ID <= id; used = used[1:] {
			if used[0].ID < id && s.Tracks(used[0]) {
				add(used[0], s.numbers.Number(s.Top(used[0])))
			}
		}
	}
	for id, number := range state.All() {
		addUsedBelow(id)
		add(s.place(id), number)
	}
	addUsedBelow(len(s.tracked))
	return bindings
}

func (s *Spec[V]) text(v valueIn) string {
	text, known := s.shown.texts[v]
	if !known {
		text = s.values.Show(s.numbers.Value(v.number), v.module)
		s.shown.texts[v] = text
	}
	return text
}
