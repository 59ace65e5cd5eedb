package syntax

import (
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

func (p *parser) declarations() []Decl {
	var decls []Decl
	for afterProcedure := false; ; {
		section, keyword := p.token, source.Span{Pos: p.pos, End: p.end}
		switch section {
		case kwProcedure:
			decls, afterProcedure = append(decls, p.procedure()), true
		case kwConst, kwType, kwVar:
			if afterProcedure {
				p.depart(p.pos, "declarations after a procedure are not standard Oberon")
			}
			for p.next(); p.token == identifier && !p.atAssembler(); p.expect(semicolon) {
				decls = append(decls, p.declaration(section, keyword))
			}
		default:
			return decls
		}
	}
}

func (p *parser) declaration(section Token, keyword source.Span) Decl {
	if section == kwVar {
		d := p.variables()
		d.Section = keyword
		return d
	}
	name := p.identDef()
	p.expect(Equal)
	if section == kwConst {
		value := p.expression()
		return &ConstDecl{p.from(name.Pos), name, value}
	}
	t := p.typ()
	return &TypeDecl{p.from(name.Pos), name, t}
}

func (p *parser) identDef() *IdentDef {
	d := &IdentDef{Name: p.ident()}
	if strings.Contains(d.Name.Name, "_") {
		p.depart(d.Name.Pos, "underscores in names are not standard Oberon")
	}
	if p.accept(Times) {
		d.Export = Public
	} else if p.token == Minus {
		p.notOberon07(p.pos, `the export mark "-"`)
		p.next()
		d.Export = ReadOnly
	}
	d.Span = p.from(d.Name.Pos)
	p.systemFlag()
	return d
}

func (p *parser) variables() *VarDecl {
	d, start := &VarDecl{}, p.pos
	for more := true; more; more = p.accept(comma) {
		d.Names = append(d.Names, p.identDef())
	}
	p.expect(colon)
	d.Type = p.typ()
	d.Span = p.from(start)
	return d
}

// procedure parses a procedure and the semicolon after it.
func (p *parser) procedure() *ProcDecl {
	p.enter()
	defer p.leave()
	d, inline := p.procedureHeading()
	if inline && p.token != semicolon {
		p.inlineCode(d)
	}
	if p.token == kwEnd || p.token == kwBegin {
		p.depart(p.previous, `the ";" after this procedure heading is missing`)
	} else {
		p.expect(semicolon)
	}
	d.HeadingEnd = p.previous
	if d.Forward || p.module.Definition || d.Code.End > 0 {
		return d
	}
	if inline && (p.token == String || p.token == Integer || p.token == Char) {
		p.inlineCode(d)
	} else {
		p.procedureBody(d)
	}
	p.expect(semicolon)
	return d
}

func (p *parser) procedureHeading() (d *ProcDecl, inline bool) {
	d = &ProcDecl{}
	start := p.expect(kwProcedure)
	switch p.token {
	case arrow:
		p.notOberon07(p.pos, "a forward declaration")
		d.Forward = true
		p.next()
	case Minus, Times, Plus: // inline code; may be assigned; handles an interrupt
		inline = p.token == Minus
		p.next()
	}
	p.systemFlag()
	if p.token == lparen {
		p.notOberon07(p.pos, "a type-bound procedure")
		p.next()
		if d.Receiver = p.parameters(); len(d.Receiver.Names) > 1 {
			p.fail(d.Receiver.Names[1].Pos, "a procedure has only one receiver")
		}
		p.expect(rparen)
	}
	d.Name = p.identDef()
	d.Signature = p.signature()
	d.Span = p.from(start)
	return d, inline
}

// inlineCode parses the text of a code procedure: a string of C, or a list of bytes.
func (p *parser) inlineCode(d *ProcDecl) {
	start := p.pos
	p.notOberon07(start, "a code procedure")
	for more := true; more; more = p.accept(comma) {
		p.expression()
	}
	d.Code, d.End = p.from(start), p.previous
}

// atAssembler tells the word that opens an assembler body from a variable of the same name.
func (p *parser) atAssembler() bool {
	return p.atWord("CODE") && !strings.ContainsRune(":,=*-", rune(p.at(p.skip(p.end, isSpace))))
}

func (p *parser) procedureBody(d *ProcDecl) {
	d.Decls = p.declarations()
	if start := p.pos; p.atAssembler() {
		p.notOberon07(start, "an assembler body")
		p.skipAssembler(d.Name.Name.Name)
		d.Code = p.from(start)
	} else {
		d.Body = p.body()
	}
	p.expect(kwEnd)
	p.closingName(d.Name.Name)
	d.End = p.previous
}

func (p *parser) signature() *Signature {
	s, start := &Signature{}, p.pos
	if !p.accept(lparen) {
		s.Span = p.from(p.previous)
		return s
	}
	for more := p.token != rparen; more; more = p.accept(semicolon) {
		s.Params = append(s.Params, p.parameters())
	}
	p.expect(rparen)
	if p.accept(colon) {
		s.Result = p.namedType()
	}
	s.Span = p.from(start)
	return s
}

func (p *parser) parameters() *VarDecl {
	start := p.pos
	byRef := p.accept(kwVar)
	in := !byRef && p.accept(In)
	if in {
		p.depart(start, "IN parameters are not standard Oberon")
	}
	p.systemFlag()
	d := p.variables()
	d.Pos, d.ByRef, d.In = start, byRef, in
	return d
}

func (p *parser) typ() Type {
	p.enter()
	defer p.leave()
	start := p.pos
	kind := p.token
	switch kind {
	case identifier:
		return p.namedType()
	case kwArray, kwRecord, kwPointer, kwProcedure:
		p.next()
		p.systemFlag()
	default:
		p.expected("a type")
	}
	switch kind {
	case kwArray:
		return p.arrayType(start)
	case kwRecord:
		return p.recordType(start)
	case kwPointer:
		p.expect(kwTo)
		base := p.typ()
		return &PointerType{p.from(start), base}
	}
	signature := p.signature()
	return &ProcType{p.from(start), signature}
}

func (p *parser) namedType() *NamedType {
	name := p.qualifiedName()
	return &NamedType{name.Range(), name}
}

func (p *parser) arrayType(start int) *ArrayType {
	t := &ArrayType{}
	for more := p.token != kwOf; more; more = p.accept(comma) {
		t.Lengths = append(t.Lengths, p.expression())
	}
	p.expect(kwOf)
	t.Elem = p.typ()
	t.Span = p.from(start)
	return t
}

func (p *parser) recordType(start int) *RecordType {
	t := &RecordType{}
	if p.accept(lparen) {
		t.Base = p.namedType()
		p.expect(rparen)
	}
	for more := true; more; more = p.accept(semicolon) {
		if p.token == identifier {
			t.Fields = append(t.Fields, p.variables())
		} else if p.token == kwProcedure && p.module.Definition {
			heading, _ := p.procedureHeading()
			heading.HeadingEnd = p.end
			p.bound = append(p.bound, heading)
		}
	}
	if p.token == kwProcedure || p.token == kwVar || p.token == kwBegin {
		p.fail(p.pos, "%s inside a record is Active Oberon, which is not supported; close the record with END, or leave the module out", p.token)
	}
	if !p.accept(kwEnd) {
		p.expected(`";" or the END of the record`)
	}
	t.Span = p.from(start)
	return t
}
