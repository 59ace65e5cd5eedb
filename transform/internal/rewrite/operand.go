package rewrite

import (
	"math"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Consumer returns the node that takes the value of an expression, and the expression with its parentheses.
func (u *Unit) Consumer(e syntax.Expr) (consumer syntax.Node, operand syntax.Expr) {
	for Is[*syntax.Paren](u.Parent(e)) {
		e = u.Parent(e).(syntax.Expr)
	}
	return u.Parent(e), e
}

// TakesConstant reports whether an index or an operand can be written as the number or character that it is.
// A constant has the shortest type that holds it, and compilers reason about it. So a variable must stand beside it
// to set the width, and the operation must depend on that variable.
func (u *Unit) TakesConstant(e syntax.Expr, n int64) bool {
	switch consumer, operand := u.Consumer(e); consumer := consumer.(type) {
	case *syntax.Index:
		array, isArray := u.TypeOf(consumer.X).(*types.Array)
		return isArray && n >= 0 && (array.Len < 0 || n < array.Len)
	case *syntax.Binary:
		other := OtherOperand(consumer, operand)
		least, greatest := rangeOf(u.TypeOf(other))
		if u.Meaning(syntax.Unparen(other)).Mode != types.Variable || n < least || n > greatest {
			return false
		}
		if Compares(consumer) {
			return consumer.Op == syntax.Equal || consumer.Op == syntax.NotEqual || least < n && n < greatest
		}
		return u.TypeOf(other) == u.TypeOf(consumer) && u.keepsWidth(consumer, n)
	}
	return false
}

// keepsWidth reports whether an operation on integers gives the same with a constant for one operand. Compilers
// make shifts and masks of products and quotients, in another width. That must not reach a further operation.
func (u *Unit) keepsWidth(operation *syntax.Binary, n int64) bool {
	consumer, _ := u.Consumer(operation)
	to := u.Destination(operation)
	switch operation.Op {
	case syntax.Plus, syntax.Minus:
		return n > 0 && (to != nil || Is[*syntax.Index](consumer))
	case syntax.Times:
		return n > 1 && to == u.TypeOf(operation)
	case syntax.Div, syntax.Mod:
		return n > 1 && (to != nil || Is[*syntax.Index](consumer))
	}
	return false
}

// rangeOf returns the least and the greatest value of a type. Only for integers and characters is there any between.
func rangeOf(t types.Type) (least, greatest int64) {
	switch types.KindOf(t) {
	case types.Integer:
		return t.(*types.Basic).Min(), t.(*types.Basic).Max()
	case types.Char:
		return 0, math.MaxUint8
	}
	return 0, -1
}
