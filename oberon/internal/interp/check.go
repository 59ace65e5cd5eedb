package interp

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// An operand is what a check or a bound call looks at.
type operand struct {
	class *class
	isNil bool
}

func operandOf(pointer cell) operand {
	if pointer.target == nil {
		return operand{isNil: true}
	}
	return operand{class: pointer.target.class}
}

// operand compiles a pointer or a record to its dynamic type.
func (c *compiler) operand(e syntax.Expr) func(*frame) operand {
	if isPointer(c.typeOf(e)) {
		pointer := c.value(e)
		return func(f *frame) operand { return operandOf(pointer(f)) }
	}
	record := c.reference(e)
	return func(f *frame) operand { return operand{class: record(f).class} }
}

// inspect shows an operand to the observer, and traps if it is NIL.
func (m *machine) inspect(x operand, at site, use string) {
	if m.observe != nil {
		name := "NIL"
		if !x.isNil {
			name = x.class.String()
		}
		m.observe(at.file, at.offset, name)
	}
	if x.isNil {
		at.trap(trapNil, "%s on NIL", use)
	}
}

// A check is an IS test, a guard, or an arm of WITH or of a type CASE.
type check struct {
	*machine
	wanted    *class
	at        site
	use       string
	passesNil bool
}

func (c *compiler) check(x, typeName syntax.Expr, offset int, use string) *check {
	t := c.typeOf(typeName)
	passesNil := c.module.Has(types.TrustedStaticType) && types.RecordOf(t) == types.RecordOf(c.typeOf(x))
	return &check{c.machine, c.classOf(t), c.at(offset), use, passesNil}
}

func (k *check) holds(x operand) bool {
	k.Checks++
	if x.isNil && k.passesNil {
		return true
	}
	if x.isNil || k.observe != nil {
		k.inspect(x, k.at, k.use)
	}
	if k.wanted == nil {
		k.at.refuse("cannot run %s for a pointer to an array", k.use)
	}
	return x.class.extends(k.wanted)
}

func (k *check) require(x operand) {
	if !k.holds(x) {
		k.at.trap(trapGuard, "the type guard fails: %s is not %s", x.class, k.wanted)
	}
}

func (c *compiler) typeTest(x, typeName syntax.Expr, offset int, use string) condition {
	operand, check := c.operand(x), c.check(x, typeName, offset, use)
	return func(f *frame) bool { return check.holds(operand(f)) }
}

func (c *compiler) guard(e *syntax.Call) *check {
	return c.check(e.Fun, e.Args[0], e.Lparen, "a type guard")
}

func (c *compiler) guardedPointer(e *syntax.Call) value {
	pointer, guard := c.value(e.Fun), c.guard(e)
	return func(f *frame) cell {
		p := pointer(f)
		guard.require(operandOf(p))
		return p
	}
}

func (c *compiler) guardedRecord(e *syntax.Call) reference {
	record, guard := c.reference(e.Fun), c.guard(e)
	return func(f *frame) place {
		r := record(f)
		guard.require(operand{class: r.class})
		return r
	}
}

func (c *compiler) locateGuarded(e *syntax.Call) location {
	if !isPointer(c.typeOf(e)) {
		return cellsOf(c.guardedRecord(e))
	}
	variable, guard := c.locate(e.Fun).slice(), c.guard(e)
	return location{cells: func(f *frame) []cell {
		cells := variable(f)
		guard.require(operandOf(cells[0]))
		return cells
	}}
}
