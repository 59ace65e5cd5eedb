package rewrite

import (
	"strconv"
	"strings"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// A Folder simplifies conditions of which some parts are decided, and drops the branches that
// are then never taken.
type Folder struct {
	*Unit
	// Decide gives the value of a part that always has it, and whose evaluation can be left out.
	Decide func(syntax.Expr) (value, decided bool)
	// IsPriced says that its changes are worth something however they read, and that their price decides.
	IsPriced bool
}

// Fold returns the change that removes a decided part from the text, or nil.
func (f Folder) Fold(part syntax.Expr) *edit.Change {
	value, decided := f.Decide(part)
	if !decided {
		return nil
	}
	c := &edit.Change{Pos: part.Range().Pos}
	c.Description = "fold " + f.Editor.Brief(part) + ", which is always " + spell(value)
	f.Editor.Folds(c)
	whole := part
	for {
		parent, ok := f.Tree.Parent(whole).(syntax.Expr)
		if !ok {
			break
		}
		outer, decided := f.value(parent)
		if !decided {
			break
		}
		whole, value = parent, outer
	}
	if f.Facts.OrderMatters(whole, nil) || !f.foldInContext(c, whole, value) {
		return nil
	}
	return c
}

// Brief returns the text of a node on one line.
func (ed *Editor) Brief(n syntax.Node) string { return strings.Join(strings.Fields(ed.Source(n)), " ") }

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
		if !evaluation.ShortCircuits(e) {
			break
		}
		decisive := e.Op == syntax.Or
		x, xDecided := f.value(e.X)
		if xDecided && x == decisive {
			return x, true
		}
		y, yDecided := f.value(e.Y)
		return y, yDecided && (xDecided || y == decisive && f.Facts.Harmless(e.X, false))
	}
	return f.Decide(e)
}

// comparesTruth reports whether an operator is = or # on truth values.
func (f Folder) comparesTruth(e *syntax.Binary) bool {
	return (e.Op == syntax.Equal || e.Op == syntax.NotEqual) && types.KindOf(f.Tree.TypeOf(e.X)) == types.Boolean
}

func (f Folder) foldInContext(c *edit.Change, e syntax.Expr, value bool) bool {
	body := f.Tree.BodyOf(e)
	switch parent := f.Tree.Parent(e).(type) {
	case *syntax.Binary:
		if evaluation.ShortCircuits(parent) && value != (parent.Op == syntax.Or) {
			f.Editor.Reduce(c, parent, OtherOperand(parent, e), false)
			return true
		}
		if evaluation.ShortCircuits(parent) && !f.IsPriced {
			return false // the other operand must stay, and "Tick() & FALSE" gains nothing
		}
		if f.comparesTruth(parent) {
			f.foldComparison(c, parent, e, value)
			return true
		}
	case *syntax.Branch:
		s := body.StatementAround(e)
		if loop, ok := s.Stmt.(*syntax.While); !ok || !value {
			f.foldBranch(c, s, parent, value)
			return true
		} else if len(loop.Branches) == 1 && f.hasLoop(e) {
			c.Replace(edit.Between(loop.Pos, parent.Body.Pos), "LOOP")
			return !exits(parent.Body)
		}
	case *syntax.Repeat:
		if value {
			f.Editor.ReplaceByBlock(c, body.StatementAround(e), parent.Body)
			c.Claim(parent.Span)
			return true
		} else if f.hasLoop(e) {
			c.Replace(edit.Between(parent.Pos, parent.Body.Pos), "LOOP")
			c.Replace(edit.Between(parent.Body.End, parent.End), f.Editor.Respell(e, "END"))
			return !exits(parent.Body)
		}
	case *syntax.Call:
		if f.Tree.Builtin(parent) == "ASSERT" {
			f.Editor.RemoveStatement(c, body.StatementAround(parent))
			return value // one that always fails is a trap, and stays as it is
		}
	}
	text := spell(value)
	if span := e.Range(); isWordByte(f.Editor.Text[span.Pos-1]) || isWordByte(f.Editor.Text[span.End]) {
		text = "(" + text + ")"
	}
	c.Replace(e.Range(), text)
	return IsPredeclared(spell(value), body.Scope)
}

// foldComparison makes "TRUE = x" into x, and "FALSE = x" into ~x.
func (f Folder) foldComparison(c *edit.Change, comparison *syntax.Binary, decided syntax.Expr, value bool) {
	kept := OtherOperand(comparison, decided)
	if truth, isSpelled := f.Tree.Truth(kept); isSpelled {
		kept, value = decided, truth // the decided part then has its turn as a whole condition
	}
	f.Editor.Reduce(c, comparison, kept, value != (comparison.Op == syntax.Equal))
}

// hasLoop reports whether a loop whose condition never ends it is better written as LOOP. One that
// its author wrote with a constant is not.
func (f Folder) hasLoop(cond syntax.Expr) bool {
	return f.Tree.Has(types.LoopStatement) && f.Tree.Meaning(cond).Mode != types.Constant
}

// exits reports whether a block has an EXIT from a loop around it.
func exits(block *syntax.Block) (found bool) {
	syntax.Inspect(block, func(n syntax.Node) bool {
		found = found || Is[*syntax.Exit](n)
		return !Is[*syntax.Loop](n)
	})
	return found
}

func isWordByte(b byte) bool {
	return b == '_' || '0' <= b && b <= '9' || 'A' <= b && b <= 'Z' || 'a' <= b && b <= 'z'
}

// Reduce leaves one operand of an operator, or its negation, with just the parentheses that it needs.
func (ed *Editor) Reduce(c *edit.Change, whole, kept syntax.Expr, negated bool) {
	if not, ok := syntax.Unparen(kept).(*syntax.Unary); ok && negated {
		kept, negated = not.X, false
	}
	context, outermost := ed.tree.Consumer(whole)
	isOperand := Is[*syntax.Binary](context) || Is[*syntax.Unary](context)
	before, after := "", ""
	switch isFactor := !Is[*syntax.Binary](syntax.Unparen(kept)); {
	case isFactor || !isOperand && !negated:
		whole, kept = outermost, syntax.Unparen(kept)
	case Is[*syntax.Paren](kept):
		whole = outermost
	case negated:
		whole, before, after = outermost, "(", ")"
	}
	if negated {
		before = "~" + before
	}
	outer, inner := whole.Range(), kept.Range()
	if before == "" && isWordByte(ed.Text[outer.Pos-1]) {
		before = " "
	}
	if after == "" && isWordByte(ed.Text[outer.End]) {
		after = " "
	}
	c.Claim(outer)
	c.Replace(edit.Between(outer.Pos, inner.Pos), before)
	c.Replace(edit.Between(inner.End, outer.End), after)
}

func (f Folder) foldBranch(c *edit.Change, s Statement, branch *syntax.Branch, taken bool) {
	var branches []*syntax.Branch
	var otherwise *syntax.Else
	switch stmt := s.Stmt.(type) {
	case *syntax.If:
		branches, otherwise = stmt.Branches, stmt.Else
	case *syntax.While:
		branches = stmt.Branches
	}
	switch first := branch == branches[0]; {
	case taken && first:
		f.Editor.Unwrap(c, s, branch.Pos, branch.Body)
	case taken:
		c.Claim(s.Range())
		c.Replace(edit.Between(branch.Pos, branch.Body.Pos), "ELSE")
		f.Editor.DropRest(c, s.Stmt, branch.Body)
	case !first:
		f.Editor.Drop(c, edit.Between(f.Editor.Above(branch.Pos), f.Editor.Above(branch.Body.End)))
	case len(branches) > 1:
		keyword := branch.Pos + len("IF")
		if Is[*syntax.While](s.Stmt) {
			keyword = branch.Pos + len("WHILE")
		}
		f.Editor.Discard(c, edit.Between(keyword, branches[1].Pos))
		c.Delete(edit.Between(keyword, branches[1].Pos+len("ELSIF")))
	case otherwise != nil:
		f.Editor.Unwrap(c, s, otherwise.Pos, otherwise.Body)
	default:
		f.Editor.Discard(c, edit.Between(branch.Pos, EndOf(s.Stmt)))
		f.Editor.RemoveStatement(c, s)
	}
}

// DropRest deletes the parts of a compound statement that follow one of its blocks.
func (ed *Editor) DropRest(c *edit.Change, stmt syntax.Stmt, last *syntax.Block) {
	if end := EndOf(stmt); last.End < end {
		rest := ed.Content(edit.Between(last.End, end))
		if ed.StartsLine(rest.Pos) && !ed.StartsLine(end) && ed.Above(last.End) == last.End { // END takes its line
			ed.Drop(c, edit.Between(rest.Pos, end))
			return
		}
		ed.Drop(c, edit.Between(ed.BackSpace(ed.Above(last.End)), rest.End))
	}
}
