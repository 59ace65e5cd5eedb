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
func (ed *Editor) SemicolonAfter(n syntax.Node) (source.Span, bool) {
	pos := ed.NextToken(n.Range().End)
	return edit.Between(pos, pos+1), strings.HasPrefix(ed.Text[pos:], ";")
}

// RemoveStatement deletes a statement and one semicolon.
func (ed *Editor) RemoveStatement(c *edit.Change, s Statement) {
	span := s.Range()
	if semicolon, found := ed.SemicolonAfter(s); found && semicolon.Pos == ed.SkipBlanks(span.End) {
		span.End = semicolon.End
	} else if found {
		c.Delete(semicolon)
	} else if s.Index > 0 {
		if semicolon, found := ed.SemicolonAfter(s.Block.Stmts[s.Index-1]); found {
			c.Delete(semicolon)
		}
	}
	ed.Remove(c, span)
}

// Unwrap replaces a compound statement by one of its blocks, whose heading starts at a position.
// The comments of that heading and block stay; those of the other parts go with them.
func (ed *Editor) Unwrap(c *edit.Change, s Statement, heading int, block *syntax.Block) {
	ed.Discard(c, edit.Between(s.Range().Pos, heading))
	ed.Discard(c, edit.Between(ed.Content(block.Span).End, EndOf(s.Stmt)))
	ed.ReplaceByBlock(c, s, block)
	if len(block.Stmts) == 0 {
		c.Claim(s.Range())
		return
	}
	// Changes may go on deep inside the block, so that a nest of statements does not take a step for each level.
	c.Claim(edit.Between(s.Range().Pos, block.Stmts[0].Range().Pos))
	c.Claim(edit.Between(block.Stmts[len(block.Stmts)-1].Range().End, s.Range().End))
}

// ReplaceByBlock deletes what stands around a block of a statement. Other changes may go on inside the block.
func (ed *Editor) ReplaceByBlock(c *edit.Change, s Statement, block *syntax.Block) {
	span, content := s.Range(), ed.Content(block.Span)
	if len(block.Stmts) == 0 {
		ed.RemoveStatement(c, s)
		return
	}
	if ed.StartsLine(span.Pos) || !ed.StartsLine(content.Pos) {
		c.Delete(edit.Between(span.Pos, content.Pos))
	} else {
		// The block has lines of its own, and the statement had none: the block keeps its place.
		c.Delete(edit.Between(ed.BackBlanks(span.Pos), block.Pos))
	}
	if indent, found := ed.IndentOf(block); found && ed.StartsLine(span.Pos) {
		c.Reindent(content, indent, ed.Indent(span.Pos))
	}
	closing := edit.Between(content.End, span.End)
	if end := EndOf(s.Stmt); block.End == end && ed.sharesLineWithKeyword(s) {
		closing = edit.Between(end, ed.SkipBlanks(span.End)) // the keyword keeps the line
	}
	c.Delete(closing)
	ed.mendSemicolons(c, s, block)
}

// sharesLineWithKeyword reports whether a statement's END starts a line that goes on with a keyword, as in "END ELSE".
func (ed *Editor) sharesLineWithKeyword(s Statement) bool {
	end, next := EndOf(s.Stmt), ed.NextToken(s.Range().End)
	_, hasSemicolon := ed.SemicolonAfter(s)
	return !hasSemicolon && strings.HasPrefix(ed.Text[end:], "END") && ed.StartsLine(end) &&
		ed.OneLine(edit.Between(end, next))
}

// mendSemicolons leaves one semicolon, right after the block's last statement, if the unwrapped
// statement had one, and else none.
func (ed *Editor) mendSemicolons(c *edit.Change, s Statement, block *syntax.Block) {
	last := block.Stmts[len(block.Stmts)-1]
	inner, hasInner := ed.SemicolonAfter(last)
	outer, hasOuter := ed.SemicolonAfter(s)
	if hasInner {
		c.Delete(inner)
	}
	if hasOuter {
		c.Insert(last.Range().End, ";")
		c.Delete(edit.Between(max(ed.BackBlanks(outer.Pos), s.Range().End), outer.End))
	}
}

// IndentOf returns the indentation of a block's statements, if any starts a line.
func (ed *Editor) IndentOf(block *syntax.Block) (string, bool) {
	starts := make([]int, len(block.Stmts))
	for i, stmt := range block.Stmts {
		starts[i] = stmt.Range().Pos
	}
	return ed.UsualIndent(starts)
}

// Wrap puts a heading before a span of statements, and some words and END after it. On more lines than
// one, the statements are indented a level deeper.
func (ed *Editor) Wrap(c *edit.Change, span source.Span, heading string, closing ...string) {
	c.Claim(span)
	closing = append(closing, "END")
	if ed.OneLine(span) {
		c.Insert(span.Pos, heading+" ")
		c.Insert(span.End, " "+strings.Join(closing, " "))
		return
	}
	outer := ed.Indent(span.Pos)
	if !ed.StartsLine(span.Pos) {
		outer += ed.Level()
		first := edit.Between(span.Pos, span.Pos+1)
		if indent, isLaidOut := ed.IndentOf(ed.tree.bodyAt(span.Pos).StatementAround(first).Block); isLaidOut {
			outer = indent
		}
		opening := ed.Newline + outer + heading + ed.Newline + outer + ed.Level()
		c.Replace(edit.Between(ed.BackBlanks(span.Pos), span.Pos), opening)
	} else {
		c.Insert(span.Pos, heading+ed.Newline+outer+ed.Level())
	}
	c.Reindent(span, "", ed.Level())
	ed.insertAfter(c, span, ed.Newline+outer+strings.Join(closing, ed.Newline+outer))
}

// insertAfter puts new lines after a statement, and after the comments that end its line.
func (ed *Editor) insertAfter(c *edit.Change, stmt source.Span, lines string) {
	end, separator := stmt.End, ""
	if semicolon, found := ed.SemicolonAfter(stmt); found && semicolon.Pos == ed.SkipBlanks(end) {
		end, separator = semicolon.End, ";"
	}
	if lineEnd := ed.endOfLineAfter(end); lineEnd > ed.SkipBlanks(end) {
		c.Insert(lineEnd, lines+separator)
	} else {
		c.Insert(stmt.End, lines)
	}
}

// InsertBefore puts a new statement before another.
func (ed *Editor) InsertBefore(c *edit.Change, s Statement, text string) {
	if s.Index > 0 {
		previous := s.Block.Stmts[s.Index-1]
		if _, found := ed.SemicolonAfter(previous); !found { // Oberon-07's RETURN needs none
			c.Insert(previous.Range().End, ";")
		}
	}
	pos := s.Range().Pos
	ed.addBegin(c, s)
	c.Insert(pos, text+";"+ed.Break(pos))
}

// addBegin gives BEGIN to an Oberon-07 function that is only a RETURN, if a statement is that RETURN.
func (ed *Editor) addBegin(c *edit.Change, s Statement) {
	pos := s.Range().Pos
	if !Is[*syntax.Return](s.Stmt) || s.Index > 0 || strings.HasSuffix(ed.Text[:s.Block.Pos], "BEGIN") {
		return
	}
	body := ed.tree.bodyAt(pos)
	if body.Block != s.Block {
		return
	}
	begin := edit.Edit{Span: edit.Between(pos, pos), Text: "BEGIN "}
	if ed.StartsLine(pos) {
		start, outer := ed.LineStart(pos), ed.Indent(body.Proc.Decl.Pos)
		begin = edit.Edit{Span: edit.Between(start, start), Text: outer + "BEGIN" + ed.Newline}
	}
	if !slices.Contains(c.Edits, begin) {
		c.Edits = append(c.Edits, begin)
	}
}

// Emptied reports whether rewrites have left a block with nothing in it.
func (ed *Editor) Emptied(block *syntax.Block) bool {
	if strings.TrimSpace(ed.tree.File.Slice(block.Span)) != "" {
		return false
	}
	keyword, existed := ed.Origin(block.Pos - 1)
	end, _ := ed.Origin(block.End)
	return !existed || strings.TrimSpace(ed.journal.Original().Text[keyword+1:end]) != ""
}

// Respell returns a text that is to replace a node, kept apart from the keywords around that.
func (ed *Editor) Respell(e syntax.Node, text string) string {
	span := e.Range()
	if isWordByte(ed.Text[span.Pos-1]) && isWordByte(text[0]) {
		text = " " + text
	}
	if isWordByte(ed.Text[span.End]) && isWordByte(text[len(text)-1]) {
		text += " "
	}
	return text
}
