package evaluation

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// SharesArgument reports whether a parameter may be its argument and not a copy, so that it shows
// later changes to that. Besides VAR parameters, these are the arrays and records that the callee
// may only read, as all are in Oberon-07.
func SharesArgument(param *types.Var) bool {
	if param.Kind != types.ValueParam {
		return param.Kind == types.RefParam
	}
	isStructured := is[*types.Array](param.Type) || is[*types.Record](param.Type)
	isReadOnly := param.Module != nil && !param.Module.Has(types.CopiedStructures) || param.IsReadOnly()
	return isStructured && isReadOnly
}

// AssignedArguments returns the indexes of the arguments that a predeclared procedure stores to.
func AssignedArguments(builtin *types.Builtin) (indexes []int) {
	for i := range 2 { // none changes a later one
		if builtin.Changes(i) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// TakesVariable reports whether a call may assign its i-th argument, or takes its address.
func (a Account) TakesVariable(call *syntax.Call, i int) bool {
	if builtin := a.builtinOf(call); builtin != nil {
		return builtin.Name == "ADR" || slices.Contains(AssignedArguments(builtin), i)
	}
	if a.module.Meaning(call).Guard {
		return false
	}
	signature, known := a.module.TypeOf(call.Fun).(*types.Signature)
	return !known || i >= len(signature.Params) || signature.Params[i].Kind == types.RefParam
}

// MayHideType reports whether an argument or receiver is a record that some compiler passes with its static type,
// although it may be an extension: "r(T)" or "p^".
func (a Account) MayHideType(e syntax.Expr) bool {
	e = syntax.Unparen(e)
	_, isDeref := e.(*syntax.Deref)
	isRecord, isGuard := is[*types.Record](a.module.TypeOf(e)), a.module.Meaning(e).Guard
	return isRecord && a.module.Compilers.Any(func(c *compiler.Compiler) bool {
		return isGuard && c.GuardHidesType || isDeref && c.DerefHidesType
	})
}

// MayCopyBack reports whether some compiler passes the i-th argument of a call to its VAR parameter as a copy, which
// it stores back on return, and the callee could tell. It cannot if the argument is a variable of the caller's own
// that the call names just once, or if it is a VAR parameter already.
func (a Account) MayCopyBack(call *syntax.Call, i int) bool {
	arg, copies := call.Args[i], func(c *compiler.Compiler) bool { return c.CopiesVarArgument }
	t := a.module.TypeOf(arg)
	if !a.module.Compilers.Any(copies) || is[*types.Record](t) || is[*types.Array](t) || !a.TakesVariable(call, i) {
		return false
	}
	v, _ := a.module.ObjectOf(arg).(*types.Var)
	if v == nil || v.Kind == types.Global || v.Kind == types.Field || v.Captured {
		return true
	}
	passesToo := func(other syntax.Expr) bool { return other != arg && a.keyOf(other) == a.keyOf(arg) }
	return v.Kind != types.RefParam && slices.ContainsFunc(call.Args, passesToo)
}

// ClearsOut reports whether a parameter is sure to be NIL when its procedure starts.
func (a Account) ClearsOut(param *types.Var) bool {
	isReference := is[*types.Pointer](param.Type) || is[*types.Signature](param.Type)
	return param.Decl.Out && isReference && a.module.Has(types.ClearedLocals) &&
		!a.module.Compilers.Any(func(c *compiler.Compiler) bool { return c.CopiesVarArgument })
}

// PassesTarget reports whether a node is a call in which a pointer stands for the record or array that it points to.
func (a Account) PassesTarget(n syntax.Node) bool {
	call, ok := n.(*syntax.Call)
	if !ok || !a.Invokes(call) {
		return false
	}
	signature, known := a.module.TypeOf(call.Fun).(*types.Signature)
	for i := 0; known && i < min(len(call.Args), len(signature.Params)); i++ {
		if is[*types.Pointer](a.module.TypeOf(call.Args[i])) && types.IsStructured(signature.Params[i].Type) {
			return true
		}
	}
	return false
}
