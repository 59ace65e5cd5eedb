package oberon

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
)

// chooseByName returns a unit for each module name, and the units that declare one of them too.
func chooseByName(units []*unit) (chosen map[string]*unit, passedOver []*unit) {
	rivals := map[string][]*unit{}
	for _, u := range units {
		rivals[u.name()] = append(rivals[u.name()], u)
	}
	chosen = make(map[string]*unit, len(rivals))
	for name, list := range rivals {
		chosen[name] = choose(list)
		passedOver = append(passedOver, list[1:]...)
	}
	return chosen, passedOver
}

// choose moves the best of the units that declare one module to the front, and returns it.
// If none is best, all of them get an error.
func choose(rivals []*unit) *unit {
	slices.SortFunc(rivals, func(a, b *unit) int {
		return cmp.Or(cmp.Compare(b.rank(), a.rank()), cmp.Compare(a.file.Path, b.file.Path))
	})
	best := rivals[0]
	if len(rivals) > 1 && rivals[1].rank() == best.rank() {
		var paths []string
		for _, u := range rivals {
			paths = append(paths, u.file.Path)
		}
		for _, u := range rivals {
			u.note(u.namePos(), source.Error, "module %s is declared by each of %s; give only one, or leave the others out with --exclude",
				u.name(), strings.Join(paths, ", "))
		}
		return best
	}
	for _, u := range rivals[1:] {
		u.notes = nil
		u.note(u.namePos(), source.Notice, "this file is left out: module %s is taken from %s", u.name(), best.file.Path)
	}
	return best
}

// rank prefers a module to its DEFINITION, and then a file that is named after the module.
func (u *unit) rank() int {
	rank := 0
	if u.origin == types.Given || u.tree != nil && !u.tree.Definition {
		rank += 2
	}
	if stem(u.file.Path) == u.name() {
		rank++
	}
	return rank
}

func (u *unit) namePos() int {
	if u.tree == nil || u.tree.Name == nil {
		return 0
	}
	return u.tree.Name.Pos
}

// suffixes are those of Oberon files. The last two are for DEFINITION texts.
var suffixes = [...]string{".Mod", ".mod", ".m", ".ob2", ".obn", ".ob07", ".Mod.txt", ".Def", ".def"}

// IsSource reports whether a file's name is that of an Oberon module or DEFINITION.
func IsSource(path string) bool {
	name := filepath.Base(path)
	return name != "go.mod" && stem(name) != name
}

// stem returns a file's name without its folder and its Oberon suffix.
func stem(path string) string {
	name := filepath.Base(path)
	for _, suffix := range suffixes {
		if stem, ok := strings.CutSuffix(name, suffix); ok {
			return stem
		}
	}
	return name
}
