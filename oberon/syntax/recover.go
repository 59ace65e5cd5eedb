package syntax

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// After a syntax error the parser unwinds to the statement, declaration or procedure that it was in, and
// skips to the end of that. The functions here find those ends by tokens alone.

// maxErrors is how many syntax errors are reported of one module.
const maxErrors = 50

// A bailout is the panic that unwinds the parser at a syntax error.
type bailout struct{}

// errorf reports an error, unless it may follow from the last one: it is on the same line, or at the end.
func (s *scanner) errorf(pos int, format string, args ...any) {
	if s.errors++; pos < s.quietUntil || s.errors > 1 && pos == len(s.text) {
		return
	}
	s.report(pos, source.Error, fmt.Sprintf(format, args...))
	s.quietUntil = s.skip(pos, isInLine) + 1
	line := strings.LastIndexAny(s.text[:pos], "\r\n")
	s.module.Uses = slices.DeleteFunc(s.module.Uses, func(u Use) bool { // this error explains them
		return u.Form == compiler.OmittedSemicolon && u.Pos > line
	})
	if len(s.diagnostics) > maxErrors {
		s.report(pos, source.Notice, "there are too many errors; the rest of this module is not read")
		s.giveUp()
	}
}

func (s *scanner) fail(pos int, format string, args ...any) {
	s.errorf(pos, format, args...)
	panic(bailout{})
}

// giveUp moves to the end of the text, from where no error is reported.
func (s *scanner) giveUp() {
	s.token, s.pos, s.end, s.quietUntil = endOfFile, len(s.text), len(s.text), math.MaxInt
}

// attempt runs a part of the parser, and reports whether that came to its end.
func (p *parser) attempt(parse func()) (ok bool) {
	depth, exprs, open := p.depth, p.exprs.mark(), len(p.open)
	defer func() {
		if ok {
			return
		}
		if r := recover(); r != (bailout{}) {
			panic(r)
		}
		p.depth, p.exprs.items = depth, p.exprs.items[:exprs]
		if p.allBranches() {
			p.open = p.open[:min(open, len(p.open))]
		}
	}()
	parse()
	return true
}

// rewind moves back to a token, so that the skipping can count what was opened before the error.
func (p *parser) rewind(pos int) {
	if p.quietUntil != math.MaxInt && p.allBranches() {
		p.end = pos
		p.next()
	}
}

// atEndOf reports whether END and the name that closes a procedure or module stand on one line here.
func (s *scanner) atEndOf(name *Ident) bool {
	if s.token != kwEnd {
		return false
	}
	word := s.skip(s.end, isBlank)
	if name.Pos == name.End { // a bare program
		return s.at(word) == '.'
	}
	if !strings.HasPrefix(s.text[word:], name.Name) {
		return false
	}
	following := s.at(s.skip(word+len(name.Name), isBlank))
	return following == ';' || following == '.' && !isLetter(s.at(word+len(name.Name)+1))
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// closesLater reports whether the END of a procedure or module is still to come, before any other procedure.
func (p *parser) closesLater(name *Ident) bool {
	ahead := p.lookahead()
	for ahead.token != endOfFile && ahead.token != kwProcedure && !ahead.atEndOf(name) {
		ahead.next()
	}
	return ahead.token == kwEnd
}

// skipStatement moves over the statement that starts at an offset. If the body ends first, it unwinds further.
func (p *parser) skipStatement(start int) {
	failed := p.pos
	if !p.lost {
		p.rewind(start)
	}
	for depth := 0; !p.lost; p.next() {
		switch t := p.token; {
		case t == endOfFile || t == kwProcedure || p.atEndOf(p.scope) && depth > 0:
			p.lost = true
			panic(bailout{})
		case t.opensStatements() || t == kwBegin:
			depth++
		case depth > 0 && (t == kwEnd || t == kwUntil):
			depth--
		case depth > 0 || p.pos < failed:
		case t == semicolon || t == kwEnd || t == kwUntil || t == kwElse || t == kwElsif || t == bar:
			return
		}
	}
	panic(bailout{})
}

// skipCondition moves to the THEN or DO of a condition with an error, or unwinds further if there is none.
func (p *parser) skipCondition(opening Token) {
	for p.token != opening {
		if p.token >= kwArray || p.token == endOfFile {
			panic(bailout{})
		}
		p.next()
	}
}

// skipDeclaration moves over the declaration that starts at an offset, and its semicolon.
func (p *parser) skipDeclaration(start int) {
	failed := p.pos
	p.rewind(start)
	for records, brackets := 0, 0; p.token != endOfFile; p.next() {
		inSignature := brackets > 0 && p.token != kwBegin
		switch t := p.token; {
		case t == kwRecord:
			records++
		case t == lparen:
			brackets++
		case t == rparen:
			brackets--
		case t == kwEnd && records > 0 && !p.atEndOf(p.scope):
			records--
		case p.pos < failed || inSignature:
		case t == semicolon && records == 0:
			p.next()
			return
		case t == kwEnd || t.followsDeclaration() && p.opensLine():
			return
		}
	}
}

// skipHeading moves over the heading of a procedure that starts at an offset.
func (p *parser) skipHeading(start int) {
	if p.pos == start {
		p.next()
	}
	for ; p.token != endOfFile && p.token != kwBegin && p.token != kwEnd; p.next() {
		if p.token == semicolon && !isInLine(p.at(p.skip(p.end, isBlank))) && p.isBalanced(start) {
			p.next()
			return
		}
		if p.token.followsDeclaration() && p.opensLine() && (p.token != kwVar || p.isBalanced(start)) {
			return
		}
	}
}

// isBalanced reports whether as many parentheses close as open, from an offset to this place.
func (p *parser) isBalanced(start int) bool {
	const longestHeading = 4096
	text := p.text[start:p.pos]
	return len(text) > longestHeading || strings.Count(text, "(") <= strings.Count(text, ")")
}

// skipProcedure moves past the end of the current procedure, which starts at an offset. Where its
// closing name is not found, it ends before the next procedure that is indented no more than it is.
func (p *parser) skipProcedure(start int) {
	for ; p.token != endOfFile && !p.atEndOf(p.module.Name); p.next() {
		if p.atEndOf(p.scope) {
			p.next()
			p.next()
			p.accept(semicolon)
			return
		}
		if p.token == kwProcedure && p.pos > start && p.opensLine() && p.indent(p.pos) <= p.indent(start) {
			return
		}
	}
}

// skipToDeclaration moves on after an error at the level of the module, and reports whether a declaration follows.
func (p *parser) skipToDeclaration() bool {
	p.lost = false
	for first := true; p.token != endOfFile; first = false {
		if p.atEndOf(p.module.Name) {
			p.module.End = p.skip(p.end, func(c byte) bool { return c != '.' && c != ';' })
			return false
		}
		if p.token.followsDeclaration() && p.opensLine() && (!first || p.token == kwProcedure) {
			return true
		}
		p.next()
	}
	return false
}

func (s *scanner) opensLine() bool { return strings.ContainsAny(s.text[s.previous:s.pos], "\r\n") }

// indent returns the width of the blanks before the line that holds an offset.
func (s *scanner) indent(pos int) int {
	const tabWidth = 4
	start := strings.LastIndexAny(s.text[:pos], "\r\n") + 1
	blanks := s.text[start:s.skip(start, isBlank)]
	return len(blanks) + (tabWidth-1)*strings.Count(blanks, "\t")
}
