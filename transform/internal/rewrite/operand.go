package rewrite

import (
	"math"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Consumer returns the node that takes the value of an expression, and the expression with its parentheses.
func (t *Tree) Consumer(e syntax.Expr) (consumer syntax.Node, operand syntax.Expr) {
	for Is[*syntax.Paren](t.Parent(e)) {
		e = t.Parent(e).(syntax.Expr)
	}
	return t.Parent(e), e
}

// TakesConstant reports whether an index or an operand can be written as the number or character that it is.
// A constant has the shortest type that holds it, and compilers reason about it. So a variable must stand beside it
// to set the width, and the operation must depend on that variable.
func (t *Tree) TakesConstant(e syntax.Expr, n int64) bool {
	switch consumer, operand := t.Consumer(e); consumer := consumer.(type) {
	case *syntax.Index:
		array, isArray := t.TypeOf(consumer.X).(*types.Array)
		return isArray && n >= 0 && (array.Len < 0 || n < array.Len)
	case *syntax.Binary:
		other := OtherOperand(consumer, operand)
		least, greatest := rangeOf(t.TypeOf(other))
		if t.Meaning(syntax.Unparen(other)).Mode != types.Variable || n < least || n > greatest {
			return false
		}
		if Compares(consumer) {
			return consumer.Op == syntax.Equal || consumer.Op == syntax.NotEqual || least < n && n < greatest
		}
		return t.TypeOf(other) == t.TypeOf(consumer) && t.keepsWidth(consumer, n)
	}
	return false
}

// keepsWidth reports whether an operation on integers gives the same with a constant for one operand. Compilers
// make shifts and masks of products and quotients, in another width. That must not reach a further operation.
func (t *Tree) keepsWidth(operation *syntax.Binary, n int64) bool {
	consumer, _ := t.Consumer(operation)
	to := t.Destination(operation)
	switch operation.Op {
	case syntax.Plus, syntax.Minus:
		return n > 0 && (to != nil || Is[*syntax.Index](consumer))
	case syntax.Times:
		return n > 1 && to == t.TypeOf(operation)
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
