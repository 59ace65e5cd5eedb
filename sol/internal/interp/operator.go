package interp

import (
	"math"

	"github.com/typeflow/typeflow/sol/syntax"
)

func (m *machine) binary(f *frame, e *syntax.Binary) (value, *Trap) {
	left, trap := m.eval(f, e.Left)
	if trap != nil {
		return value{}, trap
	}
	right, trap := m.eval(f, e.Right)
	if trap != nil {
		return value{}, trap
	}
	if e.Op.IsEquality() {
		return m.boolean((left == right) == (e.Op == syntax.Equal)), nil
	}
	leftSite, rightSite := e.Sites()
	if trap := m.requireInteger(left, e.Left, leftSite, "left", e.Op); trap != nil {
		return value{}, trap
	}
	if trap := m.requireInteger(right, e.Right, rightSite, "right", e.Op); trap != nil {
		return value{}, trap
	}
	return m.apply(e, left.integer, right.integer)
}

func (m *machine) requireInteger(v value, operand syntax.Expr, site int, side string, op syntax.Operator) *Trap {
	if !syntax.IsInteger(operand) {
		m.observe(site, v)
	}
	if v.class != m.info.Int {
		return m.trap(NotAnInteger, site, "the %s operand of %q is %s, not an integer", side, op, v.className())
	}
	return nil
}

func (m *machine) apply(e *syntax.Binary, a, b int64) (value, *Trap) {
	switch e.Op {
	case syntax.Less:
		return m.boolean(a < b), nil
	case syntax.LessEqual:
		return m.boolean(a <= b), nil
	case syntax.Greater:
		return m.boolean(a > b), nil
	case syntax.GreaterEqual:
		return m.boolean(a >= b), nil
	}
	if e.Op == syntax.Divide && b == 0 {
		return value{}, m.trap(DivisionByZero, e.OpSpan.Pos, "division by zero")
	}
	result, fits := arithmetic(e.Op, a, b)
	if !fits {
		return value{}, m.trap(Overflow, e.OpSpan.Pos, "%d %s %d does not fit in 64 bits", a, e.Op, b)
	}
	return m.integer(result), nil
}

// arithmetic applies "+", "-", "*", or "/" with a divisor other than zero, which rounds down.
func arithmetic(op syntax.Operator, a, b int64) (result int64, fits bool) {
	wrapsOnDivision := a == math.MinInt64 && b == -1
	switch op {
	case syntax.Add:
		return a + b, (a+b > a) == (b > 0)
	case syntax.Subtract:
		return a - b, (a-b < a) == (b > 0)
	case syntax.Multiply:
		return a * b, b == 0 || a*b/b == a && !wrapsOnDivision
	}
	quotient := a / b
	if a%b != 0 && (a < 0) != (b < 0) {
		quotient--
	}
	return quotient, !wrapsOnDivision
}
