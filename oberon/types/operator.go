package types

import (
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

func (c *checker) unary(e *syntax.Unary) Meaning {
	x := c.value(e.X)
	t, _ := x.Type.(*Basic)
	kind := kindOf(x.Type)
	if e.Op == syntax.Not && kind == Invalid {
		return result(booleanType, nil)
	}
	if e.Op == syntax.Not && kind != Boolean || e.Op != syntax.Not && kind != Set && !isNumeric(x.Type) {
		return c.refuse(e, "%s cannot be applied to %s", e.Op.String(), x.Type)
	}
	switch {
	case x.Value == nil:
		return result(c.promoted(t), nil)
	case e.Op == syntax.Plus:
		return result(t, x.Value)
	case kind == Boolean:
		return result(t, truth(x.Value.Int == 0))
	case kind == Set:
		return result(t, &Value{Int: x.Value.Int ^ (1<<t.Bits - 1)})
	case kind == Real:
		return result(t, &Value{Real: -x.Value.Real})
	}
	return c.foldInteger(e, syntax.Minus, 0, x.Value.Int)
}

// promoted returns the type in which operations on a type are done: some dialects have no arithmetic on short integers.
func (c *checker) promoted(t *Basic) *Basic {
	if t == byteType || c.has(longReals) && t.Kind == Integer && t.Bits < c.integer.Bits {
		return c.integer
	}
	return t
}

func (c *checker) binary(e *syntax.Binary) Meaning {
	x := c.value(e.X)
	if e.Op == syntax.Is {
		c.testedType(e.X, e.Y)
		return result(booleanType, nil)
	}
	y := c.value(e.Y)
	if kindOf(x.Type) == Byte || kindOf(y.Type) == Byte {
		c.asNumbers(e, x, y)
	}
	var m Meaning
	switch e.Op {
	case syntax.And, syntax.Or:
		m = logical(e.Op, x, y)
	case syntax.In:
		m = c.membership(e, x, y)
	case syntax.Plus, syntax.Minus, syntax.Times, syntax.Slash, syntax.Div, syntax.Mod:
		m = c.arithmetic(e, x, y)
	default:
		m = c.relation(e.Op, x, y)
	}
	if m.Type != nil {
		return m
	}
	hasUnknown := IsUnknown(x.Type) || IsUnknown(y.Type)
	if hasUnknown && !isArithmetic(e.Op) || c.comparesLoosely(e, x, y) {
		return result(booleanType, nil)
	}
	hint := operatorHint(e, x, y)
	return c.refuse(operator(e), "%s cannot be applied to %s and %s%s", e.Op.String(), x.Type, y.Type, hint)
}

func isArithmetic(op syntax.Token) bool {
	return syntax.Times <= op && op <= syntax.Minus && op != syntax.And
}

func operator(e *syntax.Binary) syntax.Node {
	at := e.Span
	at.Pos = e.OpPos
	return at
}

// The functions for each class of operator return the zero Meaning if the operands do not suit it.

func logical(op syntax.Token, x, y *Meaning) Meaning {
	switch {
	case kindOf(x.Type) != Boolean || kindOf(y.Type) != Boolean:
		return Meaning{}
	case x.Value == nil || y.Value == nil:
		return result(booleanType, nil)
	case op == syntax.And:
		return result(booleanType, &Value{Int: x.Value.Int & y.Value.Int})
	}
	return result(booleanType, &Value{Int: x.Value.Int | y.Value.Int})
}

func (c *checker) membership(e *syntax.Binary, x, y *Meaning) Meaning {
	switch {
	case !isInteger(x.Type) || kindOf(y.Type) != Set:
		return Meaning{}
	case !c.inSet(e.X, y.Type.(*Basic)) || x.Value == nil || y.Value == nil:
		return result(booleanType, nil)
	}
	return result(booleanType, &Value{Int: y.Value.Int >> x.Value.Int & 1})
}

// common returns the smallest type that includes two numeric types or two set types, or nil.
func (c *checker) common(a, b Type) *Basic {
	if numbers, sets := isNumeric(a) && isNumeric(b), kindOf(a) == Set && kindOf(b) == Set; !numbers && !sets {
		return nil
	}
	x, y := c.promoted(a.(*Basic)), c.promoted(b.(*Basic))
	switch {
	case x.Kind != y.Kind && !c.uses(mixedNumbers):
		return nil
	case includes(x, y):
		return x
	}
	return y
}

// operandType is common, but lets a real constant take the type of a shorter operand where all constants are long.
func (c *checker) operandType(x, y *Meaning) *Basic {
	t := c.common(x.Type, y.Type)
	isShort := func(m, other *Meaning) bool { return m.Type == Type(c.real) && m.Value == nil && other.Value != nil }
	if t != nil && c.has(longReals) && (isShort(x, y) || isShort(y, x)) {
		return c.real
	}
	return t
}

// quotientType is also that of a real constant without a suffix.
func (c *checker) quotientType() *Basic {
	if c.has(longReals) {
		return c.longReal
	}
	return c.real
}

func (c *checker) arithmetic(e *syntax.Binary, x, y *Meaning) Meaning {
	t := c.operandType(x, y)
	whole := e.Op == syntax.Div || e.Op == syntax.Mod
	if whole && c.module.File.Text[e.OpPos+len("DIV")] == '0' && c.takes(compiler.Truncation) { // DIV0 or REM0
		return invalid()
	}
	if t == nil {
		return c.concatenation(e, x, y)
	}
	if whole && t.Kind != Integer || e.Op == syntax.Slash && t.Kind == Integer && !c.uses(mixedNumbers) {
		return Meaning{}
	}
	if e.Op == syntax.Slash && t.Kind == Integer {
		t = c.quotientType()
	}
	if whole && y.Value != nil && y.Value.Int == 0 {
		return c.refuse(operator(e), "division by zero")
	}
	if e.Op == syntax.Slash && t.Kind == Real && x.Value == nil && y.Value != nil && realValue(y) == 0 &&
		!c.has(longReals) {
		c.depart(operator(e), "not every compiler takes a division by the constant zero")
	}
	switch {
	case x.Value == nil || y.Value == nil:
		return result(t, nil)
	case t.Kind == Set:
		return result(t, &Value{Int: foldSet(e.Op, x.Value.Int, y.Value.Int)})
	case t.Kind == Real:
		return c.foldReal(e, t, realValue(x), realValue(y))
	}
	return c.foldInteger(e, e.Op, x.Value.Int, y.Value.Int)
}

func (c *checker) relation(op syntax.Token, x, y *Meaning) Meaning {
	if !c.ordered(x, y) && (op != syntax.Equal && op != syntax.NotEqual || !c.equatable(x.Type, y.Type)) {
		return Meaning{}
	}
	if x.Value == nil || y.Value == nil {
		return result(booleanType, nil)
	}
	return result(booleanType, truth(holds(op, compareConstants(x, y))))
}

// ordered reports whether two operands can be compared with "<".
func (c *checker) ordered(x, y *Meaning) bool {
	if isNumeric(x.Type) {
		return c.common(x.Type, y.Type) != nil
	}
	return c.asChar(x) && c.asChar(y) || asText(x) && asText(y)
}

// equatable reports whether values of two types that have no order can be compared with "=".
func (c *checker) equatable(a, b Type) bool {
	isOther := func(t Type) bool { return IsStructured(t) || isNumeric(t) || kindOf(t) == String }
	if isOther(a) || isOther(b) {
		return false
	}
	return Assignable(a, b) || Assignable(b, a)
}
