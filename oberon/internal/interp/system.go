package interp

import (
	"maps"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// system compiles the procedures of SYSTEM that have a meaning without a machine under them.
func (c *compiler) system(name string, e *syntax.Call) value {
	m, at := c.machine, c.site(e)
	switch name {
	case "VAL":
		return c.cast(e)
	case "ADR":
		address := c.address(e.Args[0])
		return func(f *frame) cell { return integer(address(f)) }
	case "GET":
		address, variable := c.value(e.Args[0]), c.rawVariable(e.Args[1])
		return proper(func(f *frame) {
			from, to := address(f).bits, variable(f)
			m.write(to, 0, m.peek(from, to.size(), at), at)
		})
	case "PUT":
		address, operand := c.value(e.Args[0]), c.rawValue(e.Args[1])
		return proper(func(f *frame) {
			to, from := address(f).bits, operand(f)
			m.poke(to, m.read(from, 0, from.size(), at), at)
		})
	case "MOVE":
		source, target, count := c.value(e.Args[0]), c.value(e.Args[1]), c.value(e.Args[2])
		return proper(func(f *frame) {
			if from, to, n := source(f).bits, target(f).bits, count(f).bits; n > 0 {
				m.poke(to, m.peek(from, n, at), at)
			}
		})
	}
	return refusal[cell](at, "cannot run SYSTEM.%s: it needs a real machine", name)
}

func (c *compiler) isPointerCast(e *syntax.Call) bool {
	return c.Builtin(e) == "VAL" && isPointer(c.typeOf(e)) && isPointer(c.typeOf(e.Args[1]))
}

func (c *compiler) cast(e *syntax.Call) value {
	m, at, from, to := c.machine, c.site(e), c.typeOf(e.Args[1]), c.typeOf(e)
	if types.IsStructured(from) || types.IsStructured(to) {
		return refusal[cell](at, "cannot run SYSTEM.VAL on an array or a record")
	}
	x := c.value(e.Args[1])
	if c.isPointerCast(e) {
		return func(f *frame) cell {
			m.lastForged = at
			return x(f)
		}
	}
	return func(f *frame) cell { return m.decode(m.encode(x(f), from, at), to, at) }
}

// address compiles ADR. A part of a variable lies within the region of the whole.
func (c *compiler) address(e syntax.Expr) func(*frame) int64 {
	defer c.descend()()
	m, at := c.machine, c.site(e)
	if c.module.Meaning(e).Mode != types.Variable && !isText(c.typeOf(e)) {
		return refusal[int64](at, "cannot run SYSTEM.ADR on what is not a variable")
	}
	switch e := e.(type) {
	case *syntax.Deref:
		return c.baseAddress(e.X)
	case *syntax.Selector:
		if f, ok := c.module.ObjectOf(e).(*types.Var); ok && f.Kind == types.Field {
			base, offset := c.baseAddress(e.X), maps.Collect(fieldAddresses(c.field(e).owner.record))[f]
			return func(f *frame) int64 { return base(f) + offset }
		}
	case *syntax.Index:
		if !isOpen(c.typeOf(e)) {
			base, index, stride := c.baseAddress(e.X), c.value(e.Index), byteSize(c.typeOf(e))
			return func(f *frame) int64 { return base(f) + index(f).bits*stride }
		}
	}
	variable := c.rawVariable(e)
	return func(f *frame) int64 { return m.addressOf(variable(f), at) }
}

// baseAddress is the address of an array or a record, or of what a pointer points to.
func (c *compiler) baseAddress(e syntax.Expr) func(*frame) int64 {
	t := c.typeOf(e)
	if !isPointer(t) {
		return c.address(e)
	}
	m, pointer := c.machine, c.dereference(e, e.Range().End)
	return func(f *frame) int64 { return m.objectAddress(pointer.follow(f), t, pointer.at) }
}

func isText(t types.Type) bool { return types.KindOf(t) == types.String }

func (c *compiler) rawVariable(e syntax.Expr) func(*frame) raw {
	m, variable, t := c.machine, c.reference(e), c.typeOf(e)
	return func(f *frame) raw { return m.rawOf(variable(f), t) }
}

func (c *compiler) rawValue(e syntax.Expr) func(*frame) raw {
	t := c.typeOf(e)
	if types.IsStructured(t) {
		return c.rawVariable(e)
	}
	v := c.value(e)
	return func(f *frame) raw { return raw{[]cell{v(f)}, t, 1} }
}

// needsBytes reports whether a formal parameter takes the bytes of an argument of another type.
func (c *compiler) needsBytes(actual syntax.Expr, formal *types.Var) bool {
	wanted, element := shapeOf(formal.Type)
	if !isPlace(formal) || len(wanted) > 1 || !isByte(element) || isText(c.typeOf(actual)) {
		return false
	}
	dims, given := shapeOf(c.typeOf(actual))
	return len(dims) != len(wanted) || widthOf(given) != widthOf(element)
}

func isByte(t types.Type) bool {
	return types.KindOf(t) == types.Byte || types.KindOf(t) == types.Integer && t.(*types.Basic).Unsigned
}

// bytesArgument passes a copy of the bytes and, for a VAR parameter, stores the changed ones
// back when the callee returns.
func (c *compiler) bytesArgument(actual syntax.Expr, formal *types.Var, slot int) argument {
	m, at, byReference := c.machine, c.site(actual), formal.Kind == types.RefParam
	compile := c.rawValue
	if byReference {
		compile = c.rawVariable
	}
	operand := compile(actual)
	return func(caller, callee *frame) {
		original := operand(caller)
		cells := m.allocate(int(original.size()), at)
		before := m.read(original, 0, original.size(), at)
		for i, b := range before {
			cells[i] = integer(int64(b))
		}
		callee.places[slot] = place{cells: cells, dims: []int{len(cells)}}
		if byReference {
			callee.onReturn = append(callee.onReturn, func() { m.writeChanges(original, before, cells, at) })
		}
	}
}

func (m *machine) writeChanges(to raw, before []byte, after []cell, at site) {
	bytes := m.read(to, 0, to.size(), at)
	for i, c := range after {
		if byte(c.bits) != before[i] {
			bytes[i] = byte(c.bits)
		}
	}
	m.write(to, 0, bytes, at)
}
