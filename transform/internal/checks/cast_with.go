package checks

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// castArms replaces a proven WITH on a pointer by a cast into a new variable, which its statements then use.
func castArms(u *rewrite.Unit, body *rewrite.Body) []*edit.Change {
	if !u.Unchecked {
		return nil
	}
	h, done := newHoister(u, body), 0
	switches := typeSwitches(u, body)
	slices.SortFunc(switches, func(a, b typeSwitch) int { return a.Range().Pos - b.Range().Pos })
	for _, sw := range switches {
		if len(sw.arms) == 1 && sw.Range().Pos >= done && h.castArm(sw, sw.arms[0]) {
			done = sw.Range().End
		}
	}
	return h.finish()
}

func (h *hoister) castArm(sw typeSwitch, a arm) bool {
	cast, allowed := h.castTo(a.typ)
	v := h.Tree.Variable(a.subject)
	if !allowed || !a.Holds() || v == nil || !isPointer(v.Type) || !canBeNarrowed(v) || a.Operand.Cell.Exposed {
		return false
	}
	var uses []syntax.Expr
	h.Tree.EachUse(a.body, func(use syntax.Expr, object types.Object) {
		if object == v {
			uses = append(uses, use)
		}
	})
	callsSuper := rewrite.Contains(a.body, func(n syntax.Node) bool {
		super, ok := n.(*syntax.Deref)
		return ok && h.Tree.Meaning(super).Mode == types.Procedure
	})
	if len(uses) == 0 || callsSuper || slices.ContainsFunc(uses, h.Tree.MayBeAssigned) {
		return false
	}
	name := h.declare(guardedValue{place: a.Operand, typ: h.Tree.TypeOf(a.typ)}, a.subject, a.typ)
	first := sw.Statement
	if !h.Editor.StartsLine(sw.Range().Pos) { // then the statements keep their place, and the cast goes to them
		first = rewrite.Statement{Stmt: a.body.Stmts[0], Block: a.body}
	}
	h.Editor.InsertBefore(&h.change, first, name+" := "+cast+h.Editor.Source(a.subject)+")")
	h.Editor.Unwrap(&h.change, sw.Statement, sw.Range().Pos, a.body)
	for _, use := range uses {
		h.change.Replace(use.Range(), name)
	}
	h.Editor.Folds(&h.change)
	if len(h.descriptions) == 0 {
		h.change.Pos = a.pos
	}
	h.descriptions, h.casts = append(h.descriptions, "keep "+a.heading(h.Unit)+" in "+name), true
	return true
}
