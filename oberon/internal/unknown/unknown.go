// Package unknown finds the places where a module depends on names that are not known, because their module is
// missing, has errors, or has variants that differ on them.
//
// Lowering takes the worst for each such place. The checker cannot vouch for any of them, since the unknown type
// passes every check, so a rewrite is accepted only if it makes no such place that the module did not have.
package unknown

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// MayOverride reports whether a bound procedure may override one that is not known, or not known to match it.
func MayOverride(method *types.Proc) bool {
	if method.Record == nil {
		return false
	}
	for base := method.Record.Base; base != nil; base = base.Base {
		if base.Module.Incomplete {
			return true
		}
	}
	mayDiffer := method.Overrides != nil &&
		(types.DependsOnUnknown(method.Signature) || types.DependsOnUnknown(method.Overrides.Signature))
	return mayDiffer || types.IsUnknown(method.Record)
}

// Operands returns the direct parts of an expression that are expressions themselves.
func Operands(n syntax.Node) (operands []syntax.Expr) {
	switch n := n.(type) {
	case *syntax.Selector:
		return []syntax.Expr{n.X}
	case *syntax.Paren:
		return []syntax.Expr{n.X}
	case *syntax.Unary:
		return []syntax.Expr{n.X}
	case *syntax.Deref:
		return []syntax.Expr{n.X}
	case *syntax.Index:
		return []syntax.Expr{n.X, n.Index}
	case *syntax.Binary:
		return []syntax.Expr{n.X, n.Y}
	case *syntax.Call:
		return append([]syntax.Expr{n.Fun}, n.Args...)
	case *syntax.Set:
		return bounds(n.Elems)
	}
	return nil
}

func bounds(ranges []*syntax.Range) (exprs []syntax.Expr) {
	for _, r := range ranges {
		if exprs = append(exprs, r.Low); r.High != nil {
			exprs = append(exprs, r.High)
		}
	}
	return exprs
}

// A Finder answers for one module.
type Finder struct{ module *types.Module }

// In returns the finder of a module.
func In(m *types.Module) Finder { return Finder{m} }

// IsOpaque reports whether nothing is known of what an expression gives or designates, beyond its static type if
// it has one. Its operands may well be known. So is the call of a declared procedure, whatever its parameters are.
func (f Finder) IsOpaque(e syntax.Expr) bool {
	if !f.module.MentionsUnknown {
		return false
	}
	meaning := f.module.Meaning(e)
	if v, ok := meaning.Object.(*types.Var); ok && types.DependsOnUnknown(v.Type) {
		return true
	}
	switch e := e.(type) {
	case *syntax.Paren:
		return f.IsOpaque(e.X)
	case *syntax.Selector, *syntax.Index, *syntax.Deref:
		if f.hasUnknownType(Operands(e)[0]) {
			return true
		}
	case *syntax.Binary:
		if e.Op == syntax.Is && (f.hasUnknownType(e.X) || f.hasUnknownType(e.Y)) {
			return true
		}
	case *syntax.Call:
		return f.isOpaqueCall(e)
	}
	return types.DependsOnUnknown(meaning.Type)
}

func (f Finder) hasUnknownType(e syntax.Expr) bool { return types.DependsOnUnknown(f.module.TypeOf(e)) }

func (f Finder) isOpaqueCall(e *syntax.Call) bool {
	switch callee := f.module.Meaning(e.Fun); {
	case f.module.Meaning(e).Guard:
		return f.hasUnknownType(e.Fun) || f.hasUnknownType(e.Args[0])
	case callee.Mode == types.Predeclared:
		return f.hasUnknownType(e) || slices.ContainsFunc(e.Args, f.IsOpaque)
	case callee.Mode == types.Procedure && !types.IsUnknown(callee.Type):
		method, _ := callee.Object.(*types.Proc)
		isBound := method != nil && method.Receiver != nil
		return isBound && (f.hasUnknownReceiver(e.Fun) || MayOverride(method) && f.hasUnknownType(e.Fun))
	}
	return f.hasUnknownType(e.Fun)
}

func (f Finder) hasUnknownReceiver(fun syntax.Expr) bool {
	if super, ok := fun.(*syntax.Deref); ok {
		fun = super.X
	}
	selector, ok := fun.(*syntax.Selector)
	return ok && f.hasUnknownType(selector.X)
}

// Checks counts the tests, guards and arms whose subject or type is unknown.
func (f Finder) Checks() (count int) {
	if !f.module.MentionsUnknown {
		return 0
	}
	syntax.Inspect(f.module.Syntax, func(n syntax.Node) bool {
		isCheck := false
		switch n := n.(type) {
		case *syntax.Binary:
			isCheck = n.Op == syntax.Is
		case *syntax.Call:
			isCheck = f.module.Meaning(n).Guard
		case *syntax.WithArm:
			isCheck = true
		}
		if isCheck && slices.ContainsFunc(partsOf(n), f.hasUnknownType) {
			count++
		}
		return true
	})
	return count
}

// IsWithin reports whether each way in which the module depends on something unknown is one that another text of it
// has too.
func (f Finder) IsWithin(other Finder) bool {
	allowed := other.contexts()
	for context := range f.contexts() {
		if !allowed[context] {
			return false
		}
	}
	return true
}

// contexts describes each place where something unknown meets anything else. A description holds what a compiler
// that knew everything would look at: the procedure, the construct, the static types of its operands, and which
// variables they are, since any of them may be assigned.
func (f Finder) contexts() map[string]bool {
	contexts := map[string]bool{}
	if !f.module.MentionsUnknown {
		return contexts
	}
	f.addContexts(contexts, nil, f.module.Syntax.Body)
	for _, proc := range f.module.Procs {
		if MayOverride(proc) {
			contexts[fmt.Sprint(nameOf(proc), " is a ", proc.Signature)] = true
		}
		if proc.Decl != nil && proc.Decl.Body != nil {
			f.addContexts(contexts, proc, proc.Decl.Body)
		}
	}
	return contexts
}

func nameOf(proc *types.Proc) string {
	switch {
	case proc == nil:
		return ""
	case proc.Receiver != nil:
		return proc.Receiver.Type.String() + "." + proc.Name
	}
	return nameOf(proc.Owner) + "." + proc.Name
}

func (f Finder) addContexts(contexts map[string]bool, proc *types.Proc, body *syntax.Block) {
	syntax.Inspect(body, func(n syntax.Node) bool {
		operands, isUnknown := partsOf(n), false
		if _, ok := n.(*syntax.Return); ok && proc != nil {
			isUnknown = types.DependsOnUnknown(proc.Signature.Result)
		} else if selector, ok := n.(*syntax.Selector); ok {
			isUnknown = f.hasUnknownType(selector) && f.module.ObjectOf(selector) == nil
		}
		if isUnknown || slices.ContainsFunc(operands, f.hasUnknownType) {
			words := []string{nameOf(proc), fmt.Sprintf("%T", n), labelOf(n)}
			for _, operand := range operands {
				words = append(words, f.describe(operand))
			}
			contexts[strings.Join(words, "; ")] = true
		}
		return true
	})
}

// partsOf returns the expressions that a node brings together.
func partsOf(n syntax.Node) []syntax.Expr {
	switch n := n.(type) {
	case *syntax.Assign:
		return []syntax.Expr{n.Target, n.Value}
	case *syntax.WithArm:
		return []syntax.Expr{n.Var, n.Type}
	case *syntax.For:
		return []syntax.Expr{n.Var, n.From, n.To}
	case *syntax.Return:
		if n.Value != nil {
			return []syntax.Expr{n.Value}
		}
	case *syntax.Case:
		parts := []syntax.Expr{n.Subject}
		for _, arm := range n.Arms {
			parts = append(parts, bounds(arm.Labels)...)
		}
		return parts
	}
	return Operands(n)
}

// labelOf returns the name or operator of a node, if it has one.
func labelOf(n syntax.Node) string {
	switch n := n.(type) {
	case *syntax.Ident:
		return n.Name
	case *syntax.Selector:
		return n.Name.Name
	case *syntax.Binary:
		return n.Op.String()
	}
	return ""
}

func (f Finder) describe(e syntax.Expr) string {
	meaning := f.module.Meaning(e)
	description := fmt.Sprint(meaning.Type)
	if record := types.RecordOf(meaning.Type); record != nil {
		description += " of " + record.Module.Name
	}
	if meaning.Mode != types.Variable && !types.DependsOnUnknown(meaning.Type) {
		return description
	}
	for guard, ok := e.(*syntax.Call); ok && f.module.Meaning(guard).Guard; guard, ok = e.(*syntax.Call) {
		e = guard.Fun
	}
	return "variable " + labelOf(e) + ": " + description
}
