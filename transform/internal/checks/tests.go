package checks

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// foldTests removes the IS tests that have one outcome, and can trap neither on NIL nor on the way to the operand.
func foldTests(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	folder := rewrite.Folder{Unit: u, IsPriced: true, Decide: func(e syntax.Expr) (value, decided bool) {
		test, ok := e.(*syntax.Binary)
		if !ok || test.Op != syntax.Is {
			return false, false
		}
		check := u.Facts.CheckAt(test.OpPos)
		if check == nil || !check.Redundant(check.Kind) || check.MayBeUndefined || check.OperandMayTrap {
			return false, false
		}
		return check.Verdict == facts.Holds, isReachedSafely(u, test.X, check)
	}}
	for _, test := range body.Tests {
		if change := folder.Fold(test); change != nil {
			changes = append(changes, change)
		} else if _, decided := folder.Decide(test); decided {
			u.Facts.CheckAt(test.OpPos).Entry.Obstacle = ledger.NoGoodForm
		}
	}
	return changes
}

// isReachedSafely reports whether the operand of a check, on whose way no pointer is NIL, need not be
// evaluated. An index is in range if the same element has been used before.
func isReachedSafely(u *rewrite.Unit, operand syntax.Expr, check *rewrite.Check) bool {
	effects := u.Facts.EffectsOf(operand) &^ evaluation.TrapsOnNil
	if effects != evaluation.TrapsOnValue || !check.HasOnePoint() || !isNamed(check.Operand) {
		return effects == 0
	}
	return u.Facts.Available(check.Proc).Values(check.Operand, model.Entry, check.Node).Accessed(check.Node)
}

// dropEmptied removes the last part of an IF if other rewrites have left nothing in it.
func dropEmptied(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	for _, s := range body.Statements {
		stmt, ok := s.Stmt.(*syntax.If)
		if !ok || stmt.IsDirective() {
			continue
		}
		last := stmt.Branches[len(stmt.Branches)-1]
		c := &edit.Change{Pos: last.Pos, Description: "drop a branch that is left empty"}
		switch {
		case stmt.Else != nil && u.Editor.Emptied(stmt.Else.Body):
			c.Pos = stmt.Else.Pos
			c.Delete(edit.Between(stmt.Else.Pos, rewrite.EndOf(stmt)))
		case stmt.Else != nil || !u.Editor.Emptied(last.Body):
			continue
		case !u.Facts.Harmless(last.Cond, false) || u.Facts.HasChecks(last.Cond):
			continue
		case len(stmt.Branches) > 1:
			c.Delete(edit.Between(last.Pos, rewrite.EndOf(stmt)))
		default:
			u.Editor.RemoveStatement(c, s)
		}
		changes = append(changes, c)
	}
	return changes
}
