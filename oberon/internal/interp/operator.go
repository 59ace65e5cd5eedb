package interp

import (
	"cmp"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// calculationWidth returns the width in which an operation of a type is carried out.
func calculationWidth(t types.Type) width {
	if basic, ok := t.(*types.Basic); ok && basic.Kind == types.Integer && basic.Bits < evaluation.WordBits {
		return widthOf(&types.Basic{Kind: types.Integer, Bits: evaluation.WordBits})
	}
	return widthOf(t)
}

func (c *compiler) signed(e *syntax.Unary) value {
	x, w := c.value(e.X), calculationWidth(c.typeOf(e))
	switch kind := types.KindOf(c.typeOf(e)); {
	case e.Op == syntax.Plus:
		return x
	case kind == types.Real:
		return func(f *frame) cell { return number(-x(f).number()) }
	case kind == types.Set:
		return func(f *frame) cell { return w.wrap(^x(f).bits) }
	}
	return func(f *frame) cell { return w.wrap(-x(f).bits) }
}

func (c *compiler) arithmetic(e *syntax.Binary) value {
	t := c.typeOf(e)
	switch types.KindOf(t) {
	case types.Real:
		return realOperation(e.Op, c.valueAs(e.X, t), c.valueAs(e.Y, t), widthOf(t))
	case types.Set:
		return setOperation(e.Op, c.value(e.X), c.value(e.Y))
	}
	return integerOperation(e.Op, c.value(e.X), c.value(e.Y), calculationWidth(t), c.at(e.OpPos))
}

func integerOperation(op syntax.Token, x, y value, w width, at site) value {
	switch op {
	case syntax.Plus:
		return func(f *frame) cell { return w.wrap(x(f).bits + y(f).bits) }
	case syntax.Minus:
		return func(f *frame) cell { return w.wrap(x(f).bits - y(f).bits) }
	case syntax.Times:
		return func(f *frame) cell { return w.wrap(x(f).bits * y(f).bits) }
	case syntax.Div:
		return func(f *frame) cell {
			quotient, _ := at.divide(x(f).bits, y(f).bits)
			return w.wrap(quotient)
		}
	}
	return func(f *frame) cell {
		_, remainder := at.divide(x(f).bits, y(f).bits)
		return w.wrap(remainder)
	}
}

// divide rounds down, so the remainder has the sign of the divisor.
func (s site) divide(x, y int64) (quotient, remainder int64) {
	if y == 0 {
		s.trap(trapDivision, "division by zero")
	}
	quotient, remainder = x/y, x%y
	if remainder != 0 && (remainder < 0) != (y < 0) {
		return quotient - 1, remainder + y
	}
	return quotient, remainder
}

func realOperation(op syntax.Token, x, y value, w width) value {
	switch op {
	case syntax.Plus:
		return func(f *frame) cell { return w.round(x(f).number() + y(f).number()) }
	case syntax.Minus:
		return func(f *frame) cell { return w.round(x(f).number() - y(f).number()) }
	case syntax.Times:
		return func(f *frame) cell { return w.round(x(f).number() * y(f).number()) }
	}
	return func(f *frame) cell { return w.round(x(f).number() / y(f).number()) }
}

func setOperation(op syntax.Token, x, y value) value {
	switch op {
	case syntax.Plus:
		return func(f *frame) cell { return integer(x(f).bits | y(f).bits) }
	case syntax.Minus:
		return func(f *frame) cell { return integer(x(f).bits &^ y(f).bits) }
	case syntax.Times:
		return func(f *frame) cell { return integer(x(f).bits & y(f).bits) }
	}
	return func(f *frame) cell { return integer(x(f).bits ^ y(f).bits) }
}

func (c *compiler) comparison(e *syntax.Binary) condition {
	left, right := c.typeOf(e.X), c.typeOf(e.Y)
	if is[*types.Array](left) || is[*types.Array](right) {
		return order(mirrored(e.Op), c.text(e.Y), c.text(e.X)) // they are the arguments of a call
	}
	if t := widerReal(left, right); t != nil {
		return order(e.Op, c.number(e.X, t), c.number(e.Y, t))
	}
	x, y := c.value(e.X), c.value(e.Y)
	switch sets := types.KindOf(left) == types.Set; {
	case types.KindOf(right) == types.Nil:
		isEqual := e.Op == syntax.Equal
		return func(f *frame) bool { return (x(f) == cell{}) == isEqual }
	case e.Op == syntax.Equal:
		return func(f *frame) bool { return x(f) == y(f) }
	case e.Op == syntax.NotEqual:
		return func(f *frame) bool { return x(f) != y(f) }
	case sets && e.Op == syntax.LessEqual:
		return func(f *frame) bool { return x(f).bits&^y(f).bits == 0 }
	case sets:
		return func(f *frame) bool { return ^x(f).bits&y(f).bits == 0 }
	case e.Op == syntax.Less:
		return func(f *frame) bool { return x(f).bits < y(f).bits }
	case e.Op == syntax.LessEqual:
		return func(f *frame) bool { return x(f).bits <= y(f).bits }
	case e.Op == syntax.Greater:
		return func(f *frame) bool { return x(f).bits > y(f).bits }
	}
	return func(f *frame) bool { return x(f).bits >= y(f).bits }
}

// mirrored returns the relation that holds with the operands exchanged.
func mirrored(op syntax.Token) syntax.Token {
	switch op {
	case syntax.Less:
		return syntax.Greater
	case syntax.LessEqual:
		return syntax.GreaterEqual
	case syntax.Greater:
		return syntax.Less
	case syntax.GreaterEqual:
		return syntax.LessEqual
	}
	return op
}

// widerReal is nil if neither type is real.
func widerReal(a, b types.Type) (wider types.Type) {
	for _, t := range []types.Type{a, b} {
		if types.KindOf(t) == types.Real && (wider == nil || widthOf(t).bits() > widthOf(wider).bits()) {
			wider = t
		}
	}
	return wider
}

func (c *compiler) number(e syntax.Expr, t types.Type) func(*frame) float64 {
	v := c.valueAs(e, t)
	return func(f *frame) float64 { return v(f).number() }
}

func (c *compiler) text(e syntax.Expr) func(*frame) string {
	if c.module.Has(types.UnicodeStrings) {
		characters := c.characters(e)
		return func(f *frame) string { return decode(characters(f)) }
	}
	array := c.reference(e)
	if c.module.Meaning(e).Mode == types.Constant {
		return constant(array(nil).text())
	}
	return func(f *frame) string { return array(f).text() }
}

func order[T cmp.Ordered](op syntax.Token, x, y func(*frame) T) condition {
	switch op {
	case syntax.Equal:
		return func(f *frame) bool { return x(f) == y(f) }
	case syntax.NotEqual:
		return func(f *frame) bool { return x(f) != y(f) }
	case syntax.Less:
		return func(f *frame) bool { return x(f) < y(f) }
	case syntax.LessEqual:
		return func(f *frame) bool { return x(f) <= y(f) }
	case syntax.Greater:
		return func(f *frame) bool { return x(f) > y(f) }
	}
	return func(f *frame) bool { return x(f) >= y(f) }
}
