package syntax

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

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
	m := &Module{File: file, Body: &Block{}}
	p := &parser{scanner: scanner{module: m, text: file.Text, reading: r, end: offset}}
	if p.attempt(p.heading) || m.Name != nil {
		p.compilationUnit()
	}
	if m.End == 0 {
		m.End = max(m.Pos, p.end)
	}
	m.Broken = p.errors > 0
	return p
}

type parser struct {
	scanner
	depth           int
	scope           *Ident      // the name of the procedure or module that is being parsed
	lost            bool        // after an error, the rest of its statements cannot be found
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
	if m.Definition = p.atWord("DEFINITION"); !m.Definition && p.token != kwModule {
		p.skipPreamble(start)
	}
	m.Pos = p.pos
	p.next()
	if p.token == Times {
		p.onlyOberon07(p.pos, "MODULE*")
		p.next()
	}
	p.systemFlag()
	m.Name = p.ident()
	p.systemFlag()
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
	*p.module = Module{File: p.module.File, Body: p.module.Body}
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
	if len(p.module.Imports) > 0 && len(p.module.Conditional) == 0 {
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
	if p.accept(becomes) {
		name = p.ident()
	}
	if p.token == In {
		p.use(p.pos, compiler.ImportPath)
		p.next()
		p.expect(String)
	}
	p.module.Imports = append(p.module.Imports, &Import{Span: p.from(alias.Pos), Alias: alias, Name: name})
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
		p.fail(p.previous-len("END"), "this END closes %s too early: there is an END too many, here or before", name.Name)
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

// systemFlag skips a hint to the compiler in brackets, such as "[1]" or "[notag]". It returns how many
// strings it holds.
func (p *parser) systemFlag() (texts int) {
	if !p.accept(lbracket) {
		return 0
	}
	for p.token == identifier || p.token == Integer || p.token == String || p.token == comma || p.token == Minus {
		if p.token == String {
			texts++
		}
		p.next()
	}
	p.expect(rbracket)
	return texts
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
