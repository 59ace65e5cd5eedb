package interp

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// locate compiles a designator to the start of its cells.
func (c *compiler) locate(e syntax.Expr) location {
	defer c.descend()()
	if v := c.variable(e); v != nil {
		return c.locateVariable(v, c.site(e))
	}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Selector:
		return c.locateField(e)
	case *syntax.Index:
		return c.locateElement(e)
	case *syntax.Deref:
		return location{object: c.dereference(e.X, e.End-1)}
	case *syntax.Call:
		if c.module.Meaning(e).Guard {
			return c.locateGuarded(e)
		}
		if c.isPointerCast(e) {
			c.lastForged = c.site(e)
			return c.locate(e.Args[1])
		}
	}
	return location{
		cells: refusal[[]cell](c.site(e), "cannot run this as a variable: of casts, only one between pointers is"),
	}
}

// variable returns the variable or parameter that e names, or nil.
func (c *compiler) variable(e syntax.Expr) *types.Var {
	if v, ok := c.module.ObjectOf(syntax.Unparen(e)).(*types.Var); ok && v.Kind != types.Field {
		return v
	}
	return nil
}

func (c *compiler) locateVariable(v *types.Var, at site) location {
	switch {
	case v.Kind == types.Global:
		return c.locateGlobal(v, at)
	case isPlace(v):
		parameter := c.parameter(v)
		return location{cells: func(f *frame) []cell { return parameter(f).cells }}
	case v.Owner == c.proc.Proc:
		return location{offset: c.proc.slots.of[v]}
	}
	owner := c.frameOf(v.Owner)
	return location{offset: c.procedure(v.Owner).slots.of[v], cells: func(f *frame) []cell { return owner(f).cells }}
}

func (c *compiler) locateGlobal(v *types.Var, at site) location {
	if v.Module.Origin == types.BuiltIn && v.Name == "Done" {
		return location{global: c.in.done}
	}
	if !hasCode(v.Module) {
		const message = "cannot use %s.%s: only the interface of its module is known"
		return location{cells: refusal[[]cell](at, message, v.Module.Name, v.Name)}
	}
	if c.globals[v] == nil {
		c.globals[v] = c.allocate(c.size(v.Type), site{v.Module.File, v.Pos})
	}
	return location{global: c.globals[v]}
}

// parameter compiles a VAR parameter or an open array parameter.
func (c *compiler) parameter(v *types.Var) reference {
	slot := c.procedure(v.Owner).slots.of[v]
	if v.Owner == c.proc.Proc {
		return func(f *frame) place { return f.places[slot] }
	}
	owner := c.frameOf(v.Owner)
	return func(f *frame) place { return owner(f).places[slot] }
}

func (c *compiler) dereference(pointer syntax.Expr, offset int) *dereference {
	d := &dereference{needs: c.classOf(c.typeOf(pointer)), at: c.at(offset)}
	if v := c.variable(pointer); v != nil && c.proc != nil && v.Owner == c.proc.Proc && !isPlace(v) {
		d.slot = c.proc.slots.of[v]
	} else {
		d.pointer = c.value(pointer)
	}
	return d
}

func (c *compiler) field(e *syntax.Selector) field {
	c.classOf(c.typeOf(e.X))
	return c.fields[c.module.ObjectOf(e).(*types.Var)]
}

func (c *compiler) locateField(e *syntax.Selector) location {
	field := c.field(e)
	if !isPointer(c.typeOf(e.X)) {
		return c.locate(e.X).shifted(field.offset)
	}
	object := c.dereference(e.X, e.Name.Pos)
	object.needs = field.owner
	return location{offset: field.offset, object: object}
}

func (c *compiler) locateElement(e *syntax.Index) location {
	if isOpen(c.typeOf(e)) {
		return cellsOf(c.row(e))
	}
	index, stride, at := c.value(e.Index), c.size(c.typeOf(e)), c.site(e.Index)
	if isPointer(c.typeOf(e.X)) {
		pointer := c.dereference(e.X, e.X.Range().End)
		return location{cells: func(f *frame) []cell {
			o := pointer.follow(f)
			return o.cells[at.index(index(f), o.dims[0])*stride:]
		}}
	}
	array, ok := c.typeOf(e.X).(*types.Array) // or a string
	if !ok || isOpen(array) {
		whole := c.structure(e.X)
		return location{cells: func(f *frame) []cell {
			p := whole(f)
			return p.cells[at.index(index(f), p.dims[0])*stride:]
		}}
	}
	cells, length := c.locate(e.X).slice(), int(array.Len)
	return location{cells: func(f *frame) []cell { return cells(f)[at.index(index(f), length)*stride:] }}
}

func (s site) index(i cell, length int) int {
	if uint64(i.bits) >= uint64(length) {
		s.outOfBounds(i.bits, length)
	}
	return int(i.bits)
}

func (s site) outOfBounds(i int64, length int) {
	s.trap(trapIndex, "index %d is outside an array of length %d", i, length)
}

// row compiles an element that is an open array itself.
func (c *compiler) row(e *syntax.Index) reference {
	_, innermost := shapeOf(c.typeOf(e))
	whole, index, size, at := c.structure(e.X), c.value(e.Index), c.size(innermost), c.site(e.Index)
	return func(f *frame) place {
		p := whole(f)
		start := at.index(index(f), p.dims[0]) * volume(p.dims[1:], size)
		return place{cells: p.cells[start:], dims: p.dims[1:]}
	}
}

func cellsOf(r reference) location {
	return location{cells: func(f *frame) []cell { return r(f).cells }}
}

// structure compiles an array or a record, or a pointer that stands for one.
func (c *compiler) structure(e syntax.Expr) reference {
	if !isPointer(c.typeOf(e)) {
		return c.reference(e)
	}
	pointer := c.dereference(e, e.Range().End)
	return func(f *frame) place { return pointer.follow(f).place }
}

// reference compiles a designator or a string, with its lengths or its dynamic type.
func (c *compiler) reference(e syntax.Expr) reference {
	defer c.descend()()
	meaning := c.module.Meaning(e)
	switch {
	case meaning.Mode == types.Constant && c.module.Has(types.UnicodeStrings):
		return constant(stringOf(encode(meaning.Value.Text)))
	case meaning.Mode == types.Constant:
		return constant(stringConstant(meaning))
	case types.IsText(meaning.Type):
		return c.computedString(e)
	}
	if isOpen(meaning.Type) || is[*types.Record](meaning.Type) {
		if r := c.dynamicReference(e); r != nil {
			return r
		}
	}
	cells, class := c.locate(e).slice(), c.classOf(meaning.Type)
	dims, _ := shapeOf(meaning.Type)
	return func(f *frame) place { return place{cells(f), class, dims} }
}

// dynamicReference is nil for a record or array of which the static type says everything.
func (c *compiler) dynamicReference(e syntax.Expr) reference {
	if v := c.variable(e); v != nil && isPlace(v) {
		return c.parameter(v)
	}
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Deref:
		return c.structure(e.X)
	case *syntax.Index:
		if isOpen(c.typeOf(e)) {
			return c.row(e)
		}
	case *syntax.Call:
		if c.module.Meaning(e).Guard {
			return c.guardedRecord(e)
		}
	}
	return nil
}

func stringConstant(meaning *types.Meaning) place {
	text := meaning.Value.Text
	if types.KindOf(meaning.Type) == types.Char && meaning.Value.Int != 0 {
		text = string([]byte{byte(meaning.Value.Int)})
	}
	p := place{cells: make([]cell, len(text)+1), dims: []int{len(text) + 1}}
	p.setText(text)
	return p
}
