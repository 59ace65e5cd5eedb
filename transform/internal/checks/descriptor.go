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
	if !u.MayHideType(e) || !isGuard {
		return u.MayHideType(e) && showsType(u, e)
	}
	check := u.CheckAt(guard.Lparen)
	isExact := check != nil && check.Types.Intersect(check.Passes).SubsetOf(check.Type.Exact)
	return !isExact && showsType(u, guard)
}

// showsType reports whether a record is a receiver, or is passed to a procedure that may look at its type.
func showsType(u *rewrite.Unit, record syntax.Expr) bool {
	if selector, ok := u.Parent(record).(*syntax.Selector); ok {
		return !isField(u, selector)
	}
	formal := u.Formal(record)
	if formal == nil || !evaluation.SharesArgument(formal) {
		return false
	}
	callee, isNamed := u.ObjectOf(u.Parent(record).(*syntax.Call).Fun).(*types.Proc)
	if !isNamed || callee.Receiver != nil || callee.Module != u.Module {
		return true
	}
	return slices.ContainsFunc(u.Uses(formal), func(use syntax.Expr) bool { return !isField(u, u.Parent(use)) })
}

func isField(u *rewrite.Unit, n syntax.Node) bool {
	selector, ok := n.(*syntax.Selector)
	if !ok {
		return false
	}
	_, isVariable := u.ObjectOf(selector).(*types.Var)
	return isVariable
}
