package interp

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// An argument evaluates one actual parameter into the frame of the callee.
type argument = func(caller, callee *frame)

// A call is what all ways of finding the callee have in common.
type call struct {
	*machine
	arguments []argument // in the order of their evaluation, which is from right to left
	at        site
}

func (k *call) complete(p *procedure, caller, callee *frame) cell {
	for _, pass := range k.arguments {
		pass(caller, callee)
	}
	return k.invoke(p, callee, k.at)
}

func (c *compiler) call(e *syntax.Call) value {
	defer c.descend()()
	switch callee := c.module.ObjectOf(e.Fun).(type) {
	case *types.Builtin:
		return c.builtin(callee, e)
	case *types.Proc:
		k := c.prepare(e, callee.Receiver, callee.Signature)
		if callee.Receiver != nil {
			return c.boundCall(k, callee, e.Fun)
		}
		return c.staticCall(k, c.procedure(callee))
	}
	return c.indirectCall(c.prepare(e, nil, c.typeOf(e.Fun).(*types.Signature)), c.value(e.Fun))
}

func (c *compiler) prepare(e *syntax.Call, receiver *types.Var, signature *types.Signature) *call {
	k := &call{machine: c.machine, at: c.site(e)}
	slots := c.arrange(receiver, signature.Params)
	for i, formal := range signature.Params {
		if store := c.copying(e.Args[i], formal, slots.of[formal]); store != nil {
			k.arguments = []argument{copyAfter(k.arguments, c.structure(e.Args[i]), store)}
		} else if formal.Kind == types.RefParam && c.knowsCompiler() && c.MayCopyBack(e, i) {
			k.arguments = slices.Insert(k.arguments, 0, c.copiedBack(e.Args[i], slots.of[formal]))
		} else {
			k.arguments = slices.Insert(k.arguments, 0, c.argument(e.Args[i], formal, slots.of[formal]))
		}
	}
	return k
}

func (c *compiler) staticCall(k *call, p *procedure) value {
	if p.Owner == nil {
		return func(f *frame) cell { return k.complete(p, f, k.enter(p, k.at)) }
	}
	outer := c.frameOf(p.Owner)
	return func(f *frame) cell {
		callee := k.enter(p, k.at)
		callee.outer = outer(f)
		return k.complete(p, f, callee)
	}
}

func (c *compiler) indirectCall(k *call, variable value) value {
	return func(f *frame) cell {
		v := variable(f).bits
		k.DynamicCalls++
		if v == 0 {
			k.at.trap(trapNil, "the procedure variable is NIL")
		}
		p := k.numbered[v-1]
		return k.complete(p, f, k.enter(p, k.at))
	}
}

// A receiver is the pointer before a bound procedure's name, if there is one, and its record.
type receiver struct {
	pointer cell
	record  place
}

func (c *compiler) receiver(e syntax.Expr, formal *types.Var) func(*frame) (receiver, operand) {
	if deref, ok := e.(*syntax.Deref); ok && isPointer(formal.Type) {
		e = deref.X
	}
	if !isPointer(c.typeOf(e)) {
		record := c.passed(e)
		return func(f *frame) (receiver, operand) {
			r := record(f)
			return receiver{record: r}, operand{class: r.class}
		}
	}
	pointer := c.value(e)
	return func(f *frame) (r receiver, x operand) {
		if r.pointer = pointer(f); r.pointer.target != nil {
			r.record = r.pointer.target.place
		}
		return r, operandOf(r.pointer)
	}
}

func (k *call) send(p *procedure, r receiver, caller *frame) cell {
	callee := k.enter(p, k.at)
	if isPlace(p.Receiver) {
		callee.places[0] = r.record
	} else {
		callee.cells[0] = r.pointer
	}
	return k.complete(p, caller, callee)
}

func (c *compiler) boundCall(k *call, declared *types.Proc, fun syntax.Expr) value {
	if super, ok := fun.(*syntax.Deref); ok {
		return c.superCall(k, c.procedure(declared), super.X.(*syntax.Selector))
	}
	selector := fun.(*syntax.Selector)
	receiver, at, static := c.receiver(selector.X, declared.Receiver), c.site(selector.Name), c.classOf(declared.Record)
	seen, version := static, c.procedure(declared) // most sites meet the same class again and again
	return func(f *frame) cell {
		r, x := receiver(f)
		k.DynamicCalls++
		k.inspect(x, at, "a bound procedure is called")
		if x.class != seen {
			if !x.class.extends(static) {
				at.mistyped(x.class, static)
			}
			seen, version = x.class, k.procedure(x.class.method(declared))
		}
		return k.send(version, r, f)
	}
}

func (c *compiler) superCall(k *call, p *procedure, selector *syntax.Selector) value {
	receiver := c.receiver(selector.X, p.Receiver)
	return func(f *frame) cell {
		r, x := receiver(f)
		if x.isNil && isPlace(p.Receiver) {
			k.at.trap(trapNil, "NIL is dereferenced")
		}
		return k.send(p, r, f)
	}
}

// argument compiles one that is not a copy of an array or a record.
func (c *compiler) argument(actual syntax.Expr, formal *types.Var, slot int) argument {
	if c.needsBytes(actual, formal) {
		return c.bytesArgument(actual, formal, slot)
	}
	if isPlace(formal) {
		variable := c.passed(actual)
		if types.IsStructured(formal.Type) && isPointer(c.typeOf(actual)) {
			variable = c.structure(actual)
		}
		return func(caller, callee *frame) { callee.places[slot] = variable(caller) }
	}
	v := c.valueAs(actual, formal.Type)
	return func(caller, callee *frame) { callee.cells[slot] = v(caller) }
}

// knowsCompiler reports whether one compiler is left. Arguments are then passed in its way, and not as the reports say.
func (c *compiler) knowsCompiler() bool { return c.module.Compilers.Len() == 1 }

// copiedBack compiles a VAR argument of which the callee gets a copy.
func (c *compiler) copiedBack(actual syntax.Expr, slot int) argument {
	find := c.reference(actual)
	return func(caller, callee *frame) {
		variable := find(caller).cells
		box := []cell{variable[0]}
		callee.places[slot] = place{cells: box}
		callee.onReturn = append(callee.onReturn, func() { variable[0] = box[0] })
	}
}

// passed is reference for an argument or a receiver, whose dynamic type the project's compiler may hide.
func (c *compiler) passed(e syntax.Expr) reference {
	find := c.reference(e)
	if !c.knowsCompiler() || !c.MayHideType(e) {
		return find
	}
	static := c.classOf(c.typeOf(e))
	return func(f *frame) place { return place{cells: find(f).cells, class: static} }
}

// copyAfter finds an array or a record, evaluates the other arguments, and only then copies it: in
// compiled code it is the callee that does.
func copyAfter(others []argument, find reference, store func(callee *frame, original place)) argument {
	return func(caller, callee *frame) {
		original := find(caller)
		for _, pass := range others {
			pass(caller, callee)
		}
		store(callee, original)
	}
}

// copying compiles the copying of an array or a record to its parameter. It is nil if there is none to make.
func (c *compiler) copying(actual syntax.Expr, formal *types.Var, slot int) func(callee *frame, original place) {
	t := formal.Type
	if !types.IsStructured(t) || formal.Kind == types.RefParam || c.needsBytes(actual, formal) {
		return nil
	}
	isShorter := is[*types.Array](t) && !isOpen(t) && pointee(c.typeOf(actual)) != t // such as a string
	if evaluation.SharesArgument(formal) && !isShorter && formal.Module.Origin != types.BuiltIn {
		return nil
	}
	dims, innermost := shapeOf(t)
	m, size, at := c.machine, c.size(innermost), c.site(actual)
	if isOpen(t) {
		return func(callee *frame, original place) {
			cells := m.allocate(volume(original.dims, size), at)
			copy(cells, original.cells)
			callee.places[slot] = place{cells: cells, dims: original.dims}
		}
	}
	transfer, class := c.transfer(t, at), c.classOf(t)
	if isPlace(formal) {
		return func(callee *frame, original place) {
			callee.places[slot] = place{m.allocate(volume(dims, size), at), class, dims}
			transfer(callee.places[slot], original)
		}
	}
	return func(callee *frame, original place) { transfer(place{callee.cells[slot:], class, dims}, original) }
}
