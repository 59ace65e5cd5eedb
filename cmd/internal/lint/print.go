package lint

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/report/sarif"
	"github.com/typeflow/typeflow/framework/source"
)

func (o Options) print(console report.Console, in *project.Project, found outcome) error {
	switch o.Format {
	case "json":
		return report.PrintJSON(console.Out, documentOf(in, found))
	case "sarif":
		log := sarif.Report{
			Version: o.Version, Findings: found.findings, Diagnostics: slices.Concat(in.Diagnostics, found.diagnostics),
		}
		for _, p := range in.Programs {
			log.Files = append(log.Files, p.Files()...)
		}
		return log.Write(console.Out)
	}
	w, colours := bufio.NewWriter(console.Out), report.PaletteFor(console.Out)
	for _, f := range found.findings {
		printFinding(w, colours, f)
	}
	err := w.Flush()
	fmt.Fprintln(console.Err, found.summary())
	return err
}

func printFinding(w io.Writer, colours report.Palette, f finding.Finding) {
	fmt.Fprintf(w, "%s: %s: %s\n", f.Position(), colours.Paint(report.Yellow, string(f.Kind)), f.Message)
	printExcerpt(w, colours, "    ", f.Proc.File, f.Span)
	for _, step := range f.Steps {
		fmt.Fprintf(w, "  %s: %s\n", step.File.Position(step.Span.Pos), step.What)
		if step.File != f.Proc.File || step.File.Position(step.Span.Pos).Line != f.Position().Line {
			printExcerpt(w, colours, "    ", step.File, step.Span)
		}
	}
}

// printExcerpt shows the line on which a span starts, without its own indentation, and marks the span under it.
func printExcerpt(w io.Writer, colours report.Palette, indent string, file *source.File, span source.Span) {
	line, caret, _ := strings.Cut(source.Diagnostic{File: file, Offset: span.Pos}.Excerpt(), "\n")
	line, caret = strings.ReplaceAll(line, "\t", " "), strings.ReplaceAll(caret, "\t", " ")
	before := strings.Index(caret, "^")
	margin := min(before, len(line)-len(strings.TrimLeft(line, " ")))
	line = strings.TrimRight(line, " ")
	width := min(utf8.RuneCountInString(file.Slice(span)), utf8.RuneCountInString(line)-before)
	mark := colours.Paint(report.Green, "^"+strings.Repeat("~", max(0, width-1)))
	fmt.Fprintf(w, "%s%s\n%[1]s%[3]s%[4]s\n", indent, line[min(margin, len(line)):], caret[margin:before], mark)
}

type document struct {
	report.Header
	Summary struct {
		Findings   int `json:"findings"`
		InBaseline int `json:"in_baseline"`
		Ignored    int `json:"ignored"`
	} `json:"summary"`
	Findings []findingReport `json:"findings"`
	// Failed has the files with errors, which --keep-going has left out.
	Failed []string `json:"failed"`
	Notes  []string `json:"notes"`
}

type findingReport struct {
	textReport
	Kind      facts.FindingKind `json:"kind"`
	Procedure string            `json:"procedure"`
	Message   string            `json:"message"`
	Steps     []stepReport      `json:"steps"`
}

type stepReport struct {
	textReport
	What string `json:"what"`
}

type textReport struct {
	report.Location
	EndLine   int    `json:"end_line"`
	EndColumn int    `json:"end_column"`
	Text      string `json:"text"`
}

func reportText(file *source.File, span source.Span) textReport {
	end := file.Position(span.End)
	return textReport{report.Locate(file.Position(span.Pos)), end.Line, end.Column, file.Slice(span)}
}

func documentOf(in *project.Project, found outcome) document {
	doc := document{
		Header: report.CurrentSchema, Findings: []findingReport{}, Failed: report.OrEmpty(in.Failed), Notes: []string{},
	}
	doc.Summary.Findings, doc.Summary.InBaseline = len(found.findings), found.inBaseline
	doc.Summary.Ignored = found.ignored
	for _, f := range found.findings {
		entry := findingReport{
			reportText(f.Proc.File, f.Span), f.Kind, f.Proc.QualifiedName(), f.Message, []stepReport{},
		}
		for _, step := range f.Steps {
			entry.Steps = append(entry.Steps, stepReport{reportText(step.File, step.Span), step.What})
		}
		doc.Findings = append(doc.Findings, entry)
	}
	for _, d := range found.diagnostics {
		doc.Notes = append(doc.Notes, d.Error())
	}
	return doc
}
