package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func (t *Tree) statementOf(e syntax.Expr) syntax.Stmt { return t.BodyOf(e).StatementAround(e).Stmt }

// ComesBeforeCalls reports whether every compiler evaluates an expression before the calls beside it.
func (t *Tree) ComesBeforeCalls(e syntax.Expr) bool { return t.PrecedesCalls(t.statementOf(e), e) }

// MayBeLeftOut reports whether a compiler may leave out the loads of an expression, and their traps on NIL.
func (t *Tree) MayBeLeftOut(e syntax.Expr) bool {
	stmt := t.statementOf(e)
	if _, known := t.discards[stmt]; !known {
		t.discards[stmt] = t.Discards(stmt)
	}
	return slices.ContainsFunc(t.discards[stmt], func(d evaluation.Discard) bool { return d.Contains(e.Range().Pos) })
}

// TrapsAtOnce reports whether, were a pointer NIL, the run would trap on it before anything else
// is seen: it is followed to something that is read or written, or to a procedure that is bound to
// its own object. Merely passing on an address need not trap.
func (t *Tree) TrapsAtOnce(pointer syntax.Expr) bool {
	reached, embedded := pointer, false
	for IsStep(t.Parent(reached), reached) {
		reached = t.Parent(reached).(syntax.Expr)
		switch typ := t.TypeOf(reached); {
		case types.IsUnknown(typ):
			return false
		case types.IsStructured(typ):
			embedded = embedded || !Is[*syntax.Deref](reached)
			continue
		}
		parent := t.Parent(reached)
		if t.Meaning(reached).Mode == types.Procedure && (embedded || Is[*syntax.Deref](parent)) {
			return false // the procedure is found without a look at the object
		}
		builtin := t.Builtin(parent)
		stored := Is[*syntax.Assign](parent) || builtin == "INC" || builtin == "DEC"
		return (stored || !t.MayBeAssigned(reached)) && !t.MayBeLeftOut(reached) && t.ComesBeforeCalls(pointer)
	}
	return false
}

// IsStep reports whether a node selects from, indexes or dereferences an expression.
func IsStep(n syntax.Node, from syntax.Expr) bool {
	switch n := n.(type) {
	case *syntax.Selector:
		return n.X == from
	case *syntax.Index:
		return n.X == from
	}
	return Is[*syntax.Deref](n)
}
