package interp

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// value compiles an expression that is neither an array nor a record.
func (c *compiler) value(e syntax.Expr) value {
	defer c.descend()()
	e = syntax.Unparen(e)
	meaning := c.module.Meaning(e)
	switch {
	case types.KindOf(meaning.Type) == types.Nil:
		return constant(cell{})
	case meaning.Mode == types.Constant && !c.Calls(e): // obc makes the call in LEN(a[F()])
		return constant(constantCell(meaning))
	case meaning.Mode == types.Procedure:
		return constant(integer(c.procedure(meaning.Object.(*types.Proc)).number))
	}
	if test := c.logical(e); test != nil {
		return func(f *frame) cell { return boolean(test(f)) }
	}
	switch e := e.(type) {
	case *syntax.Call:
		if meaning.Guard {
			return c.guardedPointer(e)
		}
		return c.call(e)
	case *syntax.Set:
		return c.set(e)
	case *syntax.Unary:
		return c.signed(e)
	case *syntax.Binary:
		return c.arithmetic(e)
	}
	return c.locate(e).load()
}

func constantCell(meaning *types.Meaning) cell {
	if types.KindOf(meaning.Type) == types.Real {
		return widthOf(meaning.Type).round(meaning.Value.Real)
	}
	return integer(meaning.Value.Int)
}

// valueAs compiles an expression and converts it to a type, as an assignment does.
func (c *compiler) valueAs(e syntax.Expr, to types.Type) value {
	v, from, w := c.value(e), c.typeOf(e), widthOf(to)
	switch kind := types.KindOf(to); {
	case !c.Converts(e, to), kind == types.Real && from == to:
	case kind == types.Real && types.KindOf(from) == types.Real:
		return func(f *frame) cell { return w.round(v(f).number()) }
	case kind == types.Real:
		return func(f *frame) cell { return w.round(float64(v(f).bits)) }
	case kind == types.Integer || kind == types.Char || kind == types.Byte || kind == types.Set:
		return func(f *frame) cell { return w.wrap(v(f).bits) }
	}
	return v
}

func (c *compiler) condition(e syntax.Expr) condition {
	defer c.descend()()
	if c.module.Meaning(e).Mode != types.Constant {
		if test := c.logical(syntax.Unparen(e)); test != nil {
			return test
		}
	}
	v := c.value(e)
	return func(f *frame) bool { return v(f).bits != 0 }
}

// logical is nil unless e applies an operator whose result is a truth value.
func (c *compiler) logical(e syntax.Expr) condition {
	if not, ok := e.(*syntax.Unary); ok && not.Op == syntax.Not {
		x := c.condition(not.X)
		return func(f *frame) bool { return !x(f) }
	}
	binary, ok := e.(*syntax.Binary)
	if !ok || types.KindOf(c.typeOf(e)) != types.Boolean {
		return nil
	}
	switch binary.Op {
	case syntax.And:
		x, y := c.condition(binary.X), c.condition(binary.Y)
		return func(f *frame) bool { return x(f) && y(f) }
	case syntax.Or:
		x, y := c.condition(binary.X), c.condition(binary.Y)
		return func(f *frame) bool { return x(f) || y(f) }
	case syntax.Is:
		return c.typeTest(binary.X, binary.Y, binary.OpPos, "a type test")
	case syntax.In:
		x, y := c.value(binary.X), c.value(binary.Y)
		return func(f *frame) bool {
			set := uint64(y(f).bits)
			return set>>uint64(x(f).bits)&1 != 0
		}
	}
	return c.comparison(binary)
}

func (c *compiler) set(e *syntax.Set) value {
	w := widthOf(c.typeOf(e))
	parts := each(e.Elems, func(r *syntax.Range) value { return c.elements(r, w) })
	return func(f *frame) (set cell) {
		for _, part := range parts {
			set.bits |= part(f).bits
		}
		return set
	}
}

func (c *compiler) elements(r *syntax.Range, w width) value {
	if r.High == nil {
		return c.singleton(r.Low, w)
	}
	low, high, at := c.value(r.Low), c.value(r.High), c.site(r)
	return func(f *frame) cell {
		from, to := low(f).bits, high(f).bits
		if from > to {
			return cell{}
		}
		return integer(at.element(to, w)<<1 - at.element(from, w))
	}
}

func (c *compiler) singleton(e syntax.Expr, w width) value {
	element, at := c.value(e), c.site(e)
	return func(f *frame) cell { return integer(at.element(element(f).bits, w)) }
}

// element returns the bit that stands for n in a set.
func (s site) element(n int64, w width) int64 {
	if n < 0 || n >= w.bits() {
		s.trap(trapRange, "%d cannot be an element of a set", n)
	}
	return 1 << n
}
