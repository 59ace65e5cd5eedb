package graph

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Escaped knows the procedures of a library whose values unseen code has got hold of. An analysis counts them as unseen
// code, but a reader wants their names.
type Escaped struct {
	program *model.Program
	values  typeset.Set
	callees map[escapedCall][]*model.Proc
}

// An escapedCall is all that decides which of them a call may reach.
type escapedCall struct {
	admitted typeset.Set
	args     int
}

// EscapedIn finds those of a result.
func EscapedIn(result *facts.Result) *Escaped {
	isRoot := map[*model.Proc]bool{}
	for _, root := range result.Roots {
		isRoot[root] = true
	}
	var values []typeset.Elem
	for _, t := range result.Program.Types {
		if isRoot[t.Proc] {
			values = append(values, t.ID)
		}
	}
	return &Escaped{result.Program, typeset.Of(values...), map[escapedCall][]*model.Proc{}}
}

// Callees returns those that a call may reach, given the types of its subject, and that the types do not name.
func (e *Escaped) Callees(call *model.Call, subjects typeset.Set) []*model.Proc {
	if call.Selector != nil || !subjects.Has(model.ForeignProc) {
		return nil
	}
	key := escapedCall{call.Subject.Cell.Bound.Intersect(e.values).Minus(subjects), len(call.Args)}
	callees, isKnown := e.callees[key]
	if !isKnown {
		for _, target := range e.program.Dispatch(call, key.admitted) {
			callees = append(callees, target.Proc)
		}
		e.callees[key] = callees
	}
	return callees
}

// Fold leaves them out of a set in which unseen code stands for them. Some analyses do that, and others do not.
func (e *Escaped) Fold(types typeset.Set) typeset.Set {
	if types.Has(model.ForeignProc) {
		return types.Minus(e.values)
	}
	return types
}
