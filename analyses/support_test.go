package analyses_test

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/sol"
)

const (
	papers     = "../testdata/papers/"
	benchmarks = "../testdata/benchmarks/"
)

func read(t testing.TB, path string) *source.File {
	t.Helper()
	return must[*source.File](t)(source.Read(path))
}

func must[T any](t testing.TB) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func checkOberon(t testing.TB, files ...*source.File) *oberon.Program {
	t.Helper()
	program := oberon.Check(files, oberon.Config{})
	if program.Diagnostics.HasErrors() {
		t.Fatal(program.Diagnostics)
	}
	return program
}

// lower returns the model of a closed program in one file, which an Oberon module is named after.
func lower(t testing.TB, file *source.File, scalars bool) *model.Program {
	t.Helper()
	if filepath.Ext(file.Path) == ".sol" {
		return must[*sol.Program](t)(sol.Check(file)).Lower()
	}
	main := strings.TrimSuffix(filepath.Base(file.Path), ".Mod")
	return must[*model.Program](t)(checkOberon(t, file).Lower(oberon.LowerOptions{Main: main, Scalars: scalars}))
}

func run(t testing.TB, name string, program *model.Program, options facts.Options) *facts.Result {
	t.Helper()
	return must[*facts.Result](t)(analyses.Named(name).Run(program, options))
}

func analyse(t testing.TB, name string, file *source.File, options facts.Options) *facts.Result {
	t.Helper()
	return run(t, name, lower(t, file, analyses.Named(name).Scalars), options)
}

// before returns the point before the first statement on the line that holds a text.
func before(t testing.TB, program *model.Program, text string) model.Point {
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

func variable(t testing.TB, program *model.Program, qualified string) *model.Place {
	t.Helper()
	i := slices.IndexFunc(program.Cells, func(cell *model.Cell) bool { return cell.QualifiedName() == qualified })
	if i < 0 {
		t.Fatalf("no variable %s", qualified)
	}
	return program.Cells[i].Place
}

func typeNames(result *facts.Result, at model.Point, place *model.Place) string {
	return strings.Join(result.Program.TypeNames(result.Types(at, place), at.Proc.Module), " ")
}

func words(bindings []facts.Binding) string {
	var parts []string
	for _, b := range bindings {
		parts = append(parts, b.Name+"="+b.Value)
	}
	return strings.Join(parts, " ")
}

func section(t testing.TB, result *facts.Result, title string) []facts.Binding {
	t.Helper()
	for _, s := range result.Listing() {
		if s.Title == title {
			return s.Rows
		}
	}
	t.Fatalf("no section %q", title)
	return nil
}

// A site is a check, an operand or a dynamic call, with the place whose type it asks for.
type site struct {
	model.Site
	place *model.Place
}

func sitesOf(program *model.Program) (sites []site) {
	for _, check := range slices.Concat(program.Checks, program.Operands) {
		sites = append(sites, site{check.Site, check.Operand})
	}
	for _, call := range program.Calls {
		if call.Subject != nil {
			sites = append(sites, site{call.Site, call.Subject})
		}
	}
	return sites
}

func accepts(result *facts.Result) bool { return result.Summarise().Accepted }
