package checks

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// splitTests makes a WITH of a test that stands first or last in a condition of the form "a & b".
// That takes one more level, and only works where nothing is done if the condition fails.
func splitTests(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	if !hasWithElse(u.Tree) || len(body.Tests) == 0 {
		return nil
	}
	for _, s := range body.Statements {
		stmt, ok := s.Stmt.(*syntax.If)
		if !ok || stmt.Else != nil {
			continue
		}
		branch := stmt.Branches[len(stmt.Branches)-1]
		cond, ok := syntax.Unparen(branch.Cond).(*syntax.Binary)
		if !ok || cond.Op != syntax.And || len(branch.Body.Stmts) == 0 {
			continue
		}
		sp := split{u, stmt, branch, cond}
		c := sp.intoInnerWith()
		if c == nil && levelsAbove(body, s) < maxLevels {
			if c = sp.aroundBody(); c == nil || !u.Editor.Allows(c) {
				c = sp.aroundStatement()
			}
		}
		if c != nil {
			changes = append(changes, c)
		}
	}
	return changes
}

// A split is the last branch of an IF, with a condition of several parts.
type split struct {
	*rewrite.Unit
	stmt   *syntax.If
	branch *syntax.Branch
	cond   *syntax.Binary
}

// start returns a change that takes a test out of the condition, to write it again as an arm.
func (sp split) start(test *syntax.Binary, check *rewrite.Check, from *syntax.Binary) *edit.Change {
	c := &edit.Change{Pos: test.Pos, Rule: Split}
	c.Description = "merge the test and guards on " + sp.Editor.Source(test.X) + " into WITH"
	kept := from.X
	if syntax.Unparen(kept) == syntax.Expr(test) {
		kept = from.Y
	}
	sp.Editor.Reduce(c, from, kept, false)
	sp.Editor.Claim(c, check.Rewritten(nil))
	return c
}

// intoInnerWith handles "IF a & (v IS T) THEN WITH v: T DO … END END", whose WITH only lacks an ELSE.
func (sp split) intoInnerWith() *edit.Change {
	test, check := asTest(sp.Unit, sp.cond.Y)
	with, ok := sp.branch.Body.Stmts[0].(*syntax.With)
	if test == nil || !ok || len(sp.branch.Body.Stmts) > 1 || len(with.Arms) > 1 || with.Else != nil {
		return nil
	}
	arm := with.Arms[0]
	inner := sp.Facts.CheckAt(arm.Type.Range().Pos)
	if !inner.Holds() || inner.Operand != check.Operand || sp.Tree.TypeOf(arm.Type) != sp.Tree.TypeOf(test.Y) {
		return nil
	}
	c := sp.start(test, check, sp.cond)
	c.Replace(arm.Type.Range(), sp.Editor.Source(test.Y))
	c.Insert(rewrite.EndOf(with), "ELSE"+sp.Editor.Break(rewrite.EndOf(with)))
	sp.Editor.Claim(c, sp.Facts.Proven(inner))
	return c
}

// aroundBody handles "IF a & (v IS T) THEN … END".
func (sp split) aroundBody() *edit.Change {
	test, check := asTest(sp.Unit, sp.cond.Y)
	r, gains := sp.regionOf(test, check, sp.branch.Body)
	if !gains {
		return nil
	}
	c, stmts := sp.start(test, check, sp.cond), sp.branch.Body.Stmts
	code := edit.Between(stmts[0].Range().Pos, stmts[len(stmts)-1].Range().End)
	sp.Editor.Wrap(c, code, "WITH "+armOf(sp.Editor, test), "ELSE")
	r.removeGuards(sp.Unit, c, nil)
	return c
}

// aroundStatement handles "IF (v IS T) & b THEN … END".
func (sp split) aroundStatement() *edit.Change {
	if len(sp.stmt.Branches) > 1 {
		return nil
	}
	first, code := sp.cond, []syntax.Node{sp.branch.Body, sp.cond.Y}
	for next, ok := first.X.(*syntax.Binary); ok && next.Op == syntax.And; next, ok = first.X.(*syntax.Binary) {
		first, code = next, append(code, next.Y)
	}
	test, check := asTest(sp.Unit, first.X)
	r, gains := sp.regionOf(test, check, code...)
	if !gains {
		return nil
	}
	c := sp.start(test, check, first)
	sp.Editor.Wrap(c, sp.stmt.Span, "WITH "+armOf(sp.Editor, test), "ELSE")
	r.removeGuards(sp.Unit, c, nil)
	if !sp.Editor.Allows(c) {
		return nil
	}
	return c
}

func (sp split) regionOf(test *syntax.Binary, check *rewrite.Check, code ...syntax.Node) (r region, gains bool) {
	if test == nil {
		return region{}, false
	}
	r, possible := regionOf(sp.Unit, regionPlan{check, test.X, sp.Tree.TypeOf(test.Y), check.Node, code})
	return r, possible && r.gain() > 0
}
