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

// maxDepth is how many calls deep TrapsOnNil follows a parameter.
const maxDepth = 4

// TrapsOnNil reports whether a procedure, given NIL for a parameter, traps before it has done anything that could be
// seen. A call of it then need not look at that argument first.
func (f *Facts) TrapsOnNil(param *types.Var) bool { return f.trapsOnNil(param, maxDepth) }

func (f *Facts) trapsOnNil(param *types.Var, depth int) bool {
	proc := param.Owner
	if proc == nil || proc.Module.Origin != types.Given || proc.Decl.Body == nil || depth == 0 {
		return false
	}
	t := f.treeOf(proc.Module)
	for _, stmt := range proc.Decl.Body.Stmts {
		head := evaluation.Head(stmt)
		traps := func(n syntax.Node) bool {
			use, ok := n.(*syntax.Ident)
			if !ok || t.ObjectOf(use) != param || !t.IsCertain(head, use) || t.mayBeRewrittenAway(use) {
				return false
			}
			formal := t.passedAs(use)
			return t.TrapsAtOnce(use) || formal != nil && t.ComesBeforeCalls(use) && f.trapsOnNil(formal, depth-1)
		}
		if head != nil && Contains(head, traps) {
			return true
		} else if !t.setsOtherLocal(stmt, param) {
			break
		}
	}
	return false
}

// mayBeRewrittenAway reports whether an expression is part of a check, a cast or the name of a callee. A pass may drop
// those on the strength of the fact that a parameter has never been NIL.
func (t *Tree) mayBeRewrittenAway(e syntax.Expr) bool {
	return t.Within(e, func(n syntax.Node) bool {
		if call, ok := n.(*syntax.Call); ok {
			return Covers(call.Fun.Range(), e.Range()) || t.Builtin(call) == "VAL"
		}
		test, ok := n.(*syntax.Binary)
		return ok && test.Op == syntax.Is
	})
}

// passedAs returns the pointer that an ordinary procedure gets an expression as, by value; or nil.
func (t *Tree) passedAs(e syntax.Expr) *types.Var {
	formal := t.Formal(e)
	if formal == nil || formal.Kind != types.ValueParam || formal.Owner == nil || formal.Owner.Receiver != nil {
		return nil
	}
	_, isPointer := formal.Type.(*types.Pointer)
	if !isPointer || t.ObjectOf(t.Parent(e).(*syntax.Call).Fun) != formal.Owner {
		return nil
	}
	return formal
}

// setsOtherLocal reports whether a statement does no more than set another variable of a parameter's procedure.
func (t *Tree) setsOtherLocal(stmt syntax.Stmt, param *types.Var) bool {
	assign, ok := stmt.(*syntax.Assign)
	if !ok {
		return false
	}
	v := t.Variable(assign.Target)
	isOwn := v != nil && v.Owner == param.Owner && (v.Kind == types.Local || v.Kind == types.ValueParam)
	return isOwn && v != param && t.Effects(assign.Value, nil)&evaluation.Acts == 0
}
