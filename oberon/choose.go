package oberon

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/variant"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// choose returns the unit that importers see, of those that declare one module. If several are equally good, they
// are variants, and it is their common interface.
func choose(rivals []*unit, allVariants bool) *unit {
	best := slices.MaxFunc(rivals, func(a, b *unit) int { return a.rank() - b.rank() })
	variants := slices.DeleteFunc(slices.Clone(rivals), func(u *unit) bool { return u.rank() < best.rank() })
	namesakes := slices.DeleteFunc(slices.Clone(variants), func(u *unit) bool { return stem(u.file.Path) != u.name() })
	if len(namesakes) == 1 && !allVariants {
		return namesakes[0]
	}
	if len(variants) == 1 || best.tree == nil {
		return best
	}
	text, incomplete := variant.Merge(treesOf(variants))
	file := best.file.WithText(text)
	file.Path = "<variants>/" + best.name() + ".Def"
	common := parse(file, 0, derived)
	common.variants = variants
	common.tree.Broken = common.tree.Broken || incomplete
	return common
}

// rank prefers a module to its DEFINITION, that to an example, and all to a file without a module.
func (u *unit) rank() int {
	switch {
	case u.tree == nil:
		return 0
	case u.role == appended:
		return 1
	case u.isDefinition():
		return 2
	}
	return 3
}

// isIdle reports whether a module stands for a library in another language, and yet exports nothing. It would only
// hide the real one.
func (u *unit) isIdle() bool {
	if u.tree == nil || !u.tree.Foreign || u.isDefinition() || u.notes.HasErrors() || len(u.tree.Decls) == 0 {
		return false
	}
	isExported := func(d declared) bool { return d.Export != syntax.Private }
	return !slices.ContainsFunc(declaredBy(u.tree.Decls...), isExported)
}

// chooseByName returns a unit for each name of a module.
func chooseByName(units []*unit, allVariants bool) map[string]*unit {
	rivals := map[string][]*unit{}
	for _, u := range units {
		if u.language == "" && !u.isIdle() {
			rivals[u.name()] = append(rivals[u.name()], u)
		}
	}
	chosen := make(map[string]*unit, len(rivals))
	for name, list := range rivals {
		chosen[name] = choose(list, allVariants)
	}
	return chosen
}

// passedOver says of a unit that another has been chosen in its place.
func (u *unit) passedOver(chosen *unit) source.Diagnostic {
	if chosen.variants != nil {
		chosen = chosen.variants[0]
	}
	return u.diagnostic(u.namePos(), source.Notice, "this text is left out: module %s is taken from %s",
		u.name(), chosen.file.Path)
}
