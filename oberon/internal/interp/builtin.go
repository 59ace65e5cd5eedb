package interp

import (
	"math"
	"math/bits"
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func (c *compiler) builtin(b *types.Builtin, e *syntax.Call) value {
	if v := c.predeclaredFunction(b.Name, e); v != nil {
		return v
	}
	if b.System && b.Name != "HALT" {
		return c.system(b.Name, e)
	}
	if v := c.predeclaredProcedure(b.Name, e); v != nil {
		return v
	}
	return refusal[cell](c.site(e), "cannot run %s: it needs a real machine", b.Name)
}

// predeclaredFunction leaves out those whose result is always a constant.
func (c *compiler) predeclaredFunction(name string, e *syntax.Call) value {
	t := c.typeOf(e)
	w := widthOf(t)
	switch name {
	case "MIN", "MAX":
		return c.extremum(e, name == "MAX")
	case "BITS", "CHR", "ORD", "LONG", "SHORT", "FLT":
		return c.valueAs(e.Args[0], t)
	case "ABS":
		if types.KindOf(t) == types.Real {
			return c.unary(e, func(x cell) cell { return number(math.Abs(x.number())) })
		}
		w = calculationWidth(t)
		return c.unary(e, func(x cell) cell { return w.wrap(max(x.bits, -x.bits)) })
	case "ODD":
		return c.unary(e, func(x cell) cell { return integer(x.bits & 1) })
	case "CAP":
		if c.module.Has(types.UnicodeStrings) {
			return c.unary(e, latinCapital)
		}
		return c.unary(e, capital)
	case "ENTIER", "FLOOR":
		return c.unary(e, func(x cell) cell { return w.wrap(int64(math.Floor(x.number()))) })
	case "LEN":
		return c.length(e)
	case "ASH", "LSL":
		return c.shift(e, shiftArithmetic)
	case "ASR":
		return c.shift(e, func(x, n int64, w width) int64 { return shiftArithmetic(x, -n, w) })
	case "LSH":
		return c.shift(e, shiftLogical)
	case "LSR":
		return c.shift(e, func(x, n int64, w width) int64 { return shiftLogical(x, -n, w) })
	case "ROT":
		return c.shift(e, rotate)
	case "ROR":
		return c.shift(e, func(x, n int64, w width) int64 { return rotate(x, -n, w) })
	}
	return nil
}

func (c *compiler) unary(e *syntax.Call, apply func(cell) cell) value {
	x := c.value(e.Args[0])
	return func(f *frame) cell { return apply(x(f)) }
}

func capital(c cell) cell {
	if 'a' <= c.bits && c.bits <= 'z' {
		c.bits -= 'a' - 'A'
	}
	return c
}

func latinCapital(c cell) cell {
	if 'à' <= c.bits && c.bits <= 'þ' && c.bits != '÷' {
		c.bits -= 'à' - 'À'
	}
	return capital(c)
}

// extremum compiles MIN or MAX of two values.
func (c *compiler) extremum(e *syntax.Call, isGreater bool) value {
	t := c.typeOf(e)
	first, second, isReal := c.valueAs(e.Args[0], t), c.valueAs(e.Args[1], t), types.KindOf(t) == types.Real
	return func(f *frame) cell {
		x, y := first(f), second(f)
		if isLess := isReal && x.number() < y.number() || !isReal && x.bits < y.bits; isLess == isGreater {
			return y
		}
		return x
	}
}

func (c *compiler) length(e *syntax.Call) value {
	if types.IsText(c.typeOf(e.Args[0])) {
		characters := c.characters(e.Args[0])
		return func(f *frame) cell { return integer(int64(len(characters(f)))) }
	}
	array, dimension := c.structure(e.Args[0]), int64(0)
	if len(e.Args) > 1 {
		dimension = c.module.Meaning(e.Args[1]).Value.Int
	}
	return func(f *frame) cell { return integer(int64(array(f).dims[dimension])) }
}

func (c *compiler) shift(e *syntax.Call, left func(x, n int64, w width) int64) value {
	x, n, w := c.value(e.Args[0]), c.value(e.Args[1]), widthOf(c.typeOf(e))
	if c.Builtin(e) == "ASH" {
		return func(f *frame) cell {
			count := n(f).bits
			return w.wrap(left(x(f).bits, count, w))
		}
	}
	return func(f *frame) cell { return w.wrap(left(x(f).bits, n(f).bits, w)) }
}

func shiftArithmetic(x, n int64, _ width) int64 {
	if n < 0 {
		return x >> uint64(-n)
	}
	return x << n
}

func shiftLogical(x, n int64, w width) int64 {
	if n < 0 {
		return int64(uint64(x) << w.spare >> w.spare >> uint64(-n))
	}
	return x << n
}

// rotate repeats x over 64 bits, so that one rotation serves all widths.
func rotate(x, n int64, w width) int64 {
	pattern := uint64(x) << w.spare >> w.spare
	for filled := w.bits(); filled < 64; filled *= 2 {
		pattern |= pattern << filled
	}
	return int64(bits.RotateLeft64(pattern, int(n%64)))
}

func (c *compiler) predeclaredProcedure(name string, e *syntax.Call) value {
	switch name {
	case "INC", "DEC":
		return c.increment(e, name == "DEC")
	case "INCL", "EXCL":
		element, include := c.singleton(e.Args[1], widthOf(c.typeOf(e.Args[0]))), name == "INCL"
		return c.update(e, element, func(set, element cell) cell {
			if include {
				return integer(set.bits | element.bits)
			}
			return integer(set.bits &^ element.bits)
		})
	case "PACK":
		w := widthOf(c.typeOf(e.Args[0]))
		return c.update(e, c.value(e.Args[1]), func(x, n cell) cell {
			return w.round(math.Ldexp(x.number(), int(n.bits)))
		})
	case "UNPK":
		return c.unpack(e)
	case "NEW":
		return c.update(e, c.newObject(e), func(_, pointer cell) cell { return pointer })
	case "COPY":
		text, target := c.text(e.Args[0]), c.reference(e.Args[1])
		return proper(func(f *frame) {
			from := text(f)
			target(f).setText(from)
		})
	case "ASSERT":
		return c.assert(e)
	case "HALT":
		code, at := c.value(e.Args[0]), c.site(e)
		return proper(func(f *frame) { at.trap(trapHalt, "HALT(%d)", code(f).bits) })
	}
	return nil
}

func proper(run func(*frame)) value {
	return func(f *frame) cell {
		run(f)
		return cell{}
	}
}

// update compiles a procedure that combines its first argument with a value.
func (c *compiler) update(e *syntax.Call, operand value, combine func(old, operand cell) cell) value {
	variable := c.locate(e.Args[0]).slice()
	return func(f *frame) cell {
		v, x := &variable(f)[0], operand(f)
		*v = combine(*v, x)
		return cell{}
	}
}

func (c *compiler) increment(e *syntax.Call, down bool) value {
	by, sign, w := constant(integer(1)), int64(1), widthOf(c.typeOf(e.Args[0]))
	if len(e.Args) > 1 {
		by = c.value(e.Args[1])
	}
	if down {
		sign = -1
	}
	return c.update(e, by, func(old, by cell) cell { return w.wrap(old.bits + sign*by.bits) })
}

func (c *compiler) unpack(e *syntax.Call) value {
	mantissa, exponent := c.locate(e.Args[0]).slice(), c.locate(e.Args[1]).slice()
	return proper(func(f *frame) {
		x, n := &mantissa(f)[0], &exponent(f)[0]
		*n = cell{}
		if fraction, power := math.Frexp(x.number()); fraction != 0 {
			*x, *n = number(2*fraction), integer(int64(power-1))
		}
	})
}

func (c *compiler) assert(e *syntax.Call) value {
	holds, at := c.condition(e.Args[0]), c.site(e)
	return proper(func(f *frame) {
		if !holds(f) {
			at.trap(trapAssert, "the assertion fails")
		}
	})
}

// newObject makes the static type of the pointer, as WITH may have narrowed it.
func (c *compiler) newObject(e *syntax.Call) value {
	m, at, t := c.machine, c.site(e), pointee(c.typeOf(e.Args[0]))
	if class := c.classOf(t); class != nil {
		return func(*frame) cell {
			return cell{target: &object{place: place{cells: m.allocate(class.size, at), class: class}}}
		}
	}
	declared, innermost := shapeOf(t)
	lengths, size := each(e.Args[1:], c.value), c.size(innermost)
	return func(f *frame) cell {
		dims := slices.Clone(declared)
		for i, length := range slices.Backward(lengths) {
			if dims[i] = int(length(f).bits); dims[i] < 0 {
				at.trap(trapRange, "an array cannot have length %d", dims[i])
			}
		}
		return cell{target: &object{place: place{cells: m.allocate(volume(dims, size), at), dims: dims}}}
	}
}
