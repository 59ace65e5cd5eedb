package syntax

import "github.com/typeflow/typeflow/oberon/compiler"

// importLists parses the imports. Directives may stand between the lists, and between their entries.
func (p *parser) importLists() {
	for p.token == kwImport || p.atFrom() || p.token == dirIf && p.opensImports() {
		if start := p.pos; p.token == dirIf {
			p.conditional(p.importLists)
		} else if !p.attempt(p.importList) {
			p.skipDeclaration(start)
		}
	}
}

// opensImports reports whether the directives at this place are followed by IMPORT.
func (p *parser) opensImports() bool {
	ahead := p.lookahead()
	for dirIf <= ahead.token && ahead.token <= dirEnd {
		ahead.next()
	}
	return ahead.token == kwImport || ahead.spelling() == "FROM"
}

func (p *parser) importList() {
	if p.atFrom() {
		p.fromImport()
		return
	}
	start := p.expect(kwImport)
	mayFollowAnother := p.module.ImportList.End > 0 || len(p.module.Imports) > 0 && len(p.open) == 0
	if mayFollowAnother {
		p.useAs(start, compiler.ImportLists, compiler.Doubtful, `a module has one IMPORT list; join the two with ","`)
	}
	p.importEntries()
	p.semicolon()
	if p.module.ImportList.End == 0 && len(p.open) == 0 {
		p.module.ImportList = p.from(start)
	}
}

func (p *parser) importEntries() {
	for {
		for p.token == dirIf { // each entry of a branch has its comma after it
			p.conditional(p.conditionalImports)
		}
		p.importEntry()
		for p.token == dirIf { // or before it
			p.conditional(p.furtherImports)
		}
		if !p.accept(comma) {
			return
		}
	}
}

func (p *parser) conditionalImports() {
	for p.token == identifier {
		p.importEntry()
		p.expect(comma)
	}
}

func (p *parser) furtherImports() {
	for p.accept(comma) {
		p.importEntry()
	}
}

func (p *parser) importEntry() {
	alias := p.ident()
	name := alias
	if isAlias := p.accept(becomes); isAlias && p.token == String && p.inPascalFile() {
		name = p.platformImport()
	} else if isAlias {
		name = p.ident()
	}
	if p.token == In {
		p.use(p.pos, compiler.ImportPath)
		p.next()
		p.expect(String)
	}
	p.module.Imports = append(p.module.Imports, &Import{Span: p.from(alias.Pos), Alias: alias, Name: name})
}
