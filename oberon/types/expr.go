package types

import (
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// expr checks an expression of any mode, and records and returns its meaning.
func (c *checker) expr(e syntax.Expr) *Meaning {
	m := c.meaning(e)
	switch e := e.(type) {
	case *syntax.Ident:
		*m = c.ident(e)
	case *syntax.Selector:
		*m = c.selector(e)
		*c.meaning(e.Name) = *m
	case *syntax.Literal:
		*m = c.literal(e)
	case *syntax.Binary:
		*m = c.binary(e)
	case *syntax.Call:
		*m = c.call(e)
	case *syntax.Index:
		*m = c.index(e)
	case *syntax.Deref:
		*m = c.deref(e)
	case *syntax.Unary:
		*m = c.unary(e)
	case *syntax.Set:
		*m = c.setOf(e)
	case *syntax.Setting:
		c.cannotRun(e.Pos, "conditional compilation")
		*m = result(booleanType, nil)
	case *syntax.Paren:
		x := c.value(e.X)
		*m = result(x.Type, x.Value)
	}
	return m
}

// result is the meaning of an operation's result, which is constant if it has a value.
func result(t Type, value *Value) Meaning {
	switch {
	case isInvalid(t):
		return invalid()
	case value != nil:
		return Meaning{Type: t, Value: value, Mode: Constant}
	}
	return Meaning{Type: t, Mode: Computed}
}

// value checks an expression that must have a value.
func (c *checker) value(e syntax.Expr) *Meaning {
	m := c.expr(e)
	c.requireValue(e, m)
	return m
}

func (c *checker) requireValue(e syntax.Expr, m *Meaning) {
	switch m.Mode {
	case Constant, Variable, Computed:
	case Procedure:
		switch p := m.Object.(*Proc); {
		case p.Receiver != nil || p.Owner != nil:
			*m = c.refuse(e, "%s is type-bound or nested, so it can be called but not used as a value", e)
		case p.Module == c.module:
			p.UsedAsValue = true
		}
	case TypeExpr:
		if isInvalid(m.Type) { // an enumeration or a subrange, as the length of an array
			*m = invalid()
			return
		}
		*m = c.refuse(e, "%s is a type, not a value", e)
	case Predeclared:
		*m = c.refuse(e, "%s is predeclared, so it can be called but not used as a value", e)
	case NoValue:
		if _, isModule := m.Object.(*Import); isModule {
			*m = c.refuse(e, "%s is a module, not a value", e)
		} else if m.Type == nil {
			*m = c.refuse(e, "%s has no result, so it cannot stand in an expression", e)
		}
	}
}

// valueOfKind checks a value of a basic type, and reports whether it is one.
func (c *checker) valueOfKind(e syntax.Expr, kind Kind, wanted string) (*Meaning, bool) {
	m := c.value(e)
	if kindOf(m.Type) != kind && (kind != Integer || !c.asNumber(e, m)) {
		c.errorf(e, "expected %s, but the type of %s is %s", wanted, e, m.Type)
	}
	return m, kindOf(m.Type) == kind
}

func (c *checker) integerValue(e syntax.Expr) (*Meaning, bool) {
	return c.valueOfKind(e, Integer, "an integer")
}

func (c *checker) condition(e syntax.Expr) { c.valueOfKind(e, Boolean, "a BOOLEAN condition") }

// constant checks a constant expression. If its value is unknown, so is the type that is returned.
func (c *checker) constant(e syntax.Expr) *Meaning {
	m := c.value(e)
	if m.Mode == Constant {
		return m
	}
	if !c.mentionsUnknown(e) && !c.foldsElsewhere(e) {
		c.errorf(e, "%s is not constant", e)
	}
	return &Meaning{Type: invalidType}
}

func (c *checker) integerConstant(e syntax.Expr) (int64, bool) {
	m := c.constant(e)
	if !isInteger(m.Type) {
		c.errorf(e, "expected an integer, but the type of %s is %s", e, m.Type)
		return 0, false
	}
	return m.Value.Int, true
}

func (c *checker) selector(e *syntax.Selector) Meaning {
	x := c.expr(e.X)
	if module, ok := x.Object.(*Import); ok {
		return c.imported(module.Imported, e.Name)
	}
	c.requireValue(e.X, x)
	r := RecordOf(x.Type)
	if r == nil {
		return c.refuse(e.Name, "%s has no field %s: its type %s is not a record", e.X, e.Name, x.Type)
	}
	switch member := r.Member(e.Name.Name, c.module).(type) {
	case *Var:
		m := c.part(e.X, member.Type)
		m.Object = member
		m.ReadOnly = m.ReadOnly || member.Export == syntax.ReadOnly && member.Module != c.module
		return m
	case *Proc:
		return c.method(e, member)
	}
	if r.mayHaveMore() {
		return invalid()
	}
	for owner := r; owner != nil; owner = owner.Base {
		if owner.members[e.Name.Name] != nil {
			return c.refuse(e.Name, `module %s does not export %s; mark it with "*" there`, owner.Module.Name, e.Name)
		}
	}
	return c.refuse(e.Name, "%s has no field or procedure %s%s", x.Type, e.Name,
		suggestion(e.Name.Name, c.membersOf(r)))
}

func (c *checker) method(e *syntax.Selector, p *Proc) Meaning {
	if p.hidden {
		return invalid()
	}
	receiver := c.part(e.X, p.Record)
	_, explicit := e.X.(*syntax.Deref)
	switch {
	case p.Receiver.Kind == ValueParam && !explicit && !is[*Pointer](c.module.TypeOf(e.X)):
		c.errorf(e.Name, "%s takes a pointer as its receiver, but %s is a record", e.Name, e.X)
	case p.Receiver.Kind == RefParam && !p.Receiver.marked && receiver.ReadOnly && !c.asInModula(e):
		// The compilers of the OP2 line do not look, but for the later BlackBox.
		c.depart(e.Name, "a read-only variable as a VAR receiver is not standard, since the call may change it")
	}
	declared := p
	for declared != nil && declared.Module == c.module && declared.visible > e.Pos {
		declared = declared.Overrides
	}
	if declared == nil {
		c.usedEarly(e.Name)
	}
	return meaningOf(p)
}

// part is the meaning of a field or element of a checked operand, or of what it points to.
func (c *checker) part(whole syntax.Expr, t Type) Meaning {
	w := c.meaning(whole)
	if _, ok := whole.(*syntax.Call); ok && !w.Guard && (!c.has(selectedResults) || c.calls(whole, "VAL")) {
		if c.calls(whole, "VAL") {
			c.depart(whole, "selecting from the result of SYSTEM.VAL is not standard Oberon; use a variable")
		} else {
			c.depart(whole, "selecting from the result of a call is not standard Oberon; assign it to a variable first")
		}
	}
	return Meaning{Type: t, Mode: Variable, ReadOnly: w.ReadOnly && !is[*Pointer](w.Type)}
}

func (c *checker) index(e *syntax.Index) Meaning {
	x := c.value(e.X)
	i, ok := c.integerValue(e.Index)
	a, isArray := pointee(x.Type).(*Array)
	isString := kindOf(x.Type) == String
	if isString {
		c.depart(e, "indexing a string constant is not standard Oberon")
		a, isArray = &Array{Len: int64(len(x.Value.Text)) + 1}, true
	}
	if !isArray {
		return c.refuse(e.Index, "%s cannot be indexed: its type %s is not an array", e.X, x.Type)
	}
	if ok && i.Value != nil && (i.Value.Int < 0 || a.Len >= 0 && i.Value.Int >= a.Len) {
		c.errorf(e.Index, "the index %d lies outside %s", i.Value.Int, e.X)
	}
	if v, ok := c.module.ObjectOf(syntax.Unparen(e.Index)).(*Var); ok && v.Module == c.module {
		v.Indexes = true
	}
	if isString {
		return result(c.char, nil)
	}
	return c.part(e.X, a.Elem)
}

func (c *checker) deref(e *syntax.Deref) Meaning {
	x := c.expr(e.X)
	if method, ok := e.X.(*syntax.Selector); ok && x.Mode == Procedure && x.Object.(*Proc).Receiver != nil {
		return c.superCall(e, method)
	}
	c.requireValue(e.X, x)
	if e.Text {
		return c.stringIn(e, x)
	}
	p, ok := x.Type.(*Pointer)
	if !ok {
		return c.refuse(e, "%s cannot be dereferenced: its type %s is not a pointer", e.X, x.Type)
	}
	return c.part(e.X, p.Base)
}

func (c *checker) setOf(e *syntax.Set) Meaning {
	value, valid := &Value{}, true
	element := func(e syntax.Expr) *Value {
		m, ok := c.integerValue(e)
		valid = ok && c.inSet(e, c.set) && valid
		return m.Value
	}
	for _, r := range e.Elems {
		low := element(r.Low)
		high := low
		if r.High != nil {
			high = element(r.High)
		}
		if low == nil || high == nil || !valid {
			value = nil
		} else if value != nil {
			value.Int |= (-1 << low.Int) &^ (-2 << high.Int)
		}
	}
	if !valid {
		return invalid()
	}
	return result(c.set, value)
}

// inSet reports whether a checked integer may be an element of a set type.
func (c *checker) inSet(e syntax.Expr, t *Basic) bool {
	if v := c.meaning(e).Value; v != nil && (v.Int < 0 || v.Int >= int64(t.Bits)) {
		if 0 < v.Int && v.Int < 64 && c.has(WordArithmetic) && c.admits(e, compiler.WideWord) {
			return false // until the program is checked again, with a wide SET
		}
		c.errorf(e, "the elements of a set lie between 0 and %d, and this is %d", t.Bits-1, v.Int)
		return false
	}
	return true
}
