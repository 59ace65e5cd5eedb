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
		if !above || l.standsAlone(comment) || l.isPreface(comment) {
			break
		}
		span.Pos = comment.Pos
	}
	if comment, found := l.commentAt(l.SkipBlanks(span.End)); found && l.OneLine(comment) && l.endsLine(comment.End) {
		span.End = comment.End
	}
	return span
}

// isPreface reports whether a comment is about the whole file: no more than the heading comes
// before it, or it follows the imports without an empty line.
func (l *Layout) isPreface(comment source.Span) bool {
	previous := l.PreviousToken(comment.Pos)
	if previous <= l.LineEnd(l.NextToken(0)) {
		return true
	}
	line := l.Text[l.SkipBlanks(l.LineStart(previous)):previous]
	return strings.HasPrefix(line, "IMPORT") && l.nextLine(l.nextLine(l.LineEnd(previous))) < 0
}

// standsAlone reports whether a comment looks like the title of a section, or like code.
func (l *Layout) standsAlone(comment source.Span) bool {
	text, marks := l.slice(comment), []string{"---", "===", "****", "___", "PROCEDURE", ":=", "Copyright"}
	return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(text, mark) })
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

// RemoveParagraph deletes a declaration with all comments in its span. Of the empty lines around
// it, one is left.
func (l *Layout) RemoveParagraph(c *Change, span source.Span) {
	for _, comment := range l.Comments(span) {
		l.discard(c, comment)
	}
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
