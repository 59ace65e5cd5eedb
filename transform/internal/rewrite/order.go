package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Callees has the one procedure that each of some dynamic calls can reach.
type Callees map[*syntax.Call]*types.Proc

// OrderMatters reports whether it may be seen in which order an expression and the operands beside it are
// evaluated. A compiler chooses that order by the form of the operands, so no rule may then change the form of
// the expression, or move it.
func (f *Facts) OrderMatters(e syntax.Expr, callees Callees) bool {
	// The form of an operand is that of all its parts. A call hides the form of its arguments, but a call in
	// those may be moved out of it.
	ours, isHidden := f.operand(e), false
	movesCall := ours.acts
	for part := e; part != nil && (movesCall || !isHidden); part, _ = f.tree.Parent(part).(syntax.Expr) {
		parent := f.tree.Parent(part)
		if Is[*syntax.Range](parent) {
			return true
		}
		if !isHidden {
			ours.Expr = part
		}
		if f.tree.PassesTarget(parent) && f.hasActingArgument(parent.(*syntax.Call)) {
			return true // its text does not show all reads
		}
		isHidden = isHidden || f.tree.Invokes(parent)
		besideActs := false
		for _, beside := range evaluation.Unsequenced(parent) {
			if beside != part {
				other := f.operand(beside)
				if !f.commute(ours, other, callees) || movesCall && f.mayOvertakeTrap(ours, other, callees) {
					return true
				}
				besideActs = besideActs || other.acts
			}
		}
		ours.acts = ours.acts || besideActs && !isHidden
	}
	return false
}

func (f *Facts) hasActingArgument(call *syntax.Call) bool {
	return slices.ContainsFunc(call.Args, func(arg syntax.Expr) bool { return f.operand(arg).acts })
}

// An operand is an expression, and whether it calls a procedure or works on the machine.
type operand struct {
	syntax.Expr
	acts bool
}

func (f *Facts) operand(e syntax.Expr) operand {
	return operand{e, f.tree.Effects(e, nil)&evaluation.Acts != 0}
}

// commute reports whether two operands have the same values in either order.
func (f *Facts) commute(a, b operand, callees Callees) bool {
	if !a.acts {
		a, b = b, a
	}
	if !a.acts {
		return true
	}
	stores, areAll := f.storesIn(a.Expr, callees)
	if b.acts {
		others, othersAreAll := f.storesIn(b.Expr, callees)
		return areAll && othersAreAll && len(stores)+len(others) == 0
	}
	reads := f.Reads(b.Expr)
	return len(reads) == 0 || areAll && !f.MayChange(stores, reads)
}

// mayOvertakeTrap reports whether the calls in one operand may do what can be seen after a trap in the other.
func (f *Facts) mayOvertakeTrap(calling, other operand, callees Callees) bool {
	_, onlyStores := f.storesIn(calling.Expr, callees)
	return !onlyStores && f.tree.Effects(other.Expr, nil) != 0
}

// Reads returns the parts of an operand whose values called code could change.
func (f *Facts) Reads(operand syntax.Expr) (parts []Designator) {
	syntax.Inspect(operand, func(n syntax.Node) bool {
		if e, ok := n.(syntax.Expr); ok && f.tree.isRead(e) && !f.OutOfReach(e) {
			parts = append(parts, Designator{f.tree.Module, e})
		}
		return true
	})
	return parts
}

// isRead reports whether an expression is a variable of which more is needed than where it lies. That of INC
// is read, and by some compilers before the second argument is.
func (t *Tree) isRead(e syntax.Expr) bool {
	meaning := t.Meaning(e)
	if meaning.Mode != types.Variable || meaning.Guard || Is[*syntax.Paren](e) {
		return false
	}
	for t.isGuardOn(t.Parent(e), e) {
		if !types.IsStructured(meaning.Type) {
			return true
		}
		e = t.Parent(e).(syntax.Expr)
	}
	switch parent := t.Parent(e).(type) {
	case *syntax.Selector:
		return parent.X == e && !types.IsStructured(meaning.Type)
	case *syntax.Index:
		return parent.X != e || !types.IsStructured(meaning.Type)
	}
	formal := t.Formal(e)
	return !t.isTarget(e) && (formal == nil || formal.Kind != types.RefParam)
}

func (t *Tree) isGuardOn(n syntax.Node, operand syntax.Expr) bool {
	guard, ok := n.(*syntax.Call)
	return ok && guard.Fun == operand && t.Meaning(guard).Guard
}

// storesIn returns what the calls in an operand assign, and reports whether they do nothing besides.
func (f *Facts) storesIn(operand syntax.Expr, callees Callees) (stores []Store, areAll bool) {
	doesMore := Contains(operand, func(n syntax.Node) bool {
		if !f.tree.Invokes(n) {
			return f.tree.Builtin(n) != "" && f.operand(n.(syntax.Expr)).acts
		}
		call := n.(*syntax.Call)
		callee := callees[call]
		if named, ok := f.tree.ObjectOf(call.Fun).(*types.Proc); ok && named.Receiver == nil {
			callee = named
		}
		if callee != nil && isBuiltInFunction(callee) {
			return false
		}
		if callee == nil || f.tree.PassesTarget(call) || !(summary{}).onlyAssigns(callee) {
			return true
		}
		stores = append(stores, f.tree.StoresOf(call, callee)...)
		return false
	})
	return stores, !doesMore
}
