// Package explain answers for one line of a program: which types are there, where each comes from, and what
// becomes of its checks.
package explain

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/transform"
)

// Options say what to explain.
type Options struct {
	// Rewriting has the analysis to explain, and the flags of the optimize whose decisions are told.
	Rewriting transform.Options
	At        string // FILE:LINE
	Variable  string // to follow; if it is empty, the line's first check or dynamic call is
	Format    string // "text" or "json"
	// All abridges nothing.
	All bool
}

// Run explains one line of a project.
func Run(console report.Console, in *project.Project, o Options) error {
	path, number, err := parsePlace(o.At)
	if err != nil {
		return err
	}
	if analysis := o.Rewriting.Analysis; analysis.Classical {
		return exit.Usagef("%s is not about types; 'typeflow analyze --analysis %[1]s' shows what it finds",
			analysis.Name)
	}
	p, file, err := fileNamed(in, path)
	if err != nil {
		return err
	}
	done := console.Busy("analysing")
	doc, err := o.explain(p, textLine{file, number})
	done()
	if err != nil {
		return err
	}
	addChecks := doc.addChecks
	doc.addChecks = func() {
		defer console.Busy("finding out what optimize does")()
		addChecks()
	}
	console.Notes(doc.Notes...)
	if o.Format == "json" {
		doc.addChecks()
		return report.PrintJSON(console.Out, doc)
	}
	return doc.print(console.Out, o.All)
}

// An explanation is about one line.
type explanation struct {
	report.Header
	report.Location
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
	Calls     []report.Site      `json:"calls"`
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
	*report.Location        // nil if no text stands behind it
	Text             string `json:"text"`
	What             string `json:"what"`
}

// An explainer answers for one line, from one result.
type explainer struct {
	*origin.Tracer
	result *facts.Result
	line   *loweredLine
}

func (o Options) explain(p project.Program, at textLine) (*explanation, error) {
	analysis, options := o.Rewriting.Analysis, o.Rewriting.AnalysisOptions
	lowered, err := p.Lower(analysis.Scalars, false)
	if err != nil {
		return nil, err
	}
	line, err := at.in(lowered)
	if err != nil {
		return nil, err
	}
	variables, err := line.variables(p, o.Variable) // first, as it may add a path to the model
	if err != nil {
		return nil, err
	}
	optimizer := newTrial(p, o.Rewriting)
	if len(line.checks) > 0 {
		optimizer.start()
	}
	options.Everything = true
	result, err := analysis.Run(lowered, options)
	if err != nil {
		return nil, err
	}
	x := explainer{origin.NewTracer(result), result, line}
	doc := x.explainTypes(variables, o.Variable != "")
	doc.Analysis, doc.Calls = analysis.Name, x.explainCalls()
	doc.addChecks = func() { doc.Checks = x.explainChecks(optimizer) }
	return doc, nil
}

func (x explainer) explainTypes(variables []variable, named bool) *explanation {
	line := x.line
	_, text := line.file.Line(line.number)
	doc := &explanation{
		Header: report.CurrentSchema, Location: report.Locate(line.file.Position(line.pos)), Source: oneLine(text),
		Procedure: line.points[0].Proc.QualifiedName(), Reached: slices.ContainsFunc(line.points, x.result.Reached),
		Chains: []chainReport{}, Variables: []variableReport{}, Notes: report.OrEmpty(x.result.Notes),
	}
	var all typeset.Set
	for _, v := range variables {
		types := x.Types(v.uses...)
		all, doc.Variables = all.Union(types), append(doc.Variables, variableReport{v.name, x.names(types)})
	}
	subject, exists := line.firstOperand()
	if named || !exists && len(variables) == 1 {
		subject, exists = variables[0], true
	}
	if exists {
		all = x.Types(subject.uses...)
		doc.Subject, doc.Chains = subject.name, x.reportChains(x.Chains(all, subject.uses...))
	}
	doc.Types = x.names(all)
	return doc
}

func (x explainer) explainCalls() []report.Site {
	reports := []report.Site{}
	for _, copies := range x.line.calls {
		call, resolved := copies[0], x.result.Resolve(copies...)
		reports = append(reports, report.Site{
			Location: report.Locate(call.Position()), Kind: "call", Text: facts.Site{Call: call}.Text(),
			Types: x.names(resolved.Types), Verdict: resolved.Verdict,
			Callees: report.ProcNames(resolved.Callees, call.Proc),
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
		reports = append(reports, chainReport{
			x.names(chain.Types), chain.Origin, chain.Loose, reportSteps(chain.Steps),
		})
	}
	slices.SortStableFunc(reports, func(a, b chainReport) int { return len(a.Steps) - len(b.Steps) })
	return reports
}

func reportSteps(steps []origin.Step) []stepReport {
	reports := []stepReport{}
	for _, step := range steps {
		doc := stepReport{What: step.What}
		if step.File != nil {
			doc.Location = new(report.Locate(step.File.Position(step.Span.Pos)))
			doc.Text = oneLine(step.File.Slice(step.Span))
		}
		reports = append(reports, doc)
	}
	return reports
}

func operandsOf(copies []*model.Check) (uses []origin.Use) {
	for _, check := range copies {
		uses = append(uses, origin.Use{Point: check.Point, Place: check.Operand})
	}
	return uses
}
