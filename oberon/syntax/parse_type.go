package syntax

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
)

func (p *parser) typ() Type {
	p.enter()
	defer p.leave()
	start := p.pos
	kind, isFlagged := p.token, false
	switch kind {
	case identifier:
		return p.typeAfterName()
	case lparen, lbracket:
		return p.scalarType()
	case kwArray, kwRecord, kwPointer, kwProcedure:
		if p.next(); kind == kwArray && p.token == lbracket {
			p.arrayFlag()
		}
		isFlagged = p.systemFlag() != ""
	default:
		p.expected("a type")
	}
	switch kind {
	case kwArray:
		t := p.arrayType(start)
		t.Untagged = isFlagged
		return t
	case kwRecord:
		t := p.recordType(start)
		t.Untagged = isFlagged
		return t
	case kwPointer:
		p.expect(kwTo)
		base := p.typ()
		return &PointerType{p.from(start), base, isFlagged}
	}
	signature := p.signature()
	return &ProcType{p.from(start), signature}
}

// typeAfterName parses a type that starts with a name, which some compilers may have as a keyword.
func (p *parser) typeAfterName() Type {
	start, attribute := p.pos, p.attributeHere()
	switch {
	case p.acceptWordBefore("EXTENSIBLE", kwRecord), p.acceptWordBefore("LIMITED", kwRecord):
		p.use(start, compiler.Extensible)
	case p.acceptWordBefore("ABSTRACT", kwRecord):
		p.use(start, compiler.Abstract)
	case p.acceptWordBefore("INTERFACE", kwRecord):
		p.use(start, compiler.PlatformType)
		attribute = Abstract
	case p.acceptWordBefore("VECTOR", kwOf):
		p.use(start, compiler.PlatformType)
		p.next()
		p.typ()
		return &ScalarType{Span: p.from(start)}
	case p.atWordBefore("CARRAY", Integer), p.atWordBefore("CARRAY", identifier), p.atWordBefore("CARRAY", kwOf):
		p.use(start, compiler.CArray)
		p.next()
		return p.arrayType(start)
	case p.acceptWordBefore("SET", kwOf), p.acceptWordBefore("PACKEDSET", kwOf):
		p.useAs(start, compiler.ModulaTypes, compiler.Doubtful,
			"SET has no OF; it holds the numbers from 0 to MAX(SET)")
		p.next()
		t := &ScalarType{}
		if base, ok := p.typ().(*ScalarType); ok {
			t.Names = base.Names
		}
		t.Span = p.from(start)
		return t
	default:
		t := p.namedType()
		if p.token == lbracket && p.isRange() {
			p.scalarType()
			return &ScalarType{Span: p.from(start)}
		}
		return t
	}
	p.next()
	flag := p.systemFlag()
	t := p.recordType(start)
	t.Abstract, t.Attribute, t.Untagged = attribute == Abstract, attribute, flag != ""
	return t
}

// scalarType parses an enumeration or a subrange.
func (p *parser) scalarType() *ScalarType {
	t, start := &ScalarType{}, p.pos
	if p.accept(lparen) {
		p.useAs(start, compiler.Enumeration, compiler.Doubtful, "Oberon has no enumerations; declare constants")
		for more := true; more; more = p.accept(comma) {
			t.Names = append(t.Names, p.identDef(false))
		}
		p.expect(rparen)
	} else {
		p.useAs(start, compiler.ModulaTypes, compiler.Doubtful, "Oberon has no subranges; use an integer type")
		p.expect(lbracket)
		p.ranges()
		p.expect(rbracket)
	}
	t.Span = p.from(start)
	return t
}

// isRange reports whether the bracket at this place holds "..".
func (p *parser) isRange() bool {
	return strings.Contains(p.text[p.pos:p.skip(p.pos, func(c byte) bool { return c != ']' && isInLine(c) })], "..")
}

// arrayFlag refuses the bounds that Pascal has where Oberon may have a system flag.
func (p *parser) arrayFlag() {
	if p.isRange() {
		p.fail(p.pos, "an array has a length and no bounds, and is indexed from 0; write ARRAY 10 OF T")
	}
}

func (p *parser) namedType() *NamedType {
	name := p.qualifiedName()
	if word, ok := name.(*Ident); ok && slices.Contains(pascalTypes, word.Name) &&
		!slices.Contains(p.module.pascalTypes, word.Name) {
		p.module.pascalTypes = append(p.module.pascalTypes, word.Name)
	}
	return &NamedType{name.Range(), name}
}

func (p *parser) arrayType(start int) *ArrayType {
	t := &ArrayType{}
	if t.Dynamic = p.accept(Times); t.Dynamic {
		p.use(start, compiler.DynamicArray)
	} else if t.Computed = p.accept(kwVar); t.Computed {
		p.use(start, compiler.ComputedLength)
	}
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
	p.fields(t, false)
	if p.token == kwProcedure || p.token == kwVar || p.token == kwBegin {
		p.fail(p.pos, "expected the END of the record, found %s; in a record that is Active Oberon, which is not read",
			p.token)
	}
	if !p.accept(kwEnd) {
		p.expected(`";" or the END of the record`)
	}
	t.Span = p.from(start)
	return t
}

// fields parses lists of fields. It is told whether a ";" must come before another, and returns that.
func (p *parser) fields(t *RecordType, pending bool) bool {
	for {
		switch {
		case p.accept(semicolon):
			pending = false
		case p.token == dirIf:
			pending = p.conditionalList(pending, func(pending bool) bool { return p.fields(t, pending) })
		case p.token == identifier:
			if pending {
				p.omittedSemicolon(p.previous, `";" or the END of the record`)
			}
			t.Fields, pending = append(t.Fields, p.variables(false)), true
		case p.token == kwProcedure && p.module.Definition && !pending:
			heading := &ProcDecl{}
			p.procedureHeading(heading)
			heading.HeadingEnd = p.end
			p.bound, pending = append(p.bound, heading), true
		default:
			return pending
		}
	}
}
