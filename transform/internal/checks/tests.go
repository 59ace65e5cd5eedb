package checks

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// foldTests removes the IS tests that have one outcome, and can trap neither on NIL nor on the way to the operand.
func foldTests(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	folder := rewrite.Folder{Unit: u, Decide: func(e syntax.Expr) (value, decided bool) {
		test, ok := e.(*syntax.Binary)
		if !ok || test.Op != syntax.Is {
			return false, false
		}
		check := u.CheckAt(test.OpPos)
		if check == nil || !check.Redundant(check.Kind) || check.MayBeUndefined || check.OperandMayTrap {
			return false, false
		}
		return check.Verdict == facts.Holds, u.Harmless(test.X, true)
	}}
	for _, test := range body.Tests {
		if change := folder.Fold(test); change != nil {
			changes = append(changes, change)
		}
	}
	return changes
}
