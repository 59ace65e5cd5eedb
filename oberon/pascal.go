package oberon

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A module in Component Pascal is known as one before it is checked. It may import Oberon modules and be imported by
// them, as under Ofront+, so the dialect is not that of a whole group.

var (
	pascalSuffixes = []string{".cp", ".odc"}
	sharedSuffixes = []string{".mod", ".txt", ".def"} // by which authors name modules of every dialect
)

func (u *unit) hasSuffix(among []string) bool {
	return slices.Contains(among, strings.ToLower(filepath.Ext(u.file.Path)))
}

// showsPascal reports whether a module is Component Pascal whatever lies beside it.
func (u *unit) showsPascal() bool {
	return u.hasSuffix(pascalSuffixes) || u.tree != nil && syntax.ShowsComponentPascal(u.tree)
}

// A sorter tells the modules in Component Pascal from those in Oberon.
type sorter struct {
	asked    types.Dialect
	isNamed  bool // a compiler for Component Pascal
	isMostly bool // the user or most given modules say that the project is in Component Pascal
	// The names of the modules that import, or are imported by, a given module in each language.
	besidePascal, besideOberon map[string]bool
}

func newSorter(units []*unit, config Config) sorter {
	s := sorter{
		asked: config.Dialect, isNamed: config.Compilers&types.ComponentPascal.Compilers() != 0,
		besidePascal: map[string]bool{}, besideOberon: map[string]bool{},
	}
	units = slices.DeleteFunc(slices.Clone(units), func(u *unit) bool { return u.tree == nil })
	inPascal := slices.DeleteFunc(slices.Clone(units), func(u *unit) bool { return !s.isPascal(u) })
	s.isMostly = s.asked == types.ComponentPascal || s.isNamed || 2*len(inPascal) > len(units)
	names := map[string]bool{}
	for _, u := range inPascal {
		names[u.name()] = true
		noteImports(s.besidePascal, u)
	}
	for _, u := range units {
		if slices.ContainsFunc(u.tree.Imports, func(entry *syntax.Import) bool { return names[entry.Name.Name] }) {
			s.besidePascal[u.name()] = true
		}
		if !s.isPascal(u) {
			noteImports(s.besideOberon, u)
		}
	}
	return s
}

func noteImports(names map[string]bool, u *unit) {
	for _, entry := range u.tree.Imports {
		names[entry.Name.Name] = true
	}
}

func (s sorter) isPascal(u *unit) bool {
	switch {
	case u.variants != nil:
		return s.isPascal(u.variants[0])
	case u.role == builtIn:
		return s.isForPascal(u.name())
	case s.asked == types.ComponentPascal || u.hasSuffix(pascalSuffixes):
		return true
	case s.asked != types.DetectDialect || u.tree == nil:
		return false
	}
	goesAlong := s.isNamed || s.isMostly && s.besidePascal[u.name()]
	return syntax.ShowsComponentPascal(u.tree) || goesAlong && u.hasSuffix(sharedSuffixes)
}

// isForPascal reports whether a module that is not given is wanted by Component Pascal, whose library is another.
func (s sorter) isForPascal(name string) bool {
	return s.besidePascal[name] || s.isMostly && !s.besideOberon[name]
}
