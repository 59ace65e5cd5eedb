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

// MayHideType reports whether an argument or receiver is a guarded record, "r(T)", that some compiler passes with the
// type T although r may be an extension.
func (a Account) MayHideType(e syntax.Expr) bool {
	e = syntax.Unparen(e)
	return a.module.Meaning(e).Guard && is[*types.Record](a.module.TypeOf(e)) &&
		a.module.Compilers.Any(func(c *compiler.Compiler) bool { return c.GuardHidesType })
}
