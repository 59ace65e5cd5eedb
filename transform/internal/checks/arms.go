package checks

import (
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
			sw.arms = append(sw.arms, arm{u.CheckAt(typ.Range().Pos), pos, bar, subject, typ, body})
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
				if types.RecordOf(u.TypeOf(stmt.Subject)) != nil {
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

func (a arm) change(u *rewrite.Unit, sw typeSwitch, verb, why string) *edit.Change {
	c := &edit.Change{Pos: a.pos, Description: verb + " " + u.Source(a.subject) + ": " + u.Source(a.typ) + why}
	c.Claim(sw.Range())
	u.Folds(c)
	return c
}

// foldArms drops the arms that never match, and those after one that always does.
func foldArms(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	for _, sw := range typeSwitches(u, body) {
		for i, a := range sw.arms {
			switch {
			case a.Check == nil:
			case a.Verdict == facts.Holds && i < len(sw.arms)-1 && (!a.MayBeUndefined || !u.NilMayPassGuard()):
				c := a.change(u, sw, "drop the arms after", ", which always matches")
				u.DropRest(c, sw.Stmt, a.body)
				changes = append(changes, c)
			case a.Verdict == facts.Fails && (!a.MayBeUndefined || sw.nextTrapsAlike(u, i)):
				c := a.change(u, sw, "drop the arm", ", which never matches")
				if a.MayBeUndefined {
					sw.leaveNilToNext(u, c, i)
				}
				if sw.dropArm(u, c, i) {
					changes = append(changes, c)
				}
			}
		}
	}
	return changes
}

// nextTrapsAlike reports whether the arm after the i-th would trap on NIL in its stead.
func (sw typeSwitch) nextTrapsAlike(u *rewrite.Unit, i int) bool {
	if i+1 == len(sw.arms) || u.NilMayPassGuard() {
		return false
	}
	a, next := sw.arms[i], sw.arms[i+1]
	sameVariable := next.HasOnePoint() && a.Operand == next.Operand
	return sameVariable && next.Kind == model.ArmCheck && next.Undefined == model.OnlyNil
}

// leaveNilToNext notes that NIL will get to the arm after the i-th, although the facts say otherwise.
func (sw typeSwitch) leaveNilToNext(u *rewrite.Unit, c *edit.Change, i int) {
	next := sw.arms[i+1]
	u.Claim(c, sw.arms[i].CoveredBy(next.Check))
	next.MayBeUndefined, next.Types = true, next.Types.Union(model.OnlyNil)
}

func (sw typeSwitch) dropArm(u *rewrite.Unit, c *edit.Change, i int) bool {
	switch a := sw.arms[i]; {
	case i+1 < len(sw.arms):
		u.Drop(c, edit.Between(a.pos, sw.arms[i+1].pos))
	case i > 0:
		u.Drop(c, edit.Between(u.Above(a.bar), u.Above(a.body.End)))
	case sw.otherwise != nil:
		u.Unwrap(c, sw.Statement, sw.otherwise.Pos, sw.otherwise.Body)
	default:
		return false // the statement is a trap
	}
	return true
}

// unwrapArms removes a last arm that always matches, if its statements can do without the narrower type.
func unwrapArms(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	for _, sw := range typeSwitches(u, body) {
		a, alone := sw.arms[len(sw.arms)-1], len(sw.arms) == 1
		if !a.Holds() || !alone && u.Dialect == types.Oberon07 || !a.fitsWithout(u) {
			continue
		}
		c := a.change(u, sw, "drop the check of", ", which always holds")
		if alone {
			u.Unwrap(c, sw.Statement, sw.Range().Pos, a.body)
		} else {
			c.Replace(edit.Between(a.bar, a.body.Pos), "ELSE")
			u.DropRest(c, sw.Stmt, a.body)
		}
		changes = append(changes, c)
	}
	return changes
}

func (a arm) fitsWithout(u *rewrite.Unit) bool {
	outer := u.TypeOf(a.subject)
	if outer == u.TypeOf(a.typ) {
		return true
	}
	for _, use := range usesIn(u, u.ObjectOf(a.subject), a.body) {
		if !fits(u, use, outer) {
			return false
		}
	}
	return true
}
