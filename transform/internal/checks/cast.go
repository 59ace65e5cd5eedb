package checks

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// caster returns "SYSTEM.VAL(T, " for a proven guard on a pointer, if it may be cast.
func (h *hoister) caster(guard *syntax.Call) (text string, allowed bool) {
	if !h.Unchecked || !isPointer(h.Tree.TypeOf(guard)) || !isIdle(h.Unit, guard) {
		return "", false
	}
	return h.castTo(guard.Args[0])
}

func (h *hoister) castTo(typeName syntax.Expr) (text string, allowed bool) {
	system, usable := h.Tree.System(h.body.Scope)
	return system + ".VAL(" + h.Editor.Source(typeName) + ", ", usable && h.Unchecked
}

// castAndAssert handles a guard that starts a statement, and is left with nothing to do but trap on NIL:
//
//	c := SYSTEM.VAL(Circle, Next()); ASSERT(c # NIL)
func (h *hoister) castAndAssert(g group) bool {
	guard := g.first
	cast, allowed := h.castTo(guard.Args[0])
	canAssert := !h.Tree.NilMayPassGuard() && rewrite.IsPredeclared("ASSERT", h.body.Scope)
	onlyTraps := failsOnlyOnNil(h.Unit, guard) && h.checks[guard].MayBeUndefined && h.narrows(guard)
	if !allowed || !canAssert || !onlyTraps || !g.opens || !g.typed {
		return false
	}
	asserted := func(replaced *syntax.Call) ledger.Claim {
		claim := h.Facts.Proven(h.checks[replaced])
		claim.AssertsSet = true
		return claim
	}
	if local := h.localTarget(g); local != nil && len(g.guards) == 1 {
		h.change.Insert(guard.Pos, cast)
		h.change.Replace(edit.Between(guard.Fun.Range().End, guard.End), "); ASSERT("+local.Name+" # NIL)")
		h.Editor.Claim(&h.change, asserted(guard))
		h.describe(g.guards, "cast "+h.Editor.Brief(guard))
		h.casts = true
		return true
	}
	mayFail := func(other *syntax.Call) bool { return !failsOnlyOnNil(h.Unit, other) }
	g.guards = slices.DeleteFunc(slices.Clone(g.guards), mayFail)
	name := h.variableFor(g)
	h.assignBefore(g, name+" := "+cast+h.Editor.Source(guard.Fun)+"); ASSERT("+name+" # NIL)")
	h.replaceByCast(g, name, asserted)
	return true
}

// localTarget returns the local variable to which a group's statement assigns just its first guard, or nil.
func (h *hoister) localTarget(g group) *types.Var {
	assign, ok := g.at.Stmt.(*syntax.Assign)
	if !ok || assign.Value != syntax.Expr(g.first) {
		return nil
	}
	if v := h.Tree.Variable(assign.Target); v != nil && v.Kind == types.Local {
		return v
	}
	return nil
}

// castInPlace writes SYSTEM.VAL for a proven guard that gives a whole value. Compilers do not let
// a selector follow a cast.
func (h *hoister) castInPlace(s rewrite.Statement, guard *syntax.Call) bool {
	if !h.Unchecked || rewrite.IsStep(h.Tree.Parent(guard), guard) || testedAs(h.Tree, guard) != nil {
		return false
	}
	cast, allowed := h.caster(guard)
	if !allowed || rewrite.BlockAround(s.Stmt, guard.Span) != nil {
		return false
	}
	h.change.Insert(guard.Pos, cast)
	h.change.Replace(edit.Between(guard.Fun.Range().End, guard.End), ")")
	h.Editor.Claim(&h.change, h.Facts.Proven(h.Facts.CheckAt(guard.Lparen)))
	h.casts = true
	h.describe([]*syntax.Call{guard}, "cast "+h.Editor.Brief(guard))
	return true
}

// castIntoVariable lets one cast stand for the proven guards of a group. The value must have its type
// before the statement, so that no cast comes before the test that justifies it.
func (h *hoister) castIntoVariable(g group) bool {
	cast, allowed := h.caster(g.first)
	if !allowed || !g.typed {
		return false
	}
	isNeeded := func(guard *syntax.Call) bool { return !isIdle(h.Unit, guard) }
	g.guards = slices.DeleteFunc(slices.Clone(g.guards), isNeeded)
	if len(g.guards) == 1 && !rewrite.IsStep(h.Tree.Parent(g.first), g.first) || g.belongsDeeper() {
		return false
	}
	name := h.variableFor(g)
	h.assignBefore(g, name+" := "+cast+h.Editor.Source(g.first.Fun)+")")
	h.replaceByCast(g, name, func(guard *syntax.Call) ledger.Claim {
		return h.Facts.Proven(h.Facts.CheckAt(guard.Lparen))
	})
	return true
}

// replaceByCast puts the variable that has the cast value in the place of a group's guards.
func (h *hoister) replaceByCast(g group, name string, proven func(*syntax.Call) ledger.Claim) {
	for _, guard := range g.guards {
		claim := proven(guard)
		if guard == g.first {
			claim.Earlier = g.mark
		} else {
			claim.By = h.checks[g.first].Entry
		}
		h.Editor.Claim(&h.change, claim)
		h.replace(g, guard, name)
	}
	h.casts = true
}
