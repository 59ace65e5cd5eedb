// Package analyze is the command that lists verdicts and findings. It also has the catalogue of analyses on offer.
package analyze

import (
	"bufio"
	"fmt"
	"io"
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
	// Version is that of typeflow, which SARIF names.
	Version string
}

// Run analyses the one program of a project, and prints its verdicts and findings.
func Run(console report.Console, in *project.Project, o Options) error {
	p, err := in.Only()
	if err != nil {
		return err
	}
	result, err := p.Analyse(o.Analysis, o.AnalysisOptions)
	if err != nil {
		return err
	}
	console.Notes(result.Notes...)
	doc := reportAnalysis(result, o.Analysis.Name, p.Language())
	doc.workings = workingsOf(result, o.Analysis, o.AnalysisOptions)
	switch o.Format {
	case "json":
		err = report.PrintJSON(console.Out, doc)
	case "sarif":
		err = printSARIF(console.Out, p, in, o, result)
	default:
		err = doc.print(console.Out)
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
		Dialect          string `json:"dialect"`
		Checks           int    `json:"checks"`
		Redundant        int    `json:"redundant"`
		Calls            int    `json:"calls"`
		PolymorphicCalls int    `json:"polymorphic_calls"`
		DeadProcedures   int    `json:"dead_procedures"`
	} `json:"summary"`
	Sites    []report.Site   `json:"sites"`
	Findings []findingReport `json:"findings"`
	Dead     []deadReport    `json:"dead"`
	Notes    []string        `json:"notes"`
	workings
}

type findingReport struct {
	report.Location
	Kind    facts.FindingKind `json:"kind"`
	Message string            `json:"message"`
}

type deadReport struct {
	report.Location
	Name string `json:"name"`
}

func reportAnalysis(result *facts.Result, analysis, language string) *analysisReport {
	summary := result.Summarise()
	r := &analysisReport{
		Header: report.CurrentSchema, Analysis: analysis, Accepted: summary.Accepted, Rounds: result.Rounds,
		Sites: []report.Site{}, Findings: []findingReport{}, Dead: []deadReport{}, Notes: report.OrEmpty(result.Notes),
	}
	r.Summary.Dialect, r.Summary.Checks, r.Summary.Redundant = language, summary.Checks, summary.Redundant
	r.Summary.Calls, r.Summary.PolymorphicCalls, r.Summary.DeadProcedures = summary.Calls, summary.PolymorphicCalls, summary.DeadProcedures
	for _, site := range result.Sites() {
		entry := report.Site{
			Location: report.Locate(site.Position()), Kind: site.Kind(), Text: site.Text(), Verdict: site.Verdict,
			Types: result.Program.TypeNames(site.Types, site.Proc.Module),
		}
		for _, callee := range site.Callees {
			entry.Callees = append(entry.Callees, callee.QualifiedName())
		}
		slices.Sort(entry.Callees)
		r.Sites = append(r.Sites, entry)
	}
	for _, finding := range result.Findings() {
		r.Findings = append(r.Findings, findingReport{report.Locate(finding.Position()), finding.Kind, finding.Message})
	}
	for _, proc := range result.DeadProcs() {
		r.Dead = append(r.Dead, deadReport{report.Locate(proc.File.Position(proc.Span.Pos)), proc.QualifiedName()})
	}
	return r
}

func (r *analysisReport) print(to io.Writer) error {
	w, colours := bufio.NewWriter(to), report.PaletteFor(to)
	if r.printWorkings(w); r.classical {
		return w.Flush()
	}
	for _, site := range r.Sites {
		fmt.Fprintf(w, "%s: %s %s: %s", site.Location, site.Kind, site.Text, colours.Verdict(site.Verdict))
		if len(site.Types) > 0 {
			fmt.Fprintf(w, " {%s}", report.Abridge(site.Types))
		}
		fmt.Fprintln(w)
	}
	for _, dead := range r.Dead {
		fmt.Fprintf(w, "%s: procedure %s: %s\n", dead.Location, dead.Name, facts.Unreached)
	}
	for _, finding := range r.Findings {
		fmt.Fprintf(w, "%s: %s\n", finding.Location, colours.Paint(report.Yellow, "finding: "+finding.Message))
	}
	verdict, s := "accepted", r.Summary
	if !r.Accepted {
		verdict = "not accepted: some call, guard or operation may fail"
	}
	fmt.Fprintf(w, "%s on %s, %s: %s\n", r.Analysis, s.Dialect, report.Count(r.Rounds, "round"), verdict)
	fmt.Fprintf(w, "%s, %d redundant; %s, %d polymorphic; %s; %s\n", report.Count(s.Checks, "check"), s.Redundant,
		report.Count(s.Calls, "dynamic call"), s.PolymorphicCalls, report.Count(s.DeadProcedures, "dead procedure"), report.Count(len(r.Findings), "finding"))
	return w.Flush()
}
