package syntax

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// A reading settles what the tokens of a text are. The zero value is right for nearly every module; where it
// leads to errors, the others are tried.
type reading struct {
	words     map[string]Token // that are keywords though in lower case, or names though reserved
	setting   setting
	dividedAt int // where the reading of all branches failed
}

// otherReadings each return a reading that may mend the errors of a parse, if there is one.
var otherReadings = [...]func(p *parser, offset int) (reading, bool){
	(*parser).withOtherWords,
	func(p *parser, _ int) (reading, bool) { return p.withSetting(allOff) },
	func(p *parser, _ int) (reading, bool) { return p.withSetting(allOn) },
}

// faults counts the errors, and the left-out semicolons that another reading may explain.
func (p *parser) faults() int {
	count := 2 * p.errors
	for _, use := range p.module.Uses {
		if use.Form == compiler.OmittedSemicolon {
			count++
		}
	}
	return count
}

// withSetting reads one branch of each condition, where the branches do not hold whole parts of the grammar.
func (p *parser) withSetting(s setting) (reading, bool) {
	hasConditions := slices.ContainsFunc(p.module.Uses, func(u Use) bool {
		return u.Form == compiler.Pragma || u.Form == compiler.DollarCondition
	})
	r := reading{p.words, s, p.dividedAt}
	if i := slices.IndexFunc(p.diagnostics, isError); i >= 0 && p.allBranches() {
		r.dividedAt = p.diagnostics[i].Offset
	}
	return r, hasConditions && p.errors > 0
}

// withOtherWords takes a keyword in lower case as that keyword, unless it is used as a name somewhere. It
// takes LOOP, EXIT and WITH as names if they are so used: Oberon-07 does not reserve them.
func (p *parser) withOtherWords(offset int) (reading, bool) {
	s := &scanner{module: &Module{File: p.module.File}, text: p.text, end: offset, quietUntil: math.MaxInt}
	words, names := map[string]Token{}, map[string]bool{}
	before := semicolon
	for s.next(); s.token != endOfFile; s.next() {
		word := s.spelling()
		keyword, isKeyword := keywords()[strings.ToUpper(word)]
		switch {
		case !isKeyword:
		case s.token == identifier && before != period:
			words[word], names[word] = keyword, names[word] || s.looksLikeName(before)
		case (s.token == kwLoop || s.token == kwExit || s.token == kwWith) && s.looksLikeName(before):
			words[word] = identifier
		}
		before = s.token
	}
	maps.DeleteFunc(words, func(word string, _ Token) bool { return names[word] })
	return reading{words: words}, len(words) > 0
}

// looksLikeName reports whether the current word stands where only a name can.
func (s *scanner) looksLikeName(before Token) bool {
	if before == period || before == kwProcedure {
		return true
	}
	if strings.EqualFold(s.spelling(), Nil.String()) || strings.EqualFold(s.spelling(), kwProcedure.String()) {
		return false
	}
	following := s.skip(s.end, isBlank)
	return strings.IndexByte(":=,*^", s.at(following)) >= 0 || s.at(following) == '.' && isLetter(s.at(following+1))
}

// respell gives the current word the token that the reading has for it.
func (s *scanner) respell(before Token) {
	switch token, listed := s.words[s.spelling()]; {
	case !listed:
	case token == identifier:
		s.onlyOberon07(s.pos, s.spelling()+" as a name")
		s.token = identifier
	case before != period:
		s.token = token
		mistake := "keywords are written in capitals; write " + token.String()
		if !slices.ContainsFunc(s.module.Uses, func(u Use) bool { return u.Mistake == mistake }) {
			s.useAs(s.pos, compiler.LowerCase, compiler.Slip, mistake)
		}
	}
}

func isError(d source.Diagnostic) bool { return d.Severity == source.Error }
