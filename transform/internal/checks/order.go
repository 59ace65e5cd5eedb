package checks

import (
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// outermost returns the whole expression of which another is a part.
func outermost(u *rewrite.Unit, e syntax.Expr) syntax.Expr {
	for rewrite.Is[syntax.Expr](u.Tree.Parent(e)) {
		e = u.Tree.Parent(e).(syntax.Expr)
	}
	return e
}

// precedesCalls reports whether every compiler evaluates an expression before the calls beside it.
func precedesCalls(tree *rewrite.Tree, e syntax.Expr) bool {
	return tree.PrecedesCalls(tree.BodyOf(e).StatementAround(e).Stmt, e)
}

// mayDiscard reports whether a compiler may leave out the loads of an expression, and their traps on NIL.
func mayDiscard(tree *rewrite.Tree, e syntax.Expr) bool {
	return tree.MayDiscard(tree.BodyOf(e).StatementAround(e).Stmt, e)
}

// opens reports whether running a statement starts with evaluating a guard, as far as can be seen:
// nothing decides whether it is, and no call comes first.
func opens(u *rewrite.Unit, stmt syntax.Stmt, guard *syntax.Call) bool {
	head := evaluation.Head(stmt)
	if whole := outermost(u, guard); u.Tree.Parent(whole) == stmt && rewrite.Is[*syntax.For](stmt) {
		head = whole
	}
	return head != nil && u.Tree.IsCertain(head, guard) && precedesCalls(u.Tree, guard) &&
		(!u.Tree.Calls(guard.Fun) || standsAlone(u.Tree, stmt, guard))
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
func isRepeated(u *rewrite.Unit, guard *syntax.Call) bool {
	whole := outermost(u, guard)
	return u.Tree.MayRepeat(u.Tree.Parent(whole), whole)
}

// repeatsCall reports whether a guard may evaluate a call in an index twice, so that its absence would show.
func repeatsCall(tree *rewrite.Tree, guard *syntax.Call) bool {
	callsInIndex := func(n syntax.Node) bool {
		element, ok := n.(*syntax.Index)
		return ok && tree.Calls(element.Index)
	}
	return tree.Calls(guard.Fun) && tree.MayRepeat(guard, guard.Fun) && rewrite.Contains(guard.Fun, callsInIndex)
}

// trapsAtOnce reports whether, were a pointer NIL, the run would trap on it before anything else
// is seen: it is followed to something that is read or written, or to a procedure that is bound to
// its own object. Merely passing on an address need not trap.
func trapsAtOnce(tree *rewrite.Tree, pointer syntax.Expr) bool {
	reached, embedded := pointer, false
	for isStep(tree.Parent(reached), reached) {
		reached = tree.Parent(reached).(syntax.Expr)
		switch t := tree.TypeOf(reached); {
		case types.IsUnknown(t):
			return false
		case types.IsStructured(t):
			embedded = embedded || !rewrite.Is[*syntax.Deref](reached)
			continue
		}
		parent := tree.Parent(reached)
		if tree.Meaning(reached).Mode == types.Procedure && (embedded || rewrite.Is[*syntax.Deref](parent)) {
			return false // the procedure is found without a look at the object
		}
		builtin := tree.Builtin(parent)
		stored := rewrite.Is[*syntax.Assign](parent) || builtin == "INC" || builtin == "DEC"
		return (stored || !tree.MayBeAssigned(reached)) && !mayDiscard(tree, reached) && precedesCalls(tree, pointer)
	}
	return false
}

// isStep reports whether a node selects from, indexes or dereferences an expression.
func isStep(n syntax.Node, from syntax.Expr) bool {
	switch n := n.(type) {
	case *syntax.Selector:
		return n.X == from
	case *syntax.Index:
		return n.X == from
	}
	return rewrite.Is[*syntax.Deref](n)
}
