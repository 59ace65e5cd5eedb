package checks

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A VAR record is passed with a descriptor of its dynamic type. For "r(T)" and for "p^", some compilers pass that of
// the static type. Another static type would then change which bound procedure runs, and what tests find.

// hidesType reports whether an expression may so hide the type of a record from its callee.
func hidesType(u *rewrite.Unit, e syntax.Expr) bool {
	guard, isGuard := e.(*syntax.Call)
	if !u.Tree.MayHideType(e) || !isGuard {
		return u.Tree.MayHideType(e) && showsType(u.Tree, e)
	}
	check := u.Facts.CheckAt(guard.Lparen)
	isExact := check != nil && check.Types.Intersect(check.Passes).SubsetOf(check.Type.Exact)
	return !isExact && showsType(u.Tree, guard)
}

// showsType reports whether a record is a receiver, or is passed to a procedure that may look at its type.
func showsType(tree *rewrite.Tree, record syntax.Expr) bool {
	if selector, ok := tree.Parent(record).(*syntax.Selector); ok {
		return !isField(tree, selector)
	}
	formal := tree.Formal(record)
	if formal == nil || !evaluation.SharesArgument(formal) {
		return false
	}
	callee, isNamed := tree.ObjectOf(tree.Parent(record).(*syntax.Call).Fun).(*types.Proc)
	if !isNamed || callee.Receiver != nil || callee.Module != tree.Module {
		return true
	}
	return slices.ContainsFunc(tree.Uses(formal), func(use syntax.Expr) bool {
		return !isField(tree, tree.Parent(use))
	})
}

func isField(tree *rewrite.Tree, n syntax.Node) bool {
	selector, ok := n.(*syntax.Selector)
	if !ok {
		return false
	}
	_, isVariable := tree.ObjectOf(selector).(*types.Var)
	return isVariable
}
