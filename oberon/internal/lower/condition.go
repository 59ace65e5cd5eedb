package lower

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// condition leads the runs in which e is true to yes, and the others to no.
func (b *body) condition(e syntax.Expr, yes, no *model.Label) {
	e = syntax.Unparen(e)
	if b.isOpaque(e) && !evaluation.ShortCircuits(e) {
		b.opaque(e)
		b.decide(nil, yes, no)
		return
	}
	if b.module.Meaning(e).Mode == types.Constant {
		b.constantCondition(e, yes, no)
		return
	}
	switch e := e.(type) {
	case *syntax.Unary:
		b.condition(e.X, no, yes)
	case *syntax.Binary:
		b.relation(e, yes, no)
	default:
		if place := b.truthPlace(e); place != nil {
			b.split(place, typeset.Of(model.True), source.Span{}, yes, no)
		} else {
			b.decide(nil, yes, no)
		}
	}
}

// truthPlace evaluates a BOOLEAN designator or call, and returns where its value is, if the model follows that.
func (b *body) truthPlace(e syntax.Expr) *model.Place {
	if v := b.variableNamed(e); b.flags[v] {
		return b.cell(v).Place
	}
	if call, ok := e.(*syntax.Call); ok && b.callsPredicate(b.module, call) {
		result := b.temp(b.module.TypeOf(e))
		result.Cell.Expr = e.Range()
		b.call(call, result)
		return result
	}
	if load, ok := b.value(e).(*model.Load); ok {
		return load.Place
	}
	return nil
}

// isSwitch reports whether a constant expression counts as having any value. A named constant is a
// switch that its maintainer may turn, and rewrites should survive that. Only where constants are
// the subject of the analysis is each taken at its value.
func (b *body) isSwitch(e syntax.Expr) bool { return (!b.Scalars || b.Portable) && !b.IsSpelledOut(e) }

func (b *body) constantCondition(e syntax.Expr, yes, no *model.Label) {
	b.insideConstant(e)
	switch {
	case b.isSwitch(e):
		b.decide(nil, yes, no)
	case b.module.Meaning(e).Value.Int != 0:
		b.Branch(nil, yes)
	default:
		b.Branch(nil, no)
	}
}

func (b *body) relation(e *syntax.Binary, yes, no *model.Label) {
	switch e.Op {
	case syntax.And, syntax.Or:
		var undecided model.Label
		if e.Op == syntax.And {
			b.leftOperand(e, no, func() { b.condition(e.X, &undecided, no) })
		} else {
			b.leftOperand(e, yes, func() { b.condition(e.X, yes, &undecided) })
		}
		b.Bind(&undecided)
		certain := len(b.certain)
		b.condition(e.Y, yes, no)
		b.certain = b.certain[:certain]
	case syntax.Is:
		b.leftOperand(e, yes, func() {
			b.answer(b.ask(model.TestCheck, operand{expr: e.X}, e.Y, e.Span, e.OpPos), yes, no)
		})
	default:
		b.comparison(e, yes, no)
	}
}

// leftOperand lowers that of a condition, given the outcome under a compiler that skips it, if any does.
func (b *body) leftOperand(e *syntax.Binary, outcome *model.Label, lower func()) {
	if !b.MaySkip(e, e.X) || b.Effects(e.X, nil) == 0 {
		lower()
		return
	}
	certain := len(b.certain)
	b.Branch(nil, outcome)
	b.Emit(nil)
	lower()
	b.certain = b.certain[:certain]
}

func (b *body) comparison(e *syntax.Binary, yes, no *model.Label) {
	if b.isSpelledTruth(e.Y) && (e.Op == syntax.Equal || e.Op == syntax.NotEqual) {
		b.compareWithTruth(e, yes, no)
		return
	}
	operands := []operand{{expr: e.X, of: e}, {expr: e.Y, of: e}}
	b.evaluate(operands)
	for i, side := range operands {
		load, ok := side.value.(*model.Load)
		if ok && types.KindOf(b.module.TypeOf(operands[1-i].expr)) == types.Nil {
			if e.Op == syntax.NotEqual {
				yes, no = no, yes
			}
			b.split(load.Place, model.OnlyNil, b.inEdge(e.Span), yes, no)
			return
		}
	}
	x, y := operands[0].value, operands[1].value
	if x != nil && y != nil && isPointer(b.module.TypeOf(e.X)) && isPointer(b.module.TypeOf(e.Y)) {
		b.assume(&model.Op{Operator: operators[e.Op], X: x, Y: y}, yes, no)
		return
	}
	b.decide(b.operation(e, operands), yes, no)
}

func (b *body) isSpelledTruth(e syntax.Expr) bool {
	meaning := b.module.Meaning(e)
	return meaning.Mode == types.Constant && types.KindOf(meaning.Type) == types.Boolean && b.IsSpelledOut(e)
}

// compareWithTruth lowers a comparison such as "found = TRUE" as a condition on its left operand.
func (b *body) compareWithTruth(e *syntax.Binary, equal, unequal *model.Label) {
	if e.Op == syntax.NotEqual {
		equal, unequal = unequal, equal
	}
	if b.module.Meaning(e.Y).Value.Int == 0 {
		b.condition(e.X, unequal, equal)
		return
	}
	var holds model.Label
	b.condition(e.X, &holds, unequal)
	b.Bind(&holds)
	b.decide(nil, equal, unequal) // a byte from elsewhere may count as true, and yet not be TRUE
}

func (b *body) split(place *model.Place, types typeset.Set, text source.Span, inside, outside *model.Label) {
	b.Branch(&model.Filter{Place: place, Keep: types, Source: text}, inside)
	b.Branch(&model.Filter{Place: place, Keep: typeset.All.Minus(types), Source: text}, outside)
}

// decide branches on a comparison or, without one, either way.
func (b *body) decide(comparison *model.Op, yes, no *model.Label) {
	if comparison == nil || !b.Scalars {
		b.Branch(nil, yes)
		b.Branch(nil, no)
		return
	}
	b.assume(comparison, yes, no)
}

func (b *body) assume(comparison *model.Op, yes, no *model.Label) {
	b.Branch(&model.Assume{Cond: comparison, Holds: true}, yes)
	b.Branch(&model.Assume{Cond: comparison}, no)
}

// truthValue lowers a condition that is used as a value.
func (b *body) truthValue(e syntax.Expr) model.Expr {
	if !b.Scalars {
		var done model.Label
		b.condition(e, &done, &done)
		b.Bind(&done)
		return nil
	}
	result := b.temp(b.module.TypeOf(e))
	result.Cell.Expr = e.Range()
	b.storeOutcome(result, e)
	return result.Read()
}

// storeOutcome stores TRUE on the paths on which a condition holds, and FALSE on the others.
func (b *body) storeOutcome(dst *model.Place, e syntax.Expr) {
	var yes, no, done model.Label
	b.condition(e, &yes, &no)
	b.Bind(&yes)
	b.Branch(&model.Assign{Dst: dst, Src: b.literal(model.True)}, &done)
	b.Bind(&no)
	b.Branch(&model.Assign{Dst: dst, Src: b.literal(model.False)}, &done)
	b.Bind(&done)
}
