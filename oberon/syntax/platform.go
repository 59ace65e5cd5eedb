package syntax

import (
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
)

// A compiler for the JVM and .NET has forms by which a module reaches the libraries of those platforms.

// quotedName takes a keyword after "`" as a name.
func (s *scanner) quotedName() {
	s.use(s.pos, compiler.PlatformType)
	s.token, s.end = identifier, s.skip(s.pos+1, isNamePart)
}

// escapedString takes a string after "!", in which a backslash starts an escape.
func (s *scanner) escapedString() {
	s.use(s.pos, compiler.PlatformType)
	end := s.pos + len(`!"`)
	for ; s.at(end) != '"'; end++ {
		if s.at(end) == '\\' {
			end++
		}
		if end >= len(s.text) || !isInLine(s.text[end]) {
			s.errorf(s.pos, `this string is not closed on its line; add the closing "`)
			s.token, s.end = malformed, min(end, len(s.text))
			return
		}
	}
	s.token, s.end = String, end+1
}

// platformImport parses the name of a library in quotes, and returns that of the module which stands for it.
func (p *parser) platformImport() *Ident {
	p.use(p.pos, compiler.PlatformType)
	name := strings.NewReplacer("[", "", "]", "_", ".", "_").Replace(strings.Trim(p.spelling(), `"'`))
	start := p.expect(String)
	return &Ident{p.newExpr(p.from(start), 0), name}
}

// truncatingOperator takes DIV0 and REM0, which round towards zero, as operators.
func (p *parser) truncatingOperator() bool {
	operator, is := Div, p.atWord("DIV0")
	if !is {
		operator, is = Mod, p.atWord("REM0")
	}
	if is {
		p.use(p.pos, compiler.Truncation)
		p.token = operator
	}
	return is
}
