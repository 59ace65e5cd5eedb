package evaluation

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// WordBits is the least width in which voc and obc calculate. An operation on a shorter type does
// not wrap around until its result is assigned, passed or returned. Some are made in more bits still.
const WordBits = 32

// Converts reports whether assigning, passing or returning an expression as a type may give another
// value than the expression has as an operand, or may trap.
func (a Account) Converts(e syntax.Expr, to types.Type) bool {
	target, isBasic := to.(*types.Basic)
	source, _ := a.module.TypeOf(e).(*types.Basic)
	value := a.module.Meaning(e).Value
	switch {
	case !isBasic || target.Kind == types.AnyPtr || target.Kind == types.Boolean:
		return false
	case source == nil || source.Kind != target.Kind:
		return target.Kind != types.Char || value == nil
	case target.Kind == types.Real:
		return source != target || !a.isStored(e) // a compiler may calculate in a higher precision
	case target.Kind == types.Char && value == nil && !a.isStored(e): // CHR need not cut its argument to size
		return true
	case target.Kind != types.Integer:
		return source.Bits > target.Bits
	case value != nil:
		return value.Int < target.Min() || value.Int > target.Max()
	case source.Min() < target.Min() || source.Max() > target.Max():
		return true
	}
	return !a.staysInRange(e) && !a.isWord(target)
}

// isWord reports whether a type is the INTEGER of a dialect in which all shorter operations on integers are made.
func (a Account) isWord(t types.Type) bool {
	return a.module.Has(types.WordArithmetic) && types.KindOf(t) == types.Integer && t.(*types.Basic).Bits == WordBits
}

// MayOverflow reports whether the last operation of an integer expression may leave the range of its type.
func (a Account) MayOverflow(e syntax.Expr) bool {
	return a.kindOf(e) == types.Integer && a.Builtin(syntax.Unparen(e)) == "" && !a.staysInRange(e)
}

// isStored reports whether an expression's value has been in a variable or a result of its type.
func (a Account) isStored(e syntax.Expr) bool {
	e = syntax.Unparen(e)
	return a.module.Meaning(e).Mode == types.Variable && a.Builtin(e) == "" || a.Invokes(e)
}

// staysInRange reports whether an integer expression lies within its type, however wide the
// arithmetic is.
func (a Account) staysInRange(e syntax.Expr) bool {
	e = syntax.Unparen(e)
	if division, ok := e.(*syntax.Binary); ok && (division.Op == syntax.Div || division.Op == syntax.Mod) {
		divisor := a.module.Meaning(division.Y).Value
		return divisor != nil && divisor.Int > 0 && (division.Op == syntax.Mod || a.staysInRange(division.X))
	}
	return a.isStored(e) || a.isCodeOfCharacter(e) || a.module.Meaning(e).Mode == types.Constant
}

func (a Account) isCodeOfCharacter(e syntax.Expr) bool {
	if a.Builtin(e) != "ORD" {
		return false
	}
	character := e.(*syntax.Call).Args[0]
	return a.kindOf(character) == types.Char && a.isStored(character)
}

// HasSettledType reports whether every compiler gives an expression the type that the checker does, and holds its
// value in that width. For a number that is sure only if it has been stored. Compilers differ on constants and on
// the results of such as ENTIER and LEN, and voc works out shifts, quotients and remainders in 64 bits.
func (a Account) HasSettledType(e syntax.Expr) bool {
	e = syntax.Unparen(e)
	switch kind := a.kindOf(e); {
	case a.module.Meaning(e).Mode == types.Constant:
		return kind == types.Boolean
	case kind == types.Integer || kind == types.Real:
		return a.isStored(e) || a.isCodeOfCharacter(e) || a.isWord(a.module.TypeOf(e))
	}
	return true
}
