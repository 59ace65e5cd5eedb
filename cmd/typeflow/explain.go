package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

type explainCommand struct {
	reading   inputFlags
	analysis  analysisFlags
	rewriting rewriteFlags
	at, name  string
	format    string
	all       bool
}

func newExplain() *cobra.Command {
	var e explainCommand
	cmd := &cobra.Command{
		Use:   "explain PATH... --at FILE:LINE [--var NAME]",
		Short: "Show the types at a line, where they come from, and why a check there stays",
		Long: `Explain shows the types before the first statement on a line, and for each a shortest chain
back to where it comes from. For each check on the line it says whether optimize removes it
and, if not, what stands in the way.

Without --var it lists the pointer variables in scope, and follows the line's first check or
dynamic call.`,
		Example: `  typeflow explain src --at Shapes.Mod:42
  typeflow explain src --at Shapes.Mod:42 --var f.obj.next --main Demo
  typeflow explain queens.sol --at queens.sol:17 --var board --analysis dist --format json`,
		RunE: e.run,
	}
	e.reading.register(cmd)
	e.analysis.register(cmd)
	e.rewriting.register(cmd)
	addThesisFlags(cmd, &e.analysis.options)
	addFormat(cmd, &e.format, "text", "json")
	cmd.Flags().StringVar(&e.at, "at", "", "the place, as `FILE:LINE`; the file's own name will do")
	cmd.Flags().StringVar(&e.name, "var", "", "the variable to follow: a `NAME`, Module.name or a path such as f.obj.next")
	cmd.Flags().BoolVar(&e.all, "all", false, "abridge nothing")
	cobra.CheckErr(cmd.MarkFlagRequired("at"))
	return cmd
}

func (e *explainCommand) run(cmd *cobra.Command, paths []string) error {
	path, number, err := parsePlace(e.at)
	if err != nil {
		return err
	}
	if analysis, _ := e.analysis.chosen(); analysis.Classical {
		return usagef("%s is not about types; 'typeflow analyze --analysis %[1]s' shows what it finds", analysis.Name)
	}
	in, err := e.reading.load(cmd, paths)
	if err != nil {
		return err
	}
	p, file, err := in.fileNamed(path)
	if err != nil {
		return err
	}
	report, err := e.explain(p, textLine{file, number})
	if err != nil {
		return err
	}
	printNotes(cmd, report.Notes)
	if e.format == "json" {
		report.addChecks()
		err = printJSON(cmd.OutOrStdout(), report)
	} else {
		err = report.print(cmd.OutOrStdout(), e.all)
	}
	if err != nil {
		return err
	}
	return in.status()
}

// An explanation is about one line.
type explanation struct {
	header
	location
	Analysis  string `json:"analysis"`
	Procedure string `json:"procedure"`
	Source    string `json:"source"`
	Reached   bool   `json:"reached"`
	// Subject is what Types and Chains are about. Without one, Types unites those of the Variables.
	Subject   string             `json:"subject"`
	Types     []string           `json:"types"`
	Chains    []chainReport      `json:"chains"`
	Variables []variableReport   `json:"variables"`
	Checks    []checkExplanation `json:"checks"`
	Calls     []siteReport       `json:"calls"`
	Notes     []string           `json:"notes"`

	// addChecks fills in Checks. It waits for the optimizer, so the rest can be shown first.
	addChecks func()
}

type variableReport struct {
	Name  string   `json:"name"`
	Types []string `json:"types"`
}

type chainReport struct {
	Types  []string     `json:"types"`
	Origin origin.Kind  `json:"origin"`
	Loose  bool         `json:"loose"`
	Steps  []stepReport `json:"steps"`
}

type stepReport struct {
	*location        // nil if no text stands behind it
	Text      string `json:"text"`
	What      string `json:"what"`
}

// An explainer answers for one line, from one result.
type explainer struct {
	*origin.Tracer
	result *facts.Result
	line   *loweredLine
}

func (e *explainCommand) explain(p program, at textLine) (*explanation, error) {
	rewriting, err := e.rewriting.options(&e.analysis)
	if err != nil {
		return nil, err
	}
	analysis, options := e.analysis.chosen()
	lowered, err := p.lower(analysis.Scalars, false)
	if err != nil {
		return nil, err
	}
	line, err := at.in(lowered)
	if err != nil {
		return nil, err
	}
	variables, err := line.variables(p, e.name) // first, as it may add a path to the model
	if err != nil {
		return nil, err
	}
	optimizer := startTrial(p, rewriting, line)
	options.Everything = true
	result, err := analysis.Run(lowered, options)
	if err != nil {
		return nil, err
	}
	x := explainer{origin.NewTracer(result), result, line}
	report := x.explainTypes(variables, e.name != "")
	report.Analysis, report.Calls = analysis.Name, x.explainCalls()
	report.addChecks = func() { report.Checks = x.explainChecks(optimizer) }
	return report, nil
}

func (x explainer) explainTypes(variables []variable, named bool) *explanation {
	line := x.line
	_, text := line.file.Line(line.number)
	report := &explanation{
		header: currentSchema, location: locate(line.file.Position(line.pos)), Source: oneLine(text),
		Procedure: line.points[0].Proc.QualifiedName(), Reached: slices.ContainsFunc(line.points, x.result.Reached),
		Chains: []chainReport{}, Variables: []variableReport{}, Notes: orEmpty(x.result.Notes),
	}
	var all typeset.Set
	for _, v := range variables {
		types := x.Types(v.uses...)
		all, report.Variables = all.Union(types), append(report.Variables, variableReport{v.name, x.names(types)})
	}
	subject, exists := line.firstOperand()
	if named || !exists && len(variables) == 1 {
		subject, exists = variables[0], true
	}
	if exists {
		all = x.Types(subject.uses...)
		report.Subject, report.Chains = subject.name, x.reportChains(x.Chains(all, subject.uses...))
	}
	report.Types = x.names(all)
	return report
}

func (x explainer) explainCalls() []siteReport {
	reports := []siteReport{}
	for _, copies := range x.line.calls {
		call, resolved := copies[0], x.result.Resolve(copies...)
		reports = append(reports, siteReport{
			location: locate(call.Position()), Kind: "call", Text: facts.Site{Call: call}.Text(),
			Types: x.names(resolved.Types), Verdict: resolved.Verdict, Callees: procNames(resolved.Callees, call.Proc),
		})
	}
	return reports
}

func (x explainer) names(types typeset.Set) []string {
	return x.result.Program.TypeNames(types, x.line.points[0].Proc.Module)
}

// reportChains puts the shortest first.
func (x explainer) reportChains(chains []origin.Chain) []chainReport {
	reports := []chainReport{}
	for _, chain := range chains {
		reports = append(reports, chainReport{x.names(chain.Types), chain.Origin, chain.Loose, reportSteps(chain.Steps)})
	}
	slices.SortStableFunc(reports, func(a, b chainReport) int { return len(a.Steps) - len(b.Steps) })
	return reports
}

func reportSteps(steps []origin.Step) []stepReport {
	reports := []stepReport{}
	for _, step := range steps {
		report := stepReport{What: step.What}
		if step.File != nil {
			report.location, report.Text = new(locate(step.File.Position(step.Span.Pos))), oneLine(step.File.Slice(step.Span))
		}
		reports = append(reports, report)
	}
	return reports
}

func operandsOf(copies []*model.Check) (uses []origin.Use) {
	for _, check := range copies {
		uses = append(uses, origin.Use{Point: check.Point, Place: check.Operand})
	}
	return uses
}
