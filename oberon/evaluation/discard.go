package evaluation

import (
	"cmp"
	"math"
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// MayDiscard reports whether the value of a part of a statement may make no difference there, as in
// "(p.n > 0) & FALSE". A compiler for C then keeps the calls and guards in that part, but not its
// loads, nor the traps on NIL that those would meet.
func (a Account) MayDiscard(stmt syntax.Stmt, part syntax.Expr) bool {
	path := pathTo(stmt, part)
	for i := 1; i < len(path); i++ {
		if operand, ok := path[i].(syntax.Expr); ok && a.ignores(path[i-1], operand) {
			return true
		}
	}
	return isIdleChoice(stmt)
}

// isIdleChoice reports whether a statement is an IF with nothing to do in any of its branches.
func isIdleChoice(stmt syntax.Stmt) bool {
	choice, ok := stmt.(*syntax.If)
	acts := func(branch *syntax.Branch) bool { return !isEmpty(branch.Body) }
	return ok && !slices.ContainsFunc(choice.Branches, acts) && (choice.Else == nil || isEmpty(choice.Else.Body))
}

// ignores reports whether the result of an operation may be seen not to depend on one of its operands.
func (a Account) ignores(parent syntax.Node, operand syntax.Expr) bool {
	e, ok := parent.(*syntax.Binary)
	if !ok || e.Op == syntax.Is {
		return false
	}
	other := e.X
	if operand == e.X {
		other = e.Y
	}
	value, folded := a.Folded(other)
	switch _, isRelation := relations[e.Op]; {
	case ShortCircuits(e):
		return folded && (value != 0) == (e.Op == syntax.Or)
	case isRelation && folded:
		return a.decides(e, operand, value)
	case e.Op == syntax.Mod:
		return folded && value == 1
	case e.Op == syntax.Times && folded:
		return value == 0
	case a.kindOf(other) == types.Set && a.module.Meaning(other).Value != nil:
		return a.module.Meaning(other).Value.Int == 0 && (e.Op == syntax.Times || e.Op == syntax.In)
	}
	cancels := e.Op != syntax.Plus && e.Op != syntax.Times
	return cancels && a.module.File.Slice(e.X.Range()) == a.module.File.Slice(e.Y.Range())
}

// decides reports whether comparing an operand with a number has one outcome over the operand's range.
func (a Account) decides(comparison *syntax.Binary, operand syntax.Expr, number int64) bool {
	least, greatest, known := a.rangeOf(operand)
	outcome := func(x int64) int64 {
		order := cmp.Compare(x, number)
		if operand == comparison.Y {
			order = -order
		}
		return relations[comparison.Op][order+1]
	}
	nearest := min(max(number, least), greatest)
	return known && outcome(least) == outcome(greatest) && outcome(least) == outcome(nearest)
}

func (a Account) rangeOf(e syntax.Expr) (least, greatest int64, known bool) {
	e = syntax.Unparen(e)
	if remainder, ok := e.(*syntax.Binary); ok && remainder.Op == syntax.Mod {
		if divisor, folded := a.Folded(remainder.Y); folded && divisor > 0 {
			return 0, divisor - 1, true
		}
	}
	switch kind := a.kindOf(e); {
	case kind == types.Char || a.isCodeOfCharacter(e):
		return 0, math.MaxUint8, true
	case kind == types.Integer:
		t := a.module.TypeOf(e).(*types.Basic)
		return t.Min(), t.Max(), true
	}
	return 0, 0, false
}
