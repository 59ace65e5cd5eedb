package checks

import (
	"slices"
	"sort"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A group is guards on one value, and the statement before which one check can stand for them all.
type group struct {
	at     rewrite.Statement
	mark   *model.Mark // of that statement
	first  *syntax.Call
	guards []*syntax.Call // first among them

	opens bool // the statement starts with the first
	// typed says that the value has the type before the statement, or is NIL; proven, that it is not NIL.
	typed, proven bool
	// optional says that its variable is NIL where the value lacks the type.
	optional bool
}

// groupAt returns the group that a guard could lead, if its operand can be evaluated before a statement.
func (h *hoister) groupAt(s rewrite.Statement, first *syntax.Call) (g group, possible bool) {
	check := h.checks[first]
	g = group{at: s, mark: rewrite.MarkOf(check.Proc, s.Stmt), first: first}
	if !h.canMove(first) {
		return g, false
	}
	g.opens = opens(h.Tree, s.Stmt, first)
	if !isNamed(check.Operand) {
		g.guards, g.typed = []*syntax.Call{first}, true
		return g, g.opens && !isLoop(s.Stmt)
	}
	at := model.Point{Proc: check.Proc, Node: g.mark.Node}
	before, evaluable := h.Facts.TypesAt(at, check.Operand), h.isEvaluable(first, at)
	g.typed = !before.IsEmpty() && before.Minus(model.OnlyNil).SubsetOf(check.Passes)
	if g.typed && before.Has(model.Nil) && h.isTestedIn(edit.Between(s.Range().Pos, first.Pos), check.Operand) {
		g.typed = false // a reader takes that test for the reason why the guard holds
	}
	g.proven = evaluable && g.typed && !before.Has(model.Nil)
	if isSafe := evaluable && g.typed; !g.opens && !isSafe {
		return g, false
	}
	g.guards = h.gather(g, edit.Between(s.Range().Pos, s.Block.End))
	return g, slices.Contains(g.guards, first) && !g.belongsDeeper()
}

// isTestedIn reports whether a span has an IS test of a place.
func (h *hoister) isTestedIn(span source.Span, place *model.Place) bool {
	return slices.ContainsFunc(h.Facts.ChecksIn(span), func(e *ledger.Entry) bool {
		return len(e.Copies) > 0 && e.Copies[0].Kind == model.TestCheck && e.Copies[0].Operand == place
	})
}

// isNamed reports whether two guards with a place as their operand mean one location.
func isNamed(place *model.Place) bool { return !place.Vague && place.Root().Kind != model.Temp }

func isLoop(stmt syntax.Stmt) bool {
	switch stmt.(type) {
	case *syntax.While, *syntax.Repeat, *syntax.For, *syntax.Loop:
		return true
	}
	return false
}

// canMove reports whether the checks in a guard's operand can go with it.
func (h *hoister) canMove(guard *syntax.Call) bool {
	isTest := func(n syntax.Node) bool {
		test, ok := n.(*syntax.Binary)
		return ok && test.Op == syntax.Is
	}
	isStuck := func(inner *syntax.Call) bool { return !h.Facts.CheckAt(inner.Lparen).HasOnePoint() }
	return !rewrite.Contains(guard.Fun, isTest) && !slices.ContainsFunc(h.innerGuards(guard), isStuck)
}

// isEvaluable reports whether evaluating a guard's operand at a point cannot trap.
func (h *hoister) isEvaluable(guard *syntax.Call, at model.Point) bool {
	mayBeNil := func(deref model.Probe) bool { return h.Facts.TypesAt(at, deref.Place).Has(model.Nil) }
	return h.Facts.Harmless(guard.Fun, true) && len(h.innerGuards(guard)) == 0 &&
		!slices.ContainsFunc(h.checks[guard].Derefs, mayBeNil)
}

// gather returns the guards in a span that see the value from the group's mark, and can do with the
// type of the first. Every path into the span must lead past that mark.
func (h *hoister) gather(g group, span source.Span) (guards []*syntax.Call) {
	o := h.followed(h.checks[g.first])
	value, reached := o.values.Start(g.mark.Node)
	if !reached {
		return nil
	}
	t := h.Tree.TypeOf(g.first)
	mayFail := func(inner *syntax.Call) bool { return !h.Facts.CheckAt(inner.Lparen).Holds() }
	for _, guard := range guardsIn(o.byValue[value], span) {
		losesGuard := guard != g.first && slices.ContainsFunc(h.innerGuards(guard), mayFail)
		if !h.settled[guard] && !losesGuard && extends(t, h.Tree.TypeOf(guard)) && fits(h.Unit, guard, t) {
			guards = append(guards, guard)
		}
	}
	return guards
}

// followed returns the operand of a check, with its guards sorted by the value that they see.
func (h *hoister) followed(check *rewrite.Check) *operand {
	o := h.operands[check.Operand]
	if o.byValue != nil {
		return o
	}
	last, stmts := model.Entry, h.body.Stmts
	outermost := sort.Search(len(stmts), func(i int) bool { return stmts[i].Range().End >= o.guards[0].End })
	first := rewrite.MarkOf(check.Proc, stmts[outermost]).Node
	for _, guard := range o.guards {
		last = max(last, h.checks[guard].Node)
	}
	o.values = h.Facts.Available(check.Proc).Values(check.Operand, first, last)
	o.byValue = map[model.Node][]*syntax.Call{}
	for _, guard := range o.guards {
		if value, reached := o.values.Start(h.checks[guard].Node); reached {
			o.byValue[value] = append(o.byValue[value], guard)
		}
	}
	return o
}

// belongsDeeper reports whether all of a group lies in one branch of its statement, where its check
// can stand as well. Out of a loop it is better moved.
func (g group) belongsDeeper() bool {
	block := rewrite.BlockAround(g.at.Stmt, edit.Between(g.guards[0].Pos, g.guards[len(g.guards)-1].End))
	return block != nil && !isLoop(g.at.Stmt)
}
