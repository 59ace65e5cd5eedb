package oberon

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// detectDialect counts the constructs that only one dialect has, and the files named for Oberon-07.
// The answer is certain if there are any.
func detectDialect(units []*unit) (dialect types.Dialect, certain bool) {
	votes := map[bool]int{} // by whether they are for Oberon-07
	for _, u := range units {
		if strings.HasSuffix(u.file.Path, ".ob07") {
			votes[true]++
		}
		if u.tree != nil && !u.tree.Definition {
			for _, feature := range u.tree.Features {
				votes[feature.Oberon07]++
			}
		}
	}
	if votes[true] > votes[false] {
		return types.Oberon07, true
	}
	return types.Oberon2, len(votes) > 0
}

// check checks each unit as soon as its imports are done.
func (l *linker) check(dialect types.Dialect, config Config) {
	for _, u := range l.order {
		u.module, u.checked, u.standIn, u.done = nil, nil, false, make(chan struct{})
	}
	// Units of one depth do not import each other, so in this order a worker seldom waits.
	queue := slices.SortedStableFunc(slices.Values(l.order), func(a, b *unit) int { return cmp.Compare(a.depth, b.depth) })
	var progress sync.Mutex
	count := 0
	inParallel(len(queue), func(i int) {
		u := queue[i]
		if u.awaitImports() && !u.failed() {
			u.check(dialect, config.Sizes, func(name string) *types.Module { return l.units[name].module })
			u.salvage()
		}
		close(u.done)
		if config.Progress != nil {
			progress.Lock()
			defer progress.Unlock()
			count++
			config.Progress(count, len(queue))
		}
	})
}

// awaitImports reports whether all imports can be used. If not, it says so of a unit that has no errors itself.
func (u *unit) awaitImports() bool {
	for _, imported := range u.imports {
		if <-imported.done; imported.importable() {
			continue
		}
		if !u.failed() {
			i := slices.IndexFunc(u.tree.Imports, func(entry *syntax.Import) bool { return entry.Name.Name == imported.name() })
			u.checked = source.Diagnostics{{
				File: u.file, Offset: u.tree.Imports[i].Name.Pos, Severity: source.Notice,
				Message: u.name() + " is not checked, because of errors in " + imported.name() + " or its imports",
			}}
		}
		return false
	}
	return true
}

func assemble(units []*unit, dialect types.Dialect, sizes types.Sizes) *Program {
	p := &Program{Dialect: dialect, Sizes: sizes, byName: map[string]*types.Module{}, departures: map[departure]bool{}}
	needed := map[*unit]bool{}
	for _, u := range slices.Backward(units) {
		p.Diagnostics = append(p.Diagnostics, u.diagnostics()...)
		if u.importable() && (needed[u] || !u.standIn) {
			p.Modules, p.byName[u.name()] = append(p.Modules, u.module), u.module
			for _, d := range u.diagnostics() {
				p.departures[departure{u.name(), d.Message}] = d.Severity == source.Warning
			}
			for _, imported := range u.imports {
				needed[imported] = true
			}
		}
		if visited := u.depth != 0; u.origin == types.Given && (u.failed() || visited && u.module == nil) {
			p.Failed = append(p.Failed, u.file)
		}
	}
	slices.Reverse(p.Modules)
	slices.SortStableFunc(p.Failed, func(a, b *source.File) int { return cmp.Compare(a.Path, b.Path) })
	slices.SortStableFunc(p.Diagnostics, func(a, b source.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File.Path, b.File.Path), cmp.Compare(a.Offset, b.Offset))
	})
	return p
}
