package checks

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// caster returns "SYSTEM.VAL(T, " for a proven guard on a pointer, if it may be cast.
func (h *hoister) caster(guard *syntax.Call) (text string, allowed bool) {
	if !h.Unchecked || !isPointer(h.TypeOf(guard)) || !isIdle(h.Unit, guard) {
		return "", false
	}
	system, usable := h.System(h.body.Scope)
	return system + ".VAL(" + h.Source(guard.Args[0]) + ", ", usable
}

// castInPlace writes SYSTEM.VAL for a proven guard that gives a whole value. Compilers do not let
// a selector follow a cast.
func (h *hoister) castInPlace(s rewrite.Statement, guard *syntax.Call) bool {
	if !h.Unchecked || isStep(h.Parent(guard), guard) || testedAs(h.Unit, guard) != nil {
		return false
	}
	cast, allowed := h.caster(guard)
	if !allowed || rewrite.BlockAround(s.Stmt, guard.Span) != nil {
		return false
	}
	h.change.Insert(guard.Pos, cast)
	h.change.Replace(edit.Between(guard.Fun.Range().End, guard.End), ")")
	h.Claim(&h.change, idle(h.Unit, guard))
	h.casts = true
	h.describe([]*syntax.Call{guard}, "cast "+h.Brief(guard))
	return true
}

// castIntoVariable lets one cast stand for the proven guards of a group. The value must have its type
// before the statement, so that no cast comes before the test that justifies it.
func (h *hoister) castIntoVariable(g group) bool {
	cast, allowed := h.caster(g.first)
	if !allowed || !g.typed {
		return false
	}
	g.guards = slices.DeleteFunc(slices.Clone(g.guards), func(guard *syntax.Call) bool { return !isIdle(h.Unit, guard) })
	if len(g.guards) == 1 && !isStep(h.Parent(g.first), g.first) || g.belongsDeeper() {
		return false
	}
	name := h.assignBefore(g, cast+h.Source(g.first.Fun)+")")
	for _, guard := range g.guards {
		claim := idle(h.Unit, guard)
		if guard == g.first {
			claim.Earlier = g.mark
		} else {
			claim.By = h.checks[g.first].Entry
		}
		h.Claim(&h.change, claim)
		h.replace(g, guard, name)
	}
	h.casts = true
	return true
}
