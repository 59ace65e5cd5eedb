// Package deadcode removes what never runs or has no effect: branches, stores, procedures, and the
// declarations that other rewrites left unused.
package deadcode

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Rules returns the pass, less Leftovers.
func Rules(graph *calls.Graph) []rewrite.Rule {
	dropUncalled := func(u *rewrite.Unit) []*edit.Change { return dropProcedures(graph.View(u)) }
	return []rewrite.Rule{dropUncalled, dropStatements}
}

type sweeper struct{ *rewrite.Unit }

func dropStatements(u *rewrite.Unit) (changes []*edit.Change) {
	s := &sweeper{u}
	folder := rewrite.Folder{Unit: u, Decide: s.decide}
	for _, body := range u.Tree.Bodies() {
		changes = slices.Concat(changes, folder.FoldConditions(body), s.afterJumps(body), s.deadStores(body))
	}
	return changes
}

// decide knows TRUE, FALSE, and comparisons with NIL of a variable that is always NIL. That one is
// never NIL decides nothing, since NEW gives NIL on some systems when memory runs out.
func (s *sweeper) decide(e syntax.Expr) (value, decided bool) {
	test, ok := e.(*syntax.Binary)
	if !ok || !rewrite.Compares(test) || types.KindOf(s.Tree.TypeOf(test.Y)) != types.Nil {
		return s.Tree.Truth(e)
	}
	return test.Op == syntax.Equal, s.isAlwaysNil(test.X)
}

func (s *sweeper) isAlwaysNil(e syntax.Expr) bool {
	v := s.Tree.Variable(e)
	if v == nil || v.Kind == types.ValueParam || !s.Facts.Confined(v) {
		return false
	}
	// The facts are from before the statement, and a store that never runs may be one for lack of memory.
	stmt := s.Tree.BodyOf(e).StatementAround(e).Stmt
	callsFirst := slices.ContainsFunc(rewrite.PartsOf(stmt).Headings, s.Tree.Calls)
	if !rewrite.Is[*syntax.If](stmt) || callsFirst && v.Captured {
		return false
	}
	found, cell := s.Facts.Types, s.Facts.Model.CellOf(v)
	isIdleStore := func(use syntax.Expr) bool {
		return s.Tree.MayBeAssigned(use) && !found.Reached(s.Facts.PointBefore(use))
	}
	return cell != nil && found.Types(s.Facts.PointBefore(e), cell.Place) == model.OnlyNil &&
		!slices.ContainsFunc(s.Tree.Uses(v), isIdleStore)
}

// afterJumps drops the statements that follow RETURN or EXIT. Some systems carry on after HALT.
func (s *sweeper) afterJumps(body *rewrite.Body) (changes []*edit.Change) {
	for _, stmt := range body.Statements {
		jumps := rewrite.Is[*syntax.Return](stmt.Stmt) || rewrite.Is[*syntax.Exit](stmt.Stmt)
		if rest := stmt.Block.Stmts[stmt.Index+1:]; jumps && len(rest) > 0 {
			c := &edit.Change{Pos: rest[0].Range().Pos, Description: "drop what follows " + s.Editor.Brief(stmt.Stmt)}
			last := rewrite.Statement{Stmt: rest[len(rest)-1], Block: stmt.Block, Index: len(stmt.Block.Stmts) - 1}
			s.Editor.Discard(c, last.Range())
			s.Editor.RemoveStatement(c, last)
			changes = append(changes, c)
		}
	}
	return changes
}
