package types

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// A Config says how to check a module.
type Config struct {
	Dialect Dialect // Oberon2 unless it is set
	Sizes   Sizes
	Origin  Origin
	// Compilers holds those that could be the module's. If it is empty, all of the dialect could.
	Compilers compiler.Set
	// Import returns a module that was checked with the same dialect and sizes, or nil if there is none.
	Import func(name string) *Module
	// Implicit, if set, is a module whose procedures can be named without an import, as a departure.
	Implicit *Module

	evidence evidence // from Infer
	rivals   map[string]Dialect
}

// Check checks a parsed module that has a name, and returns all its errors and warnings in source
// order. It only reads the tree and the imported modules, so checks may run at once.
// A warning marks the first use of a departure from the language that some compiler takes.
func Check(tree *syntax.Module, config Config) (*Module, source.Diagnostics) {
	c := newChecker(tree, config)
	m := c.module
	c.features()
	misled := c.forms()
	ofForms := len(c.diagnostics)
	m.Incomplete = tree.Broken || misled || len(tree.Inactive) > 0
	c.imports(config.Import)
	c.declarations(tree.Decls)
	c.linkOverrides()
	c.bodies(tree.Decls)
	c.block(tree.Body)
	if tree.Broken || misled {
		c.diagnostics = c.diagnostics[:ofForms] // the others may follow from the syntax errors
	}
	c.settleConditional()
	m.meanings.compact()
	c.noteUnknown()
	m.mayAlsoBe(config.rivals[m.Name], config.evidence.ofRival)
	m.Records = inTextOrder(m.Records)
	slices.SortStableFunc(m.Procs, func(a, b *Proc) int { return cmp.Compare(a.Pos, b.Pos) })
	slices.SortStableFunc(c.diagnostics, func(a, b source.Diagnostic) int { return cmp.Compare(a.Offset, b.Offset) })
	return m, c.diagnostics
}

// inTextOrder sorts the records of a module by their places, but for bases, which move before their extensions.
// They are met in an order that depends on the types of fields, and must keep theirs when a rewrite changes one.
func inTextOrder(records []*Record) (sorted []*Record) {
	isPending := map[*Record]bool{}
	for _, r := range records {
		isPending[r] = true
	}
	var add func(r *Record)
	add = func(r *Record) {
		if isPending[r] {
			isPending[r] = false
			add(r.Base)
			sorted = append(sorted, r)
		}
	}
	slices.SortStableFunc(records, func(a, b *Record) int { return cmp.Compare(a.pos, b.pos) })
	for _, r := range records {
		add(r)
	}
	return sorted
}

func newChecker(tree *syntax.Module, config Config) *checker {
	l := Language{
		Dialect: max(config.Dialect, Oberon2), Sizes: config.Sizes, Compilers: config.Compilers,
		evidence: config.evidence,
	}
	if l.evidence.possible == 0 { // the module is checked on its own
		in := inference{asked: l, trees: []*syntax.Module{tree}}
		l = in.guess(l.Dialect, l.Sizes.For(l.Dialect), cluesOf(tree, l.Dialect))
	}
	u := universeOf(l.Dialect, l.Sizes, l.evidence.widths)
	m := &Module{
		Name: tree.Name.Name, Origin: config.Origin, Dialect: l.Dialect, File: tree.File, Syntax: tree,
		Scope: &Scope{outer: u.scope}, Compilers: l.Compilers, meanings: newMeaningTable(tree.ExprCount),
	}
	return &checker{
		universe: u, module: m, implicit: config.Implicit, evidence: l.evidence,
		current: m.Scope, awaited: map[string][]awaitedType{}, omission: tree.Partial,
	}
}

type checker struct {
	*universe
	module   *Module
	implicit *Module
	evidence evidence

	current  *Scope
	proc     *Proc         // nil at module level
	loops    []syntax.Stmt // around this place
	returned bool          // the procedure has a RETURN
	regions  []region
	awaited  map[string][]awaitedType // has a key for each type that the current scope has yet to declare
	pending  *pendingDeclarations     // of the current scope, while they are made in any order
	unsized  []*Array                 // of the type that is being declared

	omission    *syntax.Omission // why the module is to be left alone
	undeclared  map[string]bool  // names that were reported
	diagnostics source.Diagnostics
}

func (c *checker) report(pos int, severity source.Severity, message string) {
	d := source.Diagnostic{File: c.module.File, Offset: pos, Severity: severity, Message: message}
	c.diagnostics = append(c.diagnostics, d)
}

// errorf reports an error, unless it is about an unknown type, which passes every check.
// A syntax node among the arguments is shown as its text, and a type as this module names it.
func (c *checker) errorf(at syntax.Node, format string, args ...any) {
	shown := slices.Clone(args)
	for i, arg := range args {
		switch arg := arg.(type) {
		case syntax.Node:
			shown[i] = c.excerpt(arg)
		case Type:
			if IsUnknown(arg) {
				return
			}
			if name := nameOf(arg); name != nil && name.Module != nil && name.Module != c.module {
				shown[i] = name.Module.Name + "." + name.Name
			}
		}
	}
	c.report(at.Range().Pos, source.Error, fmt.Sprintf(format, shown...))
}

// excerptLength is how many characters of source text a message quotes.
const excerptLength = 40

func (c *checker) excerpt(n syntax.Node) string {
	text := c.module.File.Slice(n.Range())
	if end := strings.IndexFunc(text, func(r rune) bool { return r < ' ' }); end >= 0 {
		text = text[:end] + "…"
	}
	if short := fmt.Sprintf("%.*s", excerptLength, text); short != text {
		return short + "…"
	}
	return text
}

// depart warns of a harmless departure from the language, the first time that it is met.
func (c *checker) depart(at syntax.Node, message string) {
	if !slices.ContainsFunc(c.diagnostics, func(d source.Diagnostic) bool { return d.Message == message }) {
		c.report(at.Range().Pos, source.Warning, message)
	}
}

func (c *checker) imports(find func(name string) *Module) {
	for _, entry := range c.module.Syntax.Imports {
		imported := c.system
		if entry.Name.Name != imported.Name {
			if imported = nil; find != nil {
				imported = find(entry.Name.Name)
			}
			if imported == nil {
				c.errorf(entry.Name, "module %s is not found", entry.Name)
			} else {
				c.addImport(imported)
			}
		}
		obj := &Import{c.declaration(&syntax.IdentDef{Span: entry.Alias.Span, Name: entry.Alias}), imported}
		if entry.From != nil {
			c.importNames(entry, obj)
			continue
		}
		c.declare(entry.Alias, obj)
		c.define(entry.Name, obj)
		if entry.Alias != entry.Name && c.varies(entry.Span) {
			c.hide(obj)
		}
		if obj.conditional && imported != nil && slices.ContainsFunc(imported.Imports, isGiven) {
			c.leaveAlone(entry.Pos, "only some settings import "+imported.Name+", whose start may change other modules")
		}
	}
}

func isGiven(m *Module) bool { return m.Origin == Given }

func (c *checker) addImport(m *Module) {
	if !slices.Contains(c.module.Imports, m) {
		c.module.Imports = append(c.module.Imports, m)
	}
	if form := compiler.FrameworkModule; m.Origin == BuiltIn && m.Dialect == ComponentPascal {
		c.module.clues = append(c.module.clues, clue{readers: compiler.All.Reading(form), evidence: form.Evidence()})
	}
}

func (c *checker) meaning(e syntax.Expr) *Meaning { return &c.module.meanings.entries[e.ID()] }

// invalid is the meaning of an expression with an error.
func invalid() Meaning { return Meaning{Type: invalidType} }

// refuse reports an error in an expression and returns its meaning.
func (c *checker) refuse(at syntax.Node, format string, args ...any) Meaning {
	c.errorf(at, format, args...)
	return invalid()
}
