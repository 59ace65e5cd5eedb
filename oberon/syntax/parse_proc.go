package syntax

import (
	"cmp"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// procedure parses a procedure and the semicolon after it. After an error it returns the heading with
// an empty body, or nil if the error is in the heading.
func (p *parser) procedure() *ProcDecl {
	p.enter()
	d, outer := &ProcDecl{}, p.scope
	mark := identifier
	start, errors := p.pos, p.errors
	hasHeading := p.attempt(func() { mark = p.procedureHeading(d); p.headingEnd(d, mark) })
	if d.Name != nil {
		p.scope = d.Name.Name
	}
	if !hasHeading {
		p.skipHeading(start)
	}
	hasBody := !d.Forward && !d.Abstract && d.Attribute != Empty && !p.module.Definition && d.Code.End == 0
	mayLackBody := p.module.Foreign || mark == Minus || mark == Integer || mark == lbracket
	if d.Attribute == Empty {
		d.Body = &Block{Span: source.Span{Pos: d.End, End: d.End}}
	} else if hasBody && hasHeading && mayLackBody && p.lacksBody(d) {
		hasBody, d.Code = false, d.Name.Span
	}
	if hasBody && d.Name != nil && !p.attempt(func() { p.procedureRest(d, mark) }) {
		p.skipProcedure(start)
		d.End = max(d.End, p.previous)
	}
	p.scope, p.lost = outer, false
	p.leave()
	if !hasHeading {
		return nil
	}
	if hasBody && p.errors > errors { // what could be read of it stays, so that an editor can ask about that
		d.Rescue, d.End = nil, max(d.End, d.HeadingEnd)
		d.Body = cmp.Or(d.Body, &Block{Span: source.Span{Pos: d.End, End: d.End}})
		d.End = max(d.End, d.Body.End)
	}
	return d
}

// procedureHeading parses up to the end of the parameters, and returns the mark after PROCEDURE or its flag.
func (p *parser) procedureHeading(d *ProcDecl) (mark Token) {
	start := p.pos
	if d.Abstract = p.token == identifier; d.Abstract {
		p.foreign(d, compiler.Abstract)
	}
	p.expect(kwProcedure)
	mark = p.procedureFlag(d)
	switch p.token {
	case arrow:
		p.notOberon07(p.pos, "a forward declaration")
		d.Forward = true
		p.next()
	case Minus, Times, Plus: // inline code; may be assigned; handles an interrupt
		mark = p.token
		p.next()
	case Not:
		p.foreign(d, compiler.TildeProcedure)
	case Slash:
		p.foreign(d, compiler.SlashProcedure)
	}
	p.systemFlag()
	if p.token == lparen {
		p.receiver(d)
	}
	if d.Name = p.identDef(false); p.previous > d.Name.End && mark == identifier {
		mark = lbracket // it has a name for the linker
	}
	d.Signature = p.signature()
	if d.Receiver != nil || p.module.Foreign {
		p.methodAttributes(d)
	}
	d.Span = p.from(start)
	return mark
}

// procedureFlag skips a system flag. It returns String for one that names a library, and Integer for one that
// announces machine code.
func (p *parser) procedureFlag(d *ProcDecl) (mark Token) {
	start := p.pos
	switch flag := p.systemFlag(); {
	case strings.Count(flag, ",") == 2 && strings.Contains(flag, `"`): // convention, library and name
		p.use(start, compiler.LibraryProcedure)
		d.Code = p.from(start)
		return String
	case flag == "[1]" && p.token != Minus: // BlackBox's older spelling
		return Integer
	case flag == "[code]" || flag == "[code-]":
		p.use(start, compiler.CodeFlag)
		return Integer
	}
	return identifier
}

// foreign takes the token which says that a procedure's code is elsewhere.
func (p *parser) foreign(d *ProcDecl, form compiler.Form) {
	p.use(p.pos, form)
	d.Code = source.Span{Pos: p.pos, End: p.end}
	p.next()
}

func (p *parser) receiver(d *ProcDecl) {
	p.uses(Feature{Pos: p.pos, Name: "a type-bound procedure", Form: compiler.TypeBoundIn07})
	p.use(p.pos, compiler.TypeBound)
	p.next()
	if d.Receiver = p.parameters(); len(d.Receiver.Names) > 1 {
		p.fail(d.Receiver.Names[1].Pos, "a procedure has only one receiver")
	}
	p.expect(rparen)
}

// headingEnd parses from the end of the parameters to just after the semicolon.
func (p *parser) headingEnd(d *ProcDecl, mark Token) {
	switch {
	case p.token == Is:
		p.foreign(d, compiler.BoundToC)
		p.expect(String)
		d.End = p.previous
	case mark == Minus && p.token != semicolon:
		p.notOberon07(p.pos, "a code procedure")
		p.inlineCode(d)
	case mark == Integer && p.token != semicolon:
		p.inlineCode(d)
	case p.token == colon && d.Signature.Pos == d.Signature.End:
		p.fail(p.pos, `a function procedure needs "()" before its result type, even without parameters`)
	}
	if p.token == kwEnd || p.token == kwBegin {
		p.depart(p.previous, `the ";" after this procedure heading is missing`)
	} else {
		p.semicolon()
	}
	if p.acceptWordBefore("EXTERNAL", lbracket) {
		p.use(p.previous, compiler.ExternalProcedure)
		start := p.pos
		p.systemFlag() // its name for the linker
		d.Code, d.End = p.from(start), p.previous
		p.semicolon()
	}
	d.HeadingEnd = p.previous
	if mark == String && p.atEndOf(d.Name.Name) { // a procedure from a library may have an END
		p.next()
		p.next()
		d.End = p.previous
		p.semicolon()
	}
}

// lacksBody reports whether the next procedure, or the end of the module, follows a heading.
func (p *parser) lacksBody(d *ProcDecl) bool {
	startsOther := p.token == kwProcedure || p.token == kwBegin || p.token == kwEnd
	return (startsOther || p.module.Foreign && p.token.opensSection()) && !p.closesLater(d.Name.Name)
}

func (p *parser) procedureRest(d *ProcDecl, mark Token) {
	if mark == Minus && (p.token == String || p.token == Integer || p.token == Char) {
		p.notOberon07(p.pos, "a code procedure")
		p.inlineCode(d)
	} else {
		p.procedureBody(d)
	}
	p.attempt(p.semicolon) // after an error here, nothing of the procedure is left to skip
}

// inlineCode parses the text of a code procedure: a string of C, or a list of bytes.
func (p *parser) inlineCode(d *ProcDecl) {
	start := p.pos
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
		p.rescue = nil
		d.Body = p.body()
		d.Rescue = p.rescue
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
	for more := p.token != rparen; more; more = p.moreParameters() {
		if last := len(s.Params) - 1; last >= 0 && p.token == upTo { // the "..." of C
			p.use(p.pos, compiler.ExternalProcedure)
			p.next()
			p.expect(period)
			s.Params[last].Optional = true
		} else {
			s.Params = append(s.Params, p.parameters())
		}
	}
	p.expect(rparen)
	if p.accept(colon) {
		s.Result = p.resultType()
	}
	s.Span = p.from(start)
	return s
}

func (p *parser) resultType() Type {
	if p.token != kwPointer && p.token != kwProcedure {
		return p.namedType()
	}
	p.uses(Feature{Pos: p.pos, Name: "a result type without a name", ComponentPascal: true})
	return p.typ()
}

func (p *parser) moreParameters() bool {
	switch {
	case p.token == comma:
		p.fail(p.pos, `expected ";" between parameters of different types, found ","`)
	case (p.token == identifier || p.token == kwVar || p.token == In) && p.mayOmitSemicolon():
		p.useAs(p.previous, compiler.OmittedSemicolon, compiler.Slip, `expected ";" or ")" after this parameter`)
		return true
	}
	return p.accept(semicolon)
}

func (p *parser) parameters() *VarDecl {
	start, mode := p.pos, VarDecl{}
	switch {
	case p.accept(kwVar):
		mode.ByRef = true
	case p.accept(In):
		mode.In = true
	case p.accept(kwConst):
		p.use(start, compiler.ConstParameter)
		mode.Const = true
	case p.acceptWordBefore("OUT", identifier), p.acceptWordBefore("OUT", lbracket):
		p.use(start, compiler.OutParameter)
		mode.ByRef, mode.Out = true, true
	}
	if mode.Seq = p.acceptWordBefore("SEQ", identifier); mode.Seq {
		p.use(start, compiler.SeqParameter)
	}
	flag := p.systemFlag()
	d := p.variables(true)
	d.Flagged = flag != ""
	d.Pos, d.ByRef, d.In, d.Const, d.Out, d.Seq = start, mode.ByRef, mode.In, mode.Const, mode.Out, mode.Seq
	if d.In {
		p.use(start, compiler.InParameter)
	}
	return d
}
