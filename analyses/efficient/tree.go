package efficient

import (
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// tree is the lattice of type extensions. An element is kept as the set that it stands for.
type tree struct{ places.Sets }

// newTree bounds a variable by its declaration, as the paper does, and the heap by 0-CFA.
func newTree(base, declared *constraint.Solution) tree {
	t := tree{places.Sets{Program: base.Program, UpperBounds: declared.UpperBounds()}}
	for id, holds := range base.UpperBounds() {
		if cell := base.Program.Cells[id]; !cell.IsVariable() {
			t.UpperBounds[id] = t.Fit(cell, holds)
		}
	}
	return t
}

// Fit goes up to the nearest common base.
func (t tree) Fit(cell *model.Cell, v typeset.Set) typeset.Set {
	if v.Has(model.Nil) {
		return t.Top(cell)
	}
	for member := range v.Elems() {
		for base := t.Program.Types[member]; base != nil; base = base.Base {
			if v.SubsetOf(base.Extensions) {
				return t.Sets.Fit(cell, base.Extensions)
			}
		}
		return t.Top(cell)
	}
	return v
}

// Narrow heeds guards alone.
func (t tree) Narrow(v, keep typeset.Set, kind model.FilterKind) (typeset.Set, bool) {
	if kind == model.Guard && !v.SubsetOf(keep) {
		return keep.Intersect(t.Program.Everything()), true
	}
	return v, true
}
