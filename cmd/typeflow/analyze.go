package main

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/analyses/facts"
)

type analyzeCommand struct {
	reading  inputFlags
	analysis analysisFlags
	format   string
	strict   bool
}

func newAnalyze() *cobra.Command {
	var a analyzeCommand
	cmd := &cobra.Command{
		Use:   "analyze PATH...",
		Short: "Give a verdict for each check and dynamic call, and report likely faults",
		Example: `  typeflow analyze src
  typeflow analyze src --main Demo --format json
  typeflow analyze --analysis mono queens.sol
  typeflow analyze --analysis precise --trace --main Figure5 Figure5.Mod`,
		RunE: a.run,
	}
	a.reading.register(cmd)
	a.analysis.register(cmd)
	addThesisFlags(cmd, &a.analysis.options)
	cmd.Flags().BoolVar(&a.analysis.options.Trace, "trace", false, "show each round of the alternation, or the constraints of 0cfa")
	addFormat(cmd, &a.format, "text", "json", "sarif")
	cmd.Flags().BoolVar(&a.strict, "strict", false, "exit with status 1 if there are findings")
	return cmd
}

func (a *analyzeCommand) run(cmd *cobra.Command, paths []string) error {
	p, in, err := a.reading.loadOne(cmd, paths)
	if err != nil {
		return err
	}
	result, err := a.analysis.analyse(cmd, p)
	if err != nil {
		return err
	}
	report := reportAnalysis(result, a.analysis.name, p.language())
	report.workings = workingsOf(result, &a.analysis)
	switch a.format {
	case "json":
		err = printJSON(cmd.OutOrStdout(), report)
	case "sarif":
		err = printSARIF(cmd.OutOrStdout(), p, in, &a.analysis, result)
	default:
		err = report.print(cmd.OutOrStdout())
	}
	switch {
	case err != nil:
		return err
	case a.strict && len(report.Findings) > 0:
		return reported(exitBadInput)
	}
	return in.status()
}

type analysisReport struct {
	header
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
	Sites    []siteReport    `json:"sites"`
	Findings []findingReport `json:"findings"`
	Dead     []deadReport    `json:"dead"`
	Notes    []string        `json:"notes"`
	workings
}

type siteReport struct {
	location
	Kind    string        `json:"kind"`
	Text    string        `json:"text"`
	Types   []string      `json:"types"`
	Verdict facts.Verdict `json:"verdict"`
	Callees []string      `json:"callees,omitempty"`
}

type findingReport struct {
	location
	Kind    facts.FindingKind `json:"kind"`
	Message string            `json:"message"`
}

type deadReport struct {
	location
	Name string `json:"name"`
}

func reportAnalysis(result *facts.Result, analysis, language string) *analysisReport {
	summary := result.Summarise()
	r := &analysisReport{
		header: currentSchema, Analysis: analysis, Accepted: summary.Accepted, Rounds: result.Rounds,
		Sites: []siteReport{}, Findings: []findingReport{}, Dead: []deadReport{}, Notes: orEmpty(result.Notes),
	}
	r.Summary.Dialect, r.Summary.Checks, r.Summary.Redundant = language, summary.Checks, summary.Redundant
	r.Summary.Calls, r.Summary.PolymorphicCalls, r.Summary.DeadProcedures = summary.Calls, summary.PolymorphicCalls, summary.DeadProcedures
	for _, site := range result.Sites() {
		entry := siteReport{
			location: locate(site.Position()), Kind: site.Kind(), Text: site.Text(), Verdict: site.Verdict,
			Types: result.Program.TypeNames(site.Types, site.Proc.Module),
		}
		for _, callee := range site.Callees {
			entry.Callees = append(entry.Callees, callee.QualifiedName())
		}
		slices.Sort(entry.Callees)
		r.Sites = append(r.Sites, entry)
	}
	for _, finding := range result.Findings() {
		r.Findings = append(r.Findings, findingReport{locate(finding.Position()), finding.Kind, finding.Message})
	}
	for _, proc := range result.DeadProcs() {
		r.Dead = append(r.Dead, deadReport{locate(proc.File.Position(proc.Span.Pos)), proc.QualifiedName()})
	}
	return r
}

var verdictColours = map[facts.Verdict]colour{
	facts.Holds: green, facts.Fails: green, facts.Monomorphic: green, facts.AlwaysNil: red, facts.NoCallee: red,
}

func (r *analysisReport) print(to io.Writer) error {
	w, colours := bufio.NewWriter(to), paletteFor(to)
	if r.printWorkings(w); r.classical {
		return w.Flush()
	}
	for _, site := range r.Sites {
		fmt.Fprintf(w, "%s: %s %s: %s", site.location, site.Kind, site.Text, colours.paint(verdictColours[site.Verdict], string(site.Verdict)))
		if len(site.Types) > 0 {
			fmt.Fprintf(w, " {%s}", abridge(site.Types))
		}
		fmt.Fprintln(w)
	}
	for _, dead := range r.Dead {
		fmt.Fprintf(w, "%s: procedure %s: %s\n", dead.location, dead.Name, facts.Unreached)
	}
	for _, finding := range r.Findings {
		fmt.Fprintf(w, "%s: %s\n", finding.location, colours.paint(yellow, "finding: "+finding.Message))
	}
	verdict, s := "accepted", r.Summary
	if !r.Accepted {
		verdict = "not accepted: some call, guard or operation may fail"
	}
	fmt.Fprintf(w, "%s on %s, %s: %s\n", r.Analysis, s.Dialect, count(r.Rounds, "round"), verdict)
	fmt.Fprintf(w, "%s, %d redundant; %s, %d polymorphic; %s; %s\n", count(s.Checks, "check"), s.Redundant,
		count(s.Calls, "dynamic call"), s.PolymorphicCalls, count(s.DeadProcedures, "dead procedure"), count(len(r.Findings), "finding"))
	return w.Flush()
}

// abridge joins names, and keeps a long list to a line.
func abridge(names []string) string {
	const most = 6
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
	}
	return strings.Join(names, ", ")
}
