package driver

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A reader completes a specification's states with the first values of variables, which the states leave out where
// nothing reads them.
type reader[S comparable] struct {
	spec Spec[S]
	base *constraint.Solution // nil if the spec has its own start
}

func (j Job[S]) reader() reader[S] {
	if j.OwnStart {
		return reader[S]{spec: j.Spec}
	}
	return reader[S]{j.Spec, j.Base}
}

func (r reader[S]) unread(at model.Point, place *model.Place) typeset.Set {
	if r.base == nil {
		return typeset.Set{}
	}
	return r.base.Unread(at, place)
}

func (r reader[S]) types(state S, at model.Point, place *model.Place) typeset.Set {
	return r.spec.Types(state, place).Union(r.unread(at, place))
}

func (r reader[S]) show(state S, at model.Point) []facts.Binding {
	bindings := r.spec.Show(state, at.Proc)
	word := func(types typeset.Set) string { return facts.FormatTypes(r.base.Program, types, at.Proc.Module) }
	for i, b := range bindings {
		if b.Cell == nil || !b.Cell.IsVariable() || r.unread(at, b.Cell.Place).IsEmpty() {
			continue
		}
		if b.Value == word(r.spec.Types(state, b.Cell.Place)) { // it is about types, and not a constant, say
			bindings[i].Value = word(r.types(state, at, b.Cell.Place))
		}
	}
	return bindings
}
