package main

import (
	"errors"
	"io"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/sarif"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

// printSARIF writes a result, with the rewrites of optimize's default passes as fixes.
func printSARIF(w io.Writer, p program, in *input, flags *analysisFlags, result *facts.Result) error {
	var options transform.Options
	if options.Analysis, options.AnalysisOptions = flags.chosen(); options.Analysis.Classical {
		return usagef("%s has neither verdicts nor findings to put in SARIF; choose --format text or json", flags.name)
	}
	report := sarif.Report{Version: version(), Files: p.files(), Result: result, Diagnostics: slices.Clone(in.diagnostics)}
	notice := func(message string) {
		report.Diagnostics = append(report.Diagnostics, source.Diagnostic{Severity: source.Notice, Message: message})
	}
	for _, note := range result.Notes {
		notice(note)
	}
	rewritten, optimized, err := p.optimize(options)
	switch {
	case errors.Is(err, transform.ErrUnfit):
		notice("there are no fixes: " + err.Error())
	case err != nil:
		return err
	case p.sol != nil:
		report.Fixes = sarif.FileFixes(rewritten.Files[0], rewritten.Edits)
	default:
		for _, m := range p.oberon.Given() {
			if m.File.Encoding == source.Binary {
				notice(m.File.Path + " is a binary Oberon text: its regions count only its characters, and it has no fixes")
			} else {
				report.Fixes = append(report.Fixes, sarif.ModuleFixes(m, optimized.oberon.Module(m.Name), rewritten.Edits)...)
			}
		}
	}
	return report.Write(w)
}
