package solver

import (
	"errors"

	"github.com/typeflow/typeflow/framework/model"
)

// Redo solves some procedures again, which have got new graphs. Each starts from the entry states that it had. Its
// calls take the exit states that are known, and only a new entry state makes a callee be analysed. Its callers are
// not told, so each new graph must do what the old did. Only a solution from Demand can be redone.
func (s *Solution[S]) Redo(procs []*model.Proc) error {
	t := s.tabulation
	if t == nil {
		return errors.New("this solver cannot redo a part of its solution")
	}
	var entries []entry[S]
	for _, proc := range procs {
		for _, c := range s.contexts[proc.ID] {
			c.abandoned, entries = true, append(entries, entry[S]{proc, c.states[model.Entry]})
		}
		s.contexts[proc.ID], t.overflow[proc.ID] = nil, nil
		t.accounts[proc.ID] = account[S]{share: t.accounts[proc.ID].share}
	}
	for _, e := range entries {
		t.contextFor(e.proc, e.state, nil, nil)
		t.run()
	}
	_, err := t.result()
	return err
}
