package rewrite

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// EndOf returns where the END of a compound statement stands.
func EndOf(stmt syntax.Stmt) int { return stmt.Range().End - len("END") }

// SemicolonAfter returns the span of the semicolon that follows a node, if one does.
func (u *Unit) SemicolonAfter(n syntax.Node) (source.Span, bool) {
	pos := u.NextToken(n.Range().End)
	return edit.Between(pos, pos+1), strings.HasPrefix(u.Text[pos:], ";")
}

// RemoveStatement deletes a statement and one semicolon.
func (u *Unit) RemoveStatement(c *edit.Change, s Statement) {
	span := s.Range()
	if semicolon, found := u.SemicolonAfter(s); found && semicolon.Pos == u.SkipBlanks(span.End) {
		span.End = semicolon.End
	} else if found {
		c.Delete(semicolon)
	} else if s.Index > 0 {
		if semicolon, found := u.SemicolonAfter(s.Block.Stmts[s.Index-1]); found {
			c.Delete(semicolon)
		}
	}
	u.Remove(c, span)
}

// Unwrap replaces a compound statement by one of its blocks, whose heading starts at a position.
// The comments of that heading and block stay; those of the other parts go with them.
func (u *Unit) Unwrap(c *edit.Change, s Statement, heading int, block *syntax.Block) {
	u.Discard(c, edit.Between(s.Range().Pos, heading))
	u.Discard(c, edit.Between(u.Content(block.Span).End, EndOf(s.Stmt)))
	u.ReplaceByBlock(c, s, block)
	c.Claim(s.Range())
}

// ReplaceByBlock deletes what stands around a block of a statement. Other changes may go on inside the block.
func (u *Unit) ReplaceByBlock(c *edit.Change, s Statement, block *syntax.Block) {
	span, content := s.Range(), u.Content(block.Span)
	if len(block.Stmts) == 0 {
		u.RemoveStatement(c, s)
		return
	}
	if u.StartsLine(span.Pos) || !u.StartsLine(content.Pos) {
		c.Delete(edit.Between(span.Pos, content.Pos))
	} else {
		// The block has lines of its own, and the statement had none: the block keeps its place.
		c.Delete(edit.Between(u.BackBlanks(span.Pos), block.Pos))
	}
	if indent, found := u.IndentOf(block); found && u.StartsLine(span.Pos) {
		c.Reindent(content, indent, u.Indent(span.Pos))
	}
	closing := edit.Between(content.End, span.End)
	if end := EndOf(s.Stmt); block.End == end && u.sharesLineWithKeyword(s) {
		closing = edit.Between(end, u.SkipBlanks(span.End)) // the keyword keeps the line
	}
	c.Delete(closing)
	u.mendSemicolons(c, s, block)
}

// sharesLineWithKeyword reports whether a statement's END starts a line that goes on with a keyword, as in "END ELSE".
func (u *Unit) sharesLineWithKeyword(s Statement) bool {
	end, next := EndOf(s.Stmt), u.NextToken(s.Range().End)
	_, hasSemicolon := u.SemicolonAfter(s)
	return !hasSemicolon && strings.HasPrefix(u.Text[end:], "END") && u.StartsLine(end) &&
		u.OneLine(edit.Between(end, next))
}

// mendSemicolons leaves one semicolon, right after the block's last statement, if the unwrapped
// statement had one, and else none.
func (u *Unit) mendSemicolons(c *edit.Change, s Statement, block *syntax.Block) {
	last := block.Stmts[len(block.Stmts)-1]
	inner, hasInner := u.SemicolonAfter(last)
	outer, hasOuter := u.SemicolonAfter(s)
	if hasInner {
		c.Delete(inner)
	}
	if hasOuter {
		c.Insert(last.Range().End, ";")
		c.Delete(edit.Between(max(u.BackBlanks(outer.Pos), s.Range().End), outer.End))
	}
}

// IndentOf returns the indentation of a block's statements, if any starts a line.
func (u *Unit) IndentOf(block *syntax.Block) (string, bool) {
	starts := make([]int, len(block.Stmts))
	for i, stmt := range block.Stmts {
		starts[i] = stmt.Range().Pos
	}
	return u.UsualIndent(starts)
}

// Wrap puts a heading before a span of statements, and some words and END after it. On more lines than
// one, the statements are indented a level deeper.
func (u *Unit) Wrap(c *edit.Change, span source.Span, heading string, closing ...string) {
	c.Claim(span)
	closing = append(closing, "END")
	if u.OneLine(span) {
		c.Insert(span.Pos, heading+" ")
		c.Insert(span.End, " "+strings.Join(closing, " "))
		return
	}
	outer := u.Indent(span.Pos)
	if !u.StartsLine(span.Pos) {
		outer += u.Level()
		first := edit.Between(span.Pos, span.Pos+1)
		if indent, isLaidOut := u.IndentOf(u.bodyAt(span.Pos).StatementAround(first).Block); isLaidOut {
			outer = indent
		}
		opening := u.Newline + outer + heading + u.Newline + outer + u.Level()
		c.Replace(edit.Between(u.BackBlanks(span.Pos), span.Pos), opening)
	} else {
		c.Insert(span.Pos, heading+u.Newline+outer+u.Level())
	}
	c.Reindent(span, "", u.Level())
	u.insertAfter(c, span, u.Newline+outer+strings.Join(closing, u.Newline+outer))
}

// insertAfter puts new lines after a statement, and after the comments that end its line.
func (u *Unit) insertAfter(c *edit.Change, stmt source.Span, lines string) {
	end, separator := stmt.End, ""
	if semicolon, found := u.SemicolonAfter(stmt); found && semicolon.Pos == u.SkipBlanks(end) {
		end, separator = semicolon.End, ";"
	}
	if lineEnd := u.endOfLineAfter(end); lineEnd > u.SkipBlanks(end) {
		c.Insert(lineEnd, lines+separator)
	} else {
		c.Insert(stmt.End, lines)
	}
}

// InsertBefore puts a new statement before another.
func (u *Unit) InsertBefore(c *edit.Change, s Statement, text string) {
	if s.Index > 0 {
		previous := s.Block.Stmts[s.Index-1]
		if _, found := u.SemicolonAfter(previous); !found { // Oberon-07's RETURN needs none
			c.Insert(previous.Range().End, ";")
		}
	}
	pos := s.Range().Pos
	u.addBegin(c, s)
	c.Insert(pos, text+";"+u.Break(pos))
}

// addBegin gives BEGIN to an Oberon-07 function that is only a RETURN, if a statement is that RETURN.
func (u *Unit) addBegin(c *edit.Change, s Statement) {
	pos := s.Range().Pos
	if !Is[*syntax.Return](s.Stmt) || s.Index > 0 || strings.HasSuffix(u.Text[:s.Block.Pos], "BEGIN") {
		return
	}
	body := u.bodyAt(pos)
	if body.Block != s.Block {
		return
	}
	begin := edit.Edit{Span: edit.Between(pos, pos), Text: "BEGIN "}
	if u.StartsLine(pos) {
		start, outer := u.LineStart(pos), u.Indent(body.Proc.Decl.Pos)
		begin = edit.Edit{Span: edit.Between(start, start), Text: outer + "BEGIN" + u.Newline}
	}
	if !slices.Contains(c.Edits, begin) {
		c.Edits = append(c.Edits, begin)
	}
}

// Emptied reports whether rewrites have left a block with nothing in it.
func (u *Unit) Emptied(block *syntax.Block) bool {
	if strings.TrimSpace(u.File.Slice(block.Span)) != "" {
		return false
	}
	keyword, existed := u.Origin(block.Pos - 1)
	end, _ := u.Origin(block.End)
	return !existed || strings.TrimSpace(u.journal.Original().Text[keyword+1:end]) != ""
}

// Respell returns a text that is to replace a node, kept apart from the keywords around that.
func (u *Unit) Respell(e syntax.Node, text string) string {
	span := e.Range()
	if isWordByte(u.Text[span.Pos-1]) && isWordByte(text[0]) {
		text = " " + text
	}
	if isWordByte(u.Text[span.End]) && isWordByte(text[len(text)-1]) {
		text += " "
	}
	return text
}
