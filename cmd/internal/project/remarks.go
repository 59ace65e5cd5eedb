package project

import (
	"fmt"
	"maps"
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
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
		notice("several files declare %s, so importers know only what those have in common; "+
			"more may be proved if --exclude leaves only one, such as %s",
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
