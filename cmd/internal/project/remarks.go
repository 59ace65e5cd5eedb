package project

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func (in *Project) isAboutMissing(d source.Diagnostic) bool {
	return slices.ContainsFunc(in.oberon.Missing, func(m oberon.Missing) bool {
		return m.Diagnostic.File == d.File && m.Diagnostic.Offset == d.Offset
	})
}

// missingModules returns a diagnostic for each, with how many modules import it.
func (in *Project) missingModules() (list source.Diagnostics) {
	for _, missing := range in.oberon.Missing {
		d := missing.Diagnostic
		if n := len(missing.Importers); n > 1 {
			d.Message += fmt.Sprintf(" (%d modules import it)", n)
		}
		if in.config.NeedsImports {
			d.Severity = source.Error
		}
		list = append(list, d)
	}
	return list
}

// remarks returns the notices about the project as a whole: what is not read or not rewritten, and why.
func (in *Project) remarks(p Program) (list source.Diagnostics) {
	notice := func(format string, args ...any) {
		list = append(list, source.Diagnostic{Severity: source.Notice, Message: fmt.Sprintf(format, args...)})
	}
	if folder, count := in.folderOfMissing(); count > 0 {
		notice("-I %s, or imports = [%[1]q] in %s, finds %d of the missing modules", folder, settingsName, count)
	}
	isForeign := func(m *types.Module) bool { return m.Syntax.Foreign }
	if count := len(slices.DeleteFunc(p.Oberon.LeftAlone(), isForeign)); count > fewNotices {
		notice("%d modules are left as they are, since not all that they do can be analysed; %s", count, listAll)
	}
	if count := p.Oberon.UnknownChecks(); count > 0 && !in.config.NeedsImports {
		notice("unknown names hide the types of %s; those stay, and are not counted", report.Count(count, "check"))
	}
	byLanguage := map[string][]string{}
	for _, file := range p.Oberon.Foreign {
		byLanguage[file.Language] = append(byLanguage[file.Language], file.Path)
	}
	for _, language := range slices.Sorted(maps.Keys(byLanguage)) {
		if paths := byLanguage[language]; len(paths) == 1 {
			notice("%s is %s, and is not read", paths[0], language)
		} else {
			notice("%d files are %s, and are not read; the first is %s", len(paths), language, paths[0])
		}
	}
	if variants := p.Oberon.Variants; len(variants) > 0 {
		var names []string
		for _, variant := range variants {
			names = append(names, variant.Name)
		}
		notice("several files declare %s, such as %s; more may be proved if --exclude leaves only one",
			report.Abridge(slices.Compact(names)), variants[0].File.Path)
	}
	if p.IsClosed() && !p.Oberon.IsWhole() {
		notice("the program is not taken as closed, since it has modules whose code is not seen: " +
			"with errors, missing, in variants or in another language")
	} else if others := p.Oberon.OtherClients(p.lowering()); len(others) > 0 && !in.config.NeedsImports {
		var names []string
		for _, m := range others {
			names = append(names, m.Name)
		}
		notice("no main module imports %s; their bodies and commands count as called too", report.Abridge(names))
	}
	return list
}

// folderOfMissing returns the folder under the working one that has most of the missing modules, and how many.
func (in *Project) folderOfMissing() (best string, count int) {
	const mostFiles = 20_000 // the working folder may be anything
	missing, found, files := in.Assumptions().Missing, map[string]int{}, 0
	if len(missing) == 0 {
		return "", 0
	}
	walk(".", in.config.Exclude, func(path string) bool {
		name, _, _ := strings.Cut(filepath.Base(path), ".")
		if oberon.IsSource(path) && slices.Contains(missing, name) && declares(path, name) {
			folder := filepath.ToSlash(filepath.Dir(path))
			if found[folder]++; found[folder] > count {
				best, count = folder, found[folder]
			}
		}
		files++
		return files < mostFiles
	})
	return best, count
}

func declares(path, module string) bool {
	file, err := source.Read(path)
	if err != nil {
		return false
	}
	tree, _ := syntax.Parse(file)
	return tree.Name != nil && tree.Name.Name == module && !tree.Broken
}
