package oberon

import (
	"fmt"
	"runtime"
	"slices"
	"sort"
	"sync"
	"sync/atomic"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A unit is a file on its way to becoming a checked module.
type unit struct {
	file   *source.File
	origin types.Origin
	tree   *syntax.Module // nil if the file could not be read

	imports []*unit
	depth   int                // of its imports; 0 until it is visited, and negative during the visit
	notes   source.Diagnostics // from reading and linking

	module  *types.Module
	checked source.Diagnostics
	standIn bool          // it has errors, but serves its importers as an interface
	done    chan struct{} // closed once it is checked or skipped
}

func parse(file *source.File, origin types.Origin) *unit {
	u := &unit{file: file, origin: origin}
	if u.tree, u.notes = syntax.Parse(file); u.tree.Definition && origin == types.Given {
		u.origin = types.Interface
	}
	if u.origin != types.Given { // departures in what is not rewritten concern nobody
		u.notes = slices.DeleteFunc(u.notes, func(d source.Diagnostic) bool { return d.Severity == source.Warning })
	}
	return u
}

// name returns the declared name or, where that cannot be read, the one that the file suggests.
func (u *unit) name() string {
	if u.tree != nil && u.tree.Name != nil {
		return u.tree.Name.Name
	}
	return stem(u.file.Path)
}

func (u *unit) note(offset int, severity source.Severity, format string, args ...any) {
	u.notes = append(u.notes, source.Diagnostic{File: u.file, Offset: offset, Severity: severity, Message: fmt.Sprintf(format, args...)})
}

func (u *unit) check(dialect types.Dialect, sizes types.Sizes, find func(string) *types.Module) {
	config := types.Config{Dialect: dialect, Sizes: sizes, Origin: u.origin, Import: find}
	if u.mentionsLoader() {
		config.Implicit = find(loaderName)
	}
	u.module, u.checked = types.Check(u.tree, config)
}

func (u *unit) diagnostics() source.Diagnostics { return slices.Concat(u.notes, u.checked) }

func (u *unit) failed() bool { return u.notes.HasErrors() || u.checked.HasErrors() }

// importable reports whether other modules can be checked against this one.
func (u *unit) importable() bool { return u.module != nil && (!u.failed() || u.standIn) }

// salvage keeps a checked module as an interface if its errors cannot matter to its importers.
func (u *unit) salvage() {
	for _, d := range u.checked {
		if d.Severity == source.Error && (u.tree.Definition || !isInternal(d.Offset, u.tree.Decls, u.tree.Body)) {
			return
		}
	}
	if u.origin != types.Given {
		u.checked = nil
	} else if u.standIn = u.failed(); u.standIn {
		u.module.Origin = types.Interface
	}
}

// isInternal reports whether an offset lies in a statement or in the declaration of private variables.
func isInternal(offset int, decls []syntax.Decl, body *syntax.Block) bool {
	i := sort.Search(len(decls), func(i int) bool { return decls[i].Range().End > offset })
	if i == len(decls) || !decls[i].Range().Contains(offset) {
		return body != nil && body.Contains(offset)
	}
	switch d := decls[i].(type) {
	case *syntax.ProcDecl:
		return isInternal(offset, d.Decls, d.Body)
	case *syntax.VarDecl:
		return !slices.ContainsFunc(d.Names, func(name *syntax.IdentDef) bool { return name.Export != syntax.Private })
	}
	return false
}

// inParallel does a job for each number below n. Jobs start in order, so one may wait for an earlier one.
func inParallel(n int, job func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				job(i)
			}
		})
	}
	workers.Wait()
}
