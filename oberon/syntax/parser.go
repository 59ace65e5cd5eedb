package syntax

import (
	"cmp"
	"math"
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// maxNesting bounds the depth of declarations and statements, and the height of an expression,
// so that whatever walks a tree may recurse.
const maxNesting = 1000

// Parse parses a module of any dialect, and reports all its syntax errors. After an error the module is
// Broken, and its Name is nil if it has no heading. A form that is more often a slip than not, such as
// a left-out semicolon, is an error too.
func Parse(file *source.File) (m *Module, diagnostics source.Diagnostics) {
	m, diagnostics = ParseFrom(file, 0)
	for _, use := range m.Uses {
		if use.Evidence == compiler.Slip && use.Mistake != "" {
			diagnostics = append(diagnostics, source.Diagnostic{File: file, Offset: use.Pos, Message: use.Mistake})
		}
	}
	slices.SortStableFunc(diagnostics, func(a, b source.Diagnostic) int { return cmp.Compare(a.Offset, b.Offset) })
	return m, diagnostics
}

// ParseFrom parses the first module at or after an offset; a file may hold several. Unlike Parse, it
// leaves all forms to be judged by the checker.
func ParseFrom(file *source.File, offset int) (m *Module, diagnostics source.Diagnostics) {
	best := parse(file, offset, reading{})
	for _, other := range otherReadings {
		if best.faults() == 0 {
			break
		}
		if r, differs := other(best, offset); differs {
			if p := parse(file, offset, r); p.faults() < best.faults() {
				best = p
			}
		}
	}
	return best.module, best.diagnostics
}

func parse(file *source.File, offset int, r reading) *parser {
	m := &Module{File: file}
	p := &parser{scanner: scanner{module: m, text: file.Text, reading: r, end: offset}}
	if p.attempt(p.heading) || m.Name != nil {
		p.compilationUnit()
	}
	if m.Body == nil { // its end was not reached
		m.End = max(m.End, p.end)
		m.Body = &Block{Span: source.Span{Pos: m.End, End: m.End}}
	}
	m.Broken = p.errors > 0
	return p
}

type parser struct {
	scanner
	depth           int
	scope           *Ident      // the name of the procedure or module that is being parsed
	lost            bool        // after an error, the rest of its statements cannot be found
	rescue          *Rescue     // of the body that was parsed last
	returns         []*Return   // of the body being parsed
	branchDirective source.Span // that opened the branch which is about to be parsed
	bound           []Decl      // procedure headings that a DEFINITION lists inside its records

	idents    slab[Ident]
	literals  slab[Literal]
	selectors slab[Selector]
	binaries  slab[Binary]
	calls     slab[Call]
	assigns   slab[Assign]
	callStmts slab[CallStmt]
	exprs     stack[Expr]
	stmts     stack[Stmt]
}

func (p *parser) closingName(name *Ident) {
	switch isProcedure := name != p.module.Name; {
	case p.atWord(name.Name):
		p.next()
	case p.token == semicolon && isProcedure && !p.closesLater(name):
		p.useAs(p.pos, compiler.NamelessEnd, compiler.Slip, "expected "+name.Name+" after the END that closes it")
	case p.token == identifier && !p.closesLater(name):
		p.errorf(p.pos, "expected %s after the END that closes it, found %s", name.Name, p.spelling())
		p.next()
	case p.closesLater(name):
		p.fail(p.previous-len("END"), "this END closes %s too early; there is one too many, here or before", name.Name)
	default:
		p.expected(name.Name + " after the END that closes it")
	}
}

// semicolon takes the ";" after a heading or a declaration.
func (p *parser) semicolon() {
	if p.accept(semicolon) {
		return
	}
	startsPart := p.token == identifier || p.token == kwImport || p.token == kwEnd || p.token.followsDeclaration()
	if !startsPart || !p.mayOmitSemicolon() {
		p.expected(`";"`)
	}
	p.useAs(p.previous, compiler.OmittedSemicolon, compiler.Slip, `expected ";" after this declaration`)
}

// systemFlag skips a hint to the compiler in brackets, such as "[1]" or "[notag]", and returns its text.
func (p *parser) systemFlag() string {
	start := p.pos
	if !p.accept(lbracket) {
		return ""
	}
	for p.token == identifier || p.token == Integer || p.token == String || p.token == comma || p.token == Minus ||
		p.token == Plus || p.token == Char || p.token == Equal {
		p.next()
	}
	p.expect(rbracket)
	return p.text[start:p.previous]
}

// from returns the span from an offset to the end of the last token that was taken.
func (p *parser) from(start int) source.Span { return source.Span{Pos: start, End: p.previous} }

func (p *parser) atWord(word string) bool { return p.token == identifier && p.spelling() == word }

// atWordBefore reports whether a name that only some compilers reserve stands before a token.
func (p *parser) atWordBefore(word string, following Token) bool {
	if !p.atWord(word) {
		return false
	}
	ahead := p.lookahead()
	ahead.next()
	return ahead.token == following
}

func (p *parser) acceptWordBefore(word string, following Token) bool {
	return p.atWordBefore(word, following) && p.accept(identifier)
}

// lookahead returns a scanner at the same token, which can move on and leaves no trace.
func (s *scanner) lookahead() *scanner {
	ahead := *s
	ahead.module, ahead.setting = &Module{File: s.module.File}, everyBranch
	ahead.diagnostics, ahead.open, ahead.quietUntil = nil, nil, math.MaxInt
	return &ahead
}

func (p *parser) accept(t Token) bool {
	if p.token != t {
		return false
	}
	p.next()
	return true
}

// expect takes a token and returns where it stood.
func (p *parser) expect(t Token) int {
	pos := p.pos
	if !p.accept(t) {
		p.expected(t.quoted())
	}
	return pos
}

func (p *parser) enter() {
	if p.depth++; p.depth > maxNesting {
		p.tooDeep()
	}
}

func (p *parser) leave() { p.depth-- }

func (p *parser) tooDeep() {
	p.errorf(p.pos, "nested or chained more than %d levels deep; split it up", maxNesting)
	p.giveUp()
	panic(bailout{})
}

// omit notes that the tree lacks something that the module does.
func (s *scanner) omit(pos int, reason string) {
	if s.module.Partial == nil {
		s.module.Partial = &Omission{pos, reason}
	}
}
