package types

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// writable reports whether a checked expression is a variable that may be changed, or a cast of one.
func (c *checker) writable(e syntax.Expr) bool {
	if c.calls(e, "VAL") {
		return c.writable(e.(*syntax.Call).Args[1])
	}
	switch m := c.meaning(e); {
	case isInvalid(m.Type):
	case m.Mode != Variable:
		c.errorf(e, "%s is not a variable, so it cannot be changed", e)
	case m.ReadOnly:
		c.errorf(e, "%s is read-only here, so it cannot be changed", e)
	default:
		if m.Guard && is[*Pointer](m.Type) {
			c.depart(e, "not every compiler lets a guarded pointer be changed; use a variable of the guard's type")
		}
		return true
	}
	return false
}

func (c *checker) assignment(s *syntax.Assign) {
	target := c.value(s.Target)
	if c.calls(s.Target, "VAL") {
		c.depart(s.Target, "assigning to SYSTEM.VAL is not standard Oberon; cast the value instead")
	}
	if c.writable(s.Target) {
		c.assignedValue(s.Value, target.Type, "the variable")
	} else {
		c.value(s.Value)
	}
}

// assignedValue checks a value that is assigned, passed or returned to something of the target type.
func (c *checker) assignedValue(e syntax.Expr, target Type, role string) {
	m := c.value(e)
	switch {
	case isInvalid(m.Type):
	case c.assignable(target, e, m):
		if !c.has(WordArithmetic) && isInteger(target) && !Assignable(target, m.Type) && m.Type != Type(c.shortInt) {
			c.depart(e, "this constant is in range, but of a longer type than is needed; convert it with SHORT")
		}
	case target == Type(c.integer) && c.integer == c.wordType() && m.Value == nil && c.calls(e, "ENTIER"):
		c.depart(e, "ENTIER yields a LONGINT, which only obc takes for an INTEGER; convert it with SHORT")
	case kindOf(m.Type) == AnyPtr && is[*Pointer](target) && c.has(Reflection): // BlackBox takes it unchecked
		m.Type, c.module.seesUnknown = invalidType, true
	case c.assignsLoosely(target, e, m):
	case kindOf(m.Type) == String && isCharArray(target):
		c.errorf(e, "this string and its closing 0X do not fit in %s", target)
	case m.Value != nil && isInteger(m.Type) && isInteger(target):
		c.errorf(e, "%d lies outside the range of %s", m.Value.Int, target)
	case target == m.Type && is[*Record](target):
		c.errorf(e, "%s is %s, so it cannot be copied as a whole", target, target.(*Record).attribute.String())
	case m.Type.String() == target.String() && nameOf(target) == nil:
		c.errorf(e, "%s and %s are declared apart, so their types differ; give %s a name and use it for both", e, role,
			target)
	default:
		c.errorf(e, "the type of %s is %s, but %s needs %s%s", e, m.Type, role, target, conversionHint(target, m.Type))
	}
}

func conversionHint(target, value Type) string {
	switch {
	case isInteger(target) && kindOf(value) == Real:
		return "; round it first"
	case isNumeric(target) && kindOf(target) == kindOf(value):
		return "; convert it with SHORT"
	case is[*Signature](value) && value.(*Signature).Result == target:
		return `; a call needs "()", even without arguments`
	case RecordOf(target) != nil && Assignable(value, target):
		return "; add a type guard"
	}
	return ""
}

func (c *checker) assignable(target Type, e syntax.Expr, m *Meaning) bool {
	switch t := target.(type) {
	case *Basic:
		return c.assignableToBasic(t, m)
	case *Array:
		if c.has(UnicodeStrings) {
			return c.takesString(t, m) || t.Len >= 0 && target == c.implied(t, m.Type)
		}
		return c.assignableToArray(t, e, m)
	case *Record:
		if c.has(attributes) { // only a final record is sure to be no extension
			return target == c.implied(t, m.Type) && t.attribute == syntax.NoAttribute
		}
	case *Signature:
		if p, ok := m.Object.(*Proc); ok && p.Module.Origin == BuiltIn {
			return matchLoosely(p.Signature, t, takesWider)
		}
		if s, ok := m.Type.(*Signature); ok && c.has(projectOberonLaw) && !equal(s, t) &&
			matchLoosely(s, t, takesInProjectOberon) {
			c.depart(e, "the parameters of this procedure match its type only by Project Oberon's rules")
			return true
		}
	}
	return Assignable(target, m.Type)
}

// matchLoosely reports whether a procedure suits a procedure type, given a rule for value parameters that differ.
func matchLoosely(own, wanted *Signature, takes func(own, given Type) bool) bool {
	return own.Result == wanted.Result && slices.EqualFunc(own.Params, wanted.Params, func(a, b *Var) bool {
		return a.Kind == b.Kind && (equal(a.Type, b.Type) || a.Kind == ValueParam && takes(a.Type, b.Type))
	})
}

// takesWider is the rule for built-in procedures, since libraries differ on the widths of their parameters.
func takesWider(own, given Type) bool { return isInteger(own) && Assignable(own, given) }

// takesInProjectOberon lets a procedure rely on getting an extension, and takes LONGINT for INTEGER.
func takesInProjectOberon(own, given Type) bool {
	return is[*Pointer](own) && Assignable(given, own) || areWords(own, given)
}

// areWords reports whether each of two types is Oberon-07's INTEGER or LONGINT.
func areWords(a, b Type) bool { return isInteger(a) && isInteger(b) && min(SizeOf(a), SizeOf(b)) >= 4 }

func (c *checker) assignableToBasic(target *Basic, m *Meaning) bool {
	asChar := (target.Kind == Char || target.Kind == Byte) && c.asChar(m)
	switch kind := kindOf(m.Type); {
	case kind == String:
		return asChar
	case kind == Real && m.Value != nil && target.Kind == Real && c.has(longReals):
		return true
	case kind == Integer && m.Value != nil && target.Kind == Integer:
		return target.holds(m.Value.Int)
	case kind == Integer && m.Value != nil && target.Kind == Byte:
		return target.holds(m.Value.Int) || c.byBits[8].holds(m.Value.Int)
	case kind == Integer && target == byteType:
		return true
	case kind == Integer && target.Kind == Real:
		return c.uses(mixedNumbers)
	case !c.has(integerInclusion) && isNumeric(target):
		return kind == target.Kind
	}
	return Assignable(target, m.Type)
}

func (c *checker) assignableToArray(target *Array, e syntax.Expr, m *Meaning) bool {
	if isCharArray(target) && asText(m) && m.Value != nil {
		if target.Len < 0 && !c.has(copiedArrays) {
			c.depart(e, "assigning a string to an open array is not standard Oberon-2; use COPY")
		}
		if text := m.Value.Text; target.Len >= 0 && int64(len(text)) >= target.Len && fitsAsLatin1(text, target.Len) {
			c.depart(e, "this string fits its array only with one byte for each character; it is taken as Latin-1")
			m.Value = &Value{Text: source.Latin1.Narrow(text)}
		}
		return target.Len < 0 || int64(len(m.Value.Text)) < target.Len
	}
	switch value, ok := m.Type.(*Array); {
	case ok && (c.has(copiedArrays) || c.module.Compilers&hybrids != 0):
		return equal(target.Elem, value.Elem) && (target.Len < 0 || value.Len <= target.Len || value.lengthUnknown)
	case ok && isCharArray(target) && isCharArray(value) && target.Len >= 0 && value.Len < 0:
		c.depart(e, "assigning an open array of characters is not standard Oberon-2; use COPY")
		return true
	case ok && target != value && target.Elem == value.Elem && 0 <= value.Len && value.Len <= target.Len:
		return c.admits(e, compiler.ShorterArray)
	case target == value && target.Len < 0:
		c.depart(e, "assigning one open array to another is not standard Oberon-2")
		return true
	}
	return Assignable(target, m.Type)
}

// fitsAsLatin1 recognises a string that grew too long when its file was converted to UTF-8.
func fitsAsLatin1(text string, length int64) bool {
	isBeyond := func(r rune) bool { return r > unicode.MaxLatin1 }
	return int64(utf8.RuneCountInString(text)) < length && !strings.ContainsFunc(text, isBeyond)
}
