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

// A sorter tells the modules in Component Pascal from those in Oberon.
type sorter struct {
	asked    types.Dialect
	isMostly bool // the user or most given modules say that the project is in Component Pascal
}

func newSorter(units []*unit, config Config) sorter {
	s := sorter{asked: config.Dialect}
	balance := 0
	for _, u := range units {
		if u.tree != nil && s.isPascal(u) {
			balance++
		} else if u.tree != nil {
			balance--
		}
	}
	s.isMostly = s.asked == types.ComponentPascal || config.Compilers&types.ComponentPascal.Compilers() != 0 ||
		balance > 0
	return s
}

func (s sorter) isPascal(u *unit) bool {
	switch {
	case u.variants != nil:
		return s.isPascal(u.variants[0])
	case u.role == builtIn:
		return s.isMostly
	case s.asked == types.ComponentPascal || u.hasSuffix(pascalSuffixes):
		return true
	case s.asked != types.DetectDialect || u.tree == nil:
		return false
	}
	return syntax.ShowsComponentPascal(u.tree) || s.isMostly && u.hasSuffix(sharedSuffixes)
}
