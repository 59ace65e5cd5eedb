package checks

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// dropGuards removes the proven guards that their context does not need.
func dropGuards(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	for _, guard := range body.Guards {
		if isIdle(u, guard) && fits(u, guard, u.Tree.TypeOf(guard.Fun)) {
			c := &edit.Change{Pos: guard.Lparen, Description: "drop the needless guard " + u.Editor.Brief(guard)}
			// Two guards that serve each other's context must not go at once.
			if parent, ok := u.Tree.Parent(guard).(*syntax.Binary); ok {
				c.Claim(parent.Span)
			}
			removeGuard(u.Editor, c, guard, u.Facts.Proven(u.Facts.CheckAt(guard.Lparen)))
			changes = append(changes, c)
		} else if check := u.Facts.CheckAt(guard.Lparen); check.Holds() && u.Facts.OrderMatters(guard, nil) {
			check.Entry.Obstacle = ledger.BesideCall
		}
	}
	return changes
}

func removeGuard(editor *rewrite.Editor, c *edit.Change, guard *syntax.Call, claim ledger.Claim) {
	gap := ""
	if next := editor.Text[guard.End]; 'A' <= next && next <= 'Z' { // a keyword that the parenthesis kept apart
		gap = " "
	}
	c.Replace(edit.Between(guard.Fun.Range().End, guard.End), gap)
	editor.Claim(c, claim)
}

// isIdle reports whether a guard does nothing at run time that the code around it would not do.
func isIdle(u *rewrite.Unit, guard *syntax.Call) bool {
	check := u.Facts.CheckAt(guard.Lparen)
	if !failsOnlyOnNil(u, guard) || check.OperandMayTrap && u.Tree.MayBeLeftOut(guard) {
		return false
	}
	return !check.MayBeUndefined || u.Tree.TrapsAtOnce(guard)
}

// failsOnlyOnNil reports whether a guard passes for every object, and does nothing besides.
func failsOnlyOnNil(u *rewrite.Unit, guard *syntax.Call) bool {
	check := u.Facts.CheckAt(guard.Lparen)
	if check == nil || check.Verdict != facts.Holds || repeatsCall(u.Tree, guard) || u.Facts.OrderMatters(guard, nil) {
		return false
	}
	followsNil := rewrite.Is[*syntax.Deref](guard.Fun) && check.OperandMayTrap
	return !followsNil && check.Types.Minus(check.Passes).SubsetOf(model.OnlyNil)
}
