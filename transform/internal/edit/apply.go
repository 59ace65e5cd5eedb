package edit

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

// Apply makes compatible changes. The comments that their edits cover are put back beside the new
// text, unless they go with dead code or the change has moved them.
func (l *Layout) Apply(changes []*Change) (string, Step) {
	var edits []Edit
	var displaced []source.Span
	w := writer{shifter: l.newShifter(changes)}
	for _, c := range changes {
		own := c.Effective()
		displaced = append(displaced, l.displacedBy(c, own)...)
		for _, e := range own {
			edits = append(edits, Edit{e.Span, w.moved(e, c)})
		}
	}
	slices.SortStableFunc(edits, inOrder)
	edits = append(edits, w.indentation(edits)...)
	slices.SortStableFunc(edits, inOrder)
	slices.SortFunc(displaced, func(a, b source.Span) int { return a.Pos - b.Pos })
	w.result.Grow(len(l.Text))
	for _, e := range edits {
		covered := 0
		for covered < len(displaced) && displaced[covered].Pos < e.End {
			covered++
		}
		if covered > 0 {
			e.Text = w.withComments(e, displaced[:covered])
			displaced = displaced[covered:]
		}
		w.write(e)
	}
	w.copyUpTo(len(l.Text))
	return w.result.String(), w.step
}

// displacedBy returns the comments that the edits of a change would lose.
func (l *Layout) displacedBy(c *Change, edits []Edit) (displaced []source.Span) {
	for _, e := range edits {
		displaced = append(displaced, l.Comments(e.Span)...)
	}
	if len(displaced) == 0 {
		return nil
	}
	var texts strings.Builder
	for _, e := range edits {
		texts.WriteString(squeezed(e.Text))
	}
	inserted := texts.String()
	// A comment that has moved is looked for even if it may go, so that it is not taken for its twin.
	return slices.DeleteFunc(displaced, func(comment source.Span) bool {
		before, after, moved := strings.Cut(inserted, squeezed(l.slice(comment)))
		inserted = before + after
		return moved || slices.Contains(c.discarded, comment)
	})
}

// A writer builds the result of edits that come in order.
type writer struct {
	*shifter
	result strings.Builder
	step   Step
	done   int // the text before this offset is dealt with
	// inComment says that the result ends in a comment that runs to the end of its line.
	inComment bool
}

func (w *writer) copyUpTo(pos int) {
	w.closeCommentBefore(w.Text[w.done:pos])
	w.result.WriteString(w.Text[w.done:pos])
	w.done = pos
}

// closeCommentBefore starts a new line if some text would otherwise become part of a comment.
func (w *writer) closeCommentBefore(text string) {
	if !w.inComment || text == "" {
		return
	}
	w.inComment = false
	if !strings.ContainsAny(text[:1], lineEnds) {
		indent := strings.TrimSuffix(indentOf(w.line(w.done)), indentOf(text))
		w.write(Edit{Between(w.done, w.done), w.Newline + indent})
	}
}

func indentOf(line string) string { return line[:len(line)-len(strings.TrimLeft(line, blanks))] }

func (w *writer) write(e Edit) {
	if e.Pos < w.done {
		return
	}
	if e.Pos > w.done {
		comment, found := w.commentAt(e.Pos - 1)
		w.copyUpTo(e.Pos)
		w.inComment = found && runsToLineEnd(w.slice(comment))
	}
	w.closeCommentBefore(e.Text)
	w.step = append(w.step, replacement{e.Span, Between(w.result.Len(), w.result.Len()+len(e.Text))})
	w.result.WriteString(e.Text)
	w.done = e.End
}

// line returns what the result will hold on the line of an offset, before that offset.
func (w *writer) line(pos int) string {
	pending := w.Text[w.done:pos]
	if i := strings.LastIndexAny(pending, lineEnds); i >= 0 {
		return pending[i+1:]
	}
	written := w.result.String()
	return written[strings.LastIndexAny(written, lineEnds)+1:] + pending
}

// withComments returns the text of an edit together with the comments that it covers. One that had
// a line to itself gets one again if it can. The others follow the new text.
func (w *writer) withComments(e Edit, comments []source.Span) string {
	line := w.line(e.Pos)
	indent := indentOf(line)
	opensLine := line == indent
	removesLines := e.Text == "" && line == "" && e.End == w.LineStart(e.End)

	var before, after string
	var inLine []source.Span
	for _, comment := range comments {
		text, hadLine := w.slice(comment), w.StartsLine(comment.Pos) && w.endsLine(comment.End)
		breakFollows := w.LineEnd(comment.End) < e.End
		switch {
		case removesLines:
			before += w.indentAt(e.Pos) + text + w.Newline
		case opensLine && breakFollows && (hadLine || e.Text == ""):
			before += text + w.Newline + indent
		case hadLine && !opensLine && w.endsLine(e.Pos) && (w.endsLine(e.End) || !runsToLineEnd(text)):
			after += w.Newline + w.indentAt(comment.Pos) + text
		case hadLine && !opensLine && w.canWriteAbove(e.Pos):
			start := w.SkipBlanks(w.LineStart(e.Pos))
			w.write(Edit{Between(start, start), text + w.Newline + indent})
		default:
			inLine = append(inLine, comment)
		}
	}
	return before + w.followedBy(e, inLine, line, indent) + after
}

// canWriteAbove reports whether the line of an offset starts with code that is still to be written.
func (w *writer) canWriteAbove(pos int) bool {
	start := w.LineStart(pos)
	_, continuesComment := w.commentAt(start - 1)
	return w.SkipBlanks(start) >= w.done && !continuesComment
}

// followedBy returns the text of an edit with comments behind it, given what precedes it on its line.
func (w *writer) followedBy(e Edit, comments []source.Span, line, indent string) string {
	text := e.Text
	for i, comment := range comments {
		if sofar := line + text; sofar != "" && !strings.ContainsAny(sofar[len(sofar)-1:], blanks+lineEnds+"(") {
			text += " "
		}
		text += w.slice(comment)
		isLast := i == len(comments)-1
		switch {
		case isLast && w.endsLine(e.End):
		case runsToLineEnd(w.slice(comment)):
			text += w.Newline + indent
		case isLast && !strings.ContainsAny(w.Text[e.End:e.End+1], blanks+".,;)]"):
			text += " "
		}
	}
	return text
}

// runsToLineEnd reports whether a comment has no closing bracket.
func runsToLineEnd(comment string) bool {
	return !strings.HasPrefix(comment, "(*") && !strings.HasPrefix(comment, "<*")
}
