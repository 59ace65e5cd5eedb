package edit

import (
	"slices"
	"sort"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

// Comments returns those that start in a span.
func (l *Layout) Comments(span source.Span) []source.Span {
	from := func(pos int) int {
		return sort.Search(len(l.comments), func(i int) bool { return l.comments[i].Pos >= pos })
	}
	return l.comments[from(span.Pos):from(max(span.Pos, span.End))]
}

// commentAt returns the comment that holds the byte at an offset.
func (l *Layout) commentAt(pos int) (source.Span, bool) {
	if before := l.Comments(Between(0, pos+1)); len(before) > 0 && before[len(before)-1].Contains(pos) {
		return before[len(before)-1], true
	}
	return source.Span{}, false
}

// NextToken returns the first offset from pos on that holds neither white space nor a comment.
func (l *Layout) NextToken(pos int) int {
	for {
		for pos < len(l.Text) && l.Text[pos] <= ' ' {
			pos++
		}
		comment, found := l.commentAt(pos)
		if !found {
			return pos
		}
		pos = comment.End
	}
}

// PreviousToken returns where the last token before an offset ends.
func (l *Layout) PreviousToken(pos int) int {
	for {
		pos = l.BackSpace(pos)
		comment, found := l.commentAt(pos - 1)
		if !found {
			return pos
		}
		pos = comment.Pos
	}
}

// owner returns an offset in the token that a comment belongs to. That is the token before it, if
// the comment shares that one's line or is indented deeper than the token after it.
func (l *Layout) owner(comment source.Span) int {
	previous, next := l.PreviousToken(comment.Pos), l.NextToken(comment.End)
	trails := l.OneLine(Between(previous, comment.Pos))
	closesBlock := width(l.Indent(comment.Pos)) > width(l.Indent(next))
	if previous > 0 && (trails || closesBlock) {
		return previous - 1
	}
	return next
}

// Above returns where the comments start that stand before a token and belong to it, or else the
// token's own offset.
func (l *Layout) Above(token int) int {
	start := token
	for _, comment := range slices.Backward(l.Comments(Between(l.PreviousToken(token), token))) {
		if l.owner(comment) != token {
			break
		}
		start = comment.Pos
	}
	return start
}

// Content returns a span that ends at a token, less the white space at its ends and the comments
// that belong to that token.
func (l *Layout) Content(span source.Span) source.Span {
	return l.Trim(Between(span.Pos, max(span.Pos, l.Above(span.End))))
}

// Discard says that the code in a span is dead. Those comments in the span that belong to that code
// go, if an edit of the change covers them.
func (l *Layout) Discard(c *Change, span source.Span) {
	for _, comment := range l.Comments(span) {
		if span.Contains(l.owner(comment)) {
			l.discard(c, comment)
		}
	}
}

// discard lets a comment go, unless it speaks to the compiler: then it may act on all that follows.
func (l *Layout) discard(c *Change, comment source.Span) {
	text := l.slice(comment)
	isDirective := strings.HasPrefix(text, "<*") || strings.HasPrefix(strings.TrimPrefix(text, "(*"), "$")
	if !isDirective {
		c.discarded = append(c.discarded, comment)
	}
}

// Drop deletes dead code with the comments that belong to it.
func (l *Layout) Drop(c *Change, span source.Span) {
	l.Discard(c, span)
	c.Delete(span)
}

// Code returns the text of a span without its comments, to be copied elsewhere.
func (l *Layout) Code(span source.Span) string {
	comments := l.Comments(span)
	if len(comments) == 0 {
		return l.slice(span)
	}
	code, done := "", span.Pos
	for _, comment := range comments {
		code += strings.TrimRight(l.Text[done:comment.Pos], blanks+lineEnds)
		done = comment.End
		if next := l.SkipBlanks(done); next < span.End && strings.IndexByte(selectors, l.Text[next]) >= 0 {
			done = next
		} else if next == done && done < span.End && !l.endsLine(done) && l.Text[done] != ')' {
			code += " "
		}
	}
	return code + l.Text[min(done, span.End):span.End]
}

// CodeWith returns the text of a span with some edits made, which are in order, and a blank for each comment.
func (l *Layout) CodeWith(span source.Span, edits []Edit) string {
	var code strings.Builder
	done := span.Pos
	copyUpTo := func(pos int) {
		for _, comment := range l.Comments(Between(done, pos)) {
			code.WriteString(l.Text[done:comment.Pos] + " ")
			done = comment.End
		}
		code.WriteString(l.Text[min(done, pos):pos])
	}
	for _, e := range edits {
		copyUpTo(e.Pos)
		code.WriteString(e.Text)
		done = e.End
	}
	copyUpTo(span.End)
	return code.String()
}

// selectors are the characters that follow a designator without a space.
const selectors = "([.^"

// Excerpt returns the text of a span with some edits made inside it, to be moved elsewhere. The
// change that puts it there must also delete the span if it holds comments.
func (l *Layout) Excerpt(span source.Span, edits []Edit) string {
	shift := func(s source.Span) source.Span { return Between(s.Pos-span.Pos, s.End-span.Pos) }
	part := Layout{Text: l.slice(span), Newline: l.Newline}
	for _, comment := range l.Comments(span) {
		part.comments = append(part.comments, shift(comment))
	}
	var inside Change
	for _, e := range edits {
		inside.Replace(shift(e.Span), e.Text)
	}
	text, _ := part.Apply([]*Change{&inside})
	return text
}

// KeepsComments reports whether the text that some changes gave, with the comments found in it, has
// each comment of this one just once, but for those of dead code. It also notices a comment that
// ends with its line and has taken in the code behind it.
func (l *Layout) KeepsComments(changes []*Change, text string, comments []source.Span) bool {
	same := func(before, after source.Span) bool { return l.slice(before) == text[after.Pos:after.End] }
	if slices.EqualFunc(l.comments, comments, same) {
		return true
	}
	missing := make(map[string]int, len(l.comments))
	for _, comment := range l.comments {
		missing[squeezed(l.slice(comment))]++
	}
	for _, comment := range comments {
		words := squeezed(text[comment.Pos:comment.End])
		if missing[words]--; missing[words] < 0 {
			return false
		}
	}
	for _, c := range changes {
		for _, comment := range c.discarded {
			missing[squeezed(l.slice(comment))]--
		}
	}
	for _, count := range missing {
		if count > 0 {
			return false
		}
	}
	return true
}

// squeezed returns a text without white space, which is all that moving a comment may change.
func squeezed(text string) string { return strings.Join(strings.Fields(text), "") }
