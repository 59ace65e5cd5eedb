package edit

import (
	"slices"
	"sort"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

// A shift moves the lines that start inside a span as far as it is from one indentation to another.
type shift struct {
	source.Span
	from, to string
}

// Reindent adds a shift to a change. It keeps no other change out of the span: shifts add up, and the
// lines that other changes write there move too. So nested statements can be rewritten in one step.
func (c *Change) Reindent(span source.Span, from, to string) {
	if from != to {
		c.shifts = append(c.shifts, shift{span, from, to})
	}
}

// Reindented returns the edits that move the lines of a span from one indentation to another.
func (l *Layout) Reindented(span source.Span, from, to string) []Edit {
	var c Change
	c.Reindent(span, from, to)
	return l.newShifter([]*Change{&c}).indentation(nil)
}

// A shifter makes the shifts of the changes in one step.
type shifter struct {
	*Layout
	shifts []ownedShift // by position, an outer one first
	// indents has the new indentation of each line that moves, by where the line starts.
	indents map[int]string
}

type ownedShift struct {
	shift
	owner *Change
	outer int // the index of the nearest shift that starts earlier and reaches this one, or -1
}

func (l *Layout) newShifter(changes []*Change) *shifter {
	s := &shifter{Layout: l, indents: map[int]string{}}
	for _, c := range changes {
		for _, own := range c.shifts {
			s.shifts = append(s.shifts, ownedShift{shift: own, owner: c})
		}
	}
	slices.SortStableFunc(s.shifts, func(a, b ownedShift) int {
		return inOrder(Edit{Span: a.Span}, Edit{Span: b.Span})
	})
	for i := range s.shifts {
		s.shifts[i].outer = s.innermost(i-1, s.shifts[i].Pos)
	}
	// Each shift names indentations of the old text, which an outer one would already have changed.
	for _, inner := range slices.Backward(s.shifts) {
		for pos := l.LineEnd(inner.Pos) + 1; pos <= inner.End && pos < len(l.Text); pos = l.LineEnd(pos) + 1 {
			if !l.endsLine(pos) {
				s.indents[pos] = l.style().shifted(s.indentAt(pos), inner.from, inner.to)
			}
		}
	}
	return s
}

// innermost returns the index of the first shift that reaches past an offset, from the i-th outwards; or -1.
func (s *shifter) innermost(i, pos int) int {
	for i >= 0 && s.shifts[i].End <= pos {
		i = s.shifts[i].outer
	}
	return i
}

// indentAt returns the indentation that the line of an offset will have.
func (s *shifter) indentAt(pos int) string {
	if indent, moves := s.indents[s.LineStart(pos)]; moves {
		return indent
	}
	return s.Indent(pos)
}

// indentation returns the edits that move lines, but for those that some others, given in order, replace.
func (s *shifter) indentation(others []Edit) (edits []Edit) {
	for pos, indent := range s.indents {
		old := Between(pos, s.SkipBlanks(pos))
		i := sort.Search(len(others), func(i int) bool { return others[i].End > pos })
		if i == len(others) || others[i].Pos >= max(old.End, pos+1) {
			edits = append(edits, Edit{old, indent})
		}
	}
	slices.SortFunc(edits, inOrder)
	return edits
}

// moved returns the text of an edit, with the lines that it starts moved by the shifts of other changes.
func (s *shifter) moved(e Edit, owner *Change) string {
	if !strings.Contains(e.Text, s.Newline) || len(s.shifts) == 0 {
		return e.Text
	}
	lines := strings.Split(e.Text, s.Newline)
	last := sort.Search(len(s.shifts), func(i int) bool { return s.shifts[i].Pos >= e.Pos }) - 1
	for i := s.innermost(last, e.Pos); i >= 0; i = s.innermost(s.shifts[i].outer, e.Pos) {
		for n := 1; n < len(lines) && s.shifts[i].owner != owner; n++ {
			indent := indentOf(lines[n])
			lines[n] = s.style().shifted(indent, s.shifts[i].from, s.shifts[i].to) + lines[n][len(indent):]
		}
	}
	return strings.Join(lines, s.Newline)
}
