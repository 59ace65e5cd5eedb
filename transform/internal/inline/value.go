package inline

import (
	"strings"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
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
	switch {
	case isOpenArray(param.Type):
		return s.t.passesOn(param, use)
	case param.Kind == types.RefParam:
		isSame := s.Tree.TypeOf(arg) == param.Type && types.KindOf(param.Type) != types.AnyPtr
		return isSame || types.IsStructured(param.Type) && s.selectsSame(given, old)
	case types.IsStructured(param.Type):
		return s.t.passesOn(param, use) || s.t.isFormula() && s.selectsSame(given, old)
	}
	return !s.t.Tree.MayBeAssigned(use) && s.standsFor(given, old, param.Type)
}

func isOpenArray(t types.Type) bool {
	array, isArray := t.(*types.Array)
	return isArray && array.Len < 0
}

// passesOn reports whether a use hands an array or record to a parameter that is declared just as its own is. Only
// the callee's source text shows that.
func (t *template) passesOn(param *types.Var, use syntax.Expr) bool {
	formal := t.Tree.Formal(use)
	if formal == nil {
		return false
	}
	callee, isNamed := t.Tree.ObjectOf(t.Tree.Parent(use).(*syntax.Call).Fun).(*types.Proc)
	return isNamed && callee.Receiver == nil && callee.Module.Origin != types.Interface && calls.Alike(param, formal)
}

// standsFor reports whether an expression can replace one that has its value after conversion to a type.
func (s *site) standsFor(e, old expression, t types.Type) bool {
	to, meaning := old.Tree.Destination(old.Expr), e.Tree.Meaning(e.Expr)
	_, isFolded := e.Tree.Folded(e.Expr)
	switch {
	case types.IsStructured(t):
		return false
	case to == t:
		return true // the same conversion is made there
	case e.Tree.Converts(e.Expr, t):
		return false
	case to != nil:
		return !types.IsStructured(to) && types.KindOf(to) != types.Byte
	case meaning.Mode == types.Constant:
		return s.takesConstant(old, meaning.Value, t)
	case isFolded: // a compiler would drop what stands beside it
		return false
	case s.selectsSame(e, old) || isComparedWithNil(old) && types.RecordOf(meaning.Type) != nil:
		return true
	}
	return meaning.Type == t && meaning.Mode != types.Procedure && readsAsValue(e, old)
}

// readsAsValue reports whether the place of the old expression reads a new one of the same type just as it did that.
func readsAsValue(e, old expression) bool {
	switch consumer, operand := old.Tree.Consumer(old.Expr); consumer := consumer.(type) {
	case *syntax.Index, *syntax.Case:
		return true
	case *syntax.Call:
		builtin, _ := old.Tree.ObjectOf(consumer.Fun).(*types.Builtin)
		return (consumer.Fun == operand || builtin != nil && !builtin.System) && e.Tree.HasSettledType(e.Expr)
	case *syntax.Unary, *syntax.Binary:
		isSigned := strings.HasPrefix(e.Editor.Source(e.Expr), "-") // it would stand as in "-(-a)"
		return rewrite.Compares(consumer) || e.Tree.HasSettledType(e.Expr) && !isSigned && !isComparedSum(old, consumer)
	}
	return e.Tree.HasSettledType(e.Expr)
}

// isComparedSum reports whether an operation may overflow a word, and is then compared. A compiler for C takes for
// granted that it does not, and cancels what the two sides have in common.
func isComparedSum(at expression, operation syntax.Node) bool {
	e := operation.(syntax.Expr)
	isWide := at.Tree.MayOverflow(e) && at.Tree.TypeOf(e).(*types.Basic).Bits >= evaluation.WordBits
	return isWide && at.Tree.Dialect != types.Oberon07 && at.Tree.Within(e, rewrite.Compares)
}

func isComparedWithNil(e expression) bool {
	consumer, operand := e.Tree.Consumer(e.Expr)
	return rewrite.Compares(consumer) &&
		types.KindOf(e.Tree.TypeOf(rewrite.OtherOperand(consumer.(*syntax.Binary), operand))) == types.Nil
}

// selectsSame reports whether the old expression is selected from, and the new one has that member too.
func (s *site) selectsSame(e, old expression) bool {
	selection, ok := old.Tree.Parent(old.Expr).(*syntax.Selector)
	record := types.RecordOf(e.Tree.TypeOf(e.Expr))
	if !ok || record == nil || e.Tree.Meaning(e.Expr).Mode != types.Variable {
		return false
	}
	wanted, found := old.Tree.ObjectOf(selection), record.Member(selection.Name.Name, s.Module)
	for override, ok := found.(*types.Proc); ok && override != nil; override = override.Overrides {
		if override == wanted {
			return true
		}
	}
	return found == wanted
}

// takesConstant reports whether a constant can replace an expression of a type.
func (s *site) takesConstant(old expression, value *types.Value, t types.Type) bool {
	if kind := types.KindOf(t); kind != types.Integer && kind != types.Char {
		return false
	}
	// The argument for a parameter may be a constant too, or an array of another length.
	isOther := func(n syntax.Node) bool {
		v := old.Tree.Variable(n)
		isParameter := v != nil && v.Owner == s.t.proc && v.Kind != types.Local
		return isParameter && n != old.Expr && types.RecordOf(v.Type) == nil
	}
	consumer, _ := old.Tree.Consumer(old.Expr)
	return old.Tree.TakesConstant(old.Expr, value.Int) && !rewrite.Contains(consumer, isOther)
}
