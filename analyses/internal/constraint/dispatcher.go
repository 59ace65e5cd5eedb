package constraint

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Dispatcher finds the callees that an analysis has to enter, and remembers them.
type Dispatcher struct {
	facts  *Solution
	known  map[dispatchKey][]model.Target
	static []model.Target // by procedure
}

type dispatchKey struct {
	selector *model.Selector
	args     int
	subjects typeset.Set
}

// NewDispatcher returns a dispatcher for an analysis that starts from the roots of the facts.
func NewDispatcher(s *Solution) *Dispatcher {
	static := make([]model.Target, len(s.Program.Procs))
	for id, proc := range s.Program.Procs {
		static[id].Proc = proc
	}
	return &Dispatcher{s, map[dispatchKey][]model.Target{}, static}
}

// Targets is model.Program.Dispatch, less the roots where unseen code is a callee too: that may
// call them anyway, and they are analysed for any arguments. It does not ask about a static call.
func (d *Dispatcher) Targets(call *model.Call, at func(*model.Place) typeset.Set) []model.Target {
	program := d.facts.Program
	if call.Subject == nil {
		return slices.Clip(d.static[call.Callee.ID:][:1])
	}
	key := dispatchKey{call.Selector, len(call.Args), at(call.Subject)}
	targets, known := d.known[key]
	if !known {
		targets = program.Dispatch(call, key.subjects)
		if slices.ContainsFunc(targets, func(t model.Target) bool { return t.Proc == program.Unseen }) {
			targets = slices.DeleteFunc(targets, func(t model.Target) bool { return d.facts.IsRoot(t.Proc) })
		}
		d.known[key] = targets
	}
	return targets
}

// Anywhere is Targets for all that the subject's cell holds.
func (d *Dispatcher) Anywhere(call *model.Call) []model.Target {
	return d.Targets(call, func(subject *model.Place) typeset.Set { return d.facts.Holds(subject.Cell) })
}
