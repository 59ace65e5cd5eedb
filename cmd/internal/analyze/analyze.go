// Package analyze is the command that lists verdicts and findings. It also has the catalogue of analyses on offer.
package analyze

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

// Options say what to find out, and how to show it.
type Options struct {
	Analysis        *facts.Analysis
	AnalysisOptions facts.Options
	Format          string // "text", "json" or "sarif"
	// Strict makes findings fail the command.
	Strict bool
	// ListNil shows each site whose value is not proven to be other than NIL, and not just how many there are.
	ListNil bool
	// Version is that of typeflow, which SARIF names.
	Version string
}

// Run analyses the one program of a project, and prints its verdicts and findings.
func Run(console report.Console, in *project.Project, o Options) error {
	p, err := in.Only()
	if err != nil {
		return err
	}
	done := console.Busy("analysing")
	result, err := p.Analyse(o.Analysis, o.AnalysisOptions)
	done()
	if err != nil {
		return err
	}
	console.Notes(result.Notes...)
	doc := reportAnalysis(result, o.Analysis.Name, p.Language())
	doc.workings = workingsOf(result, o.Analysis, o.AnalysisOptions)
	switch o.Format {
	case "json":
		err = report.StreamJSON(console.Out, doc, report.ListOf("sites", doc.siteReports))
	case "sarif":
		err = printSARIF(console, p, in, o, result)
	default:
		err = doc.print(console.Out, o.ListNil)
	}
	if err == nil && o.Strict && len(doc.Findings) > 0 {
		return exit.BadInput
	}
	return err
}

type analysisReport struct {
	report.Header
	Analysis string `json:"analysis"`
	Accepted bool   `json:"accepted"`
	Rounds   int    `json:"rounds"`
	Summary  struct {
		Dialect          string          `json:"dialect"`
		Checks           int             `json:"checks"`
		Redundant        int             `json:"redundant"`
		Calls            int             `json:"calls"`
		PolymorphicCalls int             `json:"polymorphic_calls"`
		DeadProcedures   int             `json:"dead_procedures"`
		Risks            facts.RiskCount `json:"risks"`
	} `json:"summary"`
	Findings []findingReport `json:"findings"`
	Dead     []deadReport    `json:"dead"`
	Notes    []string        `json:"notes"`
	workings

	// The names of the types at all sites together may be far larger than the program, so they are not kept.
	result *facts.Result
}

type siteReport struct {
	report.Site
	Risk facts.Risk `json:"risk,omitempty"`
}

type findingReport struct {
	report.Location
	Kind    facts.FindingKind `json:"kind"`
	Message string            `json:"message"`
	Risk    facts.Risk        `json:"risk,omitempty"`
}

type deadReport struct {
	report.Location
	Name string `json:"name"`
}

func reportAnalysis(result *facts.Result, analysis, language string) *analysisReport {
	summary := result.Summarise()
	r := &analysisReport{
		Header: report.CurrentSchema, Analysis: analysis, Accepted: summary.Accepted, Rounds: result.Rounds,
		Findings: []findingReport{}, Dead: []deadReport{},
		Notes: report.OrEmpty(result.Notes), result: result,
	}
	r.Summary.Dialect, r.Summary.Checks, r.Summary.Redundant = language, summary.Checks, summary.Redundant
	r.Summary.Calls, r.Summary.PolymorphicCalls = summary.Calls, summary.PolymorphicCalls
	r.Summary.DeadProcedures, r.Summary.Risks = summary.DeadProcedures, result.CountRisks()
	for _, f := range result.Findings() {
		r.Findings = append(r.Findings, findingReport{report.Locate(f.Position()), f.Kind, f.Message, f.Risk})
	}
	for _, proc := range result.DeadProcs() {
		r.Dead = append(r.Dead, deadReport{report.Locate(proc.File.Position(proc.Span.Pos)), proc.QualifiedName()})
	}
	return r
}

func (r *analysisReport) siteReports(yield func(siteReport) bool) {
	for _, site := range r.result.Sites() {
		entry := report.Site{
			Location: report.Locate(site.Position()), Kind: site.Kind(), Text: site.Text(), Verdict: site.Verdict,
			Types: r.result.Program.TypeNames(site.Types, site.Proc.Module),
		}
		for _, callee := range site.Callees {
			entry.Callees = append(entry.Callees, callee.QualifiedName())
		}
		slices.Sort(entry.Callees)
		if !yield(siteReport{entry, r.result.RiskAt(site)}) {
			return
		}
	}
}
