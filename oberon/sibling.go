package oberon

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/internal/foreign"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// Many a module in a language such as Active Oberon has no construct that shows it. It is told by the company that it
// keeps: most files with its suffix are in that language, and it has errors as Oberon or imports one of them.

// prevailingLanguages returns, by suffix, the other language that most of the files with it are in.
func prevailingLanguages(units []*unit) map[string]string {
	type kind struct{ suffix, language string }
	all, byKind, prevailing := map[string]int{}, map[kind]int{}, map[string]string{}
	hasOthers := slices.ContainsFunc(units, func(u *unit) bool { return u.language != "" && u.file.Text != "" })
	for _, u := range units {
		if suffix := filepath.Ext(u.file.Path); hasOthers {
			all[suffix]++
			byKind[kind{suffix, u.shownLanguage()}]++
		}
	}
	for k, count := range byKind {
		if 2*count > all[k.suffix] && k.language != "" && k.language != foreign.NotOberon {
			prevailing[k.suffix] = k.language
		}
	}
	return prevailing
}

func (u *unit) shownLanguage() string {
	if u.language != "" {
		return u.language
	}
	return foreign.ByText(u.file.Path, u.file.Text)
}

// withForeignImporters returns the units with those set apart that show the prevailing language, or import it.
func withForeignImporters(units []*unit, prevailing map[string]string) []*unit {
	units = slices.Clone(units)
	for changed := len(prevailing) > 0; changed; {
		changed = false
		isForeign := map[string]bool{}
		for _, u := range units {
			if name := stem(u.file.Path); u.language != "" {
				isForeign[name[strings.LastIndex(name, ".")+1:]] = true // as in Unix.Files.Mod
			}
		}
		importsOne := func(i *syntax.Import) bool { return isForeign[i.Name.Name] }
		for i, u := range units {
			language := prevailing[filepath.Ext(u.file.Path)]
			if language != "" && u.tree != nil &&
				(slices.ContainsFunc(u.tree.Imports, importsOne) || u.shownLanguage() == language) {
				units[i], changed = &unit{file: u.file, role: u.role, language: language}, true
			}
		}
	}
	return units
}
