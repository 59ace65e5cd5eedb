package viewer

import (
	"context"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/lint"
	"github.com/typeflow/typeflow/cmd/internal/lint/finding"
)

type findingEntry struct {
	spot
	Kind    facts.FindingKind `json:"kind"`
	Message string            `json:"message"`
	Steps   []stepEntry       `json:"steps"`
}

// findings returns those that the command lint prints, whichever analysis is shown.
func (v *Viewer) findings(ctx context.Context) ([]findingEntry, error) {
	var known *lint.Baseline
	if v.baseline != "" {
		var err error
		if known, err = lint.ReadBaseline(v.baseline); err != nil {
			return nil, err
		}
	}
	return read(ctx, v.linting.everything, func(a *analysed) []findingEntry {
		entries := []findingEntry{}
		for _, f := range known.Without(lint.IgnoresOf(v.program).Without(finding.NewFinder(a.Result).All())) {
			at := v.moduleOf[f.Proc.File].spot(f.Span.Pos)
			entries = append(entries, findingEntry{at, f.Kind, f.Message, v.stepEntries(f.Steps)})
		}
		return entries
	})
}
