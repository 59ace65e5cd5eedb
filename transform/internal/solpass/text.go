package solpass

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// A level is a rule of the grammar. Each can stand wherever an earlier one can.
type level int

const (
	sequence level = iota
	statement
	message
	binary
	unary
	primary
)

func levelOf(e syntax.Expr) level {
	switch e := e.(type) {
	case *syntax.Sequence:
		return sequence
	case *syntax.Assign, *syntax.If, *syntax.While, *syntax.Repeat:
		return statement
	case *syntax.InstanceOf:
		return message
	case *syntax.Send:
		if len(e.Args) > 0 {
			return message
		}
		return unary
	case *syntax.Binary:
		return binary
	case *syntax.Integer:
		return levelOfNumber(e.Value)
	}
	return primary
}

// levelOfNumber keeps a minus sign from following an operator.
func levelOfNumber(n int64) level {
	if n < 0 {
		return binary
	}
	return primary
}

// needed returns what the grammar asks for in the place of an expression.
func (u *Unit) needed(e syntax.Expr) level {
	switch parent := u.parents[e].(type) {
	case *syntax.Send:
		if len(parent.Args) == 0 {
			return unary
		}
		return binary
	case *syntax.Binary:
		if parent.Right == e {
			return unary
		}
		return binary
	case *syntax.InstanceOf:
		return binary
	case *syntax.Assign:
		return message
	}
	if conditionOf(u.parents[e]) == e {
		return message
	}
	return sequence
}

func conditionOf(e syntax.Expr) syntax.Expr {
	switch e := e.(type) {
	case *syntax.If:
		return e.Cond
	case *syntax.While:
		return e.Cond
	case *syntax.Repeat:
		return e.Cond
	}
	return nil
}

// enclosed returns an expression with the parentheses around it.
func (u *Unit) enclosed(e syntax.Expr) syntax.Expr {
	for is[*syntax.Paren](u.parents[e]) {
		e = u.parents[e]
	}
	return e
}

// brackets returns what must stand around text of a level in the place of an expression.
func (u *Unit) brackets(e syntax.Expr, l level) (before, after string) {
	if l < u.needed(e) {
		return "(", ")"
	}
	apart := func(pos int) string {
		if pos < 0 || pos == len(u.Text) || u.Text[pos] < '0' || u.Text[pos] == ';' {
			return ""
		}
		return " "
	}
	return apart(e.Range().Pos - 1), apart(e.Range().End)
}

// replace puts text of a level in the place of an expression, with just the parentheses that it needs.
func (u *Unit) replace(c *edit.Change, e syntax.Expr, text string, l level) {
	if l > binary { // around an operator they help the reader
		e = u.enclosed(e)
	}
	before, after := u.brackets(e, l)
	c.Replace(e.Range(), before+text+after)
}

// A remnant is what is left of a construct: perhaps an expression that is evaluated for its
// effect, and then a part with the comments around it.
type remnant struct {
	effect syntax.Expr
	part   syntax.Expr
	around source.Span
}

// reduce replaces an expression by a remnant of it. That is edited where it stands, so that its
// checks keep their positions.
func (u *Unit) reduce(c *edit.Change, e syntax.Expr, r remnant) {
	l, kept := levelOf(r.part), u.Content(r.around)
	if r.effect != nil {
		l = sequence
	}
	if l > binary {
		e = u.enclosed(e)
	}
	before, after := u.brackets(e, l)
	span := e.Range()
	c.Claim(span)
	c.Insert(span.Pos, before)
	if r.effect != nil {
		c.Delete(edit.Between(span.Pos, r.effect.Range().Pos))
		c.Replace(edit.Between(r.effect.Range().End, kept.Pos), ";"+u.Break(span.Pos))
	} else {
		c.Delete(edit.Between(span.Pos, kept.Pos))
	}
	if u.StartsLine(kept.Pos) {
		c.Reindent(kept, u.Indent(kept.Pos), u.Indent(span.Pos))
	}
	c.Replace(edit.Between(kept.End, span.End), after)
}
