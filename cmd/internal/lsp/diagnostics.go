package lsp

import (
	"errors"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/typeflow/typeflow/cmd/internal/lint"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
	"github.com/typeflow/typeflow/framework/source"
)

// A sheet is the diagnostics of one text, by where they come from.
type sheet struct {
	text     *source.File
	errors   []protocol.Diagnostic // with the checker's warnings
	findings []shownFinding
	hints    []protocol.Diagnostic
}

func (s *sheet) all() []protocol.Diagnostic {
	all := slices.Clone(s.errors)
	for _, f := range s.findings {
		all = append(all, f.Diagnostic)
	}
	return append(all, s.hints...)
}

// errorsIn returns what can be said of a file without an analysis.
func (r *review) errorsIn(file *workspace.File) (list []protocol.Diagnostic) {
	ignores := lint.IgnoresOf(project.Program{Oberon: file.Program})
	for _, d := range slices.Concat(file.Program.Diagnostics, ignores.Warnings) {
		if d.File == file.Source {
			list = append(list, diagnostic(rangeOf(d.File, wordAt(d.File, d.Offset)), severityOf(d), d.Message))
		}
	}
	if file.Baseline == "" {
		return list
	} else if _, err := lint.ReadBaseline(file.Baseline); err != nil {
		return append(list, r.obstacle(err))
	}
	return list
}

func severityOf(d source.Diagnostic) protocol.DiagnosticSeverity {
	switch d.Severity {
	case source.Error:
		return protocol.DiagnosticSeverityError
	case source.Warning:
		return protocol.DiagnosticSeverityWarning
	}
	return protocol.DiagnosticSeverityInformation
}

func diagnostic(at protocol.Range, severity protocol.DiagnosticSeverity, message string) protocol.Diagnostic {
	return protocol.Diagnostic{
		Range: at, Severity: severity, Source: protocol.NewOptional("typeflow"), Message: protocol.String(message),
	}
}

func atTop(severity protocol.DiagnosticSeverity, message string) protocol.Diagnostic {
	return diagnostic(protocol.Range{}, severity, message)
}

// obstacle shows an error that lies outside a document, as one in the settings does.
func (r *review) obstacle(err error) protocol.Diagnostic {
	shown := atTop(protocol.DiagnosticSeverityError, err.Error())
	if d, ok := errors.AsType[source.Diagnostic](err); ok && d.File != nil {
		shown.RelatedInformation = []protocol.DiagnosticRelatedInformation{
			{Location: r.server.locate(r.snapshot, d.File, wordAt(d.File, d.Offset)), Message: d.Message},
		}
	}
	return shown
}

func hintsAt(file *source.File, rewrites []workspace.Rewrite) (hints []protocol.Diagnostic) {
	for _, rewrite := range rewrites {
		hints = append(hints, hintAt(file, rewrite))
	}
	return hints
}

func hintAt(file *source.File, rewrite workspace.Rewrite) protocol.Diagnostic {
	hint := diagnostic(rangeOf(file, rewrite.Span), protocol.DiagnosticSeverityHint, rewrite.Description)
	hint.Code = protocol.String(rewrite.Rule)
	return hint
}

func capitalised(text string) string { return strings.ToUpper(text[:1]) + text[1:] }
