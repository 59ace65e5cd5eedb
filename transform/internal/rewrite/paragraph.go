package rewrite

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// WithComments extends the span of a declaration by the comments that are about it: those on the
// lines right above, and one that ends its last line.
func WithComments(l *edit.Layout, span source.Span) source.Span {
	for _, comment := range slices.Backward(l.Comments(edit.Between(0, span.Pos))) {
		above := l.StartsLine(span.Pos) && l.StartsLine(comment.Pos) && nextLine(l, comment.End) == l.LineStart(span.Pos)
		if !above || standsAlone(l, comment) {
			break
		}
		span.Pos = comment.Pos
	}
	after := l.SkipBlanks(span.End)
	if comments := l.Comments(edit.Between(after, after+1)); len(comments) > 0 && l.OneLine(comments[0]) && nextLine(l, comments[0].End) >= 0 {
		span.End = comments[0].End
	}
	return span
}

// standsAlone reports whether a comment looks like the title of a section, or like code.
func standsAlone(l *edit.Layout, comment source.Span) bool {
	text := l.Text[comment.Pos:comment.End]
	return slices.ContainsFunc([]string{"---", "===", "****", "___", "PROCEDURE", ":="}, func(mark string) bool {
		return strings.Contains(text, mark)
	})
}

// nextLine returns where the next line starts if only blanks follow an offset on its own, or else -1.
func nextLine(l *edit.Layout, pos int) int {
	pos = l.SkipBlanks(pos)
	switch {
	case strings.HasPrefix(l.Text[pos:], "\r\n"):
		return pos + 2
	case pos < len(l.Text) && pos == l.LineEnd(pos):
		return pos + 1
	}
	return -1
}

// RemoveParagraph is Layout.Remove for a span that may stand between empty lines, of which one is left.
func RemoveParagraph(l *edit.Layout, c *edit.Change, span source.Span) {
	start, next := l.LineStart(span.Pos), nextLine(l, span.End)
	if next < 0 || !l.StartsLine(span.Pos) {
		l.Remove(c, span)
		return
	}
	followsEmpty := nextLine(l, l.Trim(edit.Between(0, start)).End) < start
	if afterEmpty := nextLine(l, next); afterEmpty >= 0 && followsEmpty {
		next = afterEmpty
	}
	c.Delete(edit.Between(start, next))
}

// Excerpt returns the text of a span with some edits made inside it.
func Excerpt(l *edit.Layout, span source.Span, edits []edit.Edit) string {
	var inside edit.Change
	for _, e := range edits {
		inside.Replace(edit.Between(e.Pos-span.Pos, e.End-span.Pos), e.Text)
	}
	text, _ := edit.Apply(l.Text[span.Pos:span.End], []*edit.Change{&inside})
	return text
}
