package syntax

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/typeflow/typeflow/oberon/compiler"
)

// A compiler that shares its scanner with Modula-2 takes that language's operators and numbers too.

// modulaSpelling takes the current symbol or word as an operator.
func (s *scanner) modulaSpelling(operator Token) {
	mistake := fmt.Sprintf("%q is not Oberon; %s", s.spelling(), advice[s.spelling()])
	s.useAs(s.pos, compiler.ModulaSpelling, compiler.Doubtful, mistake)
	s.token = operator
}

var modulaNumber = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^([0-7]+[BC]|[0-9a-fA-F]+[hHxX])$`)
})

// modulaNumber takes an octal number or character, or a hexadecimal one in lower case, and reports whether it is one.
func (s *scanner) modulaNumber() bool {
	end := s.skip(s.pos, isNamePart)
	if isDigit(s.text[end-1]) || !modulaNumber().MatchString(s.text[s.pos:end]) {
		return false
	}
	if s.end = end; strings.IndexByte("CxX", s.text[end-1]) >= 0 {
		s.token = Char
	}
	s.useAs(s.pos, compiler.ModulaSpelling, compiler.Doubtful,
		"a number with the digits A to F has them in capitals, and must end in H, or in X for a character")
	return true
}

// atNot reports whether NOT is an operator here. Before "(" it may be a function's name, so the module must
// show in some other way that it is for a compiler with this operator.
func (p *parser) atNot() bool {
	if !p.atWord("NOT") {
		return false
	}
	ahead := p.lookahead()
	if ahead.next(); ahead.token != lparen {
		return ahead.token == identifier || ahead.token == Not
	}
	readers := compiler.All.Reading(compiler.ModulaSpelling)
	isForReader := func(u Use) bool { return compiler.All.Reading(u.Form) == readers }
	return readers.WithSuffixOf(p.module.File.Path) != 0 || slices.ContainsFunc(p.module.Uses, isForReader)
}

// atFrom reports whether FROM opens an import. Only the suffix tells such a module from one in Modula-2.
func (p *parser) atFrom() bool {
	return p.atWord("FROM") && compiler.All.Reading(compiler.FromImport).WithSuffixOf(p.module.File.Path) != 0
}

func (p *parser) fromImport() {
	start := p.pos
	p.useAs(start, compiler.FromImport, compiler.Doubtful, `"FROM" is not Oberon; `+advice["FROM"])
	p.next()
	entry := &Import{Name: p.ident(), From: &NameList{}}
	p.expect(kwImport)
	for more := true; more; more = p.accept(comma) {
		entry.From.Names = append(entry.From.Names, p.ident())
	}
	entry.Span, entry.Alias = p.from(start), entry.Name
	p.module.Imports = append(p.module.Imports, entry)
	p.semicolon()
}
