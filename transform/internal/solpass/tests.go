package solpass

import (
	"strconv"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// Tests folds the instanceOf: tests that have one outcome, and drops the branches that are never taken.
func (u *Unit) Tests() (changes []*edit.Change) {
	outcomes := map[int]bool{}
	for _, site := range u.facts.Sites() {
		if site.Check != nil && site.Redundant {
			outcomes[site.Pos] = site.Verdict == facts.Holds
		}
	}
	for _, e := range u.exprs {
		test, ok := e.(*syntax.InstanceOf)
		if !ok {
			continue
		}
		if outcome, decided := outcomes[test.Keyword.Pos]; decided {
			c := &edit.Change{Pos: test.Keyword.Pos}
			c.Description = "fold " + u.brief(test) + ", which is always " + strconv.FormatBool(outcome)
			u.foldTest(c, test, outcome)
			changes = append(changes, c)
		}
	}
	return changes
}

func (u *Unit) foldTest(c *edit.Change, test *syntax.InstanceOf, outcome bool) {
	var effect syntax.Expr
	if !isPure(test.X) {
		effect = syntax.Unparen(test.X)
	}
	switch text := strconv.FormatBool(outcome); {
	case u.foldBranches(c, test, outcome, effect):
	case effect == nil:
		u.replace(c, test, text, primary)
	default:
		before, after := u.brackets(test, sequence)
		c.Claim(test.Span)
		c.Replace(edit.Between(test.Pos, effect.Range().Pos), before)
		c.Replace(edit.Between(effect.Range().End, test.End), "; "+text+after)
	}
}

// foldBranches drops what a decided condition rules out, if it is a condition, and keeps its effect.
func (u *Unit) foldBranches(c *edit.Change, cond syntax.Expr, holds bool, effect syntax.Expr) bool {
	cond = u.enclosed(cond)
	if conditionOf(u.parents[cond]) != cond {
		return false
	}
	switch e := u.parents[cond].(type) {
	case *syntax.If:
		if holds {
			u.Discard(c, edit.Between(e.ElseKeyword.Pos, e.EndKeyword.Pos))
			u.reduce(c, e, remnant{effect, e.Then, edit.Between(e.ThenKeyword.End, e.ElseKeyword.Pos)})
		} else {
			u.Discard(c, edit.Between(e.ThenKeyword.Pos, e.ElseKeyword.Pos))
			u.reduce(c, e, remnant{effect, e.Else, edit.Between(e.ElseKeyword.End, e.EndKeyword.Pos)})
		}
		return true
	case *syntax.While:
		if !holds && effect == nil {
			before, after := u.brackets(e, primary)
			u.Discard(c, edit.Between(cond.Range().End, e.End))
			c.Replace(e.Span, before+"false"+after)
			return true
		}
	}
	return false
}
