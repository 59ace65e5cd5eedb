package types

import (
	"unicode/utf16"
	"unicode/utf8"

	"github.com/typeflow/typeflow/oberon/syntax"
)

// Component Pascal has characters of 8 and of 16 bits. A constant has the shorter type where it fits, and a constant
// string is held in UTF-8. A string that is not constant has the type of an open array, and is no variable.
var (
	shortCharType = &Basic{Name: "SHORTCHAR", Kind: Char, Bits: 8, Unsigned: true}
	wideCharType  = &Basic{Name: "CHAR", Kind: Char, Bits: 16, Unsigned: true}
	shortText     = textOf(shortCharType)
	wideText      = textOf(wideCharType)
)

func textOf(element *Basic) *Array {
	return &Array{Len: -1, Elem: element, layout: layoutOf(element).repeated(-1)}
}

// IsText reports whether a type is that of a string which is worked out at run time, as "a$" and "a + b" are.
func IsText(t Type) bool { return t == Type(shortText) || t == Type(wideText) }

// characterResult returns the constant with a code.
func (c *checker) characterResult(code int64) Meaning {
	v := character(code)
	if c.has(UnicodeStrings) && code > 0 {
		v.Text = string(rune(code))
	}
	return result(c.characterType(code), v)
}

func (c *checker) characterType(code int64) *Basic {
	if c.shortChar.holds(code) {
		return c.shortChar
	}
	return c.char
}

func unicodeString(text string) Meaning {
	v := &Value{Text: text}
	if r, size := utf8.DecodeRuneInString(text); size == len(text) && size > 0 && wideCharType.holds(int64(r)) {
		v.Int, v.isChar = int64(r), true
	}
	return result(stringType, v)
}

// lengthOf counts the characters of a constant string.
func (c *checker) lengthOf(v *Value) int64 {
	if c.has(UnicodeStrings) {
		return int64(len(utf16.Encode([]rune(v.Text))))
	}
	return int64(len(v.Text))
}

// isWide reports whether a string, or an array of characters, may hold one that a SHORTCHAR cannot.
func isWide(m *Meaning) bool {
	if a, ok := pointee(m.Type).(*Array); ok {
		return SizeOf(a.Elem) > 1
	}
	for _, r := range m.Value.Text {
		if !shortCharType.holds(int64(r)) {
			return true
		}
	}
	return false
}

func textResult(isWide bool) Meaning {
	if isWide {
		return result(wideText, nil)
	}
	return result(shortText, nil)
}

// standsForText reports whether an operand is a string, or an array of characters or a pointer to one.
func standsForText(m *Meaning) bool { return asText(m) || isCharArray(pointee(m.Type)) }

// stringIn checks "x$".
func (c *checker) stringIn(e *syntax.Deref, x *Meaning) Meaning {
	if !isCharArray(pointee(x.Type)) {
		return c.refuse(e, `"$" needs an array of characters, but the type of %s is %s`, e.X, x.Type)
	}
	return textResult(isWide(x))
}

// joinedStrings checks "+" on strings that are not both constant. It returns the zero Meaning for other operands.
func (c *checker) joinedStrings(e *syntax.Binary, x, y *Meaning) Meaning {
	if e.Op != syntax.Plus || !c.has(UnicodeStrings) || !standsForText(x) || !standsForText(y) {
		return Meaning{}
	}
	return textResult(isWide(x) || isWide(y))
}

// takesString reports whether a string may be assigned or passed to an array.
func (c *checker) takesString(target *Array, m *Meaning) bool {
	isString := IsText(m.Type) || m.Value != nil && asText(m)
	return c.has(UnicodeStrings) && isCharArray(target) && isString && (SizeOf(target.Elem) > 1 || !isWide(m)) &&
		(m.Value == nil || target.Len < 0 || c.lengthOf(m.Value) < target.Len)
}

// resizedText checks LONG and SHORT of a character or a string.
func (c *checker) resizedText(name string, x *Meaning) Meaning {
	switch {
	case x.Value != nil && (name == "LONG" || !isWide(x)):
		return result(x.Type, x.Value)
	case !c.asChar(x):
		return textResult(name == "LONG")
	case name == "LONG":
		return result(c.char, nil)
	}
	return result(c.shortChar, nil)
}
