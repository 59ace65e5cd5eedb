package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func (b *body) builtin(builtin *types.Builtin, e *syntax.Call) model.Expr {
	switch builtin.Name {
	case "ASSERT":
		var holds, fails model.Label
		b.condition(e.Args[0], &holds, &fails)
		b.Bind(&fails)
		b.Bind(&holds)
		return nil
	case "VAL":
		return b.cast(e)
	}

	assigned := evaluation.AssignedArguments(builtin)
	operands := make([]operand, 0, usualOperands)
	for i, arg := range e.Args {
		located := b.TakesVariable(e, i) || builtin.Name == "LEN" && i == 0
		operands = append(operands, operand{expr: arg, of: e, located: located})
	}
	if builtin.Name == "NEW" {
		b.target = e.Args[0]
	}
	b.evaluate(operands)
	for _, o := range operands {
		if !builtin.System && types.IsStructured(o.location.typ) {
			b.address(o.location)
		}
	}
	if builtin.Name == "NEW" && slices.ContainsFunc(b.module.Procs, (*types.Proc).IsFinalizer) { // it may collect
		b.optionally(func() { b.callUnseen(e.Pos) })
	}
	for _, i := range assigned {
		b.storeByBuiltin(builtin, operands[i], operands)
	}
	switch {
	case builtin.Name == "HALT":
		if b.Halts(e) {
			b.Stop()
		}
	case builtin.System && len(assigned) == 0 && b.module.Meaning(e).Mode == types.NoValue:
		for _, o := range operands {
			b.giveAway(o.value, b.module.TypeOf(o.expr))
		}
		b.Emit(&model.Clobber{})
	}
	return nil
}

func (b *body) storeByBuiltin(builtin *types.Builtin, target operand, operands []operand) {
	at := target.location
	if cast, ok := syntax.Unparen(target.expr).(*syntax.Call); ok && isCast(b.module, cast) {
		b.exposeVariable(b.module, cast)
		at = location{raw: true}
	}
	switch name := builtin.Name; {
	case name == "NEW" && !builtin.System && at.typ != nil:
		fresh := &model.New{Type: b.program.Types[model.Array]}
		if record := types.RecordOf(at.typ); record != nil {
			fresh.Type = b.classes[record]
		}
		if b.Portable {
			b.store(at, &model.Unknown{Types: fresh.Type.Exact.Union(model.OnlyNil), Why: "NEW"})
		} else {
			b.store(at, fresh)
		}
	case name == "INC" || name == "DEC":
		operator, by := model.Add, model.Expr(b.integer(1))
		if name == "DEC" {
			operator = model.Sub
		}
		if len(operands) > 1 {
			by = operands[1].value
		}
		b.increment(at, operator, by)
	case types.IsStructured(at.typ) && builtin.System:
		b.exposeVariable(b.module, target.expr)
		b.Emit(&model.Clobber{})
	case b.isValue(at.typ) && builtin.System:
		b.store(at, b.unknown(at.typ, "SYSTEM."+name))
	default:
		b.store(at, nil)
	}
}

func (b *body) cast(e *syntax.Call) model.Expr {
	to, from := b.module.TypeOf(e), b.module.TypeOf(e.Args[1])
	value := b.value(e.Args[1])
	if isPlainCast(to, from) {
		return value
	}
	b.giveAway(value, from)
	if !b.isValue(to) {
		return nil
	}
	return b.unknown(to, "SYSTEM.VAL")
}
