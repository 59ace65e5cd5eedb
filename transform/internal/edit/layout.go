package edit

import (
	"strings"
	"sync"

	"github.com/typeflow/typeflow/framework/source"
)

const (
	blanks   = " \t"
	lineEnds = "\r\n"
)

// A Layout is a text with what is needed to edit it in its own style.
type Layout struct {
	Text    string
	Newline string

	comments []source.Span
	style    func() style
}

// NewLayout returns the layout of a file, whose comments are given in order.
func NewLayout(file *source.File, comments []source.Span) *Layout {
	l := &Layout{Text: file.Text, Newline: file.Newline(), comments: comments}
	l.style = sync.OnceValue(func() style { return styleOf(l.Text) })
	return l
}

// Revised returns the layout of a later version of the text. Edits keep to the style, so it is not worked out again.
func (l *Layout) Revised(text string, comments []source.Span) *Layout {
	return &Layout{Text: text, Newline: l.Newline, comments: comments, style: l.style}
}

func (l *Layout) slice(span source.Span) string { return l.Text[span.Pos:span.End] }

// LineStart returns where the line of an offset starts.
func (l *Layout) LineStart(pos int) int { return strings.LastIndexAny(l.Text[:pos], lineEnds) + 1 }

// LineEnd returns where the line of an offset ends, before its line end.
func (l *Layout) LineEnd(pos int) int {
	if i := strings.IndexAny(l.Text[pos:], lineEnds); i >= 0 {
		return pos + i
	}
	return len(l.Text)
}

// Indent returns the indentation of an offset's line.
func (l *Layout) Indent(pos int) string {
	start := l.LineStart(pos)
	return l.Text[start:l.SkipBlanks(start)]
}

// StartsLine reports whether only indentation stands before an offset.
func (l *Layout) StartsLine(pos int) bool { return l.SkipBlanks(l.LineStart(pos)) == pos }

// endsLine reports whether only blanks follow an offset on its line.
func (l *Layout) endsLine(pos int) bool { return l.SkipBlanks(pos) == l.LineEnd(pos) }

// OneLine reports whether a span holds no line end.
func (l *Layout) OneLine(span source.Span) bool { return l.LineEnd(span.Pos) >= span.End }

// Break returns what separates new text from the text at an offset that follows it: a line end
// and indentation if that starts its line, else a space.
func (l *Layout) Break(pos int) string {
	if l.StartsLine(pos) {
		return l.Newline + l.Indent(pos)
	}
	return " "
}

// SkipBlanks returns the first offset from pos on that holds no space or tab.
func (l *Layout) SkipBlanks(pos int) int {
	return len(l.Text) - len(strings.TrimLeft(l.Text[pos:], blanks))
}

// BackBlanks returns the offset at which the spaces and tabs before pos start.
func (l *Layout) BackBlanks(pos int) int { return len(strings.TrimRight(l.Text[:pos], blanks)) }

// BackSpace returns the offset at which the white space before pos starts, line ends included.
func (l *Layout) BackSpace(pos int) int { return len(strings.TrimRight(l.Text[:pos], blanks+lineEnds)) }

// Trim returns a span without the white space at its ends.
func (l *Layout) Trim(span source.Span) source.Span {
	for span.Pos < span.End && l.Text[span.Pos] <= ' ' {
		span.Pos++
	}
	for span.Pos < span.End && l.Text[span.End-1] <= ' ' {
		span.End--
	}
	return span
}

// Remove deletes the code in a span, and its lines if nothing else stands on them.
func (l *Layout) Remove(c *Change, span source.Span) {
	after := l.SkipBlanks(span.End)
	switch endsLine := l.endsLine(after); {
	case endsLine && l.StartsLine(span.Pos) && after < len(l.Text):
		span = Between(l.LineStart(span.Pos), after+1)
		if strings.HasPrefix(l.Text[after:], "\r\n") {
			span.End++
		}
	case endsLine:
		span.Pos = l.BackBlanks(span.Pos)
	default:
		span.End = after
	}
	c.Delete(span)
}
