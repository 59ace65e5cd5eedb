package inline

import (
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A level says how tightly an operator binds.
type level int

const (
	relation level = iota
	sum
	product
	factor // which needs no parentheses anywhere
)

func precedence(n syntax.Node) level {
	switch n := n.(type) {
	case *syntax.Unary:
		if n.Op != syntax.Not {
			return sum
		}
	case *syntax.Binary:
		return levelOf(n.Op)
	}
	return factor
}

func levelOf(op syntax.Token) level {
	switch op {
	case syntax.Plus, syntax.Minus, syntax.Or:
		return sum
	case syntax.Times, syntax.Slash, syntax.Div, syntax.Mod, syntax.And:
		return product
	}
	return relation
}

// An operand is the text of an expression.
type operand struct {
	text string
	level
}

// within returns the text as it must stand in the place of an operand of a node.
func (o operand) within(parent syntax.Node, old syntax.Expr) string {
	switch parent := parent.(type) {
	case *syntax.Unary:
		return o.at(factor)
	case *syntax.Binary:
		// Only & and OR may be regrouped. On the left, a sign would reach too far.
		if evaluation.ShortCircuits(parent) || old == parent.X && o.text[0] != '-' && o.level != relation {
			return o.at(levelOf(parent.Op))
		}
		return o.at(levelOf(parent.Op) + 1)
	}
	return o.text
}

// at returns the text for a place that takes a level or a higher one.
func (o operand) at(least level) string {
	if o.level < least {
		return "(" + o.text + ")"
	}
	return o.text
}

var opposites = map[syntax.Token]syntax.Token{
	syntax.Equal: syntax.NotEqual, syntax.NotEqual: syntax.Equal, syntax.And: syntax.Or, syntax.Or: syntax.And,
	syntax.Less: syntax.GreaterEqual, syntax.GreaterEqual: syntax.Less,
	syntax.Greater: syntax.LessEqual, syntax.LessEqual: syntax.Greater,
}

// operandOf returns an expression of the body as it reads at the call.
func (s *site) operandOf(e syntax.Expr) operand {
	if arg := s.argumentAt(e); arg != nil {
		return s.asWritten(arg)
	}
	if not, ok := e.(*syntax.Unary); ok && not.Op == syntax.Not && s.argumentAt(not.X) != nil {
		return s.negated(not.X)
	}
	return operand{s.instance(e.Range()), precedence(e)}
}

// argumentAt returns the argument that takes the place of an expression of the body, or nil.
func (s *site) argumentAt(e syntax.Expr) syntax.Expr {
	return s.substituted[s.t.Tree.Variable(syntax.Unparen(e))]
}

// negated returns the opposite of a condition of the body, as it reads at the call.
func (s *site) negated(cond syntax.Expr) operand {
	if arg := s.argumentAt(cond); arg != nil {
		return s.negatedAsWritten(arg)
	}
	return opposite(expression{s.t.Unit, cond}, s.operandOf, s.negated)
}

func (s *site) negatedAsWritten(cond syntax.Expr) operand {
	return opposite(expression{s.Unit, cond}, s.asWritten, s.negatedAsWritten)
}

// negationOf returns the "~" before an expression, or nil.
func negationOf(tree *rewrite.Tree, e syntax.Expr) syntax.Expr {
	consumer, _ := tree.Consumer(e)
	if not, ok := consumer.(*syntax.Unary); ok && not.Op == syntax.Not {
		return not
	}
	return nil
}

// asWritten returns an expression of the caller.
func (s *site) asWritten(e syntax.Expr) operand { return operand{s.Editor.Source(e), precedence(e)} }

// opposite returns that of a condition, with "~" only where nothing else will do.
func opposite(cond expression, spell, negate func(syntax.Expr) operand) operand {
	switch e := syntax.Unparen(cond.Expr).(type) {
	case *syntax.Unary:
		return spell(syntax.Unparen(e.X))
	case *syntax.Binary:
		op, found := opposites[e.Op]
		if evaluation.ShortCircuits(e) {
			x, y := negate(e.X), negate(e.Y)
			return operand{x.at(levelOf(op)) + " " + op.String() + " " + y.at(levelOf(op)), levelOf(op)}
		}
		// Reals and sets may be neither less nor greater nor equal.
		isOrdered := func(x syntax.Expr) bool {
			kind := types.KindOf(cond.Tree.TypeOf(x))
			return kind != types.Real && kind != types.Set
		}
		if found && isOrdered(e.X) && isOrdered(e.Y) {
			return operand{spell(e.X).at(sum) + " " + op.String() + " " + spell(e.Y).at(sum), relation}
		}
	}
	return operand{"~" + spell(syntax.Unparen(cond.Expr)).at(factor), factor}
}
