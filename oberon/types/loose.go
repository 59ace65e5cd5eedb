package types

import (
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// Oberon+ converts more than the reports do, and XDS takes many rules of Modula-2. None of this changes what a
// pointer can point to. Where a result would need those rules to be worked out, it is unknown.

// loosely reports whether a conversion that the reports refuse is taken, and notes that.
func (c *checker) loosely(at syntax.Node) bool { return c.admits(at, compiler.LooseConversion) }

// asInModula is loosely for the rules of Modula-2.
func (c *checker) asInModula(at syntax.Node) bool { return c.admits(at, compiler.ModulaRule) }

// assignsLoosely reports whether a value is taken for a target that the reports do not let it be assigned to.
func (c *checker) assignsLoosely(target Type, e syntax.Expr, m *Meaning) bool {
	areTexts := isCharArray(target) && isCharArray(m.Type)
	toByte := kindOf(target) == Byte && isInteger(m.Type)
	fromByte := kindOf(m.Type) == Byte && (isNumeric(target) || kindOf(target) == Char)
	if (areTexts || toByte || fromByte) && c.loosely(e) {
		return true
	}
	areIntegers := isInteger(target) && isInteger(m.Type)
	asBytes := isByteArray(target) && isInteger(m.Type) && SizeOf(target) == SizeOf(m.Type)
	return (areIntegers || asBytes || kindOf(target) == Char && isEmptyString(m)) && c.asInModula(e)
}

// passesLoosely reports whether a pointer is taken for the array of numbers or characters that it points to.
func (c *checker) passesLoosely(formal Type, e syntax.Expr, actual Type) bool {
	a, ok := pointee(actual).(*Array)
	return ok && is[*Basic](a.Elem) && !isPointer(a.Elem) && arrayCompatible(formal, a) && c.loosely(e)
}

// asNumber lets a SYSTEM.BYTE stand for its value, and reports whether it has done so.
func (c *checker) asNumber(e syntax.Expr, m *Meaning) bool {
	if kindOf(m.Type) != Byte || !c.loosely(e) {
		return false
	}
	m.Type = c.integer
	return true
}

// asNumbers does so for the operands of an operator, unless the other one is a character.
func (c *checker) asNumbers(e *syntax.Binary, x, y *Meaning) {
	isText := func(m *Meaning) bool { return kindOf(m.Type) == Char || kindOf(m.Type) == String }
	if !isText(x) && !isText(y) {
		c.asNumber(e.X, x)
		c.asNumber(e.Y, y)
	}
}

// isEmptyString reports whether a value is "", which Modula-2 takes for the character 0X.
func isEmptyString(m *Meaning) bool { return kindOf(m.Type) == String && m.Value.Text == "" }

// comparesLoosely reports whether a relation is taken that Oberon does not have.
func (c *checker) comparesLoosely(e *syntax.Binary, x, y *Meaning) bool {
	areTruths := kindOf(x.Type) == Boolean && kindOf(y.Type) == Boolean
	areChars := kindOf(x.Type) == Char && isEmptyString(y) || kindOf(y.Type) == Char && isEmptyString(x)
	if kindOf(x.Type) == Set && kindOf(y.Type) == Set && (e.Op == syntax.LessEqual || e.Op == syntax.GreaterEqual) {
		return c.admits(e, compiler.SetInclusion)
	}
	areSets, arePointers := kindOf(x.Type) == Set && kindOf(y.Type) == Set, isPointer(x.Type) && isPointer(y.Type)
	if (areSets || arePointers) && !isArithmetic(e.Op) && c.admits(e, compiler.LooseRelation) {
		return true
	}
	return syntax.Equal <= e.Op && e.Op <= syntax.GreaterEqual && (areTruths || areChars) && c.asInModula(e)
}

// modulaCall checks the calls of predeclared procedures that only Modula-2 has: HALT without a code, and SIZE of a
// variable. It reports whether the call is one.
func (c *checker) modulaCall(e *syntax.Call, b *Builtin) (m Meaning, taken bool) {
	if !c.takes(compiler.ModulaRule) {
		return m, false
	}
	switch {
	case b.Name == "HALT" && len(e.Args) == 0:
		return Meaning{}, c.asInModula(e)
	case b.Name == "SIZE" && len(e.Args) == 1 && c.expr(e.Args[0]).Mode == Variable:
		return invalid(), c.asInModula(e)
	}
	return m, false
}

// procedureConstant returns the procedure that a constant is another name for, or nil.
func (c *checker) procedureConstant(d *syntax.ConstDecl) *Proc {
	if !c.takes(compiler.ModulaRule) {
		return nil
	}
	switch d.Value.(type) {
	case *syntax.Ident, *syntax.Selector:
	default:
		return nil
	}
	m := c.value(d.Value)
	p, ok := m.Object.(*Proc)
	if !ok || !c.asInModula(d) {
		return nil
	}
	if d.Name.Export != syntax.Private && p.Module == c.module {
		p.CalledUnseen = true
	}
	return p
}
