package lower

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// The model follows the truth values that may say something about a type, without following all scalars.
// A flag is such a variable, and a predicate such a function.

func (l *lowering) findPredicates(given []*types.Module) {
	for _, m := range given {
		for _, proc := range m.Procs {
			if l.isPredicate(proc) {
				l.predicates[proc] = true
			}
		}
	}
}

// isPredicate holds for the functions that test a type, or that say whether they have delivered a pointer.
// It does for each bound one, since the choice of the procedure is a test.
func (l *lowering) isPredicate(proc *types.Proc) bool {
	if l.Scalars || proc.Decl.Body == nil || types.KindOf(proc.Signature.Result) != types.Boolean {
		return false
	}
	delivers := func(param *types.Var) bool { return param.Kind == types.RefParam && isPointer(param.Type) }
	return proc.Receiver != nil || slices.ContainsFunc(proc.Signature.Params, delivers) ||
		l.testsType(proc.Module, proc.Decl.Body)
}

// findFlags takes the variables that are assigned in a body which tests a type.
func (l *lowering) findFlags(m *types.Module) {
	if l.Scalars {
		return
	}
	hasGlobals := slices.ContainsFunc(m.Globals, mayBeFlag)
	for _, proc := range m.Procs {
		if proc.Decl.Body != nil && (hasGlobals || slices.ContainsFunc(proc.Locals, mayBeFlag)) {
			l.findFlagsIn(m, proc.Decl.Body)
		}
	}
	l.findFlagsIn(m, m.Syntax.Body)
}

func mayBeFlag(v *types.Var) bool {
	return types.KindOf(v.Type) == types.Boolean && v.Kind != types.ValueParam && hasOneName(v)
}

func (l *lowering) findFlagsIn(m *types.Module, body *syntax.Block) {
	var assigned []*types.Var
	syntax.Inspect(body, func(n syntax.Node) bool {
		if assign, ok := n.(*syntax.Assign); ok {
			if v, ok := m.ObjectOf(assign.Target).(*types.Var); ok && mayBeFlag(v) {
				assigned = append(assigned, v)
			}
		}
		_, isExpression := n.(syntax.Expr)
		return !isExpression
	})
	if len(assigned) > 0 && l.testsType(m, body) {
		for _, v := range assigned {
			l.flags[v] = true
		}
	}
}

// testsType reports whether some code has a type test of any form, or calls a predicate.
func (l *lowering) testsType(m *types.Module, code syntax.Node) (found bool) {
	syntax.Inspect(code, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Binary:
			found = found || n.Op == syntax.Is
		case *syntax.With:
			found = true
		case *syntax.Case:
			found = found || types.RecordOf(m.TypeOf(n.Subject)) != nil
		case *syntax.Call:
			found = found || l.callsPredicate(m, n)
		}
		return !found
	})
	return found
}

// callsPredicate reports whether every procedure of the model that a call may invoke is a predicate.
func (l *lowering) callsPredicate(m *types.Module, call *syntax.Call) bool {
	proc, ok := m.ObjectOf(call.Fun).(*types.Proc)
	return ok && l.predicates[proc]
}
