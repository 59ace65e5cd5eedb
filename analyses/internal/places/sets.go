package places

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Sets is the lattice of sets of types. It implements Values.
type Sets struct {
	Program     *model.Program
	UpperBounds []typeset.Set // the Top of each cell, but for newer ones
}

// Top implements Values.
func (s Sets) Top(cell *model.Cell) typeset.Set {
	if cell.ID >= len(s.UpperBounds) {
		return cell.Bound
	}
	return s.UpperBounds[cell.ID]
}

// Fit implements Values.
func (s Sets) Fit(cell *model.Cell, v typeset.Set) typeset.Set { return v.Intersect(s.Top(cell)) }

// Join implements Values.
func (Sets) Join(a, b typeset.Set) typeset.Set { return a.Union(b) }

// Eval implements Values.
func (Sets) Eval(e model.Expr, at func(*model.Place) typeset.Set) typeset.Set {
	return model.TypesOf(e, at)
}

// Narrow implements Values.
func (Sets) Narrow(v, keep typeset.Set, _ model.FilterKind) (typeset.Set, bool) {
	kept := v.Intersect(keep)
	return kept, !kept.IsEmpty()
}

// Types implements Values.
func (Sets) Types(_ *model.Cell, v typeset.Set) typeset.Set { return v }

// Show implements Values.
func (s Sets) Show(v typeset.Set, module string) string {
	return facts.FormatTypes(s.Program, v, module)
}
