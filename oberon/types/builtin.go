package types

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// argumentClass reports whether a value belongs to a class of arguments, and describes the class.
func (c *checker) argumentClass(letter byte, m *Meaning) (bool, string) {
	switch kind := kindOf(m.Type); letter {
	case 'a':
		return is[*Array](pointee(m.Type)) || asText(m), "an array"
	case 'b':
		return kind == Boolean, "a BOOLEAN"
	case 'c':
		return c.asChar(m), "a character"
	case 'i':
		return kind == Integer, "an integer"
	case 'n':
		return isNumeric(m.Type), "a number"
	case 'o':
		return c.asChar(m) || kind == Boolean || kind == Set || kind == Byte, "a character, BOOLEAN or SET"
	case 'p':
		return isPointer(m.Type), "a pointer"
	case 'r':
		return kind == Real, "a real number"
	case 's':
		return kind == Set, "a set"
	case 'w':
		return kind == Integer || kind == Set || kind == Byte || c.asChar(m), "an integer, character or set"
	case 'x':
		return asText(m), "a string or an array of characters"
	}
	return !isInvalid(m.Type), "a value"
}

func (c *checker) builtinCall(e *syntax.Call, b *Builtin) Meaning {
	isBound := b.Name == "MIN" || b.Name == "MAX"
	if isBound && len(e.Args) == 2 && c.admits(e, compiler.MinMaxOfTwo) {
		return c.extremum(e, b.Name)
	}
	c.fitsOnly(b.home)
	if m, taken := c.modulaCall(e, b); taken {
		return m
	}
	required, optional, _ := strings.Cut(b.params, "?")
	if !c.countArguments(e, len(required), len(required)+len(optional)) {
		return invalid()
	}
	valid := true
	for i, arg := range e.Args {
		if i >= len(required) {
			i++ // over the "?"
		}
		valid = c.builtinArgument(b, arg, b.params[i]) && valid
	}
	if b.System {
		c.module.SystemCalls = append(c.module.SystemCalls, e)
	}
	switch {
	case !valid:
		return invalid()
	case b.extension != nil:
		return c.extensionCall(e, b)
	case b.System:
		return c.systemCall(e, b.Name)
	}
	return c.standardCall(e, b.Name)
}

func (c *checker) builtinArgument(b *Builtin, e syntax.Expr, letter byte) bool {
	const lowerCase = 'a' - 'A'
	if letter == 't' {
		return !isInvalid(c.namedType(e))
	}
	m := c.expr(e)
	if m.Mode == TypeExpr && c.has(Reflection) && (b.Name == "ADR" || b.Name == "TYP" || b.Name == "LEN") {
		return !isInvalid(m.Type)
	}
	c.requireValue(e, m)
	if letter < 'a' && !c.writable(e) {
		return false
	}
	ok, wanted := c.argumentClass(letter|lowerCase, m)
	ok = ok || c.alsoTakes(b, letter, m)
	if !ok && m.Value == nil && c.tolerated(b.Name, m.Type) {
		c.depart(e, b.Name+" of this type is not standard Oberon")
		return true
	}
	if !ok && (letter == 'i' || letter == 'I' || letter == 'n') && c.asNumber(e, m) {
		return true
	}
	if !ok && b.Name == "ORD" && isInteger(m.Type) && c.asInModula(e) {
		return true
	}
	if ok && b.Name == "ORD" && (kindOf(m.Type) == Boolean || kindOf(m.Type) == Set) && !c.uses(ordinalOfAll) {
		c.borrows(e.Range().Pos, "ORD of a BOOLEAN or SET")
	}
	if !ok {
		c.errorf(e, "%s needs %s here, but the type of %s is %s", b.Name, wanted, e, m.Type)
	}
	return ok
}

// alsoTakes reports whether the dialect applies a procedure to more than its class of arguments.
func (c *checker) alsoTakes(b *Builtin, letter byte, m *Meaning) bool {
	if b.Name == "LONG" || b.Name == "SHORT" {
		return c.has(UnicodeStrings) && (c.asChar(m) || asText(m))
	}
	isAddress := b.System && letter == 'i' && isPointer(m.Type)
	return isAddress && c.has(Reflection)
}

// tolerated reports whether some compilers apply a conversion to a type that the reports do not list for it.
func (c *checker) tolerated(conversion string, t Type) bool {
	switch conversion {
	case "ORD":
		return c.has(projectOberonLaw) && (t == Type(c.real) || isPointer(t))
	case "LONG":
		return kindOf(t) == Char
	case "CHR":
		return kindOf(t) == Byte
	}
	return false
}

// calls reports whether a checked expression is a valid call of a predeclared procedure of that name.
func (c *checker) calls(e syntax.Expr, name string) bool {
	call, ok := e.(*syntax.Call)
	if !ok || isInvalid(c.module.TypeOf(call)) {
		return false
	}
	b, ok := c.module.ObjectOf(call.Fun).(*Builtin)
	return ok && b.Name == name
}

func (c *checker) systemCall(e *syntax.Call, name string) Meaning {
	switch name {
	case "ADR":
		if c.has(WordArithmetic) {
			return result(c.integer, nil)
		}
		return result(c.longInt, nil)
	case "BIT", "CC", "COND":
		return result(booleanType, nil)
	case "H", "REG", "TYP":
		return result(c.integer, nil)
	case "LSH", "ROT":
		return c.bitShift(e, name)
	case "SIZE":
		return c.size(e.Args[0])
	case "VAL":
		if !c.admits(e, compiler.SystemVal) {
			c.errorf(e, "%s does not take SYSTEM.VAL; see --compiler", c.evidence.possible)
		}
		return c.cast(c.module.TypeOf(e.Args[0]), c.meaning(e.Args[1]))
	}
	return Meaning{}
}

// cast folds SYSTEM.VAL between constants that are held as bits.
func (c *checker) cast(t Type, x *Meaning) Meaning {
	c.asChar(x)
	if x.Value == nil || !slices.Contains([]Kind{Integer, Char, Set, Boolean, Nil}, kindOf(x.Type)) {
		return result(t, nil)
	}
	return fromBits(t, x.Value.Int)
}

// fromBits returns the constant of a type that has the low bits of n, if the type has such constants.
func fromBits(t Type, n int64) Meaning {
	switch b, _ := t.(*Basic); kindOf(t) {
	case Integer:
		return result(t, &Value{Int: b.wrap(n)})
	case Char:
		return result(t, character(b.wrap(n)))
	case Set:
		return result(t, &Value{Int: n & (1<<b.Bits - 1)})
	}
	return result(t, nil)
}
