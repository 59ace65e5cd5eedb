package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/escape"
	"github.com/typeflow/typeflow/analyses/liveness"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// cellOf returns the analysed form of a variable of the module, or nil if a rewrite has brought it in since.
func (u *Unit) cellOf(v *types.Var) *model.Cell {
	if old, existed := u.History.Back(v.Pos); existed {
		return u.facts.variables[old]
	}
	return nil
}

// Confined reports whether a variable holds one value, has no other name, and changes only where
// the module's text assigns it.
func (s *Survey) Confined(v *types.Var) bool {
	isOwn := v.Module == s.Module && v.Export == syntax.Private && v.Kind != types.Field && v.Kind != types.RefParam
	if !isOwn || IsStructured(v.Type) || s.IsRaw(v.Owner) || s.isSeenByCode(v) {
		return false
	}
	if cell := s.cellOf(v); cell != nil {
		return !escape.Escapes(cell)
	}
	return !slices.ContainsFunc(s.Uses(v), func(use syntax.Expr) bool {
		return s.MayBeAssigned(use) && !s.isTarget(use)
	})
}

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
