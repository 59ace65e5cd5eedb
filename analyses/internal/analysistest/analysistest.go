// Package analysistest has what the tests of the analyses share. Only tests import it, since it knows the front ends.
package analysistest

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/sol"
)

// Read reads a source file.
func Read(t testing.TB, path string) *source.File {
	t.Helper()
	return Must[*source.File](t)(source.Read(path))
}

// Must returns a function that fails the test for an error, and else passes the value on.
func Must[T any](t testing.TB) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// CheckOberon returns the program of some modules, which must have no errors. They are Oberon-2 if they can be.
func CheckOberon(t testing.TB, files ...*source.File) *oberon.Program {
	t.Helper()
	program := oberon.Check(files, oberon.Config{})
	if program.Dialect == types.Oberon2 {
		program = oberon.Check(files, oberon.Config{Dialect: types.Oberon2})
	}
	if program.Diagnostics.HasErrors() {
		t.Fatal(program.Diagnostics)
	}
	return program
}

// Lower returns the model of a closed program in one file, which an Oberon module is named after.
func Lower(t testing.TB, file *source.File, scalars bool) *model.Program {
	t.Helper()
	if filepath.Ext(file.Path) == ".sol" {
		return Must[*sol.Program](t)(sol.Check(file)).Lower()
	}
	main := strings.TrimSuffix(filepath.Base(file.Path), ".Mod")
	return Must[*model.Program](t)(CheckOberon(t, file).Lower(oberon.LowerOptions{Main: main, Scalars: scalars}))
}

// Library lowers Oberon modules that have unseen clients.
func Library(t testing.TB, files ...*source.File) *model.Program {
	return Must[*model.Program](t)(CheckOberon(t, files...).Lower(oberon.LowerOptions{}))
}

// Run runs an analysis on a model.
func Run(t testing.TB, analysis *facts.Analysis, program *model.Program, options facts.Options) *facts.Result {
	t.Helper()
	return Must[*facts.Result](t)(analysis.Run(program, options))
}

// Analyse lowers a file as an analysis needs it, and runs that.
func Analyse(t testing.TB, analysis *facts.Analysis, file *source.File, options facts.Options) *facts.Result {
	t.Helper()
	return Run(t, analysis, Lower(t, file, analysis.Scalars), options)
}

// Before returns the point before the first statement on the line that holds a text.
func Before(t testing.TB, program *model.Program, text string) model.Point {
	t.Helper()
	for _, proc := range program.Procs {
		for _, mark := range proc.Statements {
			if _, line := proc.File.Line(proc.File.Position(mark.Span.Pos).Line); strings.Contains(line, text) {
				return model.Point{Proc: proc, Node: mark.Node}
			}
		}
	}
	t.Fatalf("no statement on a line with %q", text)
	return model.Point{}
}

// Variable returns the place of a variable, by its qualified name.
func Variable(t testing.TB, program *model.Program, qualified string) *model.Place {
	t.Helper()
	i := slices.IndexFunc(program.Cells, func(cell *model.Cell) bool { return cell.QualifiedName() == qualified })
	if i < 0 {
		t.Fatalf("no variable %s", qualified)
	}
	return program.Cells[i].Place
}

// TypeNames names the types at a place, with spaces between them.
func TypeNames(result *facts.Result, at model.Point, place *model.Place) string {
	return strings.Join(result.Program.TypeNames(result.Types(at, place), at.Proc.Module), " ")
}

// Words writes a state as "name=value" with spaces between.
func Words(bindings []facts.Binding) string {
	var parts []string
	for _, b := range bindings {
		parts = append(parts, b.Name+"="+b.Value)
	}
	return strings.Join(parts, " ")
}

// Section returns the rows of one part of a result's listing.
func Section(t testing.TB, result *facts.Result, title string) []facts.Binding {
	t.Helper()
	for _, s := range result.Listing() {
		if s.Title == title {
			return s.Rows
		}
	}
	t.Fatalf("no section %q", title)
	return nil
}

// A Site is a check, an operand or a dynamic call, with the place whose type it asks for.
type Site struct {
	model.Site
	Place *model.Place
}

// Sites returns all sites of a model.
func Sites(program *model.Program) (sites []Site) {
	for _, check := range slices.Concat(program.Checks, program.Operands) {
		sites = append(sites, Site{check.Site, check.Operand})
	}
	for _, call := range program.Calls {
		if call.Subject != nil {
			sites = append(sites, Site{call.Site, call.Subject})
		}
	}
	return sites
}

// Accepts reports whether the analysis accepts the program.
func Accepts(result *facts.Result) bool { return result.Summarise().Accepted }
