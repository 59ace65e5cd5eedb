package edit

import (
	"sort"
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
	// Level returns one level of indentation.
	Level func() string

	comments []source.Span
}

// NewLayout returns the layout of a file, whose comments are given in order.
func NewLayout(file *source.File, comments []source.Span) *Layout {
	l := &Layout{Text: file.Text, Newline: file.Newline(), comments: comments}
	l.Level = sync.OnceValue(l.commonestStep)
	return l
}

// commonestStep returns what lines most often add to the indentation of the line before.
func (l *Layout) commonestStep() string {
	counts, best, previous := map[string]int{}, "  ", ""
	for line := range strings.FieldsFuncSeq(l.Text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		code := strings.TrimLeft(line, blanks)
		if code == "" {
			continue
		}
		indent := line[:len(line)-len(code)]
		if step, deeper := strings.CutPrefix(indent, previous); deeper && step != "" && step != " " {
			if counts[step]++; counts[step] > counts[best] {
				best = step
			}
		}
		previous = indent
	}
	return best
}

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

// NextToken returns the first offset from pos on that holds neither white space nor a comment.
func (l *Layout) NextToken(pos int) int {
	for {
		pos = l.Trim(Between(pos, len(l.Text))).Pos
		comments := l.Comments(Between(pos, pos+1))
		if len(comments) == 0 {
			return pos
		}
		pos = comments[0].End
	}
}

// Comments returns those that start in a span.
func (l *Layout) Comments(span source.Span) []source.Span {
	from := func(pos int) int {
		return sort.Search(len(l.comments), func(i int) bool { return l.comments[i].Pos >= pos })
	}
	return l.comments[from(span.Pos):from(span.End)]
}

// Rewrite replaces the code in a span. The comments in it follow the new text.
func (l *Layout) Rewrite(c *Change, span source.Span, text string) {
	comments := l.Comments(span)
	for _, comment := range comments {
		if text != "" && !strings.HasSuffix(text, " ") {
			text += " "
		}
		text += l.Text[comment.Pos:comment.End]
	}
	if len(comments) > 0 && span.End < len(l.Text) && l.Text[span.End] > ' ' {
		text += " "
	}
	c.Replace(span, text)
}

// Reindent makes the lines that start inside a span, and begin with one indentation, begin with another.
func (l *Layout) Reindent(c *Change, span source.Span, from, to string) {
	c.Claim(span)
	for pos := l.LineEnd(span.Pos) + 1; from != to && pos <= span.End && pos < len(l.Text); pos = l.LineEnd(pos) + 1 {
		if code := l.SkipBlanks(pos); code < l.LineEnd(pos) {
			c.Replace(Between(pos, code), Shifted(l.Text[pos:code], from, to))
		}
	}
}

// tabStop is the width of a tab in files that mix tabs with a smaller step of spaces.
const tabStop = 8

// Shifted returns an indentation that has moved as far as it is from one other to another.
func Shifted(indent, from, to string) string {
	rest, found := strings.CutPrefix(indent, from)
	if shifted := to + rest; found && !strings.Contains(shifted, " \t") && !mixesTabs(indent) {
		return shifted
	}
	if width(indent) < width(from) {
		return indent
	}
	columns := width(indent) - width(from) + width(to)
	if !strings.Contains(indent+to, "\t") {
		return strings.Repeat(" ", columns)
	}
	return strings.Repeat("\t", columns/tabStop) + strings.Repeat(" ", columns%tabStop)
}

func mixesTabs(indent string) bool {
	return strings.HasPrefix(indent, "\t") && strings.HasSuffix(indent, " ")
}

func width(indent string) (columns int) {
	for _, c := range indent {
		if columns++; c == '\t' {
			columns += (tabStop - columns%tabStop) % tabStop
		}
	}
	return columns
}

// Remove deletes a span with its comments, and its lines if nothing else stands on them.
func (l *Layout) Remove(c *Change, span source.Span) {
	after := l.SkipBlanks(span.End)
	switch endsLine := after == l.LineEnd(after); {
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
