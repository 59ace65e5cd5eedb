// Package edit changes source text by byte ranges, so that all it does not touch stays as it was
// saved, and traces positions through the changes. It knows no language.
package edit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/source"
)

// An Edit replaces a span of text.
type Edit struct {
	source.Span
	Text string
}

// A Change is edits that are made together or not at all.
type Change struct {
	Pos         int // what it is about
	Description string
	Edits       []Edit
	// Claims are spans that no other change may touch at the same time, besides those of the edits.
	Claims []source.Span
}

// Replace adds an edit.
func (c *Change) Replace(span source.Span, text string) { c.Edits = append(c.Edits, Edit{span, text}) }

// Insert adds text. Insertions at one place keep their order, and come before a replacement there.
func (c *Change) Insert(pos int, text string) { c.Replace(Between(pos, pos), text) }

// Delete removes a span, comments and all.
func (c *Change) Delete(span source.Span) { c.Replace(span, "") }

// Claim keeps other changes out of a span.
func (c *Change) Claim(span source.Span) { c.Claims = append(c.Claims, span) }

// Between returns the span from one offset up to another.
func Between(pos, end int) source.Span { return source.Span{Pos: pos, End: end} }

// Compatible returns the changes that do not touch an earlier one of those returned.
func Compatible(changes []*Change) (chosen []*Change) {
	var taken lattice.Bits
	for _, change := range changes {
		spans := slices.Clone(change.Claims)
		for _, e := range change.Edits {
			spans = append(spans, e.Span)
		}
		if slices.ContainsFunc(spans, func(s source.Span) bool { return touches(taken, s) }) {
			continue
		}
		for _, s := range spans {
			for i := s.Pos; i <= s.End; i++ {
				taken.Add(i)
			}
		}
		chosen = append(chosen, change)
	}
	return chosen
}

func touches(taken lattice.Bits, s source.Span) bool {
	for i := s.Pos; i <= s.End; i++ {
		if taken.Has(i) {
			return true
		}
	}
	return false
}

// Apply makes compatible changes to a text. An edit that lies inside another of its own change is void.
func Apply(text string, changes []*Change) (string, Step) {
	var edits []Edit
	for _, change := range changes {
		edits = append(edits, change.Edits...)
	}
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(a.Pos-b.Pos, min(a.End-a.Pos, 1)-min(b.End-b.Pos, 1), b.End-a.End)
	})
	var result strings.Builder
	result.Grow(len(text))
	var step Step
	done := 0
	for _, e := range edits {
		if e.Pos < done {
			continue
		}
		result.WriteString(text[done:e.Pos])
		step = append(step, replacement{e.Span, Between(result.Len(), result.Len()+len(e.Text))})
		result.WriteString(e.Text)
		done = e.End
	}
	result.WriteString(text[done:])
	return result.String(), step
}
