package viewer

import (
	"context"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/report/diff"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

// An outcomeDocument has the figures that optimize prints.
type outcomeDocument struct {
	Total   outcomeTally   `json:"total"`
	Modules []outcomeTally `json:"modules"`
	// Reasons counts the kept checks.
	Reasons map[transform.Reason]int `json:"reasons"`
	Notes   []string                 `json:"notes,omitempty"`
}

type outcomeTally struct {
	Checks  int `json:"checks"`
	Kept    int `json:"kept"`
	MayFail int `json:"mayFail"`
	Edits   int `json:"edits"`
}

func (r *run) outcome(ctx context.Context) (doc outcomeDocument, err error) {
	result, err := r.optimized(ctx)
	if err != nil {
		return doc, err
	}
	doc = outcomeDocument{
		Modules: make([]outcomeTally, len(r.viewer.modules)), Reasons: map[transform.Reason]int{}, Notes: result.Notes,
	}
	byPath := map[string]*outcomeTally{}
	for _, m := range r.viewer.modules {
		byPath[m.file.Path] = &doc.Modules[m.id]
	}
	count := func(at source.Position, add func(*outcomeTally)) {
		if add(&doc.Total); byPath[at.Path] != nil {
			add(byPath[at.Path])
		}
	}
	for _, entry := range result.Ledger {
		count(entry.Position, func(t *outcomeTally) { t.Checks++ })
	}
	for _, kept := range result.Kept {
		doc.Reasons[kept.Reason]++
		count(kept.Position, func(t *outcomeTally) { t.Kept++ })
		if kept.Reason == transform.MayFail {
			count(kept.Position, func(t *outcomeTally) { t.MayFail++ })
		}
	}
	for _, edit := range result.Edits {
		count(edit.Position, func(t *outcomeTally) { t.Edits++ })
	}
	return doc, nil
}

type rewriteDocument struct {
	// After is the new text. It is empty if nothing changes.
	After   string        `json:"after,omitempty"`
	Changes []change      `json:"changes,omitempty"`
	Edits   []editEntry   `json:"edits,omitempty"`
	Ledger  []ledgerEntry `json:"ledger,omitempty"`
}

// A change replaces some lines by others.
type change struct {
	// Line is the first old one, from 0.
	Line    int `json:"line"`
	Removed int `json:"removed"`
	Added   int `json:"added"`
}

type editEntry struct {
	spot
	Pass        transform.Pass `json:"pass"`
	Description string         `json:"description"`
}

// A ledgerEntry says what became of one check.
type ledgerEntry struct {
	spot
	Text string         `json:"text"`
	Fate transform.Fate `json:"fate"`
	Why  string         `json:"why"`
	// Edit is the number of the one that removed or moved it, or -1.
	Edit int `json:"edit"`
}

func (r *run) rewrite(ctx context.Context, m *module) (doc rewriteDocument, err error) {
	result, err := r.optimized(ctx)
	if err != nil {
		return doc, err
	}
	for _, file := range result.Files {
		if file.Before.Path == m.file.Path && file.Changed() {
			doc.After, doc.Changes = file.After.Text, lineChanges(file.Before.Text, file.After.Text)
		}
	}
	for _, edit := range result.Edits {
		if at := edit.Position; at.Path == m.file.Path {
			doc.Edits = append(doc.Edits, editEntry{m.spotOf(at), edit.Pass, edit.Description})
		}
	}
	slices.SortStableFunc(doc.Edits, func(a, b editEntry) int { return a.At - b.At })
	for _, entry := range result.Ledger {
		if at := entry.Position; at.Path == m.file.Path {
			spot := m.spotOf(at)
			doc.Ledger = append(doc.Ledger,
				ledgerEntry{spot, entry.Text, entry.Fate, report.Why(entry), nearestEdit(doc.Edits, entry.Edit, spot)})
		}
	}
	return doc, nil
}

// nearestEdit returns the number of an edit with a description, or -1.
func nearestEdit(edits []editEntry, description string, to spot) int {
	nearest, distance := -1, func(i int) int { return max(edits[i].At-to.At, to.At-edits[i].At) }
	for i, edit := range edits {
		if edit.Description == description && (nearest < 0 || distance(i) < distance(nearest)) {
			nearest = i
		}
	}
	return nearest
}

// lineChanges takes a line that is only indented anew as unchanged.
func lineChanges(before, after string) (changes []change) {
	for _, c := range diff.Lines(bareLines(before), bareLines(after)) {
		changes = append(changes, change{c.Old, c.Removed, c.Added})
	}
	return changes
}

func bareLines(text string) (lines []string) {
	for line := range strings.SplitSeq(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		lines = append(lines, strings.TrimSpace(line))
	}
	return lines
}
