package inline

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// An expression is one of the caller or of the callee, with its module.
type expression struct {
	*rewrite.Unit
	syntax.Expr
}

// suits reports whether an argument has the type and the role that one use of its parameter needs.
func (s *site) suits(param *types.Var, arg, use syntax.Expr) bool {
	given, old := expression{s.Unit, arg}, expression{s.t.Unit, use}
	array, isArray := param.Type.(*types.Array)
	switch formal := s.t.Formal(use); {
	case isArray && array.Len < 0:
		return formal != nil && formal.Kind == param.Kind && formal.Type.String() == array.String()
	case param.Kind == types.RefParam:
		isSame := s.TypeOf(arg) == param.Type && rewrite.KindOf(param.Type) != types.AnyPtr
		return isSame || rewrite.IsStructured(param.Type) && s.selectsSame(given, old)
	case rewrite.IsStructured(param.Type):
		isPassedOn := formal != nil && formal.Kind == types.ValueParam && formal.Type == param.Type
		return isPassedOn || isMereFormula(s.t.proc) && s.selectsSame(given, old)
	}
	return !s.t.MayBeAssigned(use) && s.standsFor(given, old, param.Type)
}

// standsFor reports whether an expression can replace one that has its value after conversion to a type.
func (s *site) standsFor(e, old expression, t types.Type) bool {
	to := old.Destination(old.Expr)
	if to == t {
		return true // the same conversion is made there
	}
	meaning := e.Meaning(e.Expr)
	_, isFolded := e.Folded(e.Expr)
	switch {
	case e.Converts(e.Expr, t):
		return false
	case to != nil:
		return true
	case meaning.Mode == types.Constant:
		return rewrite.KindOf(meaning.Type) != types.Nil && s.takesConstant(old, meaning.Value, t)
	case isFolded: // a compiler would drop what stands beside it
		return false
	case s.selectsSame(e, old):
		return true
	}
	// A compiler for C may take for granted that an operand has not overflowed.
	isOperand := rewrite.Is[*syntax.Binary](old.Parent(old.Expr))
	mayBeRearranged := isOperand && e.MayOverflow(e.Expr) && s.Dialect != types.Oberon07
	return meaning.Type == t && meaning.Mode != types.Procedure && e.HasSettledType(e.Expr) && !mayBeRearranged
}

// selectsSame reports whether the old expression is selected from, and the new one has that member too.
func (s *site) selectsSame(e, old expression) bool {
	selection, ok := old.Parent(old.Expr).(*syntax.Selector)
	record := types.RecordOf(e.TypeOf(e.Expr))
	if !ok || record == nil || e.Meaning(e.Expr).Mode != types.Variable {
		return false
	}
	wanted, found := old.ObjectOf(selection), record.Member(selection.Name.Name, s.Module)
	for override, ok := found.(*types.Proc); ok && override != nil; override = override.Overrides {
		if override == wanted {
			return true
		}
	}
	return found == wanted
}

// takesConstant reports whether a constant can replace an expression of a type. It has the shortest
// type that holds it, so another operand must set the width; and compilers reason about it.
func (s *site) takesConstant(old expression, value *types.Value, t types.Type) bool {
	kind := rewrite.KindOf(t)
	switch parent := old.Parent(old.Expr).(type) {
	case *syntax.Index:
		array, ok := old.TypeOf(parent.X).(*types.Array)
		return ok && kind == types.Integer && 0 <= value.Int && value.Int < array.Len
	case *syntax.Binary:
		other := rewrite.OtherOperand(parent, old.Expr)
		v := old.Variable(other)
		isParameter := v != nil && v.Owner == s.t.proc // whose argument may be a constant too
		if old.Meaning(other).Mode != types.Variable || old.TypeOf(other) != t || isParameter {
			return false
		}
		if rewrite.Compares(parent) {
			return kind == types.Integer || kind == types.Char
		}
		return kind == types.Integer && old.TypeOf(parent) == t && value.Int > 1
	}
	return false
}
