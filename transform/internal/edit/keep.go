package edit

import (
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

// keepComment matches "(* typeflow: keep *)", also with a reason after the last word.
var keepComment = regexp.MustCompile(`^\W*typeflow:\s*keep\b`)

// Kept is the whole lines that keep-comments protect, as spans that are in order and apart.
type Kept struct {
	text  string
	spans []source.Span
}

// Kept finds the keep-comments. One that follows code protects its line. One that starts a line also
// protects the construct that follows it; endOf says where that ends, given where it starts.
func (l *Layout) Kept(endOf func(pos int) int) Kept {
	k := Kept{text: l.Text}
	for _, comment := range l.comments {
		if text := l.slice(comment); !strings.Contains(text, "typeflow:") || !keepComment.MatchString(text) {
			continue
		}
		start, end := l.LineStart(comment.Pos), comment.End
		if l.PreviousToken(comment.Pos) <= start {
			end = endOf(l.NextToken(end))
		}
		if last := len(k.spans) - 1; last >= 0 && start <= k.spans[last].End {
			k.spans[last].End = max(k.spans[last].End, l.LineEnd(end))
		} else {
			k.spans = append(k.spans, Between(start, l.LineEnd(end)))
		}
	}
	return k
}

// With returns the protection of a further span too.
func (k Kept) With(span source.Span) Kept {
	var apart []source.Span
	for _, other := range k.spans {
		if other.End < span.Pos || span.End < other.Pos {
			apart = append(apart, other)
		} else {
			span = Between(min(span.Pos, other.Pos), max(span.End, other.End))
		}
	}
	apart = append(apart, span)
	k.spans = apart
	slices.SortFunc(k.spans, func(a, b source.Span) int { return a.Pos - b.Pos })
	return k
}

// Forbids reports whether a change would alter a protected line, be it only its indentation.
func (k Kept) Forbids(c *Change) bool {
	moves := func(s shift) bool { return k.Touches(s.Span) }
	return len(k.spans) > 0 && (slices.ContainsFunc(c.Edits, k.isAlteredBy) || slices.ContainsFunc(c.shifts, moves))
}

// Touches reports whether a span reaches a protected line.
func (k Kept) Touches(span source.Span) bool {
	i := sort.Search(len(k.spans), func(i int) bool { return k.spans[i].End >= span.Pos })
	return i < len(k.spans) && k.spans[i].Pos <= span.End
}

// isAlteredBy lets whole lines go before a protected one, and come after it.
func (k Kept) isAlteredBy(e Edit) bool {
	endsLine := func(text string) bool { return text != "" && strings.ContainsAny(text[len(text)-1:], lineEnds) }
	switch {
	case e.Text == "" && e.Pos < e.End && endsLine(k.text[:e.Pos]) && endsLine(k.text[:e.End]):
		e.End--
	case e.Pos == e.End && strings.IndexAny(e.Text, lineEnds) == 0 && strings.IndexAny(k.text[e.Pos:], lineEnds) == 0:
		return k.Touches(e.Span) && k.Touches(Between(e.Pos+1, e.Pos+1))
	}
	return k.Touches(e.Span)
}
