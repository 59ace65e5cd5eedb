package checks

import (
	"slices"
	"sort"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A reach finds the guards at which a value is still the one that it was before some statement.
type reach struct {
	*rewrite.Unit
	changers [][]int        // lists of ascending positions of what may change it
	guards   []*syntax.Call // all on that value, in the order of the text
	reached  []*syntax.Call
}

func (r *reach) changesIn(span source.Span) bool {
	return slices.ContainsFunc(r.changers, func(positions []int) bool {
		i, _ := slices.BinarySearch(positions, span.Pos)
		return i < len(positions) && positions[i] < span.End
	})
}

// statements follows the value through statements, and reports whether it is unchanged after them.
func (r *reach) statements(stmts []syntax.Stmt) bool {
	return !slices.ContainsFunc(stmts, func(stmt syntax.Stmt) bool { return !r.statement(stmt) })
}

func (r *reach) statement(stmt syntax.Stmt) bool {
	span := stmt.Range()
	if !r.changesIn(span) {
		r.take(span, nil)
		return true
	}
	// The parts of a choice are each a heading, on the way to all later parts, and a block.
	var blocks []*syntax.Block
	var headings []syntax.Node
	add := func(heading syntax.Node, block *syntax.Block) {
		headings, blocks = append(headings, heading), append(blocks, block)
	}
	var otherwise *syntax.Else
	switch stmt := stmt.(type) {
	case *syntax.Assign, *syntax.CallStmt, *syntax.Return:
		r.take(span, stmt)
		return false
	case *syntax.If:
		otherwise = stmt.Else
		for _, branch := range stmt.Branches {
			add(branch.Cond, branch.Body)
		}
	case *syntax.With:
		otherwise = stmt.Else
		for _, arm := range stmt.Arms {
			add(arm.Var, arm.Body)
		}
	case *syntax.Case:
		otherwise = stmt.Else
		for _, arm := range stmt.Arms {
			add(stmt.Subject, arm.Body)
		}
	default:
		return false // a loop brings the change round to its start
	}
	if otherwise != nil {
		add(otherwise, otherwise.Body)
	}
	unchanged, pos := len(blocks) > 0, span.Pos
	for i, block := range blocks {
		heading := edit.Between(pos, block.Pos)
		if r.changesIn(heading) {
			r.take(heading, headings[i])
			return false
		}
		r.take(heading, nil)
		unchanged = (r.statements(block.Stmts) || leaves(block)) && unchanged
		pos = block.End
	}
	return unchanged
}

// leaves reports whether a block ends by going elsewhere than to what follows it.
func leaves(block *syntax.Block) bool {
	last := block.Stmts[len(block.Stmts)-1]
	return rewrite.Is[*syntax.Return](last) || rewrite.Is[*syntax.Exit](last)
}

// take notes the guards in a span. If that holds a node that changes the value, only those count
// that are evaluated before all its calls.
func (r *reach) take(span source.Span, changer syntax.Node) {
	for _, guard := range guardsIn(r.guards, span) {
		if changer == nil || precedesCalls(r.Unit, guard, []syntax.Node{changer}) {
			r.reached = append(r.reached, guard)
		}
	}
}

// guardsIn returns those of some guards, in the order of the text, that end in a span.
func guardsIn(guards []*syntax.Call, span source.Span) []*syntax.Call {
	after := func(pos int) int { return sort.Search(len(guards), func(i int) bool { return guards[i].End > pos }) }
	return guards[after(span.Pos):after(span.End)]
}

// opens reports whether running a statement starts with evaluating a guard, as far as can be seen:
// nothing decides whether it is, and no call comes first.
func opens(u *rewrite.Unit, stmt syntax.Stmt, guard *syntax.Call) bool {
	var head []syntax.Node
	switch stmt := stmt.(type) {
	case *syntax.Assign, *syntax.CallStmt, *syntax.Return:
		head = []syntax.Node{stmt}
	case *syntax.If:
		head = []syntax.Node{stmt.Branches[0].Cond}
	case *syntax.While:
		head = []syntax.Node{stmt.Branches[0].Cond}
	case *syntax.Case:
		head = []syntax.Node{stmt.Subject}
	case *syntax.For:
		head = []syntax.Node{stmt.From, stmt.To}
	}
	mayBeSkipped := func(n syntax.Node) bool {
		if rewrite.ShortCircuits(n) {
			n = n.(*syntax.Binary).Y
		} else if builtin := u.Builtin(n); builtin != "ASSERT" && builtin != "LEN" {
			return false
		}
		return rewrite.Covers(n.Range(), guard.Span)
	}
	i := slices.IndexFunc(head, func(n syntax.Node) bool { return rewrite.Covers(n.Range(), guard.Span) })
	return i >= 0 && !rewrite.Contains(head[i], mayBeSkipped) && precedesCalls(u, guard, head)
}
