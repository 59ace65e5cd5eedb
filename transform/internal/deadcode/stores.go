package deadcode

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// deadStores drops the assignments whose value is never read, or only by others that it drops.
func (s *sweeper) deadStores(body *rewrite.Body) (changes []*edit.Change) {
	var own []*types.Var
	reads := map[*types.Var]int{}
	for _, object := range body.Scope.Objects() {
		if v, ok := object.(*types.Var); ok && !v.Captured && s.Facts.Confined(v) {
			own, reads[v] = append(own, v), len(s.Tree.Uses(v))-len(s.storesTo(v, body))
		}
	}
	seen, removed := map[syntax.Stmt]bool{}, map[*syntax.Block]int{}
	for pending := s.Facts.DeadStores(body, own); len(pending) > 0; pending = pending[1:] {
		store := pending[0]
		assign := store.Stmt.(*syntax.Assign)
		if seen[assign] || !s.isIdle(assign) || s.isCommented(assign) {
			continue
		}
		seen[assign] = true
		if removed[store.Block]++; removed[store.Block] == len(store.Block.Stmts) && store.Block != body.Block {
			var found bool
			if store, found = s.idleIf(body, assign); !found {
				continue // an empty branch or loop would read worse
			}
		}
		c := &edit.Change{Pos: assign.Pos}
		c.Description = "drop " + s.Editor.Brief(assign) + ", whose value is never read"
		s.Editor.RemoveStatement(c, store)
		changes = append(changes, c)
		s.Tree.EachUse(assign.Value, func(use syntax.Expr, _ types.Object) {
			if v := s.Tree.Variable(use); reads[v] > 0 {
				if reads[v]--; reads[v] == 0 {
					pending = append(pending, s.storesTo(v, body)...)
				}
			}
		})
	}
	return changes
}

func (s *sweeper) storesTo(v *types.Var, body *rewrite.Body) (stores []rewrite.Statement) {
	for _, use := range s.Tree.Uses(v) {
		if assign, ok := s.Tree.Parent(use).(*syntax.Assign); ok && assign.Target == use {
			stores = append(stores, body.StatementAround(use))
		}
	}
	return stores
}

// isIdle reports whether an assignment does nothing but store a value. Storing NIL also lets go of an object.
func (s *sweeper) isIdle(assign *syntax.Assign) bool {
	target, value := s.Tree.TypeOf(assign.Target), s.Tree.Meaning(assign.Value)
	if value.Type != target && types.KindOf(target) == types.Integer && s.Tree.Converts(assign.Value, target) {
		return false // it may be out of range
	}
	isRead := func(use syntax.Expr) bool {
		return !s.Tree.MayBeAssigned(use) || !rewrite.Is[*syntax.Assign](s.Tree.Parent(use))
	}
	uses := s.Tree.Uses(s.Tree.Variable(assign.Target))
	releases := types.KindOf(value.Type) == types.Nil && slices.ContainsFunc(uses, isRead)
	return !releases && s.Facts.Harmless(assign.Value, false)
}

// idleIf returns the statement "IF c THEN assignment END" around an assignment, if c does nothing.
func (s *sweeper) idleIf(body *rewrite.Body, assign syntax.Stmt) (rewrite.Statement, bool) {
	for _, outer := range body.Statements {
		stmt, ok := outer.Stmt.(*syntax.If)
		hasOneBranch := ok && len(stmt.Branches) == 1 && stmt.Else == nil && !stmt.IsDirective()
		if !hasOneBranch || !slices.Equal(stmt.Branches[0].Body.Stmts, []syntax.Stmt{assign}) {
			continue
		}
		cond, alone := stmt.Branches[0].Cond, len(outer.Block.Stmts) == 1 && outer.Block != body.Block
		isSwitch := s.Tree.Meaning(cond).Mode == types.Constant
		return outer, !alone && s.Facts.Harmless(cond, false) && !isSwitch && len(s.Editor.Comments(stmt.Span)) == 0
	}
	return rewrite.Statement{}, false
}

// isCommented reports whether a comment shares a line with a statement, and would be left dangling.
func (s *sweeper) isCommented(stmt syntax.Stmt) bool {
	lines := edit.Between(s.Editor.LineStart(stmt.Range().Pos), s.Editor.LineEnd(stmt.Range().End))
	return len(s.Editor.Comments(lines)) > 0
}
