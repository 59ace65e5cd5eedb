package checks

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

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
	passed, failed, again := name+" := "+cast+h.Editor.Source(guard.Fun)+")", name+" := NIL", name+" # NIL"
	if operator.Op == syntax.Or {
		passed, failed, again = failed, passed, name+" = NIL"
	}
	prefix, bare := operator.X.Range(), syntax.Unparen(operator.X).Range()
	if prefix != bare {
		h.change.Replace(edit.Between(h.Editor.BackBlanks(prefix.Pos), bare.Pos), " ")
	}
	choice := " THEN " + passed + " ELSE " + failed + " END;"
	h.change.Replace(edit.Between(bare.End, prefix.End), choice+h.Editor.Break(stmt.Pos)+"IF ("+again+")")
	for _, covered := range g.guards {
		h.Editor.Claim(&h.change, h.checks[covered].CoveredBy(test))
		h.replace(g, covered, name)
	}
	h.casts, h.splitIfs[stmt] = true, true
	return true
}

// testBefore finds the operator of "a & (v IS T) & …" or "a OR ~(v IS T) OR …" that follows the test
// which justifies a guard. What precedes that operator must open the condition.
func (h *hoister) testBefore(guard *syntax.Call, cond syntax.Expr) (operator *syntax.Binary, test *rewrite.Check) {
	for e := cond; evaluation.ShortCircuits(e); e = operator.X {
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
		if check.Undefined == model.OnlyNil && extends(h.Tree.TypeOf(is.Y), h.Tree.TypeOf(guard)) {
			return operator, check
		}
	}
	return nil, nil
}

// endOfReach returns where the code ends that runs only if the right operand of an operator has.
func (h *hoister) endOfReach(operator *syntax.Binary, stmt *syntax.If) int {
	for {
		switch parent := h.Tree.Parent(operator).(type) {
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
