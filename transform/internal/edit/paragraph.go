package edit

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

// WithComments extends the span of a declaration by the comments that are about it: those on the
// lines right above, and one that ends its last line.
func (l *Layout) WithComments(span source.Span) source.Span {
	for _, comment := range slices.Backward(l.Comments(Between(0, span.Pos))) {
		above := l.StartsLine(span.Pos) && l.StartsLine(comment.Pos) && l.nextLine(comment.End) == l.LineStart(span.Pos)
		if !above || l.standsAlone(comment) {
			break
		}
		span.Pos = comment.Pos
	}
	after := l.SkipBlanks(span.End)
	if comments := l.Comments(Between(after, after+1)); len(comments) > 0 && l.OneLine(comments[0]) && l.nextLine(comments[0].End) >= 0 {
		span.End = comments[0].End
	}
	return span
}

// standsAlone reports whether a comment looks like the title of a section, or like code.
func (l *Layout) standsAlone(comment source.Span) bool {
	text := l.Text[comment.Pos:comment.End]
	return slices.ContainsFunc([]string{"---", "===", "****", "___", "PROCEDURE", ":="}, func(mark string) bool {
		return strings.Contains(text, mark)
	})
}

// nextLine returns where the next line starts if only blanks follow an offset on its own, or else -1.
func (l *Layout) nextLine(pos int) int {
	pos = l.SkipBlanks(pos)
	switch {
	case strings.HasPrefix(l.Text[pos:], "\r\n"):
		return pos + 2
	case pos < len(l.Text) && pos == l.LineEnd(pos):
		return pos + 1
	}
	return -1
}

// RemoveParagraph is Remove for a span that may stand between empty lines, of which one is left.
func (l *Layout) RemoveParagraph(c *Change, span source.Span) {
	start, next := l.LineStart(span.Pos), l.nextLine(span.End)
	if next < 0 || !l.StartsLine(span.Pos) {
		l.Remove(c, span)
		return
	}
	followsEmpty := l.nextLine(l.Trim(Between(0, start)).End) < start
	if afterEmpty := l.nextLine(next); afterEmpty >= 0 && followsEmpty {
		next = afterEmpty
	}
	c.Delete(Between(start, next))
}

// Excerpt returns the text of a span with some edits made inside it.
func (l *Layout) Excerpt(span source.Span, edits []Edit) string {
	var inside Change
	for _, e := range edits {
		inside.Replace(Between(e.Pos-span.Pos, e.End-span.Pos), e.Text)
	}
	text, _ := Apply(l.Text[span.Pos:span.End], []*Change{&inside})
	return text
}
