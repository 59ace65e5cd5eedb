package constants

import (
	"strings"

	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A term is the join of a constant, or of none, with the values that some places had at the entry.
type term struct {
	constant value
	copies   typeset.Set // of the places' IDs
}

var anything = term{constant: value{types: typeset.All}}

func entryValueOf(place *model.Place) term { return term{copies: typeset.Of(typeset.Elem(place.ID))} }

func (t term) join(u term) term {
	switch {
	case t.constant == value{}:
		t.constant = u.constant
	case u.constant != value{} && u.constant != t.constant:
		return anything
	}
	if t.constant == anything.constant {
		return anything
	}
	return term{t.constant, t.copies.Union(u.copies)}
}

// terms implements places.Values. It ignores conditions, and takes types from 0-CFA.
type terms struct{ base *constraint.Solution }

func (terms) Top(*model.Cell) term                         { return anything }
func (terms) Fit(_ *model.Cell, t term) term               { return t }
func (terms) Join(a, b term) term                          { return a.join(b) }
func (l terms) Types(cell *model.Cell, _ term) typeset.Set { return l.base.Holds(cell) }

func (terms) Narrow(t term, _ typeset.Set, _ model.FilterKind) (term, bool) { return t, true }

func (terms) Eval(e model.Expr, at func(*model.Place) term) term {
	switch e := e.(type) {
	case *model.Load:
		return at(e.Place)
	case *model.Unset:
		return term{}
	case *model.Literal:
		if e.Type.ID <= model.Int {
			return term{constant: valueOf(e)}
		}
	}
	return anything
}

func (l terms) Show(t term, _ string) string {
	var parts []string
	if constant := t.constant.show(l.base.Program); constant != "" {
		parts = append(parts, constant)
	}
	for id := range t.copies.Elems() {
		parts = append(parts, l.base.Program.Places[id].String()+" at entry")
	}
	return strings.Join(parts, " or ")
}
