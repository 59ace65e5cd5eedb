package constraint

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A group is the calls that name one procedure, or that ask the same of one cell. A system with a
// thousand calls of a handler field and two hundred handlers has one such group for them all.
type group struct {
	groupKey
	calls   []*model.Call
	callees []*model.Proc
	effects typeset.Set // of all callees, as writes numbers them

	// The rest is the solver's.
	dispatched typeset.Set // the subjects whose callees are known
	ports
}

type groupKey struct {
	callee   *model.Proc
	subject  *model.Cell
	selector *model.Selector
	within   typeset.Set // what guards have shown about the receiver
	args     int
}

// ports is the first of the variables through which the calls of a group pass values: the result,
// and for each argument its value and what is stored through it.
type ports int

func (p ports) result() int      { return int(p) }
func (p ports) value(i int) int  { return int(p) + 1 + 2*i }
func (p ports) stored(i int) int { return p.value(i) + 1 }

// groups has the calls of the procedures that run.
type groups struct {
	all    []*group
	byCall []*group
	byKey  map[groupKey]*group
}

func newGroups(program *model.Program) groups {
	return groups{byCall: make([]*group, len(program.Calls)), byKey: map[groupKey]*group{}}
}

// add puts a call into its group, and reports whether it is the first there.
func (gs *groups) add(call *model.Call) (g *group, first bool) {
	key := groupKey{callee: call.Callee, selector: call.Selector, within: receiverWithin(call), args: len(call.Args)}
	if call.Subject != nil {
		key.subject = call.Subject.Cell
	}
	if g = gs.byKey[key]; g == nil {
		g = &group{groupKey: key}
		gs.byKey[key], gs.all = g, append(gs.all, g)
	}
	g.calls, gs.byCall[call.ID] = append(g.calls, call), g
	return g, len(g.calls) == 1
}

func receiverWithin(call *model.Call) typeset.Set {
	if call.Selector != nil {
		if load, ok := call.Args[0].Value.(*model.Load); ok {
			return load.Within
		}
	}
	return typeset.All
}

// isReceiver reports whether an argument is the subject of its call, of which a callee gets only a part.
func isReceiver(call *model.Call, i int) bool { return i == 0 && call.Selector != nil }

// incoming returns what a parameter gets from an argument.
func incoming(arg model.Arg) model.Expr {
	if arg.Ref != nil && (!arg.Ref.Cell.IsPrivate() || arg.Ref.Cell.Kind == model.Ref) {
		return arg.Ref.Read() // a guard on the argument does not bind what is stored under its other name
	}
	return arg.Value
}
