package syntax

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// A scanner holds the current token of a text.
type scanner struct {
	module *Module
	text   string
	reading

	token    Token
	pos, end int // of the token
	previous int // the end of the token before

	open []openCondition // around this place

	diagnostics source.Diagnostics
	errors      int
	quietUntil  int // an error before this offset may follow from the last one, and is not reported
}

// depart warns of a harmless departure from the language, the first time that it is met.
func (s *scanner) depart(pos int, message string) {
	if !slices.ContainsFunc(s.diagnostics, func(d source.Diagnostic) bool { return d.Message == message }) {
		s.report(pos, source.Warning, message)
	}
}

func (s *scanner) report(pos int, severity source.Severity, message string) {
	d := source.Diagnostic{File: s.module.File, Offset: pos, Severity: severity, Message: message}
	s.diagnostics = append(s.diagnostics, d)
}

// use notes a form, the first time that it is met.
func (s *scanner) use(pos int, form compiler.Form) { s.useAs(pos, form, form.Evidence(), "") }

// useAs notes a form with the message for the mistake that it may be.
func (s *scanner) useAs(pos int, form compiler.Form, evidence compiler.Evidence, mistake string) {
	use, earlier := Use{pos, form, evidence, mistake}, 0
	for _, u := range s.module.Uses {
		if u.Form != form || u.Evidence != evidence {
			continue
		}
		if earlier++; mistake == "" || u.Pos == pos || earlier == maxErrors {
			return
		}
	}
	s.module.Uses = append(s.module.Uses, use)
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
	for s.scan() {
		continue
	}
}

// scan takes the token after s.end. It reports whether it has only moved over something that is no token.
func (s *scanner) scan() (skipped bool) {
	s.pos = s.skip(s.end, isSpace)
	switch c, following := s.at(s.pos), s.at(s.pos+1); {
	case isLetter(c):
		s.word()
	case isDigit(c):
		s.number()
	case c == '(' && following == '*', c == '/' && following == '/', c == '-' && following == '-':
		s.comment()
		return true
	case c == '"' || c == '\'':
		s.quotedString()
	case c == '`' && isLetter(following) && s.inPascalFile():
		s.quotedName()
	case c == '!' && following == '"' && s.inPascalFile():
		s.escapedString()
	case c == '<' && following == '*':
		return s.pragma()
	case c == '$':
		return s.dollar()
	case s.pos == len(s.text):
		s.token, s.end = endOfFile, s.pos
	default:
		return s.symbol(c, following)
	}
	return false
}

func (s *scanner) comment() {
	switch s.text[s.pos] {
	case '(':
		if s.end = s.commentEnd(s.pos); s.end == 0 {
			s.errorf(s.pos, `this comment is never closed; comments nest, so each "(*" needs its own "*)"`)
			s.end, s.quietUntil = len(s.text), math.MaxInt
		}
	case '/':
		s.depart(s.pos, `comments after "//" are not standard Oberon`)
		s.end = s.skip(s.pos, isInLine)
	default:
		s.dashComment()
		s.end = s.skip(s.pos, isInLine)
	}
	if comments := s.module.Comments; len(comments) == 0 || comments[len(comments)-1].Pos < s.pos {
		s.module.Comments = append(s.module.Comments, source.Span{Pos: s.pos, End: s.end})
	}
}

func (s *scanner) opensComment(pos int) bool { return s.at(pos) == '(' && s.at(pos+1) == '*' }

// commentEnd returns the end of the comment that opens at an offset, or 0 if it is never closed. Comments nest.
func (s *scanner) commentEnd(pos int) int {
	depth := 0
	for i := pos; i+1 < len(s.text); i++ {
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
	return 0
}

// dashComment notes "--". After an operand or operator on its line, it may be meant as two signs or as DEC.
func (s *scanner) dashComment() {
	opensLine := s.previous == 0 || strings.ContainsAny(s.text[s.previous:s.pos], "\r\n")
	if opensLine || s.token == semicolon || s.token >= kwArray {
		s.use(s.pos, compiler.DashComment)
		return
	}
	s.useAs(s.pos, compiler.DashComment, compiler.Doubtful,
		`"--" is not Oberon; write DEC(x) to count down, "a - (-b)" for two signs, or "(* *)" for a comment`)
}

func (s *scanner) word() {
	before := s.token
	s.token, s.end = identifier, s.skip(s.pos, isNamePart)
	if s.at(s.end) >= utf8.RuneSelf {
		s.otherLetters()
	}
	if isUpper(s.text[s.pos]) && isUpper(s.at(s.pos+1)) {
		if keyword, ok := keywords()[s.spelling()]; ok {
			s.token = keyword
		}
	}
	if s.words != nil {
		s.respell(before)
	}
}

// otherLetters takes those beyond A to Z into the name that has been scanned so far.
func (s *scanner) otherLetters() {
	rest := s.text[s.end:]
	if s.inPascalFile() {
		inName := func(r rune) bool { return unicode.IsLetter(r) || r < utf8.RuneSelf && isNamePart(byte(r)) }
		s.end += len(rest) - len(strings.TrimLeftFunc(rest, inName))
	} else if first, _ := utf8.DecodeRuneInString(rest); unicode.Is(unicode.Cyrillic, first) {
		s.useAs(s.end, compiler.CyrillicName, compiler.Slip, "this letter is Cyrillic; names have the letters A to Z")
		inName := func(r rune) bool {
			return unicode.Is(unicode.Cyrillic, r) || r < utf8.RuneSelf && isNamePart(byte(r))
		}
		s.end += len(rest) - len(strings.TrimLeftFunc(rest, inName))
	}
}

func (s *scanner) number() {
	digits := s.skip(s.pos, isDigit)
	s.token, s.end = Integer, s.skip(digits, isHexDigit)
	switch c := s.at(s.end); {
	case c == 'H':
		s.end++
		s.integerSuffix()
	case c == 'X':
		s.token, s.end = Char, s.end+1
	case s.hexadecimalSuffix(s.end > digits):
	case s.end == digits && s.integerSuffix():
	case s.modulaNumber():
	case c == 'x' || c == 'h':
		s.errorf(s.pos, "a hexadecimal number starts with a digit and ends in a capital H, as 0FFH does")
		s.end = s.skip(s.end, isNamePart)
	case s.end > digits:
		s.errorf(s.pos, "a number with the digits A to F must end in H, or in X for a character")
	case c == '.' && s.at(s.end+1) != '.':
		s.token, s.end = Real, s.skip(s.end+1, isDigit)
		s.scaleFactor()
	}
}

// integerSuffix takes a letter that gives the type of an integer, and reports whether there is one.
func (s *scanner) integerSuffix() bool {
	if c := s.at(s.end); c != 'I' && c != 'L' || isNamePart(s.at(s.end+1)) {
		return false
	}
	s.use(s.pos, compiler.IntegerSuffix)
	s.end++
	return true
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
		s.errorf(s.pos, "the exponent of this real number has no digits")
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
			s.errorf(s.pos, "this string is not closed on its line; add the closing %c", quote)
			s.token, s.end, s.quietUntil = malformed, closing, max(s.quietUntil, start+1)
			return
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
		s.errorf(s.pos, `"$" opens a string of hexadecimal digits, which a second "$" must close`)
		s.token, s.end = malformed, s.pos+1
		return
	}
	s.onlyOberon07(s.pos, "a hexadecimal string")
	s.token, s.end = String, closing+1
}

// symbols holds the tokens of one character, and 0 for any other character.
var symbols = [256]Token{
	'~': Not, '*': Times, '/': Slash, '&': And, '+': Plus, '-': Minus,
	'=': Equal, '#': NotEqual, '<': Less, '>': Greater,
	'.': period, ',': comma, ':': colon, ';': semicolon, '^': arrow, '|': bar,
	'(': lparen, ')': rparen, '[': lbracket, ']': rbracket, '{': lbrace, '}': rbrace,
}

func (s *scanner) symbol(c, following byte) (skipped bool) {
	s.token, s.end = symbols[c], s.pos+2
	switch {
	case c == ':' && following == '=':
		s.token = becomes
	case c == '<' && following == '=':
		s.token = LessEqual
	case c == '>' && following == '=':
		s.token = GreaterEqual
	case c == '<' && following == '>':
		s.modulaSpelling(NotEqual)
	case c == '.' && following == '.':
		s.token = upTo
	case s.token == 0:
		return s.strayCharacter()
	default:
		s.end--
	}
	return false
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
