package checks

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A typeSwitch is a WITH or a type CASE.
type typeSwitch struct {
	rewrite.Statement
	arms      []arm
	otherwise *syntax.Else
}

type arm struct {
	*rewrite.Check // or nil
	pos, bar       int
	subject, typ   syntax.Expr
	body           *syntax.Block
}

func typeSwitches(u *rewrite.Unit, body *rewrite.Body) (found []typeSwitch) {
	for _, s := range body.Statements {
		sw := typeSwitch{Statement: s}
		add := func(pos, bar int, subject, typ syntax.Expr, body *syntax.Block) {
			sw.arms = append(sw.arms, arm{u.Facts.CheckAt(typ.Range().Pos), pos, bar, subject, typ, body})
		}
		switch stmt := s.Stmt.(type) {
		case *syntax.With:
			sw.otherwise = stmt.Else
			for _, a := range stmt.Arms {
				add(a.Pos, a.Bar, a.Var, a.Type, a.Body)
			}
		case *syntax.Case:
			sw.otherwise = stmt.Else
			for _, a := range stmt.Arms {
				if types.RecordOf(u.Tree.TypeOf(stmt.Subject)) != nil {
					add(a.Pos, a.Bar, stmt.Subject, a.Labels[0].Low, a.Body)
				}
			}
		}
		if len(sw.arms) > 0 {
			found = append(found, sw)
		}
	}
	return found
}

func (a arm) heading(u *rewrite.Unit) string {
	return u.Editor.Source(a.subject) + ": " + u.Editor.Source(a.typ)
}

func (a arm) change(u *rewrite.Unit, verb, why string) *edit.Change {
	c := &edit.Change{Pos: a.pos, Description: verb + " " + a.heading(u) + why}
	u.Editor.Folds(c)
	return c
}

// foldArms drops the arms that never match, and those after one that always does.
func foldArms(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	for _, sw := range typeSwitches(u, body) {
		if c := sw.dropAfterMatch(u); c != nil {
			changes = append(changes, c)
		} else {
			changes = append(changes, sw.dropMismatches(u)...)
		}
	}
	return changes
}

func (sw typeSwitch) dropAfterMatch(u *rewrite.Unit) *edit.Change {
	for _, a := range sw.arms[:len(sw.arms)-1] {
		if a.Check != nil && a.Verdict == facts.Holds && (!a.MayBeUndefined || !u.Tree.NilMayPassGuard()) {
			c := a.change(u, "drop the arms after", ", which always matches")
			c.Claim(sw.Range())
			u.Editor.DropRest(c, sw.Stmt, a.body)
			return c
		}
	}
	return nil
}

// dropMismatches makes one change for each run of arms that never match. It goes from the back, since an
// arm that may meet NIL can go only if the next that stays traps on that in its stead.
func (sw typeSwitch) dropMismatches(u *rewrite.Unit) (changes []*edit.Change) {
	for end := len(sw.arms); end > 0; end-- {
		first := end
		for first > 0 && sw.canGo(u.Tree, first-1, end) {
			first--
		}
		if first == 0 && end == len(sw.arms) && sw.otherwise == nil {
			first++ // the statement is a trap
		}
		if first < end {
			changes = append(changes, sw.dropArms(u, first, end))
		}
		end = first
	}
	return changes
}

// canGo reports whether the i-th arm never matches, and can go if the arm with the index heir is the next to stay.
func (sw typeSwitch) canGo(tree *rewrite.Tree, i, heir int) bool {
	a := sw.arms[i]
	if a.Check == nil || a.Verdict != facts.Fails {
		return false
	}
	if !a.MayBeUndefined {
		return true
	}
	if heir == len(sw.arms) || tree.NilMayPassGuard() || !sw.arms[heir].HasOnePoint() ||
		tree.MayBeLeftOut(sw.arms[heir].subject) {
		return false
	}
	isOnOther := func(later arm) bool { return later.Operand != a.Operand || later.Kind != model.ArmCheck }
	return sw.arms[heir].Undefined == model.OnlyNil && !slices.ContainsFunc(sw.arms[i:heir+1], isOnOther)
}

func (sw typeSwitch) dropArms(u *rewrite.Unit, first, end int) *edit.Change {
	a, last := sw.arms[first], sw.arms[end-1]
	c := a.change(u, "drop the arm", ", which never matches")
	if end-first > 1 {
		c.Description = fmt.Sprintf("drop %d arms from %s on, which never match", end-first, a.heading(u))
	}
	for _, dropped := range sw.arms[first:end] {
		if dropped.MayBeUndefined {
			u.Editor.Claim(c, dropped.CoveredBy(sw.arms[end].Check))
		}
	}
	switch {
	case end < len(sw.arms):
		sw.dropBefore(u.Editor, c, first, end)
	case first > 0:
		u.Editor.Drop(c, edit.Between(u.Editor.Above(a.bar), u.Editor.Above(last.body.End)))
	default:
		u.Editor.Unwrap(c, sw.Statement, sw.otherwise.Pos, sw.otherwise.Body)
	}
	return c
}

// dropBefore deletes the arms before one that stays, which keeps the comments above it.
func (sw typeSwitch) dropBefore(editor *rewrite.Editor, c *edit.Change, first, end int) {
	a, heir := sw.arms[first], sw.arms[end]
	if first > 0 {
		editor.Drop(c, edit.Between(editor.Above(a.bar), editor.Above(heir.bar)))
		return
	}
	editor.Discard(c, edit.Between(a.pos, heir.bar))
	c.Delete(edit.Between(a.pos, heir.pos))
}

// unwrapArms removes a last arm that always matches, if its statements can do without the narrower type.
func unwrapArms(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	for _, sw := range typeSwitches(u, body) {
		a, alone := sw.arms[len(sw.arms)-1], len(sw.arms) == 1
		if !a.Holds() || !alone && !u.Tree.Has(types.WithStatement) || !a.fitsWithout(u) {
			continue
		}
		c := a.change(u, "drop the check of", ", which always holds")
		c.Claim(sw.Range())
		if alone {
			u.Editor.Unwrap(c, sw.Statement, sw.Range().Pos, a.body)
		} else {
			c.Replace(edit.Between(a.bar, a.body.Pos), "ELSE")
			u.Editor.DropRest(c, sw.Stmt, a.body)
		}
		changes = append(changes, c)
	}
	return changes
}

func (a arm) fitsWithout(u *rewrite.Unit) bool {
	outer := u.Tree.TypeOf(a.subject)
	if outer == u.Tree.TypeOf(a.typ) {
		return true
	}
	for _, use := range usesIn(u.Tree, u.Tree.ObjectOf(a.subject), a.body) {
		if !fits(u, use, outer) {
			return false
		}
	}
	return true
}
