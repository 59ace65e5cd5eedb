package syntax

import (
	"path/filepath"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// compilationUnit parses what follows the heading.
func (p *parser) compilationUnit() {
	m := p.module
	p.scope = m.Name
	p.attempt(p.importLists)
	for !p.attempt(p.moduleRest) && p.skipToDeclaration() {
		continue
	}
	m.Decls = append(m.Decls, p.bound...)
}

func (p *parser) moduleRest() {
	m := p.module
	m.Decls = append(m.Decls, p.declarations()...)
	body := p.emptyBlock()
	if !m.Definition {
		body = p.body()
	}
	if p.atClose() {
		m.Decls = append(m.Decls, p.closeSection())
	}
	p.expect(kwEnd)
	if !m.Bare {
		p.closingName(m.Name)
	}
	// What follows the full stop is not Oberon, and must not be scanned.
	if p.token != period && p.token != upTo {
		p.expected(`"." after the end of the module`)
	}
	m.End, m.Body = p.pos+1, body
	p.closeConditions()
}

func (p *parser) heading() {
	m, start := p.module, p.end
	p.next()
	if p.token == kwImport || p.token.followsDeclaration() {
		name, _, _ := strings.Cut(filepath.Base(m.File.Path), ".")
		m.Bare, m.Pos, m.HeadingEnd = true, p.pos, p.pos
		m.Name = &Ident{expr: p.newExpr(source.Span{Pos: p.pos, End: p.pos}, 0), Name: name}
		return
	}
	if p.acceptWordBefore("FOREIGN", kwModule) || p.acceptWordBefore("SYSTEM", kwModule) {
		p.use(start, compiler.PlatformType)
		p.foreignModule(p.pos)
	}
	if m.Definition = p.atWord("DEFINITION"); !m.Definition && p.token != kwModule {
		p.skipPreamble(start)
	}
	m.Pos = p.pos
	p.next()
	if p.token == Times {
		p.onlyOberon07(p.pos, "MODULE*")
		p.next()
	}
	p.moduleFlag()
	m.Name = p.ident()
	p.moduleFlag()
	p.semicolon()
	m.HeadingEnd = p.previous
}

// skipPreamble moves to the first heading. An Oberon text may open with the commands that compile it,
// such as "ORP.Compile @", and some compilers pass over any prose.
func (p *parser) skipPreamble(start int) {
	pos := NextHeading(p.text, start)
	if pos < p.pos || len(p.module.Inactive) > 0 {
		p.expected("MODULE")
	}
	first, isCommand := p.pos, p.token == identifier && p.at(p.end) == '.' && isLetter(p.at(p.end+1))
	isConditional := p.token == dirIf // as the whole module may be
	*p.module = Module{File: p.module.File}
	p.scanner = scanner{module: p.module, text: p.text, reading: p.reading, end: pos}
	switch preamble := p.text[start:pos]; {
	case isConditional && p.text[first] == '$':
		p.use(first, compiler.DollarCondition)
	case isConditional:
		p.use(first, compiler.Pragma)
	case isCommand:
		p.depart(first, "the text before MODULE is ignored")
	case strings.Count(preamble, "*)") > strings.Count(preamble, "(*"):
		p.useAs(first, compiler.Prose, compiler.Slip, `this text stands outside the comment; there is a "*)" too many`)
	default:
		p.use(first, compiler.Prose)
	}
	p.next()
}
