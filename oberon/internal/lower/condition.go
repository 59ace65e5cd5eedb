package lower

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// condition leads the runs in which e is true to yes, and the others to no.
func (b *body) condition(e syntax.Expr, yes, no *model.Label) {
	e = syntax.Unparen(e)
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
		if load, ok := b.value(e).(*model.Load); ok {
			b.split(load.Place, typeset.Of(model.True), yes, no)
		} else {
			b.decide(nil, yes, no)
		}
	}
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
			b.condition(e.X, &undecided, no)
		} else {
			b.condition(e.X, yes, &undecided)
		}
		b.Bind(&undecided)
		certain := len(b.certain)
		b.condition(e.Y, yes, no)
		b.certain = b.certain[:certain]
	case syntax.Is:
		certain := len(b.certain)
		maySkip := b.MaySkip(e, e.X) && b.Effects(e.X, nil) != 0
		if maySkip {
			b.Branch(nil, yes)
			b.Emit(nil)
		}
		b.answer(b.ask(model.TestCheck, operand{expr: e.X}, e.Y, e.Span, e.OpPos), yes, no)
		if maySkip {
			b.certain = b.certain[:certain]
		}
	default:
		b.comparison(e, yes, no)
	}
}

func (b *body) comparison(e *syntax.Binary, yes, no *model.Label) {
	operands := []operand{{expr: e.X, of: e}, {expr: e.Y, of: e}}
	b.evaluate(operands)
	for i, side := range operands {
		load, ok := side.value.(*model.Load)
		if ok && kindOf(b.module.TypeOf(operands[1-i].expr)) == types.Nil {
			if e.Op == syntax.NotEqual {
				yes, no = no, yes
			}
			b.split(load.Place, model.OnlyNil, yes, no)
			return
		}
	}
	b.decide(b.operation(e, operands), yes, no)
}

func (b *body) split(place *model.Place, types typeset.Set, inside, outside *model.Label) {
	b.Branch(&model.Filter{Place: place, Keep: types}, inside)
	b.Branch(&model.Filter{Place: place, Keep: typeset.All.Minus(types)}, outside)
}

// decide branches on a comparison or, without one, either way.
func (b *body) decide(comparison *model.Op, yes, no *model.Label) {
	if comparison == nil || !b.Scalars {
		b.Branch(nil, yes)
		b.Branch(nil, no)
		return
	}
	b.Branch(&model.Assume{Cond: comparison, Holds: true}, yes)
	b.Branch(&model.Assume{Cond: comparison}, no)
}

// truthValue lowers a condition that is used as a value.
func (b *body) truthValue(e syntax.Expr) model.Expr {
	var yes, no, done model.Label
	if !b.Scalars {
		b.condition(e, &done, &done)
		b.Bind(&done)
		return nil
	}
	result := b.temp(b.module.TypeOf(e))
	result.Cell.Expr = e.Range()
	b.condition(e, &yes, &no)
	b.Bind(&yes)
	b.Branch(&model.Assign{Dst: result, Src: b.literal(model.True)}, &done)
	b.Bind(&no)
	b.Branch(&model.Assign{Dst: result, Src: b.literal(model.False)}, &done)
	b.Bind(&done)
	return result.Read()
}
