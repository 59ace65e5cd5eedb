package syntax

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// A declarationList collects the declarations of one scope.
type declarationList struct {
	decls          []Decl
	section        Token       // CONST, TYPE or VAR; any other outside a section
	keyword        source.Span // that opened the section
	afterProcedure bool
}

func (p *parser) declarations() []Decl {
	var list declarationList
	p.declarationsInto(&list)
	return list.decls
}

func (p *parser) declarationsInto(list *declarationList) {
	for {
		start := p.pos
		switch {
		case p.token == kwProcedure || p.token == identifier && p.atWordBefore("ABSTRACT", kwProcedure):
			list.section, list.afterProcedure = kwProcedure, true
			if d := p.procedure(); d != nil {
				list.decls = append(list.decls, d)
			}
		case p.token.opensSection():
			if list.afterProcedure {
				p.depart(p.pos, "declarations after a procedure are not standard Oberon")
			}
			list.section, list.keyword = p.token, source.Span{Pos: p.pos, End: p.end}
			p.next()
		case p.token == dirIf:
			p.conditionalDeclarations(list)
		case p.token == identifier && list.section.opensSection() && !p.atAssembler() && !p.atClose():
			var d Decl
			if p.attempt(func() { d = p.declaration(list.section, list.keyword); p.semicolon() }) {
				list.decls = append(list.decls, d)
			} else {
				p.skipDeclaration(start)
			}
		default:
			return
		}
	}
}

// conditionalDeclarations parses the branches of a directive. A section goes on after it only if
// it is the same on every way through.
func (p *parser) conditionalDeclarations(list *declarationList) {
	before, keyword := list.section, list.keyword
	var after []Token
	complete := p.conditional(func() {
		list.section, list.keyword = before, keyword
		p.declarationsInto(list)
		after = append(after, list.section)
	})
	if !complete {
		after = append(after, before)
	}
	if len(slices.Compact(after)) > 1 {
		list.section = dirEnd
	}
}

func (p *parser) declaration(section Token, keyword source.Span) Decl {
	if section == kwVar {
		d := p.variables(false)
		d.Section = keyword
		return d
	}
	name := p.identDef(false)
	if p.token == becomes || p.token == colon {
		p.fail(p.pos, `expected "=", found %s; "=" declares constants and types, and ":" variables after VAR`,
			p.token.quoted())
	}
	p.expect(Equal)
	if section == kwConst {
		value := p.expression()
		return &ConstDecl{p.from(name.Pos), name, value}
	}
	t := p.typ()
	if p.atWord(name.Name.Name) && strings.HasSuffix(p.text[:p.previous], kwEnd.String()) {
		p.useAs(p.pos, compiler.NamedRecordEnd, compiler.Doubtful, "the END of a record has no name after it")
		p.next()
	}
	return &TypeDecl{p.from(name.Pos), name, t}
}

func (p *parser) identDef(isParameter bool) *IdentDef {
	d := &IdentDef{Name: p.ident()}
	if p.accept(Times) {
		d.Export = Public
	} else if p.token == Minus {
		if isParameter {
			p.use(p.pos, compiler.MarkedParameter)
		} else {
			p.notOberon07(p.pos, `the export mark "-"`)
		}
		p.next()
		d.Export = ReadOnly
	}
	d.Span = p.from(d.Name.Pos)
	p.systemFlag()
	return d
}

func (p *parser) variables(areParameters bool) *VarDecl {
	d, start := &VarDecl{}, p.pos
	for more := true; more; more = p.accept(comma) {
		d.Names = append(d.Names, p.identDef(areParameters))
		if areParameters && p.token == becomes {
			p.useAs(p.pos, compiler.DefaultArgument, compiler.Doubtful, "a parameter has no default value")
			p.next()
			p.expression()
			d.Optional = true
		}
	}
	if p.token == becomes {
		p.fail(p.pos, `expected ":" and a type, found ":="; statements stand after BEGIN`)
	}
	p.expect(colon)
	d.Type = p.typ()
	d.Span = p.from(start)
	return d
}
