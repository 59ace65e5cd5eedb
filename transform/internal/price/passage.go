package price

import (
	"sort"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// Passages returns what a change rewrites in a module: one passage for each body or list of declarations,
// from its first edit there to its last. So the work does not grow with the module, nor with the procedure.
func Passages(m *syntax.Module, layout *edit.Layout, c *edit.Change) (passages []Passage) {
	for edits := c.Effective(); len(edits) > 0; {
		p, n := partAt(m, edits[0].Pos), 1
		for n < len(edits) && partAt(m, edits[n].Pos) == p {
			n++
		}
		span := edit.Between(wordBefore(layout, edits[0].Pos), wordAfter(layout, edits[n-1].End))
		p.Before, p.After = layout.CodeWith(span, nil), layout.CodeWith(span, edits[:n])
		passages, edits = append(passages, p), edits[n:]
	}
	return passages
}

// partAt returns a passage without text, for the body or the declarations in which a position lies.
func partAt(m *syntax.Module, pos int) Passage {
	procedure, decls, body := Module, m.Decls, m.Body
	for {
		i := sort.Search(len(decls), func(i int) bool { return decls[i].Range().End > pos })
		if i == len(decls) {
			break
		}
		proc, ok := decls[i].(*syntax.ProcDecl)
		if !ok || pos < proc.Pos {
			break
		}
		procedure, decls, body = proc.Pos, proc.Decls, proc.Body
	}
	return Passage{Procedure: procedure, Declares: body == nil || pos < body.Pos}
}

// wordBefore returns where the word before a position starts. Of the symbols, only & counts as one.
func wordBefore(l *edit.Layout, pos int) int {
	if pos = l.PreviousToken(pos); pos > 0 && l.Text[pos-1] == '&' {
		return pos - 1
	}
	for pos > 0 && isWordByte(l.Text[pos-1]) {
		pos--
	}
	return pos
}

// wordAfter returns where the word after a position ends. It looks past a semicolon.
func wordAfter(l *edit.Layout, pos int) int {
	if pos = l.NextToken(pos); pos < len(l.Text) && l.Text[pos] == ';' {
		pos = l.NextToken(pos + 1)
	}
	for pos < len(l.Text) && isWordByte(l.Text[pos]) {
		pos++
	}
	return pos
}
