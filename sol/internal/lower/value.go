package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/sol/syntax"
)

const integerBits = 64

// value lowers the effects of e, and returns an expression for its value. That is good only until
// the next store or call.
func (b *body) value(e syntax.Expr) model.Expr {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Ident:
		place := b.variable(e)
		b.Proc.Reads = append(b.Proc.Reads, model.Read{Mark: model.Mark{Span: e.Span, Node: b.Here()}, Place: place})
		return place.Read()
	case *syntax.Self, *syntax.Super:
		return b.self().Read()
	case *syntax.Integer:
		return &model.Literal{Type: b.program.Types[model.Int], Int: e.Value}
	case *syntax.Boolean:
		return b.boolean(e.Value)
	case *syntax.Nil:
		return &model.Literal{Type: b.program.Types[model.Nil]}
	case *syntax.Binary:
		return b.binary(e)
	case *syntax.Assign:
		target := b.variable(e.Target)
		b.into(target, e.Value)
		return target.Read()
	}
	temp := b.newTemp(e)
	b.into(temp, e)
	return temp.Read()
}

func (b *body) boolean(truth bool) model.Expr {
	if truth {
		return &model.Literal{Type: b.program.Types[model.True]}
	}
	return &model.Literal{Type: b.program.Types[model.False]}
}

// placeOf returns a place that holds the value of e: its own where it has one, so that filters and
// calls tell something about the variable and not about a copy.
func (b *body) placeOf(value model.Expr, e syntax.Expr) *model.Place {
	if load, ok := value.(*model.Load); ok {
		return load.Place
	}
	return b.save(value, e)
}

func (b *body) save(value model.Expr, e syntax.Expr) *model.Place {
	temp := b.newTemp(e)
	b.store(temp, value)
	return temp
}

func (b *body) binary(e *syntax.Binary) model.Expr {
	values := b.operands(e.Left, e.Right)
	left, right := values[0], values[1]
	if !e.Op.IsEquality() {
		leftSite, rightSite := e.Sites()
		left = b.requireInteger(left, e.Left, leftSite)
		right = b.requireInteger(right, e.Right, rightSite)
	}
	return &model.Op{Operator: operator(e.Op), X: left, Y: right, Bits: integerBits}
}

func (b *body) requireInteger(value model.Expr, operand syntax.Expr, site int) model.Expr {
	if syntax.IsInteger(operand) {
		return value
	}
	place := b.placeOf(value, operand)
	b.Check(&model.Check{
		Kind: model.OperandCheck, Span: operand.Range(), Operand: place, Type: b.program.Types[model.Int],
		Passes: model.OnlyInt,
	}, site)
	b.Emit(&model.Filter{Place: place, Keep: model.OnlyInt, Kind: model.Require})
	return place.Read()
}

var spellings = [...]syntax.Operator{
	model.Add: syntax.Add, model.Sub: syntax.Subtract, model.Mul: syntax.Multiply, model.Div: syntax.Divide,
	model.Equal: syntax.Equal, model.NotEqual: syntax.NotEqual, model.Less: syntax.Less,
	model.LessEqual: syntax.LessEqual, model.Greater: syntax.Greater, model.GreaterEqual: syntax.GreaterEqual,
}

func operator(op syntax.Operator) model.Operator {
	return model.Operator(slices.Index(spellings[:], op))
}
