package rewrite

import (
	"strconv"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// A Folder simplifies conditions of which some parts are decided, and drops the branches that
// are then never taken.
type Folder struct {
	*Unit
	// Decide gives the value of a part that always has it, and whose evaluation can be left out.
	Decide func(syntax.Expr) (value, decided bool)
}

// Fold returns the change that removes a decided part from the text, or nil.
func (f Folder) Fold(part syntax.Expr) *edit.Change {
	value, decided := f.Decide(part)
	if !decided {
		return nil
	}
	c := &edit.Change{Pos: part.Range().Pos, Description: "fold " + f.Brief(part) + ", which is always " + spell(value)}
	whole := part
	for {
		parent, ok := f.Parent(whole).(syntax.Expr)
		if !ok {
			break
		}
		outer, decided := f.value(parent)
		if !decided {
			break
		}
		whole, value = parent, outer
	}
	if !f.foldInContext(c, whole, value) {
		return nil
	}
	return c
}

// Brief returns the text of a node on one line.
func (u *Unit) Brief(n syntax.Node) string { return strings.Join(strings.Fields(u.Source(n)), " ") }

func spell(value bool) string { return strings.ToUpper(strconv.FormatBool(value)) }

// value is Decide for conditions that are put together with ~, & and OR.
func (f Folder) value(e syntax.Expr) (value, decided bool) {
	switch e := e.(type) {
	case *syntax.Paren:
		return f.value(e.X)
	case *syntax.Unary:
		value, decided = f.value(e.X)
		return !value, decided && e.Op == syntax.Not
	case *syntax.Binary:
		if !ShortCircuits(e) {
			break
		}
		decisive := e.Op == syntax.Or
		x, xDecided := f.value(e.X)
		if xDecided && x == decisive {
			return x, true
		}
		y, yDecided := f.value(e.Y)
		return y, yDecided && (xDecided || y == decisive && f.Harmless(e.X, false))
	}
	return f.Decide(e)
}

func (f Folder) foldInContext(c *edit.Change, e syntax.Expr, value bool) bool {
	body := f.BodyOf(e)
	switch parent := f.Parent(e).(type) {
	case *syntax.Binary:
		if ShortCircuits(parent) && value != (parent.Op == syntax.Or) {
			f.dropOperand(c, parent, e)
			return true
		}
	case *syntax.Branch:
		if f.foldBranch(c, body, parent, value) {
			return true
		}
	case *syntax.Call:
		if f.Builtin(parent) == "ASSERT" {
			f.RemoveStatement(c, body.StatementAround(parent))
			return value // compilers refuse ASSERT(FALSE)
		}
	}
	text := spell(value)
	if span := e.Range(); isWordByte(f.Text[span.Pos-1]) || isWordByte(f.Text[span.End]) {
		text = "(" + text + ")"
	}
	f.Rewrite(c, e.Range(), text)
	return IsPredeclared(spell(value), body.Scope)
}

func isWordByte(b byte) bool {
	return b == '_' || '0' <= b && b <= '9' || 'A' <= b && b <= 'Z' || 'a' <= b && b <= 'z'
}

// dropOperand leaves the other operand of & or OR, without parentheses that it no longer needs.
func (f Folder) dropOperand(c *edit.Change, binary *syntax.Binary, dropped syntax.Expr) {
	kept := binary.X
	if kept == dropped {
		kept = binary.Y
	}
	if parent := f.Parent(binary); !Is[*syntax.Binary](parent) && !Is[*syntax.Unary](parent) {
		kept = syntax.Unparen(kept)
	}
	gap := func(outside int) string {
		if isWordByte(f.Text[outside]) {
			return " "
		}
		return ""
	}
	span := kept.Range()
	c.Claim(binary.Span)
	f.Rewrite(c, edit.Between(binary.Pos, span.Pos), gap(binary.Pos-1))
	f.Rewrite(c, edit.Between(span.End, binary.End), gap(binary.End))
}

// StatementAround returns the innermost statement that a node lies in.
func (b *Body) StatementAround(n syntax.Node) (found Statement) {
	for _, s := range b.Statements {
		if Covers(s.Range(), n.Range()) {
			found = s
		}
	}
	return found
}

func (f Folder) foldBranch(c *edit.Change, body *Body, branch *syntax.Branch, taken bool) bool {
	s := body.StatementAround(branch.Cond)
	var branches []*syntax.Branch
	var otherwise *syntax.Else
	switch stmt := s.Stmt.(type) {
	case *syntax.If:
		branches, otherwise = stmt.Branches, stmt.Else
	case *syntax.While:
		if branches = stmt.Branches; taken {
			return false
		}
	}
	switch first := branch == branches[0]; {
	case taken && first:
		f.Unwrap(c, s, branch.Pos, branch.Body)
	case taken:
		c.Claim(s.Range())
		f.Rewrite(c, edit.Between(branch.Pos, branch.Body.Pos), "ELSE")
		f.DropRest(c, s.Stmt, branch.Body)
	case !first:
		f.Drop(c, edit.Between(f.Above(branch.Pos), f.Above(branch.Body.End)))
	case len(branches) > 1:
		keyword := branch.Pos + strings.IndexFunc(f.Text[branch.Pos:], func(r rune) bool { return !isWordByte(byte(r)) })
		f.Discard(c, edit.Between(keyword, branches[1].Pos))
		c.Delete(edit.Between(keyword, branches[1].Pos+len("ELSIF")))
	case otherwise != nil:
		f.Unwrap(c, s, otherwise.Pos, otherwise.Body)
	default:
		f.Discard(c, edit.Between(branch.Pos, EndOf(s.Stmt)))
		f.RemoveStatement(c, s)
	}
	return true
}

// DropRest deletes the parts of a compound statement that follow one of its blocks.
func (u *Unit) DropRest(c *edit.Change, stmt syntax.Stmt, last *syntax.Block) {
	if end := EndOf(stmt); last.End < end {
		rest := u.Content(edit.Between(last.End, end))
		u.Drop(c, edit.Between(u.BackSpace(u.Above(last.End)), rest.End))
	}
}
