// Package evaluation is the one account of how Oberon programs are evaluated. Lowering, the
// interpreter and the passes read it, so that none of them judges for itself what code may do.
//
// It says what an expression may do besides giving a value, which operands a compiler may reorder,
// skip or evaluate twice, what it may work out at compile time, where a value is converted without
// a word in the text, and in which orders the bodies of modules run.
//
// The reports leave much of this open, and compilers choose differently. "May" therefore means that
// some compiler does, or that the reports allow it. The answers come from the checked syntax alone,
// and were taken from the sources of voc, obc, Vostok and Wirth's 2013 compiler.
package evaluation

import (
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// An Account answers questions about the nodes of one module.
type Account struct{ module *types.Module }

// Of returns the account of a module.
func Of(m *types.Module) Account { return Account{m} }

// Invokes reports whether a node calls a procedure, as a guard and a predeclared one do not.
func (a Account) Invokes(n syntax.Node) bool {
	call, ok := n.(*syntax.Call)
	return ok && !a.module.Meaning(call).Guard && a.module.Meaning(call.Fun).Mode != types.Predeclared
}

// Calls reports whether an expression, or a part of it, calls a procedure.
func (a Account) Calls(e syntax.Expr) (found bool) {
	switch e.(type) {
	case *syntax.Ident, *syntax.Literal:
		return false
	case *syntax.Call:
	default: // most have no parenthesis, which is quick to see
		if !strings.Contains(a.module.File.Slice(e.Range()), "(") {
			return false
		}
	}
	syntax.Inspect(e, func(n syntax.Node) bool {
		found = found || a.Invokes(n)
		return !found
	})
	return found
}

// SiteOf returns the position by which the model knows the call of a designator: that of the last
// name that is selected, or else where it starts.
func SiteOf(fun syntax.Expr) int {
	switch fun := fun.(type) {
	case *syntax.Selector:
		return fun.Name.Pos
	case *syntax.Deref:
		return SiteOf(fun.X)
	}
	return fun.Range().Pos
}

// Builtin returns the name of the predeclared procedure that a node calls, or "".
func (a Account) Builtin(n syntax.Node) string {
	if builtin := a.builtinOf(n); builtin != nil {
		return builtin.Name
	}
	return ""
}

// CallsOne reports whether a node calls a predeclared procedure that has one of some traits.
func (a Account) CallsOne(n syntax.Node, traits types.Trait) bool { return a.builtinOf(n).Has(traits) }

func (a Account) builtinOf(n syntax.Node) *types.Builtin {
	call, ok := n.(*syntax.Call)
	if !ok {
		return nil
	}
	builtin, _ := a.module.ObjectOf(call.Fun).(*types.Builtin)
	return builtin
}

func (a Account) kindOf(e syntax.Expr) types.Kind { return types.KindOf(a.module.TypeOf(e)) }

func is[T types.Type](t types.Type) bool {
	_, ok := t.(T)
	return ok
}
