package types

import (
	"math"

	"github.com/typeflow/typeflow/oberon/syntax"
)

// standardCall finishes the call of a predeclared procedure whose arguments are of the right classes.
func (c *checker) standardCall(e *syntax.Call, name string) Meaning {
	x := c.meaning(e.Args[0])
	switch name {
	case "ASH":
		return c.arithmeticShift(e, x, c.meaning(e.Args[1]))
	case "LSL", "LSR", "ASR", "ROR":
		return c.bitShift(e, name)
	case "BITS":
		if x.Value != nil {
			return fromBits(c.set, x.Value.Int)
		}
		return result(c.set, nil)
	case "ADC", "SBC", "UML":
		return result(c.integer, nil)
	case "LEN":
		return c.length(e, x)
	case "LONG", "SHORT":
		return c.resize(e, name, x)
	case "MAX", "MIN":
		return c.bound(e, name, x.Type)
	case "SIZE":
		return c.size(e.Args[0])
	case "ABS", "CAP", "CHR", "ENTIER", "FLOOR", "FLT", "ODD", "ORD":
		if x.Value != nil {
			return c.foldFunction(e, name, x)
		}
		return result(c.resultOf(e, name, x.Type), nil)
	case "NEW":
		c.allocation(e, x.Type)
	case "INC", "DEC":
		if len(e.Args) > 1 {
			c.step(e.Args[1], x.Type.(*Basic))
		}
	case "INCL", "EXCL":
		c.inSet(e.Args[1], x.Type.(*Basic))
	case "ASSERT", "HALT":
		c.trap(e, x)
	}
	return Meaning{}
}

// step checks the second argument of INC or DEC.
func (c *checker) step(e syntax.Expr, variable *Basic) {
	if m := c.meaning(e); !c.has(longReals) && !c.assignable(c.promoted(variable), e, m) && !c.asInModula(e) {
		c.errorf(e, "the step of type %s is larger than the variable of type %s; convert it with SHORT", m.Type,
			variable)
	}
}

// trap checks ASSERT and HALT.
func (c *checker) trap(e *syntax.Call, x *Meaning) {
	if code := e.Args[len(e.Args)-1]; isInteger(c.module.TypeOf(code)) && c.meaning(code).Value == nil {
		c.depart(code, "a trap code that is not constant is not standard Oberon")
	}
	if kindOf(x.Type) == Boolean && x.Value != nil && x.Value.Int == 0 && !c.has(falseAssertion) {
		c.depart(e, "not every compiler takes an assertion that is constantly false; use HALT")
	}
}

// resultOf is functionType, but for the compilers whose ORD gives a longer type.
func (c *checker) resultOf(e *syntax.Call, name string, argument Type) Type {
	switch {
	case name == "ORD" && isInteger(argument):
		return argument
	case name == "ORD" && kindOf(argument) == Set && !c.has(ordinalOfAll) && c.loosely(e):
		return c.longInt
	}
	return c.functionType(name, argument)
}

func (c *checker) functionType(name string, argument Type) Type {
	switch name {
	case "CHR":
		return c.char
	case "ABS":
		return c.promoted(argument.(*Basic))
	case "ENTIER":
		return c.longInt
	case "FLOOR", "ORD":
		if argument == Type(shortCharType) {
			return c.shortInt
		}
		return c.integer
	case "FLT":
		return c.real
	case "ODD":
		return booleanType
	}
	return argument
}

func (c *checker) foldFunction(e *syntax.Call, name string, x *Meaning) Meaning {
	n := x.Value.Int
	switch name {
	case "ABS":
		if kindOf(x.Type) == Real {
			return result(x.Type, &Value{Real: math.Abs(x.Value.Real)})
		}
		return c.foldInteger(e, syntax.Times, n, n>>63|1)
	case "CAP":
		if 'a' <= n && n <= 'z' || c.has(UnicodeStrings) && 'à' <= n && n <= 'þ' && n != '÷' {
			n += 'A' - 'a'
		}
		return c.characterResult(n)
	case "CHR":
		if !c.isCharacter(e, n) {
			return c.refuse(e.Args[0], "%d is not the code of a character", n)
		}
		return c.characterResult(n)
	case "ENTIER", "FLOOR":
		if math.Abs(x.Value.Real) >= math.MaxInt64 {
			return c.refuse(e, "%s is too large for any integer type", e)
		}
		n = int64(math.Floor(x.Value.Real))
		return result(c.common(c.functionType(name, x.Type), c.smallest(n)), &Value{Int: n})
	case "FLT":
		return c.realResult(e, c.real, float64(n))
	case "ODD":
		return result(booleanType, &Value{Int: n & 1})
	}
	if x.Type == Type(setType) {
		n = int64(int32(n))
	}
	return c.integerResult(n)
}

func (c *checker) arithmeticShift(e *syntax.Call, x, exponent *Meaning) Meaning {
	if x.Value != nil && exponent.Value != nil {
		return c.foldShift(e, x.Value.Int, exponent.Value.Int)
	}
	return result(c.common(c.wordType(), x.Type), nil)
}

// wordType is the integer type of 32 bits, in which compilers of every dialect shift.
func (c *checker) wordType() *Basic { return c.byBits[32] }

// bitShift checks LSL, LSR, ASR, ROR, LSH and ROT, which work within the bits of their operand's type.
func (c *checker) bitShift(e *syntax.Call, name string) Meaning {
	x, count := c.meaning(e.Args[0]), c.meaning(e.Args[1]).Value
	t := x.Type.(*Basic)
	if t == byteType {
		t = c.integer
	}
	if x.Value == nil || count == nil || count.Int <= -int64(t.Bits) || count.Int >= int64(t.Bits) {
		return result(t, nil)
	}
	left, bits := count.Int, uint64(x.Value.Int)&(1<<t.Bits-1)
	if name == "LSR" || name == "ASR" || name == "ROR" {
		left = -left
	}
	switch {
	case name == "ROR" || name == "ROT":
		left &= int64(t.Bits - 1)
		return fromBits(t, int64(bits<<left|bits>>(int64(t.Bits)-left)))
	case left >= 0:
		return fromBits(t, int64(bits<<left))
	case name == "ASR":
		return fromBits(t, x.Value.Int>>-left)
	}
	return fromBits(t, int64(bits>>-left))
}

func (c *checker) length(e *syntax.Call, x *Meaning) Meaning {
	var dimension int64
	if len(e.Args) > 1 {
		v := c.meaning(e.Args[1]).Value
		if v == nil {
			return c.refuse(e.Args[1], "%s is not constant", e.Args[1])
		}
		dimension = v.Int
	}
	if x.Value != nil && dimension == 0 {
		if c.has(UnicodeStrings) {
			return c.integerResult(c.lengthOf(x.Value))
		}
		return c.integerResult(int64(len(x.Value.Text)) + 1)
	}
	if p, ok := x.Type.(*Pointer); ok && !p.implicit && !c.has(impliedDereference) {
		c.depart(e, `LEN of a pointer is not standard Oberon; add "^"`)
	}
	a, ok := pointee(x.Type).(*Array)
	for i := dimension; ok && i > 0; i-- {
		a, ok = a.Elem.(*Array)
	}
	switch {
	case !ok || dimension < 0:
		return c.refuse(e, "%s has no dimension %d; they are counted from 0", x.Type, dimension)
	case a.lengthUnknown:
		return invalid()
	case a.Len < 0:
		return result(c.wordType(), nil)
	}
	return c.integerResult(a.Len)
}

// resize checks LONG and SHORT.
func (c *checker) resize(e *syntax.Call, name string, x *Meaning) Meaning {
	if c.has(UnicodeStrings) && !isNumeric(x.Type) {
		return c.resizedText(name, x)
	}
	from := x.Type.(*Basic)
	if from == byteType {
		from = c.integer
	}
	if from.Kind == Char {
		return result(c.longInt, nil)
	}
	t, bits := c.real, from.Bits/2
	if name == "LONG" {
		t, bits = c.longReal, from.Bits*2
	}
	if from.Kind == Integer {
		t = c.byBits[bits]
	}
	if from.Kind == Integer && c.widths&narrowLong != 0 { // the width does not tell these types apart
		t = map[string]map[*Basic]*Basic{
			"LONG":  {c.shortInt: c.integer, c.byBits[16]: c.integer, c.integer: c.longInt},
			"SHORT": {c.longInt: c.integer, c.integer: c.shortInt, c.byBits[16]: c.shortInt},
		}[name][from]
	}
	switch {
	case t == nil && x.Value != nil:
		return result(from, x.Value)
	case (t == nil || t == from && x.Value == nil) && c.loosely(e):
		return result(from, nil)
	case t == nil || t == from && x.Value == nil:
		return c.refuse(e, "%s cannot be applied to %s; leave it out", name, from)
	case x.Value == nil:
		return result(t, nil)
	case t.Kind == Real:
		return c.realResult(e, t, x.Value.Real)
	case !t.holds(x.Value.Int) && c.loosely(e):
		return invalid() // its value depends on the sizes of Oberon+
	case !t.holds(x.Value.Int):
		return c.refuse(e, "%d lies outside the range of %s", x.Value.Int, t)
	}
	return result(t, x.Value)
}

// bound checks MAX and MIN.
func (c *checker) bound(e *syntax.Call, name string, t Type) Meaning {
	pick := func(least, greatest int64) int64 {
		if name == "MIN" {
			return least
		}
		return greatest
	}
	switch b, _ := t.(*Basic); kindOf(t) {
	case Integer:
		return c.integerResult(pick(b.Min(), b.Max()))
	case Char:
		return c.characterResult(pick(b.Min(), b.Max()))
	case Boolean:
		return result(t, &Value{Int: pick(0, 1)})
	case Set:
		return c.integerResult(pick(0, int64(b.Bits-1)))
	case Real:
		if b.Bits == 32 {
			return result(t, &Value{Real: float64(pick(-1, 1)) * math.MaxFloat32})
		}
		return result(t, &Value{Real: float64(pick(-1, 1)) * math.MaxFloat64})
	}
	return c.refuse(e.Args[0], "%s needs a basic type, not %s", name, t)
}

func (c *checker) size(typeName syntax.Expr) Meaning {
	t := c.module.TypeOf(typeName)
	if isOpenArray(t) || !layoutOf(t).complete() {
		return c.refuse(typeName, "the size of %s is not known here", typeName)
	}
	if layoutOf(t).unknown {
		return invalid()
	}
	return c.integerResult(SizeOf(t))
}

// allocation checks that NEW has a length for each open dimension.
func (c *checker) allocation(e *syntax.Call, t Type) {
	open := 0
	for base := pointee(t); isOpenArray(base); base = base.(*Array).Elem {
		open++
	}
	switch lengths := e.Args[1:]; {
	case !is[*Pointer](t):
		c.errorf(e.Args[0], "NEW cannot tell what a %s points to; use SYSTEM.NEW", t)
	case RecordOf(t) != nil && RecordOf(t).isAbstract():
		c.errorf(e.Args[0], "%s points to an abstract record, which NEW cannot make", t)
	case len(lengths) != open:
		c.errorf(e, "NEW needs a length for each open dimension of %s: %d, not %d", t, open, len(lengths))
	default:
		c.allocates(e.Args[0], pointee(t))
		for _, length := range lengths {
			if v := c.meaning(length).Value; v != nil && v.Int < 0 {
				c.errorf(length, "the length of an array cannot be negative, and this is %d", v.Int)
			}
		}
	}
}
