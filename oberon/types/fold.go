package types

import (
	"cmp"
	"math/big"

	"github.com/typeflow/typeflow/oberon/syntax"
)

// foldInteger applies an arithmetic operator to constants. DIV rounds down, and y is not 0 for it.
func (c *checker) foldInteger(at syntax.Node, op syntax.Token, x, y int64) Meaning {
	a, b := big.NewInt(x), big.NewInt(y)
	switch op {
	case syntax.Plus:
		a.Add(a, b)
	case syntax.Minus:
		a.Sub(a, b)
	case syntax.Times:
		a.Mul(a, b)
	default:
		remainder := x % y
		if remainder != 0 && (remainder < 0) != (y < 0) {
			remainder += y
		}
		if op == syntax.Mod {
			return c.integerResult(remainder)
		}
		a.Quo(a.Sub(a, big.NewInt(remainder)), b)
	}
	return c.exactResult(at, a)
}

// foldShift multiplies by a power of two, and rounds down.
func (c *checker) foldShift(at syntax.Node, x, exponent int64) Meaning {
	const allBits = 64
	if exponent < 0 {
		return c.integerResult(x >> -max(exponent, -allBits))
	}
	return c.exactResult(at, new(big.Int).Lsh(big.NewInt(x), uint(min(exponent, allBits))))
}

func (c *checker) exactResult(at syntax.Node, n *big.Int) Meaning {
	if !n.IsInt64() {
		return c.refuse(at, "%s is too large for any integer type", at)
	}
	return c.integerResult(n.Int64())
}

func (c *checker) foldReal(e *syntax.Binary, t *Basic, x, y float64) Meaning {
	switch e.Op {
	case syntax.Plus:
		return c.realResult(e, t, x+y)
	case syntax.Minus:
		return c.realResult(e, t, x-y)
	case syntax.Times:
		return c.realResult(e, t, x*y)
	}
	if y == 0 && !c.has(longReals) {
		return c.refuse(operator(e), "division by zero")
	}
	return c.realResult(e, t, x/y)
}

func foldSet(op syntax.Token, x, y int64) int64 {
	switch op {
	case syntax.Plus:
		return x | y
	case syntax.Minus:
		return x &^ y
	case syntax.Times:
		return x & y
	}
	return x ^ y
}

func realValue(m *Meaning) float64 {
	if isInteger(m.Type) {
		return float64(m.Value.Int)
	}
	return m.Value.Real
}

func compareConstants(x, y *Meaning) int {
	switch {
	case kindOf(x.Type) == Real || kindOf(y.Type) == Real:
		return cmp.Compare(realValue(x), realValue(y))
	case kindOf(x.Type) == String:
		return cmp.Compare(x.Value.Text, y.Value.Text)
	}
	return cmp.Compare(x.Value.Int, y.Value.Int)
}

// holds reports whether a relation holds between operands that compare in this order.
func holds(relation syntax.Token, order int) bool {
	switch relation {
	case syntax.Equal:
		return order == 0
	case syntax.NotEqual:
		return order != 0
	case syntax.Less:
		return order < 0
	case syntax.LessEqual:
		return order <= 0
	case syntax.Greater:
		return order > 0
	}
	return order >= 0
}
