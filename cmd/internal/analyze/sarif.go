package analyze

import (
	"errors"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/report/sarif"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

// printSARIF writes a result, with the rewrites of optimize's default passes as fixes.
func printSARIF(console report.Console, p project.Program, in *project.Project, o Options, result *facts.Result) error {
	options := transform.Options{Analysis: o.Analysis, AnalysisOptions: o.AnalysisOptions}
	if o.Analysis.Classical {
		return exit.Usagef("%s has neither verdicts nor findings to put in SARIF; choose --format text or json",
			o.Analysis.Name)
	}
	log := sarif.Report{
		Version: o.Version, Files: p.Files(), Findings: finding.OfSites(result), Result: result,
		Diagnostics: slices.Clone(in.Diagnostics),
	}
	notice := func(message string) {
		log.Diagnostics = append(log.Diagnostics, source.Diagnostic{Severity: source.Notice, Message: message})
	}
	for _, note := range result.Notes {
		notice(note)
	}
	done := console.Busy("finding the fixes")
	rewritten, optimized, err := p.Optimize(options)
	done()
	if err == nil {
		log.Ledger = rewritten.Ledger
	}
	switch {
	case errors.Is(err, transform.ErrUnfit):
		notice("there are no fixes: " + err.Error())
	case err != nil:
		return err
	case p.SOL != nil:
		log.Fixes = sarif.FileFixes(rewritten.Files[0], rewritten.Edits)
	default:
		for _, m := range p.Oberon.Given() {
			if m.File.Encoding.HasAttributes() {
				notice(m.File.Path + " is a " + m.File.Encoding.String() +
					": its regions count only its characters, and it has no fixes")
			} else {
				log.Fixes = append(log.Fixes, sarif.ModuleFixes(m, optimized.Oberon.Module(m.Name), rewritten.Edits)...)
			}
		}
	}
	return log.Write(console.Out)
}
