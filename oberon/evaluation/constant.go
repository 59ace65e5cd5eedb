package evaluation

import (
	"cmp"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// IsSpelledOut reports whether a constant expression has the same value under every compiler,
// whatever the declarations say. It then has no name but TRUE and FALSE, since a declared constant
// is a switch that its maintainer may turn; no real number, since each compiler has its own
// precision; and no bit pattern that reads as negative.
func (a Account) IsSpelledOut(e syntax.Expr) bool {
	spelled := true
	syntax.Inspect(e, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Ident:
			constant, ok := a.module.ObjectOf(n).(*types.Const)
			spelled = spelled && ok && constant.Module == nil
		case *syntax.Literal:
			value := a.module.Meaning(n).Value
			readsAsNegative := n.Kind == syntax.Integer && (value == nil || value.Int < 0)
			spelled = spelled && n.Kind != syntax.Real && !readsAsNegative
		case *syntax.Binary:
			// Compilers round in different directions where an operand of DIV or MOD is negative.
			divides := n.Op == syntax.Div || n.Op == syntax.Mod
			mayRound := divides && (a.isNegative(n.X) || a.isNegative(n.Y))
			spelled = spelled && a.kindOf(n) != types.Real && !mayRound
		}
		return spelled
	})
	return spelled
}

func (a Account) isNegative(e syntax.Expr) bool {
	value := a.module.Meaning(e).Value
	return value != nil && value.Int < 0
}

// Folded returns the integer, character or truth value (0 or 1) to which some compiler reduces an
// expression at compile time. Besides constants, these are such as "FALSE & x" and "x * 0". That
// compiler refuses the expression wherever it would refuse the constant.
func (a Account) Folded(e syntax.Expr) (value int64, folded bool) {
	if kind := a.kindOf(e); kind != types.Integer && kind != types.Boolean && kind != types.Char {
		return 0, false
	}
	if constant := a.module.Meaning(e).Value; constant != nil {
		return constant.Int, true
	}
	switch e := e.(type) {
	case *syntax.Paren:
		return a.Folded(e.X)
	case *syntax.Unary:
		value, folded = a.Folded(e.X)
		switch e.Op {
		case syntax.Not:
			return 1 - value, folded
		case syntax.Minus:
			return -value, folded
		}
	case *syntax.Binary:
		return a.foldedOperation(e)
	}
	return value, folded
}

func (a Account) foldedOperation(e *syntax.Binary) (value int64, folded bool) {
	if e.Op == syntax.Is {
		return 1, a.TestsStaticType(e.X, e.Y)
	}
	x, xFolded := a.Folded(e.X)
	if xFolded && (e.Op == syntax.Or && x != 0 || (e.Op == syntax.And || e.Op == syntax.Times) && x == 0) {
		return x, true
	}
	if !xFolded && e.Op != syntax.Times {
		return 0, false
	}
	y, yFolded := a.Folded(e.Y)
	if !xFolded || !yFolded {
		return 0, yFolded && y == 0 && e.Op == syntax.Times
	}
	return Apply(e.Op, x, y)
}

// Apply gives the result of an operator on integers or truth values (0 and 1), where all compilers
// agree on it. The caller minds overflow.
func Apply(op syntax.Token, x, y int64) (result int64, defined bool) {
	switch op {
	case syntax.Plus:
		return x + y, true
	case syntax.Minus:
		return x - y, true
	case syntax.Times:
		return x * y, true
	case syntax.Div, syntax.Mod:
		if x < 0 || y <= 0 {
			return 0, false
		} else if op == syntax.Div {
			return x / y, true
		}
		return x % y, true
	case syntax.And:
		return x & y, true
	case syntax.Or:
		return x | y, true
	}
	outcomes, isRelation := relations[op]
	return outcomes[cmp.Compare(x, y)+1], isRelation
}

// relations has the truth value of each where the left operand is less, equal and greater.
var relations = map[syntax.Token][3]int64{
	syntax.Equal: {0, 1, 0}, syntax.NotEqual: {1, 0, 1}, syntax.Less: {1, 0, 0},
	syntax.LessEqual: {1, 1, 0}, syntax.Greater: {0, 0, 1}, syntax.GreaterEqual: {0, 1, 1},
}
