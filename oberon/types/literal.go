package types

import (
	"encoding/hex"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// smallValues holds the numbers from 0, which most constants are.
var smallValues = func() (values [256]Value) {
	for n := range values {
		values[n].Int = int64(n)
	}
	return values
}()

func intValue(n int64) *Value {
	if 0 <= n && n < int64(len(smallValues)) {
		return &smallValues[n]
	}
	return &Value{Int: n}
}

func truth(b bool) *Value {
	if b {
		return intValue(1)
	}
	return intValue(0)
}

func character(code int64) *Value {
	return &Value{Int: code, Text: strings.TrimSuffix(string([]byte{byte(code)}), "\x00"), isChar: true}
}

func (c *checker) integerResult(n int64) Meaning { return result(c.smallest(n), intValue(n)) }

// realResult rounds a constant to its type.
func (c *checker) realResult(at syntax.Node, t *Basic, x float64) Meaning {
	isTooLarge := t.Bits == 32 && math.IsInf(float64(float32(x)), 0) && !math.IsInf(x, 0)
	if isTooLarge && c.has(WordArithmetic) && c.admits(at, compiler.WideReal) {
		t = c.longReal // until the program is checked again, with a wide REAL
	}
	if t.Bits == 32 {
		x = float64(float32(x))
	}
	if math.IsInf(x, 0) && !c.has(longReals) || math.IsNaN(x) {
		return c.refuse(at, "%s is too large for %s", at, t)
	}
	return result(t, &Value{Real: x})
}

func (c *checker) literal(e *syntax.Literal) Meaning {
	switch e.Kind {
	case syntax.Integer:
		return c.integerLiteral(e)
	case syntax.Real:
		t := c.quotientType()
		if last := e.Text[len(e.Text)-1]; last == 'R' || last == 'S' {
			return c.realFromBits(e, last)
		} else if strings.Contains(e.Text, "D") {
			t = c.longReal
		}
		text := strings.Replace(e.Text, "D", "E", 1)
		x, err := strconv.ParseFloat(text, t.Bits)
		if err != nil {
			x, _ = strconv.ParseFloat(text, 64) // too large a number is infinite
		}
		return c.realResult(e, t, x)
	case syntax.Char:
		digits, base := digitsOf(e.Text)
		code, err := strconv.ParseUint(digits, base, 16)
		if err != nil || !c.isCharacter(e, int64(code)) {
			return c.refuse(e, "%s is not a character; the greatest is 0FFX", e)
		}
		return c.characterResult(int64(code))
	case syntax.String:
		return c.stringLiteral(e)
	}
	return result(nilType, intValue(0))
}

// realFromBits reads a real that is spelled by its bits: 64 before an R, and 32 before an S.
func (c *checker) realFromBits(e *syntax.Literal, suffix byte) Meaning {
	bits, err := strconv.ParseUint(e.Text[:len(e.Text)-1], 16, map[byte]int{'R': 64, 'S': 32}[suffix])
	if err != nil {
		return c.refuse(e, "%s has too many digits", e)
	} else if suffix == 'S' {
		return result(c.real, &Value{Real: float64(math.Float32frombits(uint32(bits)))})
	}
	return result(c.longReal, &Value{Real: math.Float64frombits(bits)})
}

// digitsOf returns a number without the letter that gives its base, and that base.
func digitsOf(number string) (digits string, base int) {
	switch digits = number[:len(number)-1]; number[len(number)-1] {
	case 'H', 'h', 'X', 'x':
		return digits, 16
	case 'B', 'C':
		return digits, 8
	}
	return number, 10
}

// isCharacter reports whether a number is the code of a character.
func (c *checker) isCharacter(at syntax.Node, code int64) bool {
	return charType.holds(code) ||
		wideCharType.holds(code) && c.has(WordArithmetic) && c.admits(at, compiler.WideChar)
}

// integerLiteral reads a hexadecimal number as a bit pattern: its highest bit is the sign.
func (c *checker) integerLiteral(e *syntax.Literal) Meaning {
	digits, base := digitsOf(strings.TrimRight(e.Text, "IL"))
	isLong := strings.HasSuffix(e.Text, "L") && c.has(longReals) // it is hexadecimal then
	if isLong {
		digits, base = strings.TrimSuffix(e.Text, "L"), 16
	}
	isHex, bits := base == 16, 63
	if isHex {
		bits = 64
	}
	n, err := strconv.ParseUint(digits, base, bits)
	switch {
	case err != nil:
		return c.refuse(e, "%s is too large for any integer type", e)
	case isLong, isHex && c.module.Compilers.Every(func(c *compiler.Compiler) bool { return c.PositiveHex }):
		return c.integerResult(int64(n))
	case isHex && n <= math.MaxUint32 && c.widths&wideWord == 0 && (c.has(WordArithmetic) || c.longInt.Bits == 32):
		return c.integerResult(int64(int32(n)))
	case strings.HasSuffix(e.Text, "I"):
		return result(c.common(c.wordType(), c.smallest(int64(n))), &Value{Int: int64(n)})
	case strings.HasSuffix(e.Text, "L"):
		return result(c.hugeInt, &Value{Int: int64(n)})
	case n > math.MaxInt32 && c.has(WordArithmetic):
		c.admits(e, compiler.WideWord) // if not, it is a LONGINT
	}
	return c.integerResult(int64(n))
}

func (c *checker) stringLiteral(e *syntax.Literal) Meaning {
	text := e.Text[1 : len(e.Text)-1]
	if e.Text[0] == '!' || strings.Contains(text, `\`) && c.admits(e, compiler.StringEscape) { // not worked out
		return invalid()
	}
	if e.Text[0] == '$' {
		data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
		if err != nil {
			return c.refuse(e, "a hexadecimal string needs two digits for each byte")
		}
		return result(stringType, &Value{Text: string(data)})
	}
	if strings.ContainsAny(text, "\r\n") {
		text = strings.NewReplacer("\r", "", "\n", "").Replace(text)
	}
	if c.has(UnicodeStrings) {
		return unicodeString(text)
	}
	v := &Value{Text: c.module.File.Encoding.Narrow(text)}
	if r, size := utf8.DecodeRuneInString(text); len(v.Text) == 1 {
		v.Int, v.isChar = int64(v.Text[0]), true
	} else if size == len(text) && size > 0 && (r <= 0xff || r <= math.MaxUint16 && c.hasWideCharacters()) {
		v.Int, v.isChar = int64(r), true
	}
	return result(stringType, v)
}

func (c *checker) hasWideCharacters() bool {
	return c.evidence.takes(compiler.All.Reading(compiler.WideChar), compiler.Doubtful)
}

// asChar lets a string of one character stand for that character, and reports whether m is a character.
func (c *checker) asChar(m *Meaning) bool {
	if kindOf(m.Type) == String && m.Value.isChar {
		m.Type = c.characterType(m.Value.Int)
	}
	return kindOf(m.Type) == Char
}

// asText lets a character constant stand for a string, and reports whether m is a string or holds one.
func asText(m *Meaning) bool {
	if kindOf(m.Type) == Char && m.Value != nil {
		m.Type = stringType
	}
	return kindOf(m.Type) == String || isCharArray(m.Type)
}
