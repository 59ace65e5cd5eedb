package lower

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// value evaluates an expression. It returns nil if the model does not follow values of its type.
func (b *body) value(e syntax.Expr) model.Expr {
	if b.isOpaque(e) {
		if at := b.opaque(e); b.isValue(at.typ) {
			return at.place.Read()
		}
		return nil
	}
	e = syntax.Unparen(e)
	meaning := b.module.Meaning(e)
	if _, ok := e.(*syntax.Call); ok && !meaning.Guard || !isDesignator(e, meaning) {
		return b.computed(e)
	}
	at := b.locate(e)
	if types.IsStructured(at.typ) {
		b.address(at)
	} else {
		b.access(&at)
	}
	if !b.isValue(at.typ) {
		return nil
	}
	if isScalar(at.typ) && at.place != nil && at.place.Parent == nil {
		here := model.Mark{Span: e.Range(), Node: b.Here()}
		b.Proc.Reads = append(b.Proc.Reads, model.Read{Mark: here, Place: at.place})
	}
	return b.contents(at)
}

func isDesignator(e syntax.Expr, meaning *types.Meaning) bool {
	switch e.(type) {
	case *syntax.Ident, *syntax.Selector, *syntax.Index, *syntax.Deref, *syntax.Call:
		return meaning.Mode == types.Variable || meaning.Mode == types.Computed
	}
	return false
}

// computed is value for what is no designator.
func (b *body) computed(e syntax.Expr) model.Expr {
	e = syntax.Unparen(e)
	meaning := b.module.Meaning(e)
	if meaning.Mode == types.Constant {
		b.insideConstant(e)
	}
	switch {
	case types.KindOf(meaning.Type) == types.Nil:
		return b.literal(model.Nil)
	case meaning.Mode == types.Constant && b.Portable && b.isValue(meaning.Type) && !b.IsSpelledOut(e):
		return b.unknown(meaning.Type, "a constant")
	case meaning.Mode == types.Constant:
		return b.constant(meaning)
	case meaning.Mode == types.Procedure:
		if value := b.procValues[meaning.Object.(*types.Proc)]; value != nil {
			return &model.Literal{Type: value}
		}
		return b.literal(model.ForeignProc)
	case meaning.Mode == types.TypeExpr:
		return nil
	}
	var value model.Expr
	switch e := e.(type) {
	case *syntax.Call:
		value = b.call(e, nil)
	case *syntax.Set:
		b.set(e)
	case *syntax.Unary:
		value = b.unary(e)
	case *syntax.Binary:
		value = b.binary(e)
	}
	if value == nil && b.isValue(meaning.Type) {
		return b.unknown(meaning.Type, "a computed value")
	}
	return value
}

func (b *body) constant(meaning *types.Meaning) model.Expr {
	switch kind := types.KindOf(meaning.Type); {
	case !b.isValue(meaning.Type):
		return nil
	case kind == types.Boolean && meaning.Value.Int != 0:
		return b.literal(model.True)
	case kind == types.Boolean:
		return b.literal(model.False)
	case kind == types.Integer || kind == types.Char:
		return b.integer(meaning.Value.Int)
	}
	return b.unknown(meaning.Type, "a constant")
}

func (b *body) integer(n int64) *model.Literal {
	return &model.Literal{Type: b.program.Types[model.Int], Int: n}
}

func (b *body) set(e *syntax.Set) {
	var operands []operand
	for _, bound := range evaluation.Unsequenced(e) {
		operands = append(operands, operand{expr: bound})
	}
	b.evaluate(operands)
}

func (b *body) unary(e *syntax.Unary) model.Expr {
	if e.Op == syntax.Not {
		return b.truthValue(e)
	}
	x, t := b.value(e.X), b.module.TypeOf(e)
	if x == nil || e.Op == syntax.Plus {
		return x
	}
	if types.KindOf(t) != types.Integer {
		return nil
	}
	return &model.Op{Operator: model.Sub, X: b.integer(0), Y: x, Bits: t.(*types.Basic).Bits}
}

func (b *body) binary(e *syntax.Binary) model.Expr {
	if e.Op == syntax.And || e.Op == syntax.Or || e.Op == syntax.Is {
		return b.truthValue(e)
	}
	operands := []operand{{expr: e.X, of: e}, {expr: e.Y, of: e}}
	b.evaluate(operands)
	if op := b.operation(e, operands); op != nil {
		return op
	}
	return nil
}

var operators = map[syntax.Token]model.Operator{
	syntax.Plus: model.Add, syntax.Minus: model.Sub, syntax.Times: model.Mul,
	syntax.Div: model.Div, syntax.Mod: model.Mod,
	syntax.Equal: model.Equal, syntax.NotEqual: model.NotEqual, syntax.Less: model.Less,
	syntax.LessEqual: model.LessEqual, syntax.Greater: model.Greater, syntax.GreaterEqual: model.GreaterEqual,
}

// operation returns the model of an operator on integers or characters, or nil.
func (b *body) operation(e *syntax.Binary, operands []operand) *model.Op {
	for _, side := range operands {
		kind := types.KindOf(b.module.TypeOf(side.expr))
		if side.value == nil || kind != types.Integer && kind != types.Char {
			return nil
		}
	}
	operator, known := operators[e.Op]
	if !known {
		return nil
	}
	bits := b.module.TypeOf(e).(*types.Basic).Bits
	return &model.Op{Operator: operator, X: operands[0].value, Y: operands[1].value, Bits: bits}
}

// convert returns an operand's value as it arrives in a variable of the given type.
func (b *body) convert(from operand, to types.Type) model.Expr {
	if !b.isValue(to) {
		return nil
	}
	if from.value == nil {
		return b.unknown(to, "a computed value")
	}
	if !isScalar(to) {
		return from.value
	}
	_, isConstant := from.value.(*model.Literal)
	source, _ := b.module.TypeOf(from.expr).(*types.Basic)
	target := to.(*types.Basic)
	if source == nil || source.Kind != target.Kind || target.Unsigned || source.Bits > target.Bits && !isConstant {
		return b.unknown(to, "a converted value")
	}
	return from.value
}

func (b *body) increment(at location, operator model.Operator, by model.Expr) {
	var sum model.Expr
	if t, _ := at.typ.(*types.Basic); b.Scalars && by != nil && types.KindOf(at.typ) == types.Integer && !t.Unsigned {
		sum = &model.Op{Operator: operator, X: b.contents(at), Y: by, Bits: t.Bits}
	}
	b.store(at, sum)
}
