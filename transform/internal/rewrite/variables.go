package rewrite

import (
	"slices"
	"sync"

	"github.com/typeflow/typeflow/analyses/escape"
	"github.com/typeflow/typeflow/analyses/liveness"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// cellOf returns the form of a variable or field in the model with scalars, or nil.
func (f *Facts) cellOf(v *types.Var) *model.Cell {
	if f.Scalars == nil || v.Module.Origin != types.Given {
		return nil
	}
	return f.Scalars.CellOf(v)
}

// Confined reports whether a variable holds one value, has no other name, and changes only where
// the module's text assigns it.
func (f *Facts) Confined(v *types.Var) bool {
	isOwn := v.Module == f.tree.Module && v.Export == syntax.Private
	if !isOwn || v.Kind == types.Field || v.Kind == types.RefParam {
		return false
	}
	if types.IsStructured(v.Type) || f.tree.IsRaw(v.Owner) || f.tree.isSeenByCode(v) {
		return false
	}
	cell := f.cellOf(v)
	return (cell == nil || !escape.Escapes(cell)) && !f.tree.isLent(v)
}

// isLent reports whether a variable is passed by reference, or its address is taken.
func (t *Tree) isLent(v *types.Var) bool {
	if _, known := t.survey().lent[v]; !known {
		t.survey().lent[v] = slices.ContainsFunc(t.Uses(v), func(use syntax.Expr) bool {
			parent := t.Parent(use)
			return t.MayBeAssigned(use) && Is[syntax.Expr](parent) && !t.CallsOne(parent, types.Update)
		})
	}
	return t.survey().lent[v]
}

// OutOfReach reports whether an expression is a variable that no called code can change.
func (f *Facts) OutOfReach(e syntax.Expr) bool {
	v := f.tree.Variable(e)
	return v != nil && !v.Captured && f.Confined(v)
}

// A Designator is a variable, or a part of one, in the text of some module.
type Designator struct {
	Module *types.Module
	syntax.Expr
}

// MayChange reports whether one of some stores may change one of some designators, by the model's aliasing.
func (f *Facts) MayChange(stores []Store, reads []Designator) bool {
	return slices.ContainsFunc(stores, func(store Store) bool {
		stored := f.cellAt(store.Designator)
		return slices.ContainsFunc(reads, func(d Designator) bool {
			read := f.cellAt(d)
			return stored == nil || read == nil || stored.MayAlias(read) || mayBeRaw(stored) && mayBeRaw(read)
		})
	})
}

// anyElement stands for the elements of all arrays, since their cells have no declaration to be found by.
var anyElement = &model.Cell{Kind: model.Element, Exposed: true}

// cellAt returns the one cell that a designator lies in, or nil.
func (f *Facts) cellAt(d Designator) *model.Cell {
	switch v, isNamed := d.Module.ObjectOf(d.Expr).(*types.Var); {
	case types.IsStructured(d.Module.TypeOf(d.Expr)) || types.IsUnknown(d.Module.TypeOf(d.Expr)):
	case isNamed:
		return f.cellOf(v)
	case Is[*syntax.Index](d.Expr):
		return anyElement
	}
	return nil
}

// mayBeRaw reports whether a cell may be reached as something of another type.
func mayBeRaw(cell *model.Cell) bool { return cell.Exposed || cell.Kind == model.Ref }

func (t *Tree) isTarget(e syntax.Expr) bool {
	assign, ok := t.Parent(e).(*syntax.Assign)
	return ok && assign.Target == e
}

// DeadStores returns the assignments in a body whose value is never read, the last first. The variables must be
// confined, and only that body may name them.
func (f *Facts) DeadStores(body *Body, variables []*types.Var) (stores []Statement) {
	isDead := sync.OnceValue(func() map[int]bool { return deadStoresIn(f.Scalars.ProcOf(f.tree.Module, body.Proc)) })
	for _, v := range variables {
		uses := f.tree.Uses(v)
		isRead := slices.ContainsFunc(uses, func(use syntax.Expr) bool { return !f.tree.isTarget(use) })
		for _, use := range uses {
			if f.tree.isTarget(use) && (!isRead || v.Owner != nil && isDead()[use.Range().Pos]) {
				stores = append(stores, body.StatementAround(use))
			}
		}
	}
	slices.SortFunc(stores, func(a, b Statement) int { return b.Range().Pos - a.Range().Pos })
	return stores
}

// MayReadUnset reports whether a procedure that has statements may read a local before it has replaced the whole of it.
func (f *Facts) MayReadUnset(proc *types.Proc) bool {
	lowered := f.Scalars.ProcOf(proc.Module, proc)
	live := sync.OnceValue(func() *liveness.Solution { return liveness.Solve(lowered) })
	return slices.ContainsFunc(proc.Locals, func(v *types.Var) bool {
		cell := f.cellOf(v)
		return cell == nil || len(lowered.Statements) == 0 || live().Live(lowered.Statements[0].Node, cell)
	})
}

// deadStoresIn says, by the position of a statement that replaces a variable's value, whether that goes unread.
func deadStoresIn(proc *model.Proc) map[int]bool {
	live, isDead := liveness.Solve(proc), map[int]bool{}
	for _, edge := range proc.Edges {
		if place := liveness.Replaced(edge.Instr); place != nil && place.Cell.Kind != model.Temp {
			wasDead, isCopy := isDead[edge.Span.Pos]
			isDead[edge.Span.Pos] = (wasDead || !isCopy) && !live.Live(edge.To, place.Cell)
		}
	}
	return isDead
}
