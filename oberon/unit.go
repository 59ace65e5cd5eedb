package oberon

import (
	"fmt"
	"runtime"
	"slices"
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
	done    chan struct{} // closed once it is checked or skipped
}

func parse(file *source.File, origin types.Origin) *unit {
	u := &unit{file: file, origin: origin}
	if u.tree, u.notes = syntax.Parse(file); u.tree.Definition && origin == types.Given {
		u.origin = types.Interface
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

func (u *unit) succeeded() bool { return u.module != nil && !u.failed() }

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
