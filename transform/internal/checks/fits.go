package checks

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// fits reports whether the code around an expression would compile, and do the same, if the
// expression had the same value but another static type. Every rule that changes a static type asks here.
//
// What depends on the static type does not fit: NEW, record assignment with its implicit guard,
// super calls, sizes, and a name that an extension declares anew.
func fits(u *rewrite.Unit, e syntax.Expr, t types.Type) bool {
	if isAssignedGuard(u.Tree, e) || hidesType(u, e) {
		return false
	}
	// A guard that fits is about to go. A call keeps its form, whatever its result is declared to be.
	changesForm := u.Tree.Meaning(e).Guard || t != u.Tree.TypeOf(e) && !u.Tree.Invokes(e)
	if changesForm && u.Facts.OrderMatters(e, nil) {
		return false
	}
	if t == u.Tree.TypeOf(e) {
		return true
	}
	if types.IsUnknown(t) || types.IsUnknown(u.Tree.TypeOf(e)) {
		return false
	}
	if typeName := testedAs(u.Tree, e); typeName != nil {
		// A check for the static type is another: some compilers skip it, and so let NIL pass.
		tested := u.Tree.TypeOf(typeName)
		return isProperExtension(tested, t) && isProperExtension(tested, u.Tree.TypeOf(e))
	}
	_, isPointer := t.(*types.Pointer)
	switch parent := u.Tree.Parent(e).(type) {
	case *syntax.Paren:
		return fits(u, parent, t)
	case *syntax.Deref:
		return isPointer && fits(u, parent, t.(*types.Pointer).Base)
	case *syntax.Selector:
		return selectsAlike(u.Tree, parent, types.RecordOf(t))
	case *syntax.Assign:
		if parent.Target == e {
			return isPointer && assignable(t, u.Tree.TypeOf(parent.Value))
		}
		return assignable(u.Tree.TypeOf(parent.Target), t)
	case *syntax.Return:
		return assignable(u.Tree.BodyOf(e).Proc.Signature.Result, t)
	case *syntax.Binary:
		other := u.Tree.TypeOf(parent.X)
		if parent.X == e {
			other = u.Tree.TypeOf(parent.Y)
		}
		return assignable(t, other) || assignable(other, t)
	case *syntax.Call:
		if formal := u.Tree.Formal(e); formal != nil {
			// Not every compiler can pass a part of a record by value.
			takesExtension := (formal.Kind == types.ValueParam) == isPointer
			return formal.Type == t || takesExtension && assignable(formal.Type, t)
		}
		return isPointer && u.Tree.Builtin(parent) == "VAL" && !u.Tree.MayBeAssigned(parent)
	}
	return false
}

// isAssignedGuard reports whether an expression is the target in "r(T) := x". Its guard is then more than a check:
// obc makes the implicit guard of record assignment only for a target without one.
func isAssignedGuard(tree *rewrite.Tree, e syntax.Expr) bool {
	assignment, isAssigned := tree.Parent(e).(*syntax.Assign)
	return isAssigned && assignment.Target == e && rewrite.Is[*syntax.Call](e)
}

// assignable is types.Assignable where both types are known. The checker lets an unknown one pass.
func assignable(to, from types.Type) bool {
	return !types.IsUnknown(to) && !types.IsUnknown(from) && types.Assignable(to, from)
}

// testedAs returns the type for which an expression is checked where it stands, or nil. Of the
// arms of a type CASE, that is the one nearest to the root.
func testedAs(tree *rewrite.Tree, e syntax.Expr) (typeName syntax.Expr) {
	switch parent := tree.Parent(e).(type) {
	case *syntax.Binary:
		if parent.Op == syntax.Is {
			return parent.Y
		}
	case *syntax.Call:
		if tree.Meaning(parent).Guard {
			return parent.Args[0]
		}
	case *syntax.WithArm:
		return parent.Type
	case *syntax.Case:
		for _, arm := range parent.Arms {
			label := arm.Labels[0].Low
			if typeName == nil || isProperExtension(tree.TypeOf(typeName), tree.TypeOf(label)) {
				typeName = label
			}
		}
	}
	return typeName
}

func selectsAlike(tree *rewrite.Tree, selector *syntax.Selector, record *types.Record) bool {
	old, found := tree.ObjectOf(selector), record.Member(selector.Name.Name, tree.Module)
	oldMethod, wasMethod := old.(*types.Proc)
	method, isMethod := found.(*types.Proc)
	if !wasMethod || !isMethod {
		return found == old
	}
	return !rewrite.Is[*syntax.Deref](tree.Parent(selector)) && original(method) == original(oldMethod) &&
		method.Signature.Result == oldMethod.Signature.Result
}

func original(method *types.Proc) *types.Proc {
	for method.Overrides != nil {
		method = method.Overrides
	}
	return method
}

// extends is Record.Extends for records and for pointers to them.
func extends(t, base types.Type) bool {
	record := types.RecordOf(base)
	return record != nil && !types.IsUnknown(t) && types.RecordOf(t).Extends(record)
}

func isProperExtension(t, base types.Type) bool { return extends(t, base) && !extends(base, t) }

// usesIn returns the uses of a variable under some nodes, but for those in an inner WITH or type
// CASE on it, which has a type of its own.
func usesIn(tree *rewrite.Tree, variable types.Object, roots ...syntax.Node) (uses []syntax.Expr) {
	outsideRegions(tree, variable, roots, func(n syntax.Node) {
		if e, ok := n.(syntax.Expr); ok && tree.ObjectOf(e) == variable {
			uses = append(uses, e)
		}
	})
	// A qualified name and its last part are one use.
	return slices.DeleteFunc(uses, func(e syntax.Expr) bool {
		selector, ok := tree.Parent(e).(*syntax.Selector)
		return ok && selector.X != e
	})
}

func outsideRegions(tree *rewrite.Tree, variable types.Object, roots []syntax.Node, visit func(syntax.Node)) {
	for _, root := range roots {
		syntax.Inspect(root, func(n syntax.Node) bool {
			visit(n)
			switch n := n.(type) {
			case *syntax.WithArm:
				if tree.ObjectOf(n.Var) == variable {
					visit(n.Var)
					return false
				}
			case *syntax.Case:
				if tree.ObjectOf(n.Subject) == variable {
					visit(n.Subject)
					if n.Else != nil {
						outsideRegions(tree, variable, []syntax.Node{n.Else}, visit)
					}
					return false
				}
			}
			return true
		})
	}
}
