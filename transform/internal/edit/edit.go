// Package edit changes source text by byte ranges, so that all it does not touch stays as it was
// saved, and traces positions through the changes. It serves both languages.
//
// A rule edits code, and need not think of comments. Each comment belongs to one token: to the one
// before it on its line, or else to the one that it stands above. When [Layout.Apply] makes an
// edit that covers a comment, it puts the comment back beside the new text. A comment goes only if
// the rule has said, by [Layout.Drop] or [Layout.Discard], that its token is dead code. Text that a
// rule copies has no comments ([Layout.Code]), text that it moves takes them along
// ([Layout.Excerpt]), and [Layout.KeepsComments] confirms that none was lost, doubled or altered.
//
// [Change.Reindent] is the one way to move a block sideways. It adds to or takes from the start of
// each line, and touches nothing else.
package edit

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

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
	// Rule is the name under which the user can choose it. One without is always wanted.
	Rule  string
	Edits []Edit
	// Claims are spans that no other change may touch at the same time, besides those of the edits.
	Claims []source.Span

	shifts    []shift
	discarded []source.Span // the comments that go with dead code
}

// Replace adds an edit.
func (c *Change) Replace(span source.Span, text string) { c.Edits = append(c.Edits, Edit{span, text}) }

// Insert adds text. Insertions at one place keep their order, and come before a replacement there.
func (c *Change) Insert(pos int, text string) { c.Replace(Between(pos, pos), text) }

// Delete removes the code in a span. Its comments stay.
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

// Apply makes compatible changes to a text that has no comments.
func Apply(text string, changes []*Change) (string, Step) {
	return (&Layout{Text: text}).Apply(changes)
}

// Effective returns a change's edits in order. One that lies inside another is void.
func (c *Change) Effective() []Edit {
	edits, done := slices.Clone(c.Edits), 0
	slices.SortStableFunc(edits, inOrder)
	return slices.DeleteFunc(edits, func(e Edit) bool {
		void := e.Pos < done
		if !void {
			done = e.End
		}
		return void
	})
}

// inOrder sorts by position. At one place insertions come first, and then the longest edit.
func inOrder(a, b Edit) int {
	return cmp.Or(a.Pos-b.Pos, min(a.End-a.Pos, 1)-min(b.End-b.Pos, 1), b.End-a.End)
}

// LosesCode reports whether one edit of a change would void the code that another inserts, or cut through it.
func (c *Change) LosesCode() bool {
	edits, done := slices.SortedStableFunc(slices.Values(c.Edits), inOrder), 0
	for _, e := range edits {
		goesWithItsText := e.Pos < e.End && e.End <= done
		if e.Pos >= done {
			done = e.End
		} else if !goesWithItsText && strings.ContainsFunc(e.Text, unicode.IsLetter) {
			return true
		}
	}
	return false
}
