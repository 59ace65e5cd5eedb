package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// The messages for the mistakes that people make who know another language, or are new to this one.

// advice says what to write in place of a symbol or word that Oberon does not have.
var advice = map[string]string{
	"!=": `"not equal" is "#"`, "<>": `"not equal" is "#"`, "/=": `"not equal" is "#"`, "~=": `"not equal" is "#"`,
	"≠": `"not equal" is "#"`, "≤": `write "<="`, "≥": `write ">="`, "=<": `write "<="`, "=>": `write ">="`,
	"==": `a single "=" compares, and ":=" assigns`,
	"&&": `"and" is a single "&"`, "AND": `"and" is "&"`, "||": `"or" is OR`,
	"!": `"not" is "~"`, "NOT": `"not" is "~"`, "%": "the remainder is MOD", "XOR": `for truth values, write "#"`,
	"++": "write INC(x)", "+=": "write INC(x, n)", "-=": "write DEC(x, n)", "*=": `write "x := x * n"`,
	"->": `write "." after a pointer`, "–": `write the minus sign "-"`, "−": `write the minus sign "-"`,
	"/*": `comments stand in "(* *)"`, "*)": `no comment is open here`,
	"ELSEIF": "write ELSIF", "ELIF": "write ELSIF", "ENDIF": "write END", "FI": "write END",
	"DOWNTO": "write TO, and add BY -1", "STEP": "write BY",
	"FUNCTION": "a function is a PROCEDURE with a result type", "PROGRAM": "a program is a MODULE",
	"FROM": "import the whole module, and write its name before what it exports",
}

// foreignSpelling finds a key of advice at the current token, or just before it. It returns "" if there is none.
func (s *scanner) foreignSpelling() (pos int, spelling string) {
	wordStart := s.previous
	for wordStart > 0 && isLetter(s.text[wordStart-1]) {
		wordStart--
	}
	pair := func(pos int) source.Span { return source.Span{Pos: max(pos, 0), End: min(pos+2, len(s.text))} }
	token, wordBefore := source.Span{Pos: s.pos, End: s.end}, source.Span{Pos: wordStart, End: s.previous}
	for _, at := range []source.Span{pair(s.pos - 1), pair(s.pos), token, wordBefore} {
		if text := s.text[at.Pos:at.End]; advice[strings.ToUpper(text)] != "" && !s.cutsWord(at) {
			return at.Pos, text
		}
	}
	return 0, ""
}

func (s *scanner) cutsWord(part source.Span) bool {
	continues := func(pos int) bool { return pos > 0 && isNamePart(s.text[pos-1]) && isNamePart(s.at(pos)) }
	return continues(part.Pos) || continues(part.End)
}

// adviseOn reports a spelling that Oberon does not have.
func (s *scanner) adviseOn(pos int, spelling string) {
	s.errorf(pos, "%q is not Oberon; %s", spelling, advice[strings.ToUpper(spelling)])
}

// expected reports that the current token is not what the grammar needs.
func (p *parser) expected(what string) {
	if pos, spelling := p.foreignSpelling(); spelling != "" {
		p.adviseOn(pos, spelling)
		panic(bailout{})
	}
	found := p.token.quoted()
	switch {
	case p.token == identifier && IsReserved(strings.ToUpper(p.spelling())):
		found = p.spelling() + " (keywords are written in capitals)"
	case p.token == identifier:
		found = p.spelling()
	case p.token == becomes && (what == kwThen.quoted() || what == kwDo.quoted() || what == rparen.quoted()):
		found += `; "=" compares`
	case (p.token == Minus || p.token == Plus) && what == "an expression":
		found += "; after an operator, a sign needs parentheses"
	case p.token == period && isDigit(p.at(p.end)):
		found += "; a number starts with a digit, as 0.5 does"
	case p.token == lbrace:
		found += `; END closes a block, and comments stand in "(* *)"`
	case what == identifier.quoted() && isUpper(p.token.String()[0]):
		found += ", which is a keyword"
	}
	p.fail(p.pos, "expected %s, found %s", what, found)
}

// strayCharacter reports a character that starts no token. It reports whether it has only moved over it.
func (s *scanner) strayCharacter() (skipped bool) {
	const curlyQuotes = "“”„‘’«»"
	r, size := utf8.DecodeRuneInString(s.text[s.pos:])
	s.token, s.end = identifier, s.pos+size
	switch pos, spelling := s.foreignSpelling(); {
	case strings.ContainsRune(curlyQuotes, r):
		s.errorf(s.pos, `%c is a typographic quotation mark; put a string in straight quotes, as in "text"`, r)
		line := s.text[s.end:s.skip(s.end, isInLine)]
		if i := strings.IndexAny(line, curlyQuotes+`"`); i >= 0 {
			_, size = utf8.DecodeRuneInString(line[i:])
			s.token, s.end = malformed, s.end+i+size
			return false
		}
	case r == '\u00a0' && s.inPascalFile(): // BlackBox takes it for a blank
		return true
	case unicode.IsLetter(r) && s.inPascalFile() || unicode.Is(unicode.Cyrillic, r):
		s.end = s.pos
		s.otherLetters()
		return false
	case spelling != "" && pos == s.pos:
		s.adviseOn(pos, spelling)
	case unicode.IsSpace(r):
		s.errorf(s.pos, "the character %U looks like a blank but is none; replace it", r)
	case unicode.IsLetter(r):
		s.errorf(s.pos, "the letter %q may stand only in a string or a comment; names have the letters A to Z", r)
	default:
		s.errorf(s.pos, "the character %q may stand only in a string or a comment", r)
	}
	return true
}

// omittedSemicolon goes on without a ";" if a compiler that needs none would, and else reports an error.
func (p *parser) omittedSemicolon(pos int, what string) {
	startsItem := p.token == identifier || p.token == kwExit || p.token.opensStatements()
	if !startsItem || !p.mayOmitSemicolon() {
		p.expected(what)
	}
	if pos >= p.quietUntil {
		p.useAs(pos, compiler.OmittedSemicolon, compiler.Slip, "expected "+what)
	}
}

// mayOmitSemicolon reports whether the current token looks like the start of something new.
func (p *parser) mayOmitSemicolon() bool {
	if _, foreign := p.foreignSpelling(); foreign != "" && foreign == strings.ToUpper(foreign) {
		return false
	}
	return p.token != identifier || p.opensLine() || strings.IndexByte(":(.[^,;*", p.at(p.skip(p.end, isBlank))) >= 0
}

// unclosed reports that the statement at an offset is not closed. An END that belongs to an outer statement
// may have closed an inner one, so the blame goes to the first whose END is indented less than it is.
func (p *parser) unclosed(start int) {
	culprit, keyword := p.firstOutdented(start)
	closing, hint := kwEnd, ""
	if keyword == kwRepeat {
		closing = kwUntil
	}
	if keyword == kwIf && strings.HasSuffix(strings.TrimRight(p.text[:culprit], " \t"), kwElse.String()) {
		hint = "; ELSE IF needs an END of its own, and ELSIF does not"
	}
	found := p.token.quoted()
	if p.atEndOf(p.scope) {
		found = "the END of " + p.scope.Name
	}
	line := p.module.File.Position(culprit).Line
	p.errorf(p.pos, "the %s in line %d has no %s; expected it before %s%s", keyword, line, closing, found, hint)
	p.lost = true
	panic(bailout{})
}

func (p *parser) firstOutdented(start int) (pos int, keyword Token) {
	type opener struct {
		pos     int
		keyword Token
	}
	var open []opener
	s := p.lookahead()
	s.end, s.token = start, semicolon
	for s.next(); s.pos < p.pos && s.token != endOfFile; s.next() {
		if s.pos == start {
			keyword = s.token
		}
		switch {
		case s.token.opensStatements():
			open = append(open, opener{s.pos, s.token})
		case (s.token == kwEnd || s.token == kwUntil) && len(open) > 0:
			last := open[len(open)-1]
			afterElse := strings.HasSuffix(strings.TrimRight(s.text[:last.pos], " \t"), kwElse.String())
			if s.opensLine() && (s.indent(s.pos) < s.indent(last.pos) || afterElse) {
				return last.pos, last.keyword
			}
			open = open[:len(open)-1]
		}
	}
	return start, keyword
}
