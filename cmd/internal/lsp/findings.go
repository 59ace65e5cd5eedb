package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/lint"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
	"github.com/typeflow/typeflow/framework/source"
)

// A linter finds in one program what the command lint would.
type linter struct {
	files    []*source.File
	finder   *finding.Finder
	ignores  *lint.Ignores
	baseline *lint.Baseline
}

func newLinter(p project.Program, result *facts.Result, baseline string) *linter {
	l := &linter{files: p.Files(), finder: finding.NewFinder(result), ignores: lint.IgnoresOf(p)}
	if baseline != "" {
		l.baseline, _ = lint.ReadBaseline(baseline) // which is shown among the errors
	}
	return l
}

func linterOf(ctx context.Context, file *workspace.File) (*linter, error) {
	found, err := file.Facts(ctx)
	if err != nil {
		return nil, err
	}
	return newLinter(project.Program{Oberon: file.Program}, found, file.Baseline), nil
}

func (l *linter) covers(file *source.File) bool { return l != nil && slices.Contains(l.files, file) }

// A shownFinding keeps its offsets, so that it can move with the text.
type shownFinding struct {
	protocol.Diagnostic
	span, procedure source.Span
}

func (r *review) findingsIn(file *source.File, by *linter) (shown []shownFinding) {
	for _, f := range by.baseline.Without(by.ignores.Without(by.finder.InFile(file))) {
		d := diagnostic(rangeOf(file, f.Span), protocol.DiagnosticSeverityWarning, f.Message)
		d.Code = protocol.String(f.Kind)
		for _, step := range f.Steps {
			if step.File != nil {
				d.RelatedInformation = append(d.RelatedInformation, protocol.DiagnosticRelatedInformation{
					Location: r.server.locate(r.snapshot, step.File, step.Span), Message: step.What,
				})
			}
		}
		shown = append(shown, shownFinding{d, f.Span, f.Proc.Span})
	}
	return shown
}

// findingsFor returns the findings for a later text, which cannot be analysed or has not been yet. They are those of
// the procedures that stand before or after all that has changed.
func (s *sheet) findingsFor(later *source.File) (kept []shownFinding) {
	if s == nil {
		return nil
	}
	old := s.text.Text
	for _, f := range s.findings {
		shift := len(later.Text) - len(old)
		if strings.HasPrefix(later.Text, old[:f.procedure.End]) {
			shift = 0
		} else if !strings.HasSuffix(later.Text, old[f.procedure.Pos:]) {
			continue
		}
		f.Range = rangeOf(later, source.Span{Pos: f.span.Pos + shift, End: f.span.End + shift})
		f.RelatedInformation = nil
		kept = append(kept, f)
	}
	return kept
}
