package syntax

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// Component Pascal reserves words that are names in Oberon, so each is known by its place.

// An Attribute is the word before RECORD, or the last one after the heading of a method.
type Attribute uint8

// The attributes. Only a record is Limited, and only a method Empty.
const (
	NoAttribute Attribute = iota
	Extensible
	Abstract
	Limited
	Empty
)

var attributeWords = [...]string{Extensible: "EXTENSIBLE", Abstract: "ABSTRACT", Limited: "LIMITED", Empty: "EMPTY"}

func (a Attribute) String() string { return attributeWords[a] }

// attributeHere returns the attribute that the current word spells, if any.
func (p *parser) attributeHere() Attribute {
	return Attribute(max(slices.Index(attributeWords[:], p.spelling()), 0))
}

func (s *scanner) onlyPascal(pos int, name string) {
	s.uses(Feature{Pos: pos, Name: name, ComponentPascal: true})
}

// methodAttributes parses ", NEW" and ", ABSTRACT" or the like.
func (p *parser) methodAttributes(d *ProcDecl) {
	for p.token == comma {
		p.onlyPascal(p.pos, "an attribute of a method")
		p.next()
		switch attribute := p.attributeHere(); {
		case p.atWord("NEW"):
			d.New = true
		case attribute != NoAttribute && attribute != Limited:
			d.Attribute, d.Abstract = attribute, attribute == Abstract
		case p.atWord("STATIC"), p.atWord("CONSTRUCTOR"):
			p.use(p.pos, compiler.PlatformType)
		default:
			p.expected("NEW, ABSTRACT, EMPTY or EXTENSIBLE")
		}
		p.next()
	}
}

// followsDesignator reports whether the "$" at this place selects a string, and so opens none in hexadecimal.
func (s *scanner) followsDesignator() bool {
	return s.token == identifier || s.token == rbracket || s.token == rparen || s.token == arrow
}

// hexadecimalSuffix takes the letter after the digits of a long integer or of a real's bits, if there is one.
func (s *scanner) hexadecimalSuffix(hasLetters bool) bool {
	switch c := s.at(s.end); {
	case isNamePart(s.at(s.end + 1)):
		return false
	case c == 'R' || c == 'S':
		s.token = Real
	case c != 'L' || !hasLetters:
		return false
	}
	s.onlyPascal(s.pos, "a number with the suffix "+s.text[s.end:s.end+1])
	s.end++
	return true
}

const closeWord = "CLOSE"

// atClose reports whether the statements start that run when the module is unloaded.
func (p *parser) atClose() bool {
	if !p.atWord(closeWord) || p.scope != p.module.Name {
		return false
	}
	ahead := p.lookahead()
	switch ahead.next(); ahead.token {
	case becomes, lparen, lbracket, period, arrow, colon, comma, Equal, Times, Minus:
		return false
	}
	declares := func(d Decl) bool {
		proc, ok := d.(*ProcDecl)
		return ok && proc.Name.Name.Name == closeWord
	}
	return !slices.ContainsFunc(p.module.Decls, declares)
}

// closeSection parses those statements as a procedure that the system calls.
func (p *parser) closeSection() *ProcDecl {
	p.onlyPascal(p.pos, closeWord)
	name := p.ident()
	d := &ProcDecl{Closing: true, Name: &IdentDef{Span: name.Span, Name: name}, HeadingEnd: name.End}
	d.Signature, d.Body = &Signature{Span: p.from(p.previous)}, p.block()
	d.Span = source.Span{Pos: name.Pos, End: d.Body.End}
	return d
}

// atRescue reports whether the handler of a procedure's exceptions starts: "RESCUE (name)", and no ";" after it.
func (p *parser) atRescue() bool {
	if !p.atWordBefore("RESCUE", lparen) {
		return false
	}
	ahead := p.lookahead()
	for range len("(x)") + 1 {
		ahead.next()
	}
	return ahead.token != becomes && (ahead.token != semicolon || p.showsPascal())
}

func (p *parser) showsPascal() bool {
	return slices.ContainsFunc(p.module.Features, func(f Feature) bool { return f.ComponentPascal })
}

// rescueClause parses the handler, and adds it to the body that it protects.
func (p *parser) rescueClause(body *Block) {
	start := p.pos
	if p.use(start, compiler.Rescue); p.scope == p.module.Name {
		p.omit(start, "the handling of exceptions in its body is not analysed")
	}
	p.next()
	p.expect(lparen)
	name := p.ident()
	p.expect(rparen)
	heading := &Setting{p.newExpr(p.from(start), 0)}
	statements := p.block()
	handler := &If{Span: p.from(start), Branches: []*Branch{{p.from(start), heading, statements}}}
	body.Stmts, body.End, p.rescue = append(body.Stmts, handler), statements.End, &Rescue{name, handler}
}

// foreignModule notes a heading which says that the procedures have no bodies, since their code is elsewhere.
func (p *parser) foreignModule(pos int) {
	p.module.Foreign = true
	p.omit(pos, "its code is in another language")
}

// moduleFlag parses the system flag before or after the name of a module.
func (p *parser) moduleFlag() {
	pos, flag := p.pos, p.systemFlag()
	if strings.HasPrefix(flag, `["`) || strings.Contains(flag, "foreign") {
		p.foreignModule(pos)
	}
}

func (s *scanner) inPascalFile() bool { return hasPascalSuffix(s.module.File.Path) }

func hasPascalSuffix(path string) bool {
	suffix := strings.ToLower(filepath.Ext(path))
	return suffix == ".cp" || suffix == ".odc"
}

// pascalTypes are predeclared only in Component Pascal.
var pascalTypes = []string{"SHORTCHAR", "SHORTREAL", "ANYPTR"}

// ShowsComponentPascal reports whether a module has a construct or a type that no Oberon has.
func ShowsComponentPascal(m *Module) bool {
	isUndeclared := func(name string) bool {
		return !slices.ContainsFunc(m.Decls, func(d Decl) bool {
			t, ok := d.(*TypeDecl)
			return ok && t.Name.Name.Name == name
		})
	}
	return slices.ContainsFunc(m.Features, func(f Feature) bool { return f.ComponentPascal }) ||
		slices.ContainsFunc(m.pascalTypes, isUndeclared)
}
