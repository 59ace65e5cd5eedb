package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/internal/unknown"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// The model does not follow values of unknown types. It takes them to be in the hands of unseen code: a value that
// turns unknown is handed over, one that comes back may be anything, and a variable that may be written as
// something unknown has a known address. A check on something unknown is not recorded, and goes either way.

// isUnknown reports whether the model does not follow a type because too little is known of it.
func (l *lowering) isUnknown(t types.Type) bool {
	if !l.hasUnknown {
		return false
	}
	if _, isArray := t.(*types.Array); !isArray && !isProcedure(t) {
		return types.DependsOnUnknown(t) // which is quicker than a look-up
	}
	is, known := l.unknowns[t]
	if !known {
		is = types.DependsOnUnknown(t)
		l.unknowns[t] = is
	}
	return is
}

func (b *body) isOpaque(e syntax.Expr) bool { return unknown.In(b.module).IsOpaque(e) }

// admitUnknown marks what unknown code can get at, before any statement is lowered.
func (l *lowering) admitUnknown(given []*types.Module) {
	for _, m := range given {
		if !m.MentionsUnknown {
			continue
		}
		for _, record := range m.Records {
			if types.IsUnknown(record) {
				l.surrender(l.partsOf(record)...)
			}
		}
		for _, proc := range m.Procs {
			if unknown.MayOverride(proc) || proc.UsedAsValue && l.isUnknown(proc.Signature) {
				l.publish(proc)
			}
		}
		syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
			switch n := n.(type) {
			case *syntax.Assign:
				l.admitConversion(m, m.TypeOf(n.Target), n.Value)
			case *syntax.Call:
				l.admitArguments(m, n)
			}
			return true
		})
	}
}

// surrender lets unseen code read and write some fields and elements.
func (l *lowering) surrender(cells ...*model.Cell) {
	l.mark(func(cell *model.Cell) {
		cell.Visible, cell.Writable, cell.Referenced, cell.Exposed = true, true, true, true
	}, cells...)
}

// admitConversion surrenders the parts of a record or array that is taken for something unknown, or made of it.
func (l *lowering) admitConversion(m *types.Module, to types.Type, from syntax.Expr) {
	if t := m.TypeOf(from); l.isUnknown(to) || l.isUnknown(t) {
		l.surrender(slices.Concat(l.partsOf(to), l.partsOf(t))...)
	}
}

func (l *lowering) admitArguments(m *types.Module, call *syntax.Call) {
	account, finder := evaluation.Of(m), unknown.In(m)
	signature, _ := m.TypeOf(call.Fun).(*types.Signature)
	builtin, _ := m.ObjectOf(call.Fun).(*types.Builtin)
	isOpaque := finder.IsOpaque(call)
	if m.Meaning(call).Guard {
		return
	}
	for i, arg := range call.Args {
		t, takesUnknown := m.TypeOf(arg), isOpaque
		if signature != nil && i < len(signature.Params) {
			param := signature.Params[i].Type
			l.admitConversion(m, param, arg)
			takesUnknown = takesUnknown || l.isUnknown(param)
		}
		if account.TakesVariable(call, i) && (takesUnknown || finder.IsOpaque(arg)) {
			l.exposeDesignator(m, arg)
		}
		if signature == nil && builtin == nil { // it may be a code procedure
			l.exposeTarget(t)
		}
		if builtin != nil && builtin.System && finder.IsOpaque(arg) && givesAddress(m, call, i) {
			for _, record := range l.clients.records { // it may be the address of any of them
				l.expose(l.partsOf(record)...)
			}
		}
	}
}

// givesAddress reports whether a procedure of SYSTEM may learn an address from an argument.
func givesAddress(m *types.Module, call *syntax.Call, i int) bool {
	name := m.ObjectOf(call.Fun).Declared().Name
	converts := i == 1 && (name == "VAL" || name == "PUT" || name == "PUTREG")
	return name == "ADR" || converts && !isScalar(m.TypeOf(call.Args[i]))
}

// exposeDesignator lets raw stores and unseen code change a variable, field or element, and all that is in it.
func (l *lowering) exposeDesignator(m *types.Module, e syntax.Expr) {
	e = syntax.Unparen(e)
	if call, ok := e.(*syntax.Call); ok && m.Meaning(call).Guard {
		l.exposeDesignator(m, call.Fun)
		return
	} else if ok && isCast(m, call) {
		l.exposeDesignator(m, call.Args[1])
		return
	}
	v, _ := m.ObjectOf(e).(*types.Var)
	l.surrender(l.partsOf(m.TypeOf(e))...)
	if element, ok := e.(*syntax.Index); ok && l.isValue(m.TypeOf(e)) {
		l.expose(l.element(&types.Array{Elem: m.TypeOf(element)}))
	} else if _, ok := e.(*syntax.Deref); ok {
		l.exposeObjects(m.TypeOf(e))
	} else if v != nil && (v.Kind != types.Field || l.isValue(v.Type)) && !l.isUnknown(v.Type) {
		l.exposeVar(v)
	}
}

// opaque evaluates an expression of which nothing is known, and returns a place that may hold anything of its
// static type.
func (b *body) opaque(e syntax.Expr) location {
	e = syntax.Unparen(e)
	if v, ok := b.module.ObjectOf(e).(*types.Var); ok && v.Kind != types.Field {
		b.use(v)
	}
	b.opaqueOperands(e)
	if call, ok := e.(*syntax.Call); ok && !b.module.Meaning(call).Guard {
		b.afterOpaqueCall(call)
	}
	t := b.module.TypeOf(e)
	at := location{typ: t, within: typeset.All, raw: types.IsStructured(t)}
	if !b.isUnknown(t) && (b.isValue(t) || types.IsStructured(t)) {
		at.place = b.hold(b.unknown(t, "something unknown"), t)
	}
	return at
}

// opaqueOperands evaluates the operands of an opaque expression, and hands them over.
func (b *body) opaqueOperands(e syntax.Expr) {
	_, isCall := e.(*syntax.Call)
	var operands []operand
	for _, part := range unknown.Operands(e) {
		meaning := b.module.Meaning(part)
		if meaning.Type == nil || meaning.Mode == types.TypeExpr && !b.isOpaque(part) {
			continue
		}
		mayBeReference := isCall && meaning.Mode == types.Variable
		located := mayBeReference || types.IsStructured(meaning.Type)
		operands = append(operands, operand{expr: part, of: e, located: located})
	}
	binary, _ := e.(*syntax.Binary)
	switch {
	case evaluation.ShortCircuits(e):
		for _, o := range operands {
			b.optionally(func() { b.evaluateAndHandOver(operand{expr: o.expr}) })
		}
	case binary != nil && (binary.Op == syntax.Is || binary.Op == syntax.Times):
		// A compiler may skip the operand, if the unknown type is its static one, or the unknown factor is 0.
		b.optionally(func() { b.evaluate(operands) })
	default:
		b.evaluateAndHandOver(operands...)
	}
}

func (b *body) evaluateAndHandOver(operands ...operand) {
	b.evaluate(operands)
	for _, o := range operands {
		b.handOver(o)
	}
}

func (b *body) afterOpaqueCall(call *syntax.Call) {
	builtin, isBuiltin := b.module.ObjectOf(call.Fun).(*types.Builtin)
	if !isBuiltin {
		b.callUnseen(evaluation.SiteOf(call.Fun))
		return
	}
	for i, arg := range call.Args {
		if b.TakesVariable(call, i) {
			b.afterOpaqueStore(arg)
		}
	}
	if builtin.System && b.Effects(call, nil)&evaluation.Acts != 0 {
		b.Emit(&model.Clobber{})
	}
}

// handOver gives unseen code the value of an evaluated operand.
func (b *body) handOver(o operand) {
	t, value := b.module.TypeOf(o.expr), o.value
	if types.IsStructured(t) {
		b.surrender(b.partsOf(t)...)
		b.exposeObjects(t)
	} else if o.located && o.location.place != nil {
		value = o.location.place.Read()
	}
	b.giveAway(value, t)
}

func (b *body) callUnseen(pos int) {
	b.Call(&model.Call{Callee: b.program.Unseen, Undefined: model.OnlyNil}, pos)
}

// afterOpaqueStore covers what a store may change, where the target is opaque or is exposed to be taken for
// something unknown. Only one through an unknown pointer or reference may reach what unseen code can write.
func (b *body) afterOpaqueStore(target syntax.Expr) {
	v := b.variableNamed(target)
	isOwnVariable := v != nil && v.Kind != types.RefParam
	switch {
	case isOwnVariable && b.isUnknown(v.Type) && len(b.partsOf(v.Type)) == 0:
	case isOwnVariable && !types.IsStructured(v.Type):
		b.store(b.variable(v, v.Type), nil)
	case b.isOpaque(target):
		b.callUnseen(evaluation.SiteOf(target))
	default:
		b.Emit(&model.Clobber{})
	}
}

// assignOpaque lowers an assignment to an opaque target.
func (b *body) assignOpaque(stmt *syntax.Assign) {
	value := operand{expr: stmt.Value, located: types.IsStructured(b.module.TypeOf(stmt.Value))}
	b.evaluateAndHandOver(operand{expr: stmt.Target, located: true}, value)
	b.afterOpaqueStore(stmt.Target)
}

// handOverArguments hands over those that a declared procedure takes as something unknown.
func (b *body) handOverArguments(signature *types.Signature, operands []operand) {
	for i, param := range signature.Params {
		if b.isUnknown(param.Type) {
			b.handOver(operands[i])
		}
	}
}

// afterUnknownArguments covers what a declared procedure has stored in arguments that are opaque, or that it
// takes as something unknown.
func (b *body) afterUnknownArguments(signature *types.Signature, operands []operand) {
	for i, param := range signature.Params {
		if o := operands[i]; param.Kind == types.RefParam && (b.isUnknown(param.Type) || b.isOpaque(o.expr)) {
			b.handOver(o)
			b.afterOpaqueStore(o.expr)
		}
	}
}

// isOpaqueLoop reports whether the counter or step of a FOR statement is unknown.
func (b *body) isOpaqueLoop(stmt *syntax.For) bool {
	return b.isOpaque(stmt.Var) || stmt.Step != nil && b.module.Meaning(stmt.Step).Value == nil
}

func (b *body) opaqueLoop(stmt *syntax.For) {
	var again, done model.Label
	head := b.LoopHead()
	b.optionally(func() { b.evaluate([]operand{{expr: stmt.From}, {expr: stmt.To}, {expr: stmt.Var}}) })
	b.afterOpaqueStore(stmt.Var)
	b.decide(nil, &again, &done)
	b.Bind(&again)
	b.block(stmt.Body)
	b.Back(head)
	b.Bind(&done)
}

// opaqueArm leads the runs of an arm whose subject or type is unknown either way.
func (b *body) opaqueArm(subject syntax.Expr, yes, no *model.Label) {
	b.evaluateAndHandOver(operand{expr: subject, located: true})
	b.decide(nil, yes, no)
}
