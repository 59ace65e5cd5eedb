package checks

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// caster returns "SYSTEM.VAL(T, " for a proven guard on a pointer, if it may be cast.
func (h *hoister) caster(guard *syntax.Call) (text string, allowed bool) {
	if !isPointer(h.TypeOf(guard)) || !isIdle(h.Unit, guard) {
		return "", false
	}
	return h.castTo(guard.Args[0])
}

func (h *hoister) castTo(typeName syntax.Expr) (text string, allowed bool) {
	system, usable := h.System(h.body.Scope)
	return system + ".VAL(" + h.Source(typeName) + ", ", usable && h.Unchecked
}

// castAndAssert handles a guard that starts a statement, and is left with nothing to do but trap on NIL:
//
//	c := SYSTEM.VAL(Circle, Next()); ASSERT(c # NIL)
func (h *hoister) castAndAssert(g group) bool {
	guard := g.first
	cast, allowed := h.castTo(guard.Args[0])
	canAssert := !h.NilMayPassGuard() && rewrite.IsPredeclared("ASSERT", h.body.Scope)
	onlyTraps := failsOnlyOnNil(h.Unit, guard) && h.checks[guard].MayBeUndefined && h.narrows(guard)
	if !allowed || !canAssert || !onlyTraps || !g.opens || !g.typed {
		return false
	}
	asserted := func(replaced *syntax.Call) ledger.Claim {
		claim := h.Proven(h.checks[replaced])
		claim.AssertsSet = true
		return claim
	}
	if local := h.localTarget(g); local != nil && len(g.guards) == 1 {
		h.change.Insert(guard.Pos, cast)
		h.change.Replace(edit.Between(guard.Fun.Range().End, guard.End), "); ASSERT("+local.Name+" # NIL)")
		h.Claim(&h.change, asserted(guard))
		h.describe(g.guards, "cast "+h.Brief(guard))
		h.casts = true
		return true
	}
	mayFail := func(other *syntax.Call) bool { return !failsOnlyOnNil(h.Unit, other) }
	g.guards = slices.DeleteFunc(slices.Clone(g.guards), mayFail)
	name := h.variableFor(g)
	h.assignBefore(g, name+" := "+cast+h.Source(guard.Fun)+"); ASSERT("+name+" # NIL)")
	h.replaceByCast(g, name, asserted)
	return true
}

// localTarget returns the local variable to which a group's statement assigns just its first guard, or nil.
func (h *hoister) localTarget(g group) *types.Var {
	assign, ok := g.at.Stmt.(*syntax.Assign)
	if !ok || assign.Value != syntax.Expr(g.first) {
		return nil
	}
	if v := h.Variable(assign.Target); v != nil && v.Kind == types.Local {
		return v
	}
	return nil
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
	isNeeded := func(guard *syntax.Call) bool { return !isIdle(h.Unit, guard) }
	g.guards = slices.DeleteFunc(slices.Clone(g.guards), isNeeded)
	if len(g.guards) == 1 && !isStep(h.Parent(g.first), g.first) || g.belongsDeeper() {
		return false
	}
	name := h.variableFor(g)
	h.assignBefore(g, name+" := "+cast+h.Source(g.first.Fun)+")")
	h.replaceByCast(g, name, func(guard *syntax.Call) ledger.Claim { return idle(h.Unit, guard) })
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
		h.Claim(&h.change, claim)
		h.replace(g, guard, name)
	}
	h.casts = true
}

// castUnderTest handles a guard that a test in the same condition justifies. The condition up to that
// test becomes an IF of its own, which casts the value or else takes NIL:
//
//	IF s IS Circle THEN circle := SYSTEM.VAL(Circle, s) ELSE circle := NIL END;
//	IF (circle # NIL) & (circle.r > 0) THEN
func (h *hoister) castUnderTest(s rewrite.Statement, guard *syntax.Call) bool {
	stmt, ok := s.Stmt.(*syntax.If)
	if !h.Unchecked || !ok || !stmt.Branches[0].Cond.Range().Contains(guard.Pos) || h.splitIfs[stmt] {
		return false
	}
	cast, allowed := h.caster(guard)
	check := h.checks[guard]
	if !allowed || len(h.innerGuards(guard)) > 0 || !isNamed(check.Operand) || check.MayBeUndefined {
		return false
	}
	operator, test := h.testBefore(guard, stmt.Branches[0].Cond)
	if test == nil {
		return false
	}
	afterTest := &model.Mark{Node: test.Node, Span: edit.Between(test.Span.End, test.Span.End)}
	g := group{at: s, first: guard, mark: afterTest, optional: true}
	g.guards = h.gather(g, edit.Between(operator.OpPos, h.endOfReach(operator, stmt)))
	if !slices.Contains(g.guards, guard) {
		return false
	}
	name := h.variableFor(g)
	passed, failed, again := name+" := "+cast+h.Source(guard.Fun)+")", name+" := NIL", name+" # NIL"
	if operator.Op == syntax.Or {
		passed, failed, again = failed, passed, name+" = NIL"
	}
	prefix, bare := operator.X.Range(), syntax.Unparen(operator.X).Range()
	if prefix != bare {
		h.change.Replace(edit.Between(h.BackBlanks(prefix.Pos), bare.Pos), " ")
	}
	choice := " THEN " + passed + " ELSE " + failed + " END;"
	h.change.Replace(edit.Between(bare.End, prefix.End), choice+h.Break(stmt.Pos)+"IF ("+again+")")
	for _, covered := range g.guards {
		h.Claim(&h.change, h.checks[covered].CoveredBy(test))
		h.replace(g, covered, name)
	}
	h.casts, h.splitIfs[stmt] = true, true
	return true
}

// testBefore finds the operator of "a & (v IS T) & …" or "a OR ~(v IS T) OR …" that follows the test
// which justifies a guard. What precedes that operator must open the condition.
func (h *hoister) testBefore(guard *syntax.Call, cond syntax.Expr) (operator *syntax.Binary, test *rewrite.Check) {
	for e := cond; rewrite.ShortCircuits(e); e = operator.X {
		operator = e.(*syntax.Binary)
		last := operator.X
		if earlier, ok := last.(*syntax.Binary); ok && earlier.Op == operator.Op {
			last = earlier.Y
		}
		if not, ok := last.(*syntax.Unary); ok != (operator.Op == syntax.Or) {
			continue
		} else if ok {
			last = not.X
		}
		is, check := asTest(h.Unit, last)
		if is == nil || check.Operand != h.checks[guard].Operand || operator.OpPos > guard.Pos {
			continue
		}
		if check.Undefined == model.OnlyNil && extends(h.TypeOf(is.Y), h.TypeOf(guard)) {
			return operator, check
		}
	}
	return nil, nil
}

// endOfReach returns where the code ends that runs only if the right operand of an operator has.
func (h *hoister) endOfReach(operator *syntax.Binary, stmt *syntax.If) int {
	for {
		switch parent := h.Parent(operator).(type) {
		case *syntax.Binary:
			if parent.Op == operator.Op {
				operator = parent
				continue
			}
		case *syntax.Branch:
			if operator.Op == syntax.And {
				return stmt.Branches[0].End
			}
		}
		return operator.End
	}
}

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
	v := h.Variable(a.subject)
	if !allowed || !a.Holds() || v == nil || !isPointer(v.Type) || !canBeNarrowed(v) || a.Operand.Cell.Exposed {
		return false
	}
	var uses []syntax.Expr
	h.EachUse(a.body, func(use syntax.Expr, object types.Object) {
		if object == v {
			uses = append(uses, use)
		}
	})
	callsSuper := rewrite.Contains(a.body, func(n syntax.Node) bool {
		super, ok := n.(*syntax.Deref)
		return ok && h.Meaning(super).Mode == types.Procedure
	})
	if len(uses) == 0 || callsSuper || slices.ContainsFunc(uses, h.MayBeAssigned) {
		return false
	}
	name := h.declare(guardedValue{place: a.Operand, typ: h.TypeOf(a.typ)}, a.subject, a.typ)
	h.InsertBefore(&h.change, sw.Statement, name+" := "+cast+h.Source(a.subject)+")")
	h.Unwrap(&h.change, sw.Statement, sw.Range().Pos, a.body)
	for _, use := range uses {
		h.change.Replace(use.Range(), name)
		eachCheckAround(h.Unit, use, func(outer *rewrite.Check) { outer.NotBefore = max(outer.NotBefore, a.Span.End) })
	}
	h.Folds(&h.change)
	if len(h.descriptions) == 0 {
		h.change.Pos = a.pos
	}
	h.descriptions, h.casts = append(h.descriptions, "keep "+a.heading(h.Unit)+" in "+name), true
	return true
}
