package checks

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// dropGuards removes the proven guards that their context does not need.
func dropGuards(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	for _, guard := range body.Guards {
		if isIdle(u, guard) && fits(u, guard, u.TypeOf(guard.Fun)) {
			c := &edit.Change{Pos: guard.Lparen, Description: "drop the needless guard " + u.Brief(guard)}
			// Two guards that serve each other's context must not go at once.
			if parent, ok := u.Parent(guard).(*syntax.Binary); ok {
				c.Claim(parent.Span)
			}
			removeGuard(u, c, guard)
			changes = append(changes, c)
		}
	}
	return changes
}

func removeGuard(u *rewrite.Unit, c *edit.Change, guard *syntax.Call) {
	gap := ""
	if next := u.Text[guard.End]; 'A' <= next && next <= 'Z' { // a keyword that the parenthesis kept apart
		gap = " "
	}
	u.Rewrite(c, edit.Between(guard.Fun.Range().End, guard.End), gap)
}

// isIdle reports whether a guard does nothing at run time that the code around it would not do.
func isIdle(u *rewrite.Unit, guard *syntax.Call) bool {
	check := u.CheckAt(guard.Lparen)
	if check == nil || check.Verdict != facts.Holds {
		return false
	}
	if rewrite.Is[*syntax.Deref](guard.Fun) && check.OperandMayTrap {
		return false
	}
	return !check.MayBeUndefined || check.Types.Minus(check.Passes) == model.OnlyNil && trapsAtOnce(u, guard)
}

// trapsAtOnce reports whether, were a pointer NIL, the run would trap on it before anything else
// is seen: it is followed to something that is read or written, or to a bound procedure. Merely
// passing on an address need not trap.
func trapsAtOnce(u *rewrite.Unit, pointer syntax.Expr) bool {
	reached := pointer
	for isStep(u.Parent(reached), reached) {
		reached = u.Parent(reached).(syntax.Expr)
		switch u.TypeOf(reached).(type) {
		case *types.Record, *types.Array:
			continue
		}
		_, assigned := u.Parent(reached).(*syntax.Assign)
		builtin := u.Builtin(u.Parent(reached))
		accessed := assigned || !u.MayBeAssigned(reached) || builtin == "INC" || builtin == "DEC"
		super := u.Meaning(reached).Mode == types.Procedure && rewrite.Is[*syntax.Deref](u.Parent(reached))
		return accessed && !super && precedesCalls(u, pointer, unsequencedAround(u, pointer))
	}
	return false
}

// isStep reports whether a node selects from, indexes or dereferences an expression.
func isStep(n syntax.Node, from syntax.Expr) bool {
	switch n := n.(type) {
	case *syntax.Selector:
		return n.X == from
	case *syntax.Index:
		return n.X == from
	}
	return rewrite.Is[*syntax.Deref](n)
}

// unsequencedAround returns the nodes whose parts a compiler may interleave with those of an expression.
func unsequencedAround(u *rewrite.Unit, e syntax.Expr) []syntax.Node {
	for {
		switch parent := u.Parent(e).(type) {
		case *syntax.Assign:
			return []syntax.Node{parent}
		case *syntax.For:
			return []syntax.Node{parent.From, parent.To}
		case *syntax.Range:
			return []syntax.Node{u.BodyOf(e).StatementAround(e).Stmt}
		case syntax.Expr:
			if !rewrite.ShortCircuits(parent) {
				e = parent
				continue
			}
		}
		return []syntax.Node{e}
	}
}

// precedesCalls reports whether an expression is evaluated before every call under some nodes,
// because it is a part of the call or decides whether that is made.
func precedesCalls(u *rewrite.Unit, e syntax.Expr, around []syntax.Node) bool {
	precedes := true
	var visit func(syntax.Node) bool
	visit = func(n syntax.Node) bool {
		if binary, ok := n.(*syntax.Binary); ok && rewrite.ShortCircuits(binary) && rewrite.Covers(binary.X.Range(), e.Range()) {
			syntax.Inspect(binary.X, visit)
			return false
		}
		if u.Invokes(n) && !rewrite.Covers(n.Range(), e.Range()) {
			precedes = false
		}
		return precedes && n != e
	}
	for _, n := range around {
		syntax.Inspect(n, visit)
	}
	return precedes
}
