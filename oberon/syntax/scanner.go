package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/typeflow/typeflow/framework/source"
)

// A scanner holds the current token of a text.
type scanner struct {
	module *Module
	text   string

	token    Token
	pos, end int // of the token
	previous int // the end of the token before

	diagnostics source.Diagnostics
}

// A bailout is the panic that unwinds the parser at a syntax error.
type bailout struct{}

func (s *scanner) fail(pos int, format string, args ...any) {
	s.diagnostics = append(s.diagnostics, source.Diagnostic{File: s.module.File, Offset: pos, Message: fmt.Sprintf(format, args...)})
	panic(bailout{})
}

// depart warns of a harmless departure from the language, the first time that it is met.
func (s *scanner) depart(pos int, message string) {
	if !slices.ContainsFunc(s.diagnostics, func(d source.Diagnostic) bool { return d.Message == message }) {
		s.diagnostics = append(s.diagnostics, source.Diagnostic{File: s.module.File, Offset: pos, Severity: source.Warning, Message: message})
	}
}

func (s *scanner) uses(feature Feature) {
	if !slices.ContainsFunc(s.module.Features, func(f Feature) bool { return f.Name == feature.Name }) {
		s.module.Features = append(s.module.Features, feature)
	}
}

func (s *scanner) onlyOberon07(pos int, name string) {
	s.uses(Feature{Pos: pos, Name: name, Oberon07: true})
}
func (s *scanner) notOberon07(pos int, name string) { s.uses(Feature{Pos: pos, Name: name}) }

func (s *scanner) spelling() string { return s.text[s.pos:s.end] }

// at returns the byte at an offset, or 0 past the end.
func (s *scanner) at(offset int) byte {
	if offset < len(s.text) {
		return s.text[offset]
	}
	return 0
}

// skip returns the end of the bytes of a class that start at an offset.
func (s *scanner) skip(offset int, class func(byte) bool) int {
	for offset < len(s.text) && class(s.text[offset]) {
		offset++
	}
	return offset
}

func isSpace(c byte) bool    { return c <= ' ' || c == 0x7f }
func isInLine(c byte) bool   { return c != '\n' && c != '\r' }
func isUpper(c byte) bool    { return 'A' <= c && c <= 'Z' }
func isLetter(c byte) bool   { return isUpper(c&^0x20) || c == '_' }
func isDigit(c byte) bool    { return '0' <= c && c <= '9' }
func isHexDigit(c byte) bool { return isDigit(c) || 'A' <= c && c <= 'F' }
func isNamePart(c byte) bool { return isLetter(c) || isDigit(c) }

// next moves to the following token.
func (s *scanner) next() {
	s.previous = s.end
	s.pos = s.skip(s.end, isSpace)
	for end := s.commentEnd(); end > s.pos; end = s.commentEnd() {
		s.module.Comments = append(s.module.Comments, source.Span{Pos: s.pos, End: end})
		s.pos = s.skip(end, isSpace)
	}
	switch c := s.at(s.pos); {
	case isLetter(c):
		s.word()
	case isDigit(c):
		s.number()
	case c == '"' || c == '\'':
		s.quotedString()
	case c == '$':
		s.hexString()
	case s.pos == len(s.text):
		s.token, s.end = endOfFile, s.pos
	default:
		s.symbol(c)
	}
}

// commentEnd returns the end of the comment at pos, or pos if there is none.
func (s *scanner) commentEnd() int {
	switch first, second := s.at(s.pos), s.at(s.pos+1); {
	case first == '(' && second == '*':
		return s.nestedCommentEnd()
	case first == '/' && second == '/':
		s.depart(s.pos, `comments after "//" are not standard Oberon`)
		return s.skip(s.pos, isInLine)
	}
	return s.pos
}

func (s *scanner) nestedCommentEnd() int {
	depth := 0
	for i := s.pos; i+1 < len(s.text); i++ {
		switch s.text[i : i+2] {
		case "(*":
			depth++
			i++
		case "*)":
			depth--
			i++
			if depth == 0 {
				return i + 1
			}
		}
	}
	s.fail(s.pos, `this comment is never closed; comments nest, so each "(*" needs its own "*)"`)
	return 0
}

func (s *scanner) word() {
	s.token, s.end = identifier, s.skip(s.pos, isNamePart)
	if isUpper(s.text[s.pos]) && isUpper(s.at(s.pos+1)) {
		if keyword, ok := keywords()[s.spelling()]; ok {
			s.token = keyword
		}
	}
}

func (s *scanner) number() {
	digits := s.skip(s.pos, isDigit)
	s.token, s.end = Integer, s.skip(digits, isHexDigit)
	switch c := s.at(s.end); {
	case c == 'H':
		s.end++
	case c == 'X':
		s.token, s.end = Char, s.end+1
	case s.end > digits:
		s.fail(s.pos, "a number with the digits A to F must end in H, or in X for a character")
	case c == '.' && s.at(s.end+1) != '.':
		s.token, s.end = Real, s.skip(s.end+1, isDigit)
		s.scaleFactor()
	}
}

func (s *scanner) scaleFactor() {
	if c := s.at(s.end); c != 'E' && c != 'D' {
		return
	}
	digits := s.end + 1
	if c := s.at(digits); c == '+' || c == '-' {
		digits++
	}
	if s.end = s.skip(digits, isDigit); s.end == digits {
		s.fail(s.pos, "the exponent of this real number has no digits")
	}
}

func (s *scanner) quotedString() {
	quote := s.text[s.pos]
	closing := s.skip(s.pos+1, func(c byte) bool { return c != quote && isInLine(c) })
	if s.at(closing) != quote {
		// Wirth's compiler ignores a line end in a string. Take that only where the next line has a quote to spare.
		start := s.skip(closing, isSpace)
		line := s.text[start:s.skip(start, isInLine)]
		if strings.Count(line, string(quote))%2 == 0 {
			s.fail(s.pos, "this string is not closed on its line; add the closing %c", quote)
		}
		s.depart(s.pos, "a string that runs on to the next line is not standard Oberon")
		closing = start + strings.IndexByte(line, quote)
		s.module.RunOn = append(s.module.RunOn, source.Span{Pos: s.pos, End: closing + 1})
	}
	s.token, s.end = String, closing+1
}

// hexString scans the bytes between two dollar signs, in which Project Oberon writes bit patterns.
func (s *scanner) hexString() {
	closing := s.skip(s.pos+1, func(c byte) bool { return isHexDigit(c) || isSpace(c) })
	if s.at(closing) != '$' {
		s.fail(s.pos, `"$" opens a string of hexadecimal digits, which a second "$" must close`)
	}
	s.onlyOberon07(s.pos, "a hexadecimal string")
	s.token, s.end = String, closing+1
}

// symbols holds the tokens of one character, and 0 for any other character.
var symbols = [256]Token{
	'~': Not, '*': Times, '/': Slash, '&': And, '+': Plus, '-': Minus, '=': Equal, '#': NotEqual, '<': Less, '>': Greater,
	'.': period, ',': comma, ':': colon, ';': semicolon, '^': arrow, '|': bar,
	'(': lparen, ')': rparen, '[': lbracket, ']': rbracket, '{': lbrace, '}': rbrace,
}

func (s *scanner) symbol(c byte) {
	s.token, s.end = symbols[c], s.pos+2
	switch following := s.at(s.pos + 1); {
	case c == ':' && following == '=':
		s.token = becomes
	case c == '<' && following == '=':
		s.token = LessEqual
	case c == '>' && following == '=':
		s.token = GreaterEqual
	case c == '.' && following == '.':
		s.token = upTo
	case s.token == 0:
		r, _ := utf8.DecodeRuneInString(s.text[s.pos:])
		if unicode.IsSpace(r) {
			s.fail(s.pos, "the character %U looks like a blank but is none; replace it", r)
		}
		s.fail(s.pos, "the character %q may stand only in a string or a comment", r)
	default:
		s.end--
	}
}

// skipAssembler moves over text that is not Oberon, up to "END name".
func (s *scanner) skipAssembler(name string) {
	for from := s.end; ; {
		i := strings.Index(s.text[from:], "END")
		if i < 0 {
			s.fail(s.pos, `this assembler code is not closed by "END %s"`, name)
		}
		start := from + i
		from = start + len("END")
		word := s.skip(from, isSpace)
		if !isNamePart(s.text[start-1]) && word > from && s.text[word:s.skip(word, isNamePart)] == name {
			s.end = start
			s.next()
			return
		}
	}
}
