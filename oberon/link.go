package oberon

import (
	"maps"
	"slices"
	"strings"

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
