package evaluation

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Effects is a set of things that evaluating an expression may do besides giving a value.
type Effects uint8

// The effects.
const (
	// Acts is a call, or an access to the machine. It may do anything, and need not return.
	Acts Effects = 1 << iota
	// TrapsOnNil is following a pointer, or testing its type.
	TrapsOnNil
	// TrapsOnGuard is a type guard, which traps on NIL too.
	TrapsOnGuard
	// TrapsOnValue is an index or a set's element out of range, a division by zero, or an overflow.
	TrapsOnValue
)

// Effects returns what evaluating an expression may do under some compiler. The guards for which
// holds is true count as passing; it may be nil.
func (a Account) Effects(e syntax.Expr, holds func(guard *syntax.Call) bool) (effects Effects) {
	syntax.Inspect(e, func(n syntax.Node) bool {
		if part, ok := n.(syntax.Expr); ok {
			own := a.ownEffects(part)
			if own != TrapsOnGuard || holds == nil || !holds(part.(*syntax.Call)) {
				effects |= own
			}
		}
		return true
	})
	return effects
}

// ownEffects leaves out those of the operands. A constant has none of its own, but in LEN(a[F()])
// its operand has.
func (a Account) ownEffects(e syntax.Expr) Effects {
	if a.module.Meaning(e).Mode == types.Constant {
		return 0
	}
	switch e := e.(type) {
	case *syntax.Selector:
		return a.effectsOfFollowing(e.X)
	case *syntax.Deref:
		return a.effectsOfFollowing(e.X) | when(e.Text, TrapsOnValue)
	case *syntax.Index:
		array, isArray := a.module.TypeOf(e.X).(*types.Array)
		inRange := isArray && array.Len >= 0 && a.module.Meaning(e.Index).Mode == types.Constant
		return a.effectsOfFollowing(e.X) | when(!inRange, TrapsOnValue)
	case *syntax.Set:
		return TrapsOnValue
	case *syntax.Unary:
		return when(e.Op == syntax.Minus && a.kindOf(e) == types.Integer, TrapsOnValue)
	case *syntax.Binary:
		return a.effectsOfOperator(e)
	case *syntax.Call:
		return a.effectsOfCall(e)
	}
	return 0
}

func when(applies bool, effects Effects) Effects {
	if applies {
		return effects
	}
	return 0
}

func (a Account) effectsOfFollowing(e syntax.Expr) Effects {
	t := a.module.TypeOf(e)
	if is[*types.Basic](t) && types.KindOf(t) == types.Invalid && a.module.Meaning(e).Mode != types.NoValue {
		return TrapsOnNil | TrapsOnValue // its type is unknown
	}
	return when(is[*types.Pointer](t) || types.KindOf(t) == types.AnyPtr, TrapsOnNil)
}

func (a Account) effectsOfOperator(e *syntax.Binary) Effects {
	switch e.Op {
	case syntax.And, syntax.Or:
		return 0
	case syntax.Is:
		return a.effectsOfFollowing(e.X)
	case syntax.In:
		return when(a.module.Meaning(e.X).Mode != types.Constant, TrapsOnValue)
	case syntax.Div, syntax.Mod:
		divisor := a.module.Meaning(e.Y).Value
		return when(divisor == nil || divisor.Int <= 0, TrapsOnValue)
	case syntax.Plus, syntax.Minus, syntax.Times, syntax.Slash:
		return when(a.kindOf(e) != types.Set, TrapsOnValue) | a.effectsOfFollowing(e.X) | a.effectsOfFollowing(e.Y)
	}
	// A comparison of texts may run off the end of an array.
	return when(is[*types.Array](a.module.TypeOf(e.X)) || is[*types.Array](a.module.TypeOf(e.Y)), TrapsOnValue)
}

func (a Account) effectsOfCall(e *syntax.Call) Effects {
	switch name := a.Builtin(e); {
	case a.module.Meaning(e).Guard:
		return TrapsOnGuard
	case types.IsText(a.module.TypeOf(e)):
		return TrapsOnValue
	case name == "LEN":
		return a.effectsOfFollowing(e.Args[0])
	case a.CallsOne(e, types.Total), name == "ORD" && a.kindOf(e.Args[0]) == types.Char:
		return 0
	case a.CallsOne(e, types.Partial):
		return TrapsOnValue
	}
	return Acts
}
