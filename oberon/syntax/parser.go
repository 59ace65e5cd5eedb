package syntax

import (
	"path/filepath"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

// maxNesting bounds the depth of declarations and statements, and the height of an expression,
// so that whatever walks a tree may recurse.
const maxNesting = 1000

// Parse parses a module of any dialect, and stops at the first syntax error. After an error the
// module holds no more than its heading and imports, and its Name is nil if that was not reached.
func Parse(file *source.File) (m *Module, diagnostics source.Diagnostics) { return ParseFrom(file, 0) }

// ParseFrom parses the first module at or after an offset. A file may hold several.
func ParseFrom(file *source.File, offset int) (m *Module, diagnostics source.Diagnostics) {
	m = &Module{File: file}
	p := &parser{scanner: scanner{module: m, text: file.Text, end: offset}}
	defer func() {
		if r := recover(); r != nil && r != (bailout{}) {
			panic(r)
		}
		if diagnostics, m.Broken = p.diagnostics, p.diagnostics.HasErrors(); m.Body == nil {
			m.Body = &Block{}
		}
	}()
	p.next()
	p.compilationUnit()
	return m, nil
}

type parser struct {
	scanner
	depth   int
	returns []*Return // of the body being parsed
	bound   []Decl    // procedure headings that a DEFINITION lists inside its records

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

func (p *parser) compilationUnit() {
	m := p.module
	p.heading()
	if p.token == kwImport {
		p.importList()
	}
	decls := p.declarations()
	decls = append(decls, p.bound...)
	var body *Block
	if m.Definition {
		body = p.emptyBlock()
	} else {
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
	m.End, m.Decls, m.Body = p.pos+1, decls, body
}

func (p *parser) heading() {
	m := p.module
	switch p.token {
	case kwImport, kwConst, kwType, kwVar, kwProcedure, kwBegin:
		name, _, _ := strings.Cut(filepath.Base(m.File.Path), ".")
		m.Bare, m.Pos, m.HeadingEnd = true, p.pos, p.pos
		m.Name = &Ident{expr: p.newExpr(source.Span{Pos: p.pos, End: p.pos}, 0), Name: name}
		return
	}
	if m.Definition = p.atWord("DEFINITION"); !m.Definition && p.token != kwModule {
		p.skipCommands()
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
	p.expect(semicolon)
	m.HeadingEnd = p.previous
}

// skipCommands moves to the first line that starts with MODULE. An Oberon text may
// open with the commands that compile it, such as "ORP.Compile @".
func (p *parser) skipCommands() {
	if p.token == identifier && p.at(p.end) == '.' {
		for line := p.end; line < len(p.text); {
			line = p.skip(p.skip(line, isInLine), isSpace)
			if p.text[line:p.skip(line, isNamePart)] == kwModule.String() {
				p.depart(p.pos, "the text before MODULE is ignored")
				p.end = line
				p.next()
				return
			}
		}
	}
	p.expected("MODULE")
}

func (p *parser) importList() {
	start := p.expect(kwImport)
	for more := true; more; more = p.accept(comma) {
		alias := p.ident()
		name := alias
		if p.accept(becomes) {
			name = p.ident()
		}
		p.module.Imports = append(p.module.Imports, &Import{p.from(alias.Pos), alias, name})
	}
	p.expect(semicolon)
	p.module.ImportList = p.from(start)
}

func (p *parser) closingName(name *Ident) {
	if !p.atWord(name.Name) {
		p.expected(name.Name + " after the END that closes it")
	}
	p.next()
}

// systemFlag skips a hint to the compiler in brackets, such as "[1]" or "[notag]".
func (p *parser) systemFlag() {
	if p.accept(lbracket) {
		for p.accept(identifier) || p.accept(Integer) || p.accept(String) || p.accept(comma) {
			continue
		}
		p.expect(rbracket)
	}
}

// from returns the span from an offset to the end of the last token that was taken.
func (p *parser) from(start int) source.Span { return source.Span{Pos: start, End: p.previous} }

func (p *parser) atWord(word string) bool { return p.token == identifier && p.spelling() == word }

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

func (p *parser) expected(what string) {
	found := p.token.quoted()
	if p.token == identifier {
		found = p.spelling()
		if IsReserved(strings.ToUpper(found)) {
			found += " (keywords are written in capitals)"
		}
	}
	p.fail(p.pos, "expected %s, found %s", what, found)
}

func (p *parser) enter() {
	if p.depth++; p.depth > maxNesting {
		p.tooDeep()
	}
}

func (p *parser) leave() { p.depth-- }

func (p *parser) tooDeep() {
	p.fail(p.pos, "nested or chained more than %d levels deep; split it up", maxNesting)
}
