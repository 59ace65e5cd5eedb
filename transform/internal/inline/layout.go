package inline

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A line may grow as long as the longest of its file, within these bounds.
const (
	shortLine = 100
	longLine  = 120
)

// placeExpression replaces the call, and breaks up its line if that would be too long.
func (s *site) placeExpression(replacement edit.Edit) bool {
	if s.change.Edits = []edit.Edit{replacement}; s.linesFit() {
		return true
	}
	if isCompound(s.stmt.Stmt) {
		return s.limit.reshapes && s.unfold(s.stmt) && s.linesFit()
	}
	_, possible := s.giveOwnLines()
	return possible && s.linesFit()
}

func isCompound(stmt syntax.Stmt) bool { return len(rewrite.PartsOf(stmt).Blocks) > 0 }

// place puts the prologue and some statements of the body where the call's statement is. With a
// replacement for the call, that statement follows them; without, it goes.
func (s *site) place(stmts []syntax.Stmt, replacement *edit.Edit) bool {
	code := edit.Between(s.t.code().Pos, s.t.code().Pos)
	if len(stmts) > 0 {
		code = spanOf(stmts)
	}
	extent := s.t.Editor.Extent(s.t.proc.Decl)
	above, after := s.comments(edit.Between(extent.Pos, code.Pos)), s.comments(edit.Between(code.End, extent.End))
	if len(stmts) == 0 {
		above, after = slices.Concat(above, after), nil
	}
	trailer := ""
	for _, comment := range after {
		text := s.t.Tree.File.Slice(comment)
		if !s.t.Editor.OneLine(comment) || !strings.HasPrefix(text, "(*") {
			return false
		}
		trailer += " " + text
	}
	isPlain := s.t.Editor.OneLine(s.t.code()) && len(above) == 0 && !slices.ContainsFunc(stmts, isCompound)
	if isPlain && (replacement == nil || !isCompound(s.stmt.Stmt)) {
		if s.write(s.pieces(nil, code, ""), " ", trailer, replacement) && s.linesFit() {
			return true
		}
		s.change = edit.Change{}
	}
	indent, possible := s.giveOwnLines()
	if _, aligned := s.t.Editor.IndentOf(s.t.body.Block); !possible || !aligned && !s.t.Editor.OneLine(code) {
		return false
	}
	return s.write(s.pieces(above, code, indent), s.Editor.Newline+indent, trailer, replacement) && s.linesFit()
}

// pieces returns the comments above the body, the prologue and the code, each as it stands at an indentation.
func (s *site) pieces(above []source.Span, code source.Span, indent string) (pieces []string) {
	shifted := func(span source.Span, from string) string {
		return s.instance(span, s.t.Editor.Reindented(span, from, indent)...)
	}
	for _, comment := range above {
		pieces = append(pieces, shifted(comment, s.t.Editor.Indent(comment.Pos)))
	}
	if len(s.prologue) > 0 {
		pieces = append(pieces, strings.Join(s.prologue, "; ")+";")
	}
	if code.Pos < code.End {
		from, _ := s.t.Editor.IndentOf(s.t.body.Block)
		pieces = append(pieces, shifted(code, from)+";")
	}
	return pieces
}

// write adds the edits for some pieces, with a gap after each.
func (s *site) write(pieces []string, gap, trailer string, replacement *edit.Edit) bool {
	text, pos := strings.Join(pieces, gap), s.stmt.Range().Pos
	if replacement == nil {
		s.change.Replace(s.stmt.Range(), s.Editor.Respell(s.stmt, strings.TrimSuffix(text, ";")+trailer))
		return true
	}
	// Oberon-07's closing RETURN needs neither BEGIN nor a semicolon before it.
	if s.stmt.Index > 0 {
		previous := s.stmt.Block.Stmts[s.stmt.Index-1]
		if _, found := s.Editor.SemicolonAfter(previous); !found {
			s.change.Insert(previous.Range().End, ";")
		}
	} else if s.stmt.Block == s.Caller.Block && !strings.HasSuffix(s.Editor.Text[:s.stmt.Block.Pos], "BEGIN") {
		return false
	}
	s.change.Insert(pos, text+trailer+gap)
	s.change.Edits = append(s.change.Edits, *replacement)
	return true
}

// giveOwnLines breaks the lines that the call's statement shares with other code, and returns its indentation.
func (s *site) giveOwnLines() (indent string, possible bool) {
	block, pos, edits := s.stmt.Block, s.stmt.Range().Pos, len(s.change.Edits)
	owner, isNested := s.Caller.OwnerOf(block)
	outer := s.Editor.Indent(block.Pos)
	indent, isLaidOut := s.Editor.IndentOf(block)
	switch {
	case s.Editor.StartsLine(pos):
		indent = s.Editor.Indent(pos)
	case !s.Editor.OneLine(s.stmt.Range()), isNested && !s.Editor.StartsLine(owner.Range().Pos):
		return "", false
	case !isLaidOut:
		if indent = outer + s.Editor.Level(); !s.Editor.OneLine(spanOf(block.Stmts)) {
			return "", false
		}
		s.breakBefore(block.Stmts[0].Range().Pos, indent)
		s.breakBefore(block.End, outer)
		if isNested {
			s.unfold(owner)
		}
	}
	s.breakBefore(pos, indent)
	if next := s.stmt.Index + 1; next < len(block.Stmts) {
		s.breakBefore(block.Stmts[next].Range().Pos, indent)
	} else {
		s.breakBefore(block.End, outer)
	}
	return indent, s.limit.reshapes || len(s.change.Edits) == edits
}

// unfold gives each part of a statement a line of its own, if the whole has one now.
func (s *site) unfold(stmt rewrite.Statement) bool {
	span := stmt.Range()
	if !s.Editor.StartsLine(span.Pos) || !s.Editor.OneLine(span) ||
		!rewrite.Is[*syntax.If](stmt.Stmt) && !isLoop(stmt.Stmt) {
		return false
	}
	for _, block := range rewrite.PartsOf(stmt.Stmt).Blocks {
		if len(block.Stmts) > 0 {
			s.breakBefore(block.Stmts[0].Range().Pos, s.Editor.Indent(span.Pos)+s.Editor.Level())
		}
		s.breakBefore(block.End, s.Editor.Indent(span.Pos))
	}
	if next := stmt.Index + 1; next < len(stmt.Block.Stmts) {
		s.breakBefore(stmt.Block.Stmts[next].Range().Pos, s.Editor.Indent(span.Pos))
	}
	return true
}

func (s *site) breakBefore(pos int, indent string) {
	if !s.Editor.StartsLine(pos) {
		blanks := edit.Between(s.Editor.BackBlanks(pos), pos)
		s.change.Edits = appendNew(s.change.Edits, edit.Edit{Span: blanks, Text: s.Editor.Newline + indent})
	}
}

// linesFit reports whether the edits make no line longer than is allowed, or than those were that they touch.
func (s *site) linesFit() bool {
	first, last := s.Pos, s.End
	for _, e := range s.change.Edits {
		first, last = min(first, e.Pos), max(last, e.End)
	}
	start := s.Editor.LineStart(first)
	before, shifted := s.Editor.Text[start:s.Editor.LineEnd(last)], &edit.Change{}
	for _, e := range s.change.Edits {
		shifted.Replace(edit.Between(e.Pos-start, e.End-start), e.Text)
	}
	after, _ := edit.Apply(before, []*edit.Change{shifted})
	length := longestLine(after)
	if length <= max(shortLine, longestLine(before)) {
		return true
	}
	if s.maxLine == 0 {
		s.maxLine = min(longestLine(s.Editor.Text), longLine)
	}
	return length <= s.maxLine
}

func longestLine(text string) (longest int) {
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		longest = max(longest, len(line))
	}
	return longest
}
