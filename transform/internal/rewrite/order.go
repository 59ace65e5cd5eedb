package rewrite

import (
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Callees has the one procedure that each of some dynamic calls can reach.
type Callees map[*syntax.Call]*types.Proc

// OrderMatters reports whether it may be seen in which order an expression and the operands beside it are
// evaluated. A compiler chooses that order by the form of the operands, so no rule may then change the form of
// the expression, or move it.
func (u *Unit) OrderMatters(e syntax.Expr, callees Callees) bool {
	// The form of an operand is that of all its parts. A call hides the form of its arguments, but a call in
	// those may be moved out of it.
	ours, isHidden := u.operand(e), false
	movesCall := ours.acts
	for part := e; part != nil && (movesCall || !isHidden); part, _ = u.Parent(part).(syntax.Expr) {
		parent := u.Parent(part)
		if Is[*syntax.Range](parent) {
			return true
		}
		if !isHidden {
			ours.Expr = part
		}
		isHidden = isHidden || u.Invokes(parent)
		besideActs := false
		for _, beside := range evaluation.Unsequenced(parent) {
			if beside != part {
				other := u.operand(beside)
				if !u.commute(ours, other, callees) || movesCall && u.mayOvertakeTrap(ours, other, callees) {
					return true
				}
				besideActs = besideActs || other.acts
			}
		}
		ours.acts = ours.acts || besideActs && !isHidden
	}
	return false
}

// An operand is an expression, and whether it calls a procedure or works on the machine.
type operand struct {
	syntax.Expr
	acts bool
}

func (u *Unit) operand(e syntax.Expr) operand {
	return operand{e, u.Effects(e, nil)&evaluation.Acts != 0}
}

// commute reports whether two operands have the same values in either order.
func (u *Unit) commute(a, b operand, callees Callees) bool {
	if !a.acts {
		a, b = b, a
	}
	if !a.acts {
		return true
	}
	stores, areAll := u.storesIn(a.Expr, callees)
	if b.acts {
		others, othersAreAll := u.storesIn(b.Expr, callees)
		return areAll && othersAreAll && len(stores)+len(others) == 0
	}
	reads := u.Reads(b.Expr)
	return len(reads) == 0 || areAll && !u.MayChange(stores, reads)
}

// mayOvertakeTrap reports whether the calls in one operand may do what can be seen after a trap in the other.
func (u *Unit) mayOvertakeTrap(calling, other operand, callees Callees) bool {
	_, onlyStores := u.storesIn(calling.Expr, callees)
	return !onlyStores && u.Effects(other.Expr, nil) != 0
}

// Reads returns the parts of an operand whose values called code could change.
func (u *Unit) Reads(operand syntax.Expr) (parts []Designator) {
	syntax.Inspect(operand, func(n syntax.Node) bool {
		if e, ok := n.(syntax.Expr); ok && u.isRead(e) && !u.OutOfReach(e) {
			parts = append(parts, Designator{u.Module, e})
		}
		return true
	})
	return parts
}

// isRead reports whether an expression is a variable of which more is needed than where it lies. That of INC
// is read, and by some compilers before the second argument is.
func (u *Unit) isRead(e syntax.Expr) bool {
	meaning := u.Meaning(e)
	if meaning.Mode != types.Variable || meaning.Guard || Is[*syntax.Paren](e) {
		return false
	}
	for u.isGuardOn(u.Parent(e), e) {
		if !types.IsStructured(meaning.Type) {
			return true
		}
		e = u.Parent(e).(syntax.Expr)
	}
	switch parent := u.Parent(e).(type) {
	case *syntax.Selector:
		return parent.X == e && !types.IsStructured(meaning.Type)
	case *syntax.Index:
		return parent.X != e || !types.IsStructured(meaning.Type)
	}
	formal := u.Formal(e)
	return !u.isTarget(e) && (formal == nil || formal.Kind != types.RefParam)
}

func (u *Unit) isGuardOn(n syntax.Node, operand syntax.Expr) bool {
	guard, ok := n.(*syntax.Call)
	return ok && guard.Fun == operand && u.Meaning(guard).Guard
}

// storesIn returns what the calls in an operand assign, and reports whether they do nothing besides.
func (u *Unit) storesIn(operand syntax.Expr, callees Callees) (stores []Store, areAll bool) {
	doesMore := Contains(operand, func(n syntax.Node) bool {
		if !u.Invokes(n) {
			return u.Builtin(n) != "" && u.operand(n.(syntax.Expr)).acts
		}
		call := n.(*syntax.Call)
		callee := callees[call]
		if named, ok := u.ObjectOf(call.Fun).(*types.Proc); ok && named.Receiver == nil {
			callee = named
		}
		if callee != nil && isBuiltInFunction(callee) {
			return false
		}
		if callee == nil || !(summary{}).onlyAssigns(callee) {
			return true
		}
		stores = append(stores, u.StoresOf(call, callee)...)
		return false
	})
	return stores, !doesMore
}
