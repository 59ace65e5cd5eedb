package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Formal returns the parameter of which an expression is the argument, or nil.
func (t *Tree) Formal(arg syntax.Expr) *types.Var {
	call, ok := t.Parent(arg).(*syntax.Call)
	if !ok || !t.Invokes(call) || call.Fun == arg {
		return nil
	}
	signature, known := t.TypeOf(call.Fun).(*types.Signature)
	if i := slices.Index(call.Args, arg); known && i < len(signature.Params) {
		return signature.Params[i]
	}
	return nil
}

// MayBeAssigned reports whether a designator stands for its variable and not just for its value:
// as a target, as a VAR argument, or where a predeclared procedure may take it so.
func (t *Tree) MayBeAssigned(e syntax.Expr) bool {
	consumer, e := t.Consumer(e)
	switch parent := consumer.(type) {
	case *syntax.Assign:
		return parent.Target == e
	case *syntax.For:
		return syntax.Expr(parent.Var) == e
	case *syntax.Call:
		if t.Meaning(parent).Guard || t.Builtin(parent) == "VAL" {
			return t.MayBeAssigned(parent)
		}
		i := slices.Index(parent.Args, e)
		return i >= 0 && t.TakesVariable(parent, i)
	}
	return false
}

// EffectsOf returns what evaluating an expression may do, given the guards that are known to hold.
func (f *Facts) EffectsOf(e syntax.Expr) evaluation.Effects {
	return f.tree.Effects(e, func(guard *syntax.Call) bool { return f.CheckAt(guard.Lparen).Holds() })
}

// Harmless reports whether evaluating an expression has no effect and cannot trap. Following a
// pointer counts as harmless only if the caller knows that none is NIL.
func (f *Facts) Harmless(e syntax.Expr, pointersAreSet bool) bool {
	effects := f.EffectsOf(e)
	return effects == 0 || pointersAreSet && effects == evaluation.TrapsOnNil
}

// MeansHere reports whether a name, qualified or not, would mean the same in another scope, at a position.
func (t *Tree) MeansHere(name syntax.Expr, scope *types.Scope, pos int) bool {
	if qualified, ok := name.(*syntax.Selector); ok {
		name = qualified.X
	}
	object := t.ObjectOf(name)
	return scope.Lookup(name.(*syntax.Ident).Name) == object && object.Declared().Pos < pos
}

// IsPredeclared reports whether a name has its predeclared meaning in a scope.
func IsPredeclared(name string, scope *types.Scope) bool {
	object := scope.Lookup(name)
	return object != nil && object.Declared().Module == nil
}

// Variable returns the variable that a plain name denotes, or nil.
func (t *Tree) Variable(n syntax.Node) *types.Var {
	if name, ok := n.(*syntax.Ident); ok {
		if v, ok := t.ObjectOf(name).(*types.Var); ok && v.Kind != types.Field {
			return v
		}
	}
	return nil
}

// Destination returns the type of the variable, value parameter or result that takes the value of
// an expression as it is, or nil. Only there does the expression's own type not matter.
func (t *Tree) Destination(e syntax.Expr) types.Type {
	consumer, e := t.Consumer(e)
	switch parent := consumer.(type) {
	case *syntax.Assign:
		if parent.Value == e {
			return t.TypeOf(parent.Target)
		}
	case *syntax.Return:
		return t.BodyOf(e).Proc.Signature.Result
	case *syntax.Call:
		if formal := t.Formal(e); formal != nil && takesValue(formal) && !t.CallsCode(parent) {
			return formal.Type
		}
	}
	return nil
}

// takesValue reports whether a parameter gets a copy of one value, and not the bytes or the address of its argument.
func takesValue(param *types.Var) bool {
	isSimple := !types.IsStructured(param.Type) && !types.IsUnknown(param.Type) &&
		types.KindOf(param.Type) != types.Byte
	return isSimple && param.Kind == types.ValueParam && !param.IsReadOnly()
}

// Compares reports whether a node is one of the six relations on values.
func Compares(n syntax.Node) bool {
	binary, ok := n.(*syntax.Binary)
	return ok && syntax.Equal <= binary.Op && binary.Op <= syntax.GreaterEqual
}

// OtherOperand returns the operand that is not the given one.
func OtherOperand(binary *syntax.Binary, e syntax.Expr) syntax.Expr {
	if binary.X == e {
		return binary.Y
	}
	return binary.X
}
