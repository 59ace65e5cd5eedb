// Package oberon is the front end for Oberon-2, Oberon-90 and Oberon-07: it finds, parses and
// checks the modules of a program.
package oberon

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Config says how to read a program. The zero value detects the dialect and takes its usual sizes.
type Config struct {
	Dialect types.Dialect
	Sizes   types.Sizes
	// Include lists folders or files whose modules are read for their interface only, when imported.
	Include []string
	// Exclude lists globs. A file or folder is left out if one matches its name or the last parts of its path.
	Exclude []string
	// Progress, if set, is told how many of the modules are checked, by one goroutine at a time.
	Progress func(done, total int)
}

// A Program is a set of checked modules. It is never changed, so goroutines may share it.
type Program struct {
	// Modules lists every module without errors, each after its imports, in an order
	// that depends on their names and imports alone. A module that is imported and has errors only in
	// its statements and private variables is listed too, as an Interface.
	Modules []*types.Module
	// Failed lists the given files that have errors, or that cannot be checked because their imports have.
	Failed []*source.File
	// Diagnostics is sorted by file and place.
	Diagnostics source.Diagnostics
	Dialect     types.Dialect
	Sizes       types.Sizes

	byName     map[string]*types.Module
	departures map[departure]bool // of the modules as they were first read
}

// A departure is a kind of warning that a module has.
type departure struct{ module, message string }

// Check parses and checks files that are in memory. Of the configuration, Include and Exclude are not used.
func Check(files []*source.File, config Config) *Program {
	units := make([]*unit, len(files))
	inParallel(len(files), func(i int) { units[i] = parse(files[i], types.Given) })
	return link(units, nil, config)
}

// Module returns the module of that name, or nil if there is none without errors.
func (p *Program) Module(name string) *types.Module { return p.byName[name] }

// Given returns those of Modules that were given, in the same order.
func (p *Program) Given() []*types.Module {
	return slices.DeleteFunc(slices.Clone(p.Modules), func(m *types.Module) bool { return m.Origin != types.Given })
}

// Recheck parses and checks a new text of one of the program's modules against its existing imports.
// The module is nil if there are errors. A kind of departure from the language that the module
// did not have when it was read is an error here, since its compiler may refuse it.
func (p *Program) Recheck(m *types.Module, text string) (*types.Module, source.Diagnostics) {
	u := parse(m.File.WithText(text), m.Origin)
	if !u.failed() {
		u.check(p.Dialect, p.Sizes, p.Module)
	}
	diagnostics := u.diagnostics()
	for i, d := range diagnostics {
		if !p.departures[departure{m.Name, d.Message}] {
			diagnostics[i].Severity = source.Error
		}
	}
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	return u.module, diagnostics
}

// With returns the program with rechecked modules in place of those of the same names.
// All are checked again, from the trees that are parsed already.
func (p *Program) With(modules []*types.Module) *Program {
	replaced := map[string]*syntax.Module{}
	for _, m := range modules {
		replaced[m.Name] = m.Syntax
	}
	var units []*unit
	for _, m := range p.Modules {
		u := &unit{file: m.File, tree: m.Syntax, origin: m.Origin}
		if tree := replaced[m.Name]; tree != nil {
			u.file, u.tree = tree.File, tree
		}
		units = append(units, u)
	}
	next := link(units, nil, Config{Dialect: p.Dialect, Sizes: p.Sizes})
	next.Failed, next.departures = slices.Concat(p.Failed, next.Failed), p.departures
	return next
}
