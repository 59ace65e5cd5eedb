package precise

import (
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// guarded is the lattice of sets of types, with the paper's rule for guards.
type guarded struct{ places.Sets }

func (g guarded) Narrow(v, keep typeset.Set, kind model.FilterKind) (typeset.Set, bool) {
	if kind == model.Guard && !v.SubsetOf(keep) {
		v = v.Union(guardedType(keep))
	}
	return g.Sets.Narrow(v, keep, kind)
}

// guardedType returns the type that a guard names: the first that it keeps, as a base comes
// before its extensions.
func guardedType(keep typeset.Set) typeset.Set {
	for first := range keep.Intersect(model.NotNil).Elems() {
		return typeset.Of(first)
	}
	return typeset.Set{}
}

// admitGuardedTypes raises the upper bounds by the types that failing guards make up, which 0-CFA
// does not know of.
func (g guarded) admitGuardedTypes(base *constraint.Solution) {
	onward := make([][]constraint.Subset, len(g.UpperBounds))
	for _, f := range base.Subsets() {
		if f.From != nil && f.To != nil {
			onward[f.From.ID] = append(onward[f.From.ID], f)
		}
	}
	var admit func(*model.Cell, typeset.Set)
	admit = func(cell *model.Cell, types typeset.Set) {
		if !types.SubsetOf(g.Top(cell)) {
			g.UpperBounds[cell.ID] = g.Top(cell).Union(types)
			for _, f := range onward[cell.ID] {
				admit(f.To, types.Intersect(f.Types))
			}
		}
	}
	for _, check := range g.Program.Checks {
		if check.Kind == model.GuardCheck && !base.Holds(check.Operand.Cell).SubsetOf(check.Passes) {
			admit(check.Operand.Cell, check.Type.Exact)
		}
	}
}

// admitDeclaredTypes frees the variables of 0-CFA's sets, so that the alternation gives the paper's
// answer and no better one. That takes states which follow a variable from its start, so it leaves out
// those that unseen code or a procedure that it calls can touch. Refs and receivers keep what the
// paper has no rule for.
func (g guarded) admitDeclaredTypes(declared *constraint.Solution) {
	selects := map[*model.Cell]typeset.Set{}
	for _, t := range g.Program.Types {
		for _, method := range t.Methods {
			if method != g.Program.Unseen {
				selects[method.Params[0]] = selects[method.Params[0]].Union(t.Exact)
			}
		}
	}
	for _, cell := range g.Program.Cells {
		if types, isReceiver := selects[cell]; isReceiver {
			g.UpperBounds[cell.ID] = g.Top(cell).Union(types)
		} else if cell.IsVariable() && cell.Kind != model.Ref && !declared.Touches(g.Program.Unseen, cell) {
			g.UpperBounds[cell.ID] = g.Top(cell).Union(declared.Holds(cell))
		}
	}
}
