package viewer

import (
	"errors"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/typeflow/typeflow/transform"
)

type rewriteDocument struct {
	// After is the new text. It is empty if nothing changes.
	After   string      `json:"after,omitempty"`
	Changes []change    `json:"changes,omitempty"`
	Edits   []editEntry `json:"edits,omitempty"`
	Kept    []keptEntry `json:"kept,omitempty"`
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

type keptEntry struct {
	spot
	Text   string           `json:"text"`
	Reason transform.Reason `json:"reason"`
}

func (r *run) rewrite(m *module) (doc rewriteDocument, err error) {
	if r.Erase {
		return doc, errors.New("an analysis without the declared types does not drive a rewrite")
	}
	result, err := r.optimized()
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
			doc.Edits = append(doc.Edits, editEntry{spot{m.id, m.offsetOf(at), at.Line}, edit.Pass, edit.Description})
		}
	}
	for _, kept := range result.Kept {
		if at := kept.Position; at.Path == m.file.Path {
			doc.Kept = append(doc.Kept, keptEntry{spot{m.id, m.offsetOf(at), at.Line}, kept.Text, kept.Reason})
		}
	}
	return doc, nil
}

// lineChanges takes a line that is only indented anew as unchanged.
func lineChanges(before, after string) (changes []change) {
	before, after = bareLines(before), bareLines(after)
	line, offset := 0, 0
	for _, edit := range udiff.Lines(before, after) {
		line += strings.Count(before[offset:edit.Start], "\n")
		offset = edit.Start
		changes = append(changes, change{line, strings.Count(before[edit.Start:edit.End], "\n"), strings.Count(edit.New, "\n")})
	}
	return changes
}

func bareLines(text string) string {
	var bare strings.Builder
	for line := range strings.SplitSeq(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		bare.WriteString(strings.TrimSpace(line) + "\n")
	}
	return bare.String()
}
