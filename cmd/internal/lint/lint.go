// Package lint is the command that prints a program's likely faults, less those that its comments or a baseline accept.
// Package finding computes them.
package lint

import (
	"cmp"
	"fmt"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
)

// Options say which findings to show, and how.
type Options struct {
	Format string // "text", "json" or "sarif"
	// Baseline is the file of the findings to leave out. WriteBaseline gets all, and then none is shown.
	Baseline, WriteBaseline string
	// Version is that of typeflow, which SARIF names.
	Version string
}

// An outcome is what lint has found in a project.
type outcome struct {
	findings []finding.Finding
	// How many more there are, by what leaves them out.
	ignored, inBaseline int
	diagnostics         source.Diagnostics
}

// Run shows the findings in the programs that some paths hold.
func Run(console report.Console, config project.Config, paths []string, o Options) error {
	in, err := config.Load(console, paths)
	if err != nil {
		return err
	}
	var known *Baseline
	if path := cmp.Or(o.Baseline, in.Baseline()); path != "" && o.WriteBaseline == "" {
		if known, err = ReadBaseline(path); err != nil {
			return err
		}
	}
	found, err := examine(console, in)
	if err != nil {
		return err
	}
	if o.WriteBaseline != "" {
		return writeBaseline(console, o.WriteBaseline, found.findings)
	}
	all := len(found.findings)
	found.findings = known.Without(found.findings)
	found.inBaseline = all - len(found.findings)
	if err := o.print(console, in, found); err != nil || len(found.findings) == 0 {
		return err
	}
	return exit.Findings
}

func examine(console report.Console, in *project.Project) (outcome, error) {
	var found outcome
	done := console.Busy("analysing")
	defer done()
	for p := range in.EachProgram(true) {
		result, err := p.Analyse(flow.Analysis, facts.Options{Everything: true})
		if err != nil {
			return found, err
		}
		all, ignores := finding.NewFinder(result).All(), IgnoresOf(p)
		kept := ignores.Without(all)
		found.findings, found.ignored = append(found.findings, kept...), found.ignored+len(all)-len(kept)
		found.diagnostics = append(found.diagnostics, ignores.Warnings...)
		for _, note := range result.Notes {
			found.diagnostics = append(found.diagnostics, source.Diagnostic{Severity: source.Notice, Message: note})
		}
	}
	done()
	for _, d := range found.diagnostics {
		console.Diagnostic(d)
	}
	return found, nil
}

func (found outcome) summary() string {
	text := report.Count(len(found.findings), "finding")
	if found.inBaseline > 0 {
		text += fmt.Sprintf("; %d more in the baseline", found.inBaseline)
	}
	if found.ignored > 0 {
		text += fmt.Sprintf("; %d ignored", found.ignored)
	}
	return text
}
