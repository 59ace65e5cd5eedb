package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Invokes reports whether a node calls a procedure, as a guard and a predeclared one do not.
func (u *Unit) Invokes(n syntax.Node) bool {
	call, ok := n.(*syntax.Call)
	return ok && !u.Meaning(call).Guard && u.Meaning(call.Fun).Mode != types.Predeclared
}

// Builtin returns the name of the predeclared procedure that a node calls, or "".
func (u *Unit) Builtin(n syntax.Node) string {
	if call, ok := n.(*syntax.Call); ok {
		if builtin, ok := u.ObjectOf(call.Fun).(*types.Builtin); ok {
			return builtin.Name
		}
	}
	return ""
}

// Formal returns the parameter of which an expression is the argument, or nil.
func (u *Unit) Formal(arg syntax.Expr) *types.Var {
	call, ok := u.Parent(arg).(*syntax.Call)
	if !ok || !u.Invokes(call) || call.Fun == arg {
		return nil
	}
	return u.TypeOf(call.Fun).(*types.Signature).Params[slices.Index(call.Args, arg)]
}

// MayBeAssigned reports whether a designator stands for its variable and not just for its value:
// as a target, as a VAR argument, or where a predeclared procedure may take it so.
func (u *Unit) MayBeAssigned(e syntax.Expr) bool {
	switch parent := u.Parent(e).(type) {
	case *syntax.Assign:
		return parent.Target == e
	case *syntax.For:
		return syntax.Expr(parent.Var) == e
	case *syntax.Paren:
		return u.MayBeAssigned(parent)
	case *syntax.Call:
		if u.Meaning(parent).Guard || u.Builtin(parent) == "VAL" {
			return u.MayBeAssigned(parent)
		}
		if formal := u.Formal(e); formal != nil {
			return formal.Kind == types.RefParam
		}
		return slices.Contains(locatedArgs[u.Builtin(parent)], slices.Index(parent.Args, e))
	}
	return false
}

// locatedArgs says which arguments the predeclared procedures take by reference.
var locatedArgs = map[string][]int{
	"NEW": {0}, "INC": {0}, "DEC": {0}, "INCL": {0}, "EXCL": {0}, "PACK": {0}, "UNPK": {0, 1},
	"ADR": {0}, "COPY": {1}, "GET": {1}, "GETREG": {1}, "PORTIN": {1},
}

// Harmless reports whether evaluating an expression has no effect and cannot trap. Following a
// pointer counts as harmless only if the caller knows that none is NIL.
func (u *Unit) Harmless(e syntax.Expr, pointersAreSet bool) bool {
	if u.Meaning(e).Mode == types.Constant {
		return true
	}
	reaches := func(x syntax.Expr) bool {
		_, isPointer := u.TypeOf(x).(*types.Pointer)
		return (pointersAreSet || !isPointer) && u.Harmless(x, pointersAreSet)
	}
	switch e := e.(type) {
	case *syntax.Ident, *syntax.Literal:
		return true
	case *syntax.Paren:
		return u.Harmless(e.X, pointersAreSet)
	case *syntax.Selector:
		return reaches(e.X)
	case *syntax.Deref:
		return reaches(e.X)
	case *syntax.Index:
		array, ok := u.TypeOf(e.X).(*types.Array)
		return ok && array.Len >= 0 && u.Meaning(e.Index).Mode == types.Constant && reaches(e.X)
	case *syntax.Call:
		return u.Meaning(e).Guard && u.CheckAt(e.Lparen).Holds() && u.Harmless(e.Fun, pointersAreSet)
	case *syntax.Unary:
		return e.Op == syntax.Not && u.Harmless(e.X, pointersAreSet)
	case *syntax.Binary:
		_, comparesText := u.TypeOf(e.X).(*types.Array) // which may run off the end of an array
		_, withText := u.TypeOf(e.Y).(*types.Array)
		compares := syntax.Equal <= e.Op && e.Op <= syntax.GreaterEqual && !comparesText && !withText
		return (compares || ShortCircuits(e)) && u.Harmless(e.X, pointersAreSet) && u.Harmless(e.Y, pointersAreSet)
	}
	return false
}

// ShortCircuits reports whether a node is & or OR.
func ShortCircuits(n syntax.Node) bool {
	binary, ok := n.(*syntax.Binary)
	return ok && (binary.Op == syntax.And || binary.Op == syntax.Or)
}

// MeansHere reports whether a name, qualified or not, would mean the same in another scope, at a position.
func (u *Unit) MeansHere(name syntax.Expr, scope *types.Scope, pos int) bool {
	if qualified, ok := name.(*syntax.Selector); ok {
		name = qualified.X
	}
	object := u.ObjectOf(name)
	return scope.Lookup(name.(*syntax.Ident).Name) == object && object.Declared().Pos < pos
}

// IsPredeclared reports whether a name has its predeclared meaning in a scope.
func IsPredeclared(name string, scope *types.Scope) bool {
	object := scope.Lookup(name)
	return object != nil && object.Declared().Module == nil
}
