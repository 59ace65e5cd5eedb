package viewer

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report/diff"
	"github.com/typeflow/typeflow/transform"
)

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
}

func (r *run) rewrite(ctx context.Context, m *module) (doc rewriteDocument, err error) {
	if r.Erase {
		return doc, errors.New("an analysis without the declared types does not drive a rewrite")
	}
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
	for _, entry := range result.Ledger {
		if at := entry.Position; at.Path == m.file.Path {
			doc.Ledger = append(doc.Ledger, ledgerEntry{m.spotOf(at), entry.Text, entry.Fate, groundsOf(entry)})
		}
	}
	return doc, nil
}

func groundsOf(entry *transform.Entry) string {
	switch entry.Fate {
	case transform.FateProven:
		return entry.Fact
	case transform.FateCovered:
		return fmt.Sprintf("%s on line %d does its work", entry.By.Text, entry.By.Position.Line)
	case transform.FateKept:
		return string(entry.Kept.Reason)
	}
	return entry.Edit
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
