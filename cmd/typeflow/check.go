package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

type checkReport struct {
	header
	Summary struct {
		Modules int    `json:"modules"`
		Failed  int    `json:"failed"`
		Dialect string `json:"dialect"`
	} `json:"summary"`
	Diagnostics []diagnosticReport `json:"diagnostics"`
}

type diagnosticReport struct {
	location
	Severity string `json:"severity"`
	Message  string `json:"message"`
}

func newCheck() *cobra.Command {
	var reading inputFlags
	var format string
	cmd := &cobra.Command{
		Use:     "check PATH...",
		Short:   "Parse and type-check, and report all errors",
		Example: "  typeflow check src\n  typeflow check src -I lib --exclude 'Test*'",
		RunE: func(cmd *cobra.Command, paths []string) error {
			reading.keepGoing, reading.allWarnings = true, true
			in, err := reading.load(cmd, paths)
			if err != nil {
				return err
			}
			report := reportCheck(in)
			if format == "json" {
				err = printJSON(cmd.OutOrStdout(), report)
			} else {
				s := report.Summary
				_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s (%s), %d failed\n", count(s.Modules, "module"), s.Dialect, s.Failed)
			}
			if err != nil {
				return err
			}
			return in.status()
		},
	}
	reading.register(cmd)
	addFormat(cmd, &format, "text", "json")
	return cmd
}

func reportCheck(in *input) checkReport {
	report := checkReport{header: currentSchema, Diagnostics: []diagnosticReport{}}
	report.Summary.Modules, report.Summary.Failed, report.Summary.Dialect = len(in.failed), len(in.failed), in.language()
	for _, p := range in.programs {
		report.Summary.Modules += len(p.files())
	}
	for _, d := range in.diagnostics {
		entry := diagnosticReport{Severity: d.Severity.String(), Message: d.Message}
		if d.File != nil {
			entry.location = locate(d.File.Position(d.Offset))
		}
		report.Diagnostics = append(report.Diagnostics, entry)
	}
	return report
}
