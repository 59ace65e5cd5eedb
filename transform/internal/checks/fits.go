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
	if isAssignedGuard(u, e) || hidesType(u, e) {
		return false
	}
	// A guard that fits is about to go. A call keeps its form, whatever its result is declared to be.
	if changesForm := u.Meaning(e).Guard || t != u.TypeOf(e) && !u.Invokes(e); changesForm && u.OrderMatters(e, nil) {
		return false
	}
	if t == u.TypeOf(e) {
		return true
	}
	if types.IsUnknown(t) || types.IsUnknown(u.TypeOf(e)) {
		return false
	}
	if typeName := testedAs(u, e); typeName != nil {
		// A check for the static type would be another: some compilers skip it, and so let NIL pass.
		return isProperExtension(u.TypeOf(typeName), t)
	}
	_, isPointer := t.(*types.Pointer)
	switch parent := u.Parent(e).(type) {
	case *syntax.Paren:
		return fits(u, parent, t)
	case *syntax.Deref:
		return isPointer && fits(u, parent, t.(*types.Pointer).Base)
	case *syntax.Selector:
		return selectsAlike(u, parent, types.RecordOf(t))
	case *syntax.Assign:
		if parent.Target == e {
			return isPointer && assignable(t, u.TypeOf(parent.Value))
		}
		return assignable(u.TypeOf(parent.Target), t)
	case *syntax.Return:
		return assignable(u.BodyOf(e).Proc.Signature.Result, t)
	case *syntax.Binary:
		other := u.TypeOf(parent.X)
		if parent.X == e {
			other = u.TypeOf(parent.Y)
		}
		return assignable(t, other) || assignable(other, t)
	case *syntax.Call:
		if formal := u.Formal(e); formal != nil {
			// Not every compiler can pass a part of a record by value.
			takesExtension := (formal.Kind == types.ValueParam) == isPointer
			return formal.Type == t || takesExtension && assignable(formal.Type, t)
		}
		return isPointer && u.Builtin(parent) == "VAL" && !u.MayBeAssigned(parent)
	}
	return false
}

// isAssignedGuard reports whether an expression is the target in "r(T) := x". Its guard is then more than a check:
// obc makes the implicit guard of record assignment only for a target without one.
func isAssignedGuard(u *rewrite.Unit, e syntax.Expr) bool {
	assignment, isAssigned := u.Parent(e).(*syntax.Assign)
	return isAssigned && assignment.Target == e && rewrite.Is[*syntax.Call](e)
}

// assignable is types.Assignable where both types are known. The checker lets an unknown one pass.
func assignable(to, from types.Type) bool {
	return !types.IsUnknown(to) && !types.IsUnknown(from) && types.Assignable(to, from)
}

// testedAs returns the type for which an expression is checked where it stands, or nil. Of the
// arms of a type CASE, that is the one nearest to the root.
func testedAs(u *rewrite.Unit, e syntax.Expr) (typeName syntax.Expr) {
	switch parent := u.Parent(e).(type) {
	case *syntax.Binary:
		if parent.Op == syntax.Is {
			return parent.Y
		}
	case *syntax.Call:
		if u.Meaning(parent).Guard {
			return parent.Args[0]
		}
	case *syntax.WithArm:
		return parent.Type
	case *syntax.Case:
		for _, arm := range parent.Arms {
			label := arm.Labels[0].Low
			if typeName == nil || isProperExtension(u.TypeOf(typeName), u.TypeOf(label)) {
				typeName = label
			}
		}
	}
	return typeName
}

func selectsAlike(u *rewrite.Unit, selector *syntax.Selector, record *types.Record) bool {
	old, found := u.ObjectOf(selector), record.Member(selector.Name.Name, u.Module)
	oldMethod, wasMethod := old.(*types.Proc)
	method, isMethod := found.(*types.Proc)
	if !wasMethod || !isMethod {
		return found == old
	}
	return !rewrite.Is[*syntax.Deref](u.Parent(selector)) && original(method) == original(oldMethod) &&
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
func usesIn(u *rewrite.Unit, variable types.Object, roots ...syntax.Node) (uses []syntax.Expr) {
	outsideRegions(u, variable, roots, func(n syntax.Node) {
		if e, ok := n.(syntax.Expr); ok && u.ObjectOf(e) == variable {
			uses = append(uses, e)
		}
	})
	// A qualified name and its last part are one use.
	return slices.DeleteFunc(uses, func(e syntax.Expr) bool {
		selector, ok := u.Parent(e).(*syntax.Selector)
		return ok && selector.X != e
	})
}

func outsideRegions(u *rewrite.Unit, variable types.Object, roots []syntax.Node, visit func(syntax.Node)) {
	for _, root := range roots {
		syntax.Inspect(root, func(n syntax.Node) bool {
			visit(n)
			switch n := n.(type) {
			case *syntax.WithArm:
				if u.ObjectOf(n.Var) == variable {
					visit(n.Var)
					return false
				}
			case *syntax.Case:
				if u.ObjectOf(n.Subject) == variable {
					visit(n.Subject)
					if n.Else != nil {
						outsideRegions(u, variable, []syntax.Node{n.Else}, visit)
					}
					return false
				}
			}
			return true
		})
	}
}
