package checks

import (
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// outermost returns the whole expression of which another is a part.
func outermost(tree *rewrite.Tree, e syntax.Expr) syntax.Expr {
	for rewrite.Is[syntax.Expr](tree.Parent(e)) {
		e = tree.Parent(e).(syntax.Expr)
	}
	return e
}

// opens reports whether running a statement starts with evaluating a guard, as far as can be seen:
// nothing decides whether it is, and no call comes first.
func opens(tree *rewrite.Tree, stmt syntax.Stmt, guard *syntax.Call) bool {
	head := evaluation.Head(stmt)
	if whole := outermost(tree, guard); tree.Parent(whole) == stmt && rewrite.Is[*syntax.For](stmt) {
		head = whole
	}
	return head != nil && tree.IsCertain(head, guard) && tree.ComesBeforeCalls(guard) &&
		(!tree.Calls(guard.Fun) || standsAlone(tree, stmt, guard))
}

// standsAlone reports whether a statement evaluates nothing but a guard and fields of its value, so
// that a call in the operand has nothing else to affect.
func standsAlone(tree *rewrite.Tree, stmt syntax.Stmt, guard *syntax.Call) bool {
	var e syntax.Expr = guard
	for rewrite.Is[*syntax.Selector](tree.Parent(e)) {
		e = tree.Parent(e).(syntax.Expr)
	}
	if assign, ok := stmt.(*syntax.Assign); ok {
		return assign.Value == e && tree.Variable(assign.Target) != nil
	}
	return rewrite.Is[*syntax.Return](tree.Parent(e))
}

// isRepeated reports whether a guard stands in a limit of FOR that may be evaluated in each round.
func isRepeated(tree *rewrite.Tree, guard *syntax.Call) bool {
	whole := outermost(tree, guard)
	return tree.MayRepeat(tree.Parent(whole), whole)
}

// repeatsCall reports whether a guard may evaluate a call in an index twice, so that its absence would show.
func repeatsCall(tree *rewrite.Tree, guard *syntax.Call) bool {
	callsInIndex := func(n syntax.Node) bool {
		element, ok := n.(*syntax.Index)
		return ok && tree.Calls(element.Index)
	}
	return tree.Calls(guard.Fun) && tree.MayRepeat(guard, guard.Fun) && rewrite.Contains(guard.Fun, callsInIndex)
}
