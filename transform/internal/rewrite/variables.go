package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/escape"
	"github.com/typeflow/typeflow/analyses/liveness"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// cellOf returns the analysed form of a variable or field, or nil if a rewrite has brought it in since.
func (u *Unit) cellOf(v *types.Var) *model.Cell {
	pos, existed := v.Pos, v.Module.Origin == types.Given
	if v.Module == u.Module {
		pos, existed = u.History.Back(pos)
	}
	if !existed {
		return nil
	}
	return u.facts.variables[declaration{v.Module.Name, pos}]
}

// Confined reports whether a variable holds one value, has no other name, and changes only where
// the module's text assigns it. The present text is asked too, since a rewrite may have let it escape.
func (s *Survey) Confined(v *types.Var) bool {
	isOwn := v.Module == s.Module && v.Export == syntax.Private && v.Kind != types.Field && v.Kind != types.RefParam
	if !isOwn || IsStructured(v.Type) || s.IsRaw(v.Owner) || s.isSeenByCode(v) {
		return false
	}
	cell := s.cellOf(v)
	return (cell == nil || !escape.Escapes(cell)) && !s.isLent(v)
}

// isLent reports whether a variable is passed by reference, or its address is taken.
func (s *Survey) isLent(v *types.Var) bool {
	if _, known := s.lent[v]; !known {
		s.lent[v] = slices.ContainsFunc(s.Uses(v), func(use syntax.Expr) bool {
			parent := s.Parent(use)
			return s.MayBeAssigned(use) && Is[syntax.Expr](parent) && !slices.Contains(updates, s.Builtin(parent))
		})
	}
	return s.lent[v]
}

// updates are the predeclared procedures that assign their argument, and do nothing else with it.
var updates = []string{"INC", "DEC", "INCL", "EXCL", "NEW"}

// OutOfReach reports whether an expression is a variable that no called code can change.
func (u *Unit) OutOfReach(e syntax.Expr) bool {
	v := u.Variable(e)
	return v != nil && !v.Captured && u.Survey().Confined(v)
}

// A Designator is a variable, or a part of one, in the text of some module.
type Designator struct {
	Module *types.Module
	syntax.Expr
}

// MayChange reports whether one of some stores may change one of some designators, by the model's aliasing.
func (u *Unit) MayChange(stores []Store, reads []Designator) bool {
	return slices.ContainsFunc(stores, func(store Store) bool {
		stored := u.cellAt(store.Designator)
		return slices.ContainsFunc(reads, func(d Designator) bool {
			read := u.cellAt(d)
			return stored == nil || read == nil || stored.MayAlias(read) || mayBeRaw(stored) && mayBeRaw(read)
		})
	})
}

// anyElement stands for the elements of all arrays, since their cells have no declaration to be found by.
var anyElement = &model.Cell{Kind: model.Element, Exposed: true}

// cellAt returns the one cell that a designator lies in, or nil.
func (u *Unit) cellAt(d Designator) *model.Cell {
	switch v, isNamed := d.Module.ObjectOf(d.Expr).(*types.Var); {
	case IsStructured(d.Module.TypeOf(d.Expr)) || types.IsUnknown(d.Module.TypeOf(d.Expr)):
	case isNamed:
		return u.cellOf(v)
	case Is[*syntax.Index](d.Expr):
		return anyElement
	}
	return nil
}

// mayBeRaw reports whether a cell may be reached as something of another type.
func mayBeRaw(cell *model.Cell) bool { return cell.Exposed || cell.Kind == model.Ref }

func (u *Unit) isTarget(e syntax.Expr) bool {
	assign, ok := u.Parent(e).(*syntax.Assign)
	return ok && assign.Target == e
}

// lives is the liveness of one procedure's variables.
type lives struct {
	*liveness.Solution
	// isRead says, for a variable and the position of a statement that replaces its value, whether the
	// new value may be read.
	isRead map[store]bool
}

type store struct {
	variable *model.Cell
	pos      int
}

func (u *Unit) livesIn(proc *model.Proc) *lives {
	if u.lives[proc] == nil {
		l := &lives{liveness.Solve(proc), map[store]bool{}}
		for _, edge := range proc.Edges {
			if place := liveness.Replaced(edge.Instr); place != nil {
				key := store{place.Cell, edge.Span.Pos}
				l.isRead[key] = l.isRead[key] || l.Live(edge.To, place.Cell)
			}
		}
		u.lives[proc] = l
	}
	return u.lives[proc]
}

// DeadStores returns the assignments in a body whose value is never read. The variables must be
// confined, and only that body may name them.
func (u *Unit) DeadStores(body *Body, variables []*types.Var) (stores []Statement) {
	for _, v := range variables {
		uses := u.usesIn(body)[v]
		isRead := slices.ContainsFunc(uses, func(use syntax.Expr) bool { return !u.isTarget(use) })
		// Liveness holds for as long as code is only taken away.
		cell := u.cellOf(v)
		if isRead && (cell == nil || cell.Owner == nil || slices.ContainsFunc(uses, u.isNew)) {
			continue
		}
		for _, use := range uses {
			if u.isTarget(use) && (!isRead || u.isDeadStore(cell, use)) {
				stores = append(stores, body.StatementAround(use))
			}
		}
	}
	slices.SortFunc(stores, func(a, b Statement) int { return b.Range().Pos - a.Range().Pos })
	return stores
}

func (u *Unit) isNew(e syntax.Expr) bool {
	_, existed := u.History.Back(e.Range().Pos)
	return !existed
}

func (u *Unit) isDeadStore(variable *model.Cell, target syntax.Expr) bool {
	old, _ := u.History.Back(target.Range().Pos)
	isRead, lowered := u.livesIn(variable.Owner).isRead[store{variable, old}]
	return lowered && !isRead
}
