package lower

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// The model follows the truth values that may say something about a type, without following all scalars.
// A flag is such a variable, and a predicate such a function.

// findPredicates takes the functions that test a type and have an argument. A bound one is always
// taken, since the choice of the procedure is a test.
func (l *lowering) findPredicates(given []*types.Module) {
	if l.Scalars {
		return
	}
	for _, m := range given {
		for _, proc := range m.Procs {
			if proc.Decl.Body == nil || kindOf(proc.Signature.Result) != types.Boolean {
				continue
			}
			hasArgument := slices.ContainsFunc(proc.Signature.Params, l.isPassed)
			if proc.Receiver != nil || hasArgument && l.testsType(m, proc.Decl.Body) {
				l.predicates[proc] = true
			}
		}
	}
}

func (l *lowering) findFlags(m *types.Module) {
	if l.Scalars {
		return
	}
	for _, proc := range m.Procs {
		l.findLocalFlags(m, proc)
	}
	l.findGlobalFlags(m)
}

func isBoolean(v *types.Var) bool { return kindOf(v.Type) == types.Boolean }

// findLocalFlags takes the variables of a procedure that tests a type.
func (l *lowering) findLocalFlags(m *types.Module, proc *types.Proc) {
	if proc.Decl.Body == nil || !slices.ContainsFunc(proc.Locals, isBoolean) || !l.testsType(m, proc.Decl.Body) {
		return
	}
	for _, v := range proc.Locals {
		if isBoolean(v) && isPlainLocal(v) {
			l.flags[v] = true
		}
	}
}

// findGlobalFlags takes the private variables that get the outcome of a test, and are never passed
// by reference: the model has no VAR parameter for a truth value, so it would miss the second name.
func (l *lowering) findGlobalFlags(m *types.Module) {
	isCandidate := func(v *types.Var) bool {
		return v.Kind == types.Global && v.Export == syntax.Private && isBoolean(v) && !v.Aliased
	}
	if !slices.ContainsFunc(m.Globals, isCandidate) {
		return
	}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Assign:
			if v, ok := m.ObjectOf(n.Target).(*types.Var); ok && isCandidate(v) && l.testsType(m, n.Value) {
				l.flags[v] = true
			}
			return false
		case *syntax.CallStmt, syntax.Expr:
			return false
		}
		return true
	})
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
