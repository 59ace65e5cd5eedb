package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Store is an assignment in a callee, as its caller sees it.
type Store struct {
	Designator
	// Text is the target in the callee. For a VAR parameter the designator is the argument.
	Text syntax.Expr
}

// StoresOf returns what the callee's own statements may assign in a call, but for its locals.
func (t *Tree) StoresOf(call *syntax.Call, callee *types.Proc) (stores []Store) {
	m := callee.Module
	eachTarget(m, callee.Decl.Body, func(target syntax.Expr) {
		v, _ := m.ObjectOf(target).(*types.Var)
		switch i := slices.Index(callee.Signature.Params, v); {
		case v == nil || v.Owner != callee || v.Kind == types.Field || v == callee.Receiver && v.Kind == types.RefParam:
			stores = append(stores, Store{Designator{m, target}, target})
		case v.Kind == types.RefParam && 0 <= i && i < len(call.Args):
			stores = append(stores, Store{Designator{t.Module, call.Args[i]}, target})
		}
	})
	return stores
}

func eachTarget(m *types.Module, body *syntax.Block, visit func(syntax.Expr)) {
	syntax.Inspect(body, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Assign:
			visit(n.Target)
		case *syntax.For:
			visit(n.Var)
		case *syntax.Call:
			for i, arg := range n.Args {
				if evaluation.Of(m).TakesVariable(n, i) {
					visit(arg)
				}
			}
		}
		return true
	})
}

// A summary has the procedures that were looked into to answer one question.
type summary map[*types.Proc]bool

// maxSummarised is how many those may be. With more, a call may do anything.
const maxSummarised = 16

// onlyAssigns reports whether a procedure is in sight, and changes nothing but by its own assignments.
func (s summary) onlyAssigns(proc *types.Proc) bool {
	m := proc.Module
	if m.Origin != types.Given || proc.Decl.Body == nil || proc.CalledUnseen {
		return false
	}
	account := evaluation.Of(m)
	return !Contains(proc.Decl.Body, func(n syntax.Node) bool {
		if choice, ok := n.(*syntax.If); ok {
			return choice.IsDirective()
		}
		if account.Invokes(n) {
			callee, isNamed := m.ObjectOf(n.(*syntax.Call).Fun).(*types.Proc)
			return !isNamed || callee.Receiver != nil || !s.isPure(callee)
		}
		name := account.Builtin(n)
		isTame := name == "" || name == "ASSERT" || account.Halts(n) || account.CallsOne(n, types.Update)
		return !isTame && account.Effects(n.(syntax.Expr), nil)&evaluation.Acts != 0
	})
}

// isPure reports whether a procedure changes nothing but its locals.
func (s summary) isPure(proc *types.Proc) bool {
	if s[proc] || isBuiltInFunction(proc) {
		return true
	}
	s[proc] = true
	if len(s) > maxSummarised || !s.onlyAssigns(proc) {
		return false
	}
	pure := true
	eachTarget(proc.Module, proc.Decl.Body, func(target syntax.Expr) {
		v, _ := proc.Module.ObjectOf(target).(*types.Var)
		pure = pure && v != nil && v.Owner == proc && (v.Kind == types.Local || v.Kind == types.ValueParam)
	})
	return pure
}

// isBuiltInFunction reports whether a procedure is one such as Math.sin or Strings.Length, which only calculate.
func isBuiltInFunction(proc *types.Proc) bool {
	return proc.Module.Origin == types.BuiltIn && proc.Signature.Result != nil
}
