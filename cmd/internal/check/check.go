// Package check is the command that parses and type-checks a project.
package check

import (
	"fmt"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

type checkReport struct {
	report.Header
	Summary struct {
		Modules int    `json:"modules"`
		Failed  int    `json:"failed"`
		Dialect string `json:"dialect"`
		project.Assumptions
	} `json:"summary"`
	Diagnostics []diagnosticReport `json:"diagnostics"`
}

type diagnosticReport struct {
	report.Location
	Severity string `json:"severity"`
	Message  string `json:"message"`
}

// Run loads all that it can, and prints how many modules passed. The format is "text" or "json".
func Run(console report.Console, config project.Config, paths []string, format string) error {
	config.KeepGoing, config.NeedsImports, config.Detail = true, true, max(config.Detail, project.OnePage)
	return config.Do(console, paths, func(console report.Console, in *project.Project) error {
		doc := reportCheck(in)
		if format == "json" {
			return report.PrintJSON(console.Out, doc)
		}
		s := doc.Summary
		counts := fmt.Sprintf("%s (%s), %d failed", report.Count(s.Modules, "module"), s.Dialect, s.Failed)
		if len(s.Missing) > 0 {
			counts += fmt.Sprintf(", %d missing", len(s.Missing))
		}
		_, err := fmt.Fprint(console.Out, counts, "\n", s.Line())
		return err
	})
}

func reportCheck(in *project.Project) checkReport {
	doc := checkReport{Header: report.CurrentSchema, Diagnostics: []diagnosticReport{}}
	s := &doc.Summary
	s.Modules, s.Failed = in.Passed()+len(in.Failed), len(in.Failed)
	s.Dialect, s.Assumptions = in.Language(), in.Assumptions()
	for _, d := range in.Diagnostics {
		entry := diagnosticReport{Severity: d.Severity.String(), Message: d.Message}
		if d.File != nil {
			entry.Location = report.Locate(d.File.Position(d.Offset))
		}
		doc.Diagnostics = append(doc.Diagnostics, entry)
	}
	return doc
}
