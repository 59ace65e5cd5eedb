// Package oberon is the front end for Oberon-2, Oberon-90 and Oberon-07: it finds, parses and checks the modules
// of a program, lowers them to the model, and runs them.
//
// A program is read as its author keeps it, so it need not be whole. A module with errors, a module that is
// missing, and a module of which there are variants are each replaced by an interface: its code is unseen, and
// the names that cannot be told have the unknown type, which passes every check. Their importers are checked and
// rewritten all the same. That is sound because unseen code may do whatever a module could, and because
// [Program.Recheck] refuses any change to the text that depends on something unknown.
package oberon

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/internal/unknown"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Program is a set of checked modules. It is never changed, so goroutines may share it.
type Program struct {
	// Modules lists every module without errors, each after its imports, in an order that depends on their names
	// and imports alone. An imported module that has errors or variants is listed too, as an Interface.
	Modules []*types.Module
	// Failed lists the file of each given module that has errors.
	Failed []*source.File
	// Variants lists the given modules without errors whose name another has too. They are not in Modules.
	Variants []Variant
	// Definitions lists the given DEFINITION files without errors.
	Definitions []*source.File
	// Foreign lists the given files that are in other languages.
	Foreign []Foreign
	// Missing lists the imports that were not found, the one with most importers first.
	Missing []Missing
	// Diagnostics is sorted by file and place.
	Diagnostics source.Diagnostics

	// These hold for most modules. Each module has its own dialect and compilers too.
	Dialect   types.Dialect
	Sizes     types.Sizes
	Compilers compiler.Set // those that could be the program's
	Library   Library      // from which imports are taken, or the zero value

	nodes            []*node // of Modules
	linked           []*node // those, and the ones that only modules with errors or variants need
	byName           map[string]*node
	departures       map[departure]bool         // of the modules as they were first read
	languages        map[string]*types.Language // by the paths of the files
	interfaces       *interfaces
	hasUnseenClients bool
	isDialectGiven   bool
}

// A Variant is one of several texts of a module, such as that for one platform.
type Variant struct {
	Name string
	File *source.File

	node       *node
	interfaces *interfaces
}

// A Foreign is a file that is not read, because it is in another language.
type Foreign struct{ Path, Language string }

// A Missing is a module that is imported and not found.
type Missing struct {
	Name      string
	Importers []string
	// Diagnostic is the warning at its first import. It is among those of the program too.
	Diagnostic source.Diagnostic
}

// A Library is that of an installed compiler.
type Library struct{ Compiler, Folder string }

// A departure is a kind of warning that a module has.
type departure struct{ module, message string }

// Module returns the one of Modules that has a name, or nil.
func (p *Program) Module(name string) *types.Module {
	if n := p.byName[name]; n != nil {
		return n.module
	}
	return nil
}

// Given returns those of Modules that were given, in the same order.
func (p *Program) Given() []*types.Module {
	return slices.DeleteFunc(slices.Clone(p.Modules), func(m *types.Module) bool { return m.Origin != types.Given })
}

// LeftAlone returns those of Modules that were given and have no errors, but cannot be rewritten.
func (p *Program) LeftAlone() []*types.Module {
	return slices.DeleteFunc(slices.Clone(p.Modules), func(m *types.Module) bool { return !m.LeftAlone })
}

// UnknownChecks counts the tests, guards and arms of WITH in the given modules that depend on unknown names.
// They are not in the model.
func (p *Program) UnknownChecks() (count int) {
	for _, m := range p.Given() {
		count += unknown.In(m).Checks()
	}
	return count
}

// IsWhole reports whether all code is seen that could import the given modules. That is not so if a module has
// errors or variants, is missing, or is in another language. Only a whole program can be closed.
func (p *Program) IsWhole() bool { return !p.hasUnseenClients }

// Recheck parses and checks a new text of one of the program's modules against its existing imports.
// The module is nil if there are errors. A kind of departure from the language that the module
// did not have when it was read is an error here, since its compiler may refuse it.
// So is a new use of something unknown, and another static type or variable in an old one.
func (p *Program) Recheck(m *types.Module, text string) (*types.Module, source.Diagnostics) {
	old := p.byName[m.Name]
	n := &node{unit: old.withText(m.File.WithText(text)), imports: old.imports, readAs: old.readAs}
	if !n.failed() {
		n.check()
	}
	diagnostics := slices.Concat(n.notes, n.checked)
	for i, d := range diagnostics {
		if !p.departures[departure{m.Name, d.Message}] {
			diagnostics[i].Severity = source.Error
		}
	}
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	if !n.readAs.IsShownBy(n.module, m) || !p.isDialectGiven && old.showsPascal() && !n.showsPascal() {
		return nil, source.Diagnostics{n.diagnostic(n.namePos(), source.Error,
			"the change alters which dialects the module fits")}
	}
	if !n.keepsDefinition(old.unit) {
		return nil, source.Diagnostics{n.diagnostic(n.namePos(), source.Error,
			"the change would have to be made in the module's DEFINITION too")}
	}
	if !n.module.KeepsSettings(m) {
		return nil, source.Diagnostics{n.diagnostic(n.namePos(), source.Error,
			"the change may not hold under every setting of conditional compilation")}
	}
	if n.module.MentionsUnknown && !unknown.In(n.module).IsWithin(unknown.In(m)) {
		return nil, source.Diagnostics{n.diagnostic(n.namePos(), source.Error,
			"the change may matter to a name that is not known, so it cannot be checked")}
	}
	return n.module, diagnostics
}
