package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func (b *body) signatureOf(call *syntax.Call) *types.Signature {
	if signature, known := b.module.TypeOf(call.Fun).(*types.Signature); known {
		return signature
	}
	return &types.Signature{}
}

// call lowers a call and returns its value, if the model follows that. The value goes to the
// given variable or, without one, to a temporary.
func (b *body) call(e *syntax.Call, result *model.Place) model.Expr {
	if b.isOpaque(e) {
		b.opaque(e)
		return b.deliver(nil, b.module.TypeOf(e), result)
	}
	if builtin, ok := b.module.ObjectOf(e.Fun).(*types.Builtin); ok {
		return b.builtin(builtin, e)
	}
	signature := b.signatureOf(e)
	var proc *types.Proc
	if meaning := b.module.Meaning(e.Fun); meaning.Mode == types.Procedure {
		proc = meaning.Object.(*types.Proc)
	}
	operands := make([]operand, 0, usualOperands)
	subject, hasSubject := subjectOf(e, proc)
	if hasSubject {
		operands = append(operands, subject)
	}
	for i, param := range signature.Params {
		located := param.Kind == types.RefParam || carriesTag(param) || b.isAggregateParam(param)
		followed := located && types.IsStructured(param.Type)
		operands = append(operands, operand{expr: e.Args[i], located: located, followed: followed})
	}
	b.evaluate(operands)
	if hasSubject {
		subject, operands = operands[0], operands[1:]
	}
	for _, o := range operands {
		b.address(o.location)
	}

	b.handOverArguments(signature, operands)
	call := b.callee(e, proc, subject)
	var afterwards []location
	var copied []copiedArgument
	for i, param := range signature.Params {
		if proc != nil && proc.Decl.Code.End > proc.Decl.Code.Pos {
			b.handToCode(param, operands[i])
		}
		if call != nil && b.isPassed(param) {
			arg := b.argument(param, operands[i])
			if arg.Ref != nil && b.MayCopyBack(e, i) {
				copied = append(copied, copiedArgument{len(call.Args), operands[i].location})
			}
			call.Args = append(call.Args, arg)
		} else if call != nil && b.isAggregateParam(param) {
			call.Aggregates = append(call.Aggregates, operands[i].location.object())
		}
		if at, changed := b.changedUnseen(param, operands[i], call != nil); changed {
			afterwards = append(afterwards, at)
		}
	}
	if call != nil && (b.isValue(signature.Result) || result != nil) {
		if call.Result = result; result == nil || len(afterwards)+len(copied) > 0 {
			call.Result = b.temp(signature.Result)
			call.Result.Cell.Expr = e.Range()
		}
		_, call.Returns = b.declared(signature.Result)
	}
	if call != nil {
		call.Undefined = model.OnlyNil
		b.callEitherWay(call, copied, evaluation.SiteOf(e.Fun))
	}
	for _, at := range afterwards {
		b.store(at, nil)
	}
	b.afterUnknownArguments(signature, operands)
	return b.deliver(call, signature.Result, result)
}

// A copiedArgument is one that some compiler copies into its VAR parameter, and back on return.
type copiedArgument struct {
	index int // among the model's
	location
}

// callEitherWay lowers a call that passes its VAR arguments by reference, and as an alternative one that copies some.
func (b *body) callEitherWay(call *model.Call, copied []copiedArgument, site int) {
	if len(copied) == 0 {
		b.Call(call, site)
		return
	}
	var copying, done model.Label
	other := *call
	other.Args = slices.Clone(call.Args)
	b.Branch(nil, &copying)
	b.Emit(nil)
	b.Call(call, site)
	b.Branch(nil, &done)
	b.Bind(&copying)
	for i := range copied {
		c := &copied[i]
		box, object := b.temp(c.typ), b.temp(c.typ)
		b.refer(box.Cell)
		b.Emit(&model.Assign{Dst: box, Src: call.Args[c.index].Value})
		b.Emit(&model.Assign{Dst: object, Src: &model.Unset{}})
		b.pin(&c.location, object, func(*model.Cell) bool { return true })
		other.Args[c.index] = model.Arg{Value: box.Read(), Ref: box}
	}
	b.Call(&other, site)
	for _, c := range slices.Backward(copied) {
		b.store(c.location, other.Args[c.index].Value)
	}
	b.Merge(&done)
}

// deliver returns the value of a call, and sees to it that the given variable, if any, has it.
func (b *body) deliver(call *model.Call, t types.Type, result *model.Place) model.Expr {
	if !b.isValue(t) && result == nil {
		return nil
	}
	var value model.Expr = b.unknown(t, "a computed value")
	if call != nil {
		value = call.Result.Read()
	}
	if result != nil && (call == nil || call.Result != result) {
		b.Emit(&model.Assign{Dst: result, Src: value})
	}
	return value
}

// subjectOf returns the operand that is the receiver or the procedure value, if there is one.
func subjectOf(e *syntax.Call, proc *types.Proc) (subject operand, exists bool) {
	switch {
	case proc == nil:
		return operand{expr: e.Fun}, true
	case proc.Receiver == nil:
		return operand{}, false
	}
	fun := e.Fun
	if super, ok := fun.(*syntax.Deref); ok {
		fun = super.X
	}
	receiver := fun.(*syntax.Selector).X
	if target, ok := receiver.(*syntax.Deref); ok && !carriesTag(proc.Receiver) {
		receiver = target.X
	}
	byRecord := carriesTag(proc.Receiver)
	return operand{expr: receiver, of: fun, located: byRecord, followed: byRecord}, true
}

// callee starts a call. It returns nil for the built-in modules, which leave the model alone.
func (b *body) callee(e *syntax.Call, proc *types.Proc, subject operand) *model.Call {
	switch {
	case proc == nil:
		return &model.Call{Subject: b.hold(subject.value, b.module.TypeOf(e.Fun))}
	case proc.Module.Origin == types.BuiltIn:
		return nil
	case proc.Receiver == nil:
		return &model.Call{Callee: b.procs[proc]}
	}
	receiver := subject.value
	if subject.located {
		receiver = b.passedRecord(subject)
	}
	call := &model.Call{Args: []model.Arg{{Value: receiver}}}
	if _, super := e.Fun.(*syntax.Deref); super {
		call.Callee = b.procs[proc]
	} else {
		call.Subject, call.Selector = b.hold(receiver, b.module.TypeOf(subject.expr)), b.selectors[proc]
	}
	return call
}

func (b *body) argument(param *types.Var, o operand) model.Arg {
	at := o.location
	switch {
	case !o.located:
		return model.Arg{Value: b.convert(o, param.Type)}
	case isRecord(param.Type) && at.place != nil:
		return model.Arg{Value: b.passedRecord(o)}
	case at.place == nil || b.isDisguised(param, o):
		return model.Arg{Value: b.unknown(param.Type, "raw memory")}
	}
	b.refer(at.place.Cell)
	return model.Arg{Value: b.contents(at), Ref: at.place}
}

func (b *body) refer(cell *model.Cell) {
	b.mark(func(cell *model.Cell) { cell.Referenced = true }, cell)
}

// passedRecord returns the type with which a record arrives. Some compilers pass its static type.
func (b *body) passedRecord(o operand) model.Expr {
	at := o.location
	if !b.MayHideType(o.expr) || at.fixedTag {
		return b.contents(at)
	}
	var done model.Label
	passed, hidden := b.temp(at.typ), at
	hidden.fixedTag = true
	b.Branch(&model.Assign{Dst: passed, Src: b.contents(at)}, &done)
	b.Branch(&model.Assign{Dst: passed, Src: b.contents(hidden)}, &done)
	b.Bind(&done)
	return passed.Read()
}

// isDisguised reports whether a variable is passed by reference as something that it is not.
func (b *body) isDisguised(param *types.Var, o operand) bool {
	cast, ok := syntax.Unparen(o.expr).(*syntax.Call)
	return isRawParam(param) || ok && isCast(b.module, cast)
}

// changedUnseen returns the location of a VAR argument whose change the call instruction does not cover.
func (b *body) changedUnseen(param *types.Var, o operand, lowered bool) (location, bool) {
	if param.Kind != types.RefParam {
		return location{}, false
	}
	at := o.location
	at.through = nil
	if b.isDisguised(param, o) {
		// Bytes that are passed as bytes give nothing away.
		if t := b.module.TypeOf(o.expr); !isRawParam(param) || b.isValue(t) || len(b.partsOf(t)) > 0 || isRecord(t) {
			b.exposeVariable(b.module, o.expr)
			return location{raw: true}, true
		}
	}
	if at.raw {
		return location{raw: true}, true
	}
	if lowered && at.place != nil && isScalar(at.typ) { // the callee may keep its address
		b.refer(at.place.Cell)
	}
	covered := types.IsStructured(at.typ) || lowered && b.isPassed(param) && !isRawParam(param)
	return at, at.place != nil && !covered
}

// handToCode notes that a code procedure gets to know an argument's address.
func (b *body) handToCode(param *types.Var, o operand) {
	b.exposeTarget(b.module.TypeOf(o.expr))
	if param.Kind == types.RefParam || types.IsStructured(param.Type) {
		b.exposeVariable(b.module, o.expr)
	}
}
