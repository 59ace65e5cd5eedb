package oberon

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/oakwood"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// maxImportDepth bounds the length of a chain of imports, so that whatever follows one may recurse.
const maxImportDepth = 10_000

// A linker finds the imports of the given units and orders them.
type linker struct {
	units    map[string]*unit
	included func(name string) *unit // finds a module that was not given; may be nil
	path     []*unit                 // the imports that are being followed
	order    []*unit                 // each after its imports
}

// link makes a program of parsed units.
func link(given []*unit, included func(string) *unit, config Config) *Program {
	l := &linker{included: included}
	var passedOver []*unit
	l.units, passedOver = chooseByName(given)
	for _, name := range slices.Sorted(maps.Keys(l.units)) {
		l.visit(l.units[name])
	}
	dialect, certain := config.Dialect, true
	if dialect == types.DetectDialect {
		dialect, certain = detectDialect(l.order)
	}
	l.check(dialect, config)
	if !certain && slices.ContainsFunc(l.order, func(u *unit) bool { return u.module != nil && u.module.NeedsOberon07 }) {
		dialect = types.Oberon07
		l.check(dialect, config)
	}
	return assemble(append(l.order, passedOver...), dialect, config.Sizes.For(dialect))
}

// detectDialect lets each module vote by its syntax. The answer is certain if any did.
func detectDialect(units []*unit) (dialect types.Dialect, certain bool) {
	votes := map[bool]int{} // by whether they are for Oberon-07
	for _, u := range units {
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

func (l *linker) visit(u *unit) {
	if u.depth != 0 {
		return
	}
	depth := 1
	u.depth, l.path = -1, append(l.path, u)
	if u.tree != nil {
		for _, entry := range u.tree.Imports {
			if imported := l.follow(u, entry.Name); imported != nil {
				u.imports, depth = append(u.imports, imported), max(depth, imported.depth+1)
			}
		}
	}
	if u.mentionsLoader() {
		if l.units[loaderName] == nil {
			l.units[loaderName] = loaderUnit()
		}
		l.visit(l.units[loaderName])
		u.imports, depth = append(u.imports, l.units[loaderName]), max(depth, 2)
	}
	if depth == maxImportDepth+1 {
		u.note(u.tree.ImportList.Pos, source.Error, "the imports of %s are more than %d levels deep", u.name(), maxImportDepth)
	}
	u.depth, l.path = depth, l.path[:len(l.path)-1]
	l.order = append(l.order, u)
}

// follow returns the visited unit that an import names, or nil for SYSTEM and after an error.
func (l *linker) follow(importer *unit, name *syntax.Ident) *unit {
	if name.Name == "SYSTEM" {
		return nil
	}
	u := l.find(name.Name)
	switch {
	case u == nil:
		importer.note(name.Pos, source.Error, "module %s is not found; give its file too, or name its folder with -I", name.Name)
	case u.depth < 0:
		var cycle []string
		for _, member := range l.path[slices.Index(l.path, u):] {
			cycle = append(cycle, member.name())
		}
		importer.note(name.Pos, source.Error, "the imports form a cycle: %s imports %s; move what they share to a module of its own",
			importer.name(), strings.Join(cycle, ", which imports "))
	default:
		l.visit(u)
		return u
	}
	return nil
}

func (l *linker) find(name string) *unit {
	u := l.units[name]
	if u == nil && l.included != nil {
		u = l.included(name)
	}
	if u == nil {
		if definition := oakwood.Definition(name); definition != nil {
			u = parse(definition, types.BuiltIn)
		}
	}
	l.units[name] = u
	return u
}

// check checks each unit as soon as its imports are done.
func (l *linker) check(dialect types.Dialect, config Config) {
	for _, u := range l.order {
		u.module, u.checked, u.done = nil, nil, make(chan struct{})
	}
	// Units of one depth do not import each other, so in this order a worker seldom waits.
	queue := slices.SortedStableFunc(slices.Values(l.order), func(a, b *unit) int { return cmp.Compare(a.depth, b.depth) })
	var progress sync.Mutex
	count := 0
	inParallel(len(queue), func(i int) {
		u := queue[i]
		if u.awaitImports() && !u.failed() {
			u.check(dialect, config.Sizes, func(name string) *types.Module { return l.units[name].module })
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

// awaitImports reports whether all imports are free of errors. If not, it says so of a unit that has none itself.
func (u *unit) awaitImports() bool {
	for _, imported := range u.imports {
		if <-imported.done; imported.succeeded() {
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
	p := &Program{Dialect: dialect, Sizes: sizes, units: map[string]*unit{}}
	for _, u := range units {
		p.Diagnostics = append(p.Diagnostics, u.diagnostics()...)
		switch {
		case u.succeeded():
			p.Modules, p.units[u.name()] = append(p.Modules, u.module), u
		case u.origin == types.Given && (u.failed() || u.depth != 0):
			p.Failed = append(p.Failed, u.file)
		}
	}
	slices.SortStableFunc(p.Failed, func(a, b *source.File) int { return cmp.Compare(a.Path, b.Path) })
	slices.SortStableFunc(p.Diagnostics, func(a, b source.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.File.Path, b.File.Path), cmp.Compare(a.Offset, b.Offset))
	})
	return p
}
