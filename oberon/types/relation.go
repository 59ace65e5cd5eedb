package types

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
)

// Extends reports whether t is base or a direct or indirect extension of it.
func (t *Record) Extends(base *Record) bool {
	for ; t != nil; t = t.Base {
		if t == base {
			return true
		}
	}
	return false
}

// Member returns the field or bound procedure that a selector in a module finds, or nil.
// What another module keeps private is passed over.
func (t *Record) Member(name string, from *Module) Object {
	for ; t != nil; t = t.Base {
		if member := t.members[name]; member != nil {
			if d := member.Declared(); d.Export != syntax.Private || d.Module == from {
				return member
			}
		}
	}
	return nil
}

// RecordOf returns a record type itself or the record type that a pointer points to; else nil.
func RecordOf(t Type) *Record {
	r, _ := pointee(t).(*Record)
	return r
}

// pointee returns the base of a pointer type, and any other type as it is.
func pointee(t Type) Type {
	if p, ok := t.(*Pointer); ok {
		return p.Base
	}
	return t
}

// structured stands for the kind of a type that is not basic.
const structured = Nil + 1

func kindOf(t Type) Kind {
	if b, ok := t.(*Basic); ok {
		return b.Kind
	}
	return structured
}

// KindOf returns the kind of a basic type, and Invalid for any other.
func KindOf(t Type) Kind {
	if kind := kindOf(t); kind != structured {
		return kind
	}
	return Invalid
}

// IsStructured reports whether a type is a record or an array.
func IsStructured(t Type) bool { return is[*Array](t) || is[*Record](t) }

func is[T Type](t Type) bool {
	_, ok := t.(T)
	return ok
}

func isInvalid(t Type) bool { return t == Type(invalidType) }
func isInteger(t Type) bool { return kindOf(t) == Integer }
func isNumeric(t Type) bool { return isInteger(t) || kindOf(t) == Real }
func isPointer(t Type) bool { return is[*Pointer](t) || kindOf(t) == AnyPtr }

func isOpenArray(t Type) bool {
	a, ok := t.(*Array)
	return ok && a.Len < 0
}

func isCharArray(t Type) bool {
	a, ok := t.(*Array)
	return ok && kindOf(a.Elem) == Char
}

// includes reports whether a numeric type holds all values of another.
func includes(larger, smaller *Basic) bool {
	if larger.Kind != smaller.Kind {
		return larger.Kind == Real && smaller.Kind == Integer
	}
	return larger.isLike(smaller) || larger.Bits > smaller.Bits
}

// isLike reports whether two basic types are one, if under the names that two dialects have for it.
func (t *Basic) isLike(other *Basic) bool {
	return t.Kind == other.Kind && t.Bits == other.Bits && t.Unsigned == other.Unsigned
}

// Assignable reports whether the Oberon-2 report lets a value of one type be assigned to a variable
// of another. Whether a string constant has the right length is not a matter of its type.
func Assignable(target, value Type) bool {
	if target == value {
		return !isOpenArray(target)
	}
	switch t := target.(type) {
	case *Basic:
		return assignableToBasic(t, value)
	case *Array:
		return t.Len >= 0 && isCharArray(t) && kindOf(value) == String
	case *Record:
		v, ok := value.(*Record)
		return ok && v.Extends(t)
	case *Pointer:
		v, ok := value.(*Pointer)
		return ok && extends(v, t) || kindOf(value) == Nil
	case *Signature:
		return equal(t, value) || kindOf(value) == Nil
	}
	return false
}

func assignableToBasic(target *Basic, value Type) bool {
	v, basic := value.(*Basic)
	switch {
	case target.Kind == AnyPtr:
		return isPointer(value) || kindOf(value) == Nil
	case !basic:
		return false
	case target.Kind == Byte:
		return v.Kind == String || v.Bits == 8 && v.Kind != Boolean
	case target.Kind == Char && v.Kind == String:
		return true
	}
	return includes(target, v)
}

func extends(p, base *Pointer) bool {
	if r := RecordOf(p); r != nil {
		return r.Extends(RecordOf(base))
	}
	return equal(p.Base, base.Base) || isInvalid(p.Base) || isInvalid(base.Base)
}

// equal reports whether two types are the same, or open arrays of equal elements,
// or procedure types whose parameters match.
func equal(a, b Type) bool { return a == b || new(comparison).equal(a, b) }

// A comparison remembers the pairs of procedure and pointer types that it has met, since they may contain themselves.
type comparison struct{ met map[[2]Type]bool }

func (c *comparison) equal(a, b Type) bool {
	if a == b || isInvalid(a) || isInvalid(b) {
		return true
	}
	switch a := a.(type) {
	case *Basic:
		b, ok := b.(*Basic)
		return ok && a.isLike(b)
	case *Pointer:
		b, ok := b.(*Pointer)
		return ok && a.isStructural && (a.Base == b.Base || c.assume(a, b) || c.equal(a.Base, b.Base))
	case *Array:
		return a.Len < 0 && isOpenArray(b) && c.equal(a.Elem, b.(*Array).Elem)
	case *Signature:
		b, ok := b.(*Signature)
		return ok && c.match(a, b)
	}
	return false
}

// assume takes two types as equal from now on, and reports whether they were already.
func (c *comparison) assume(a, b Type) bool {
	if c.met == nil {
		c.met = map[[2]Type]bool{}
	}
	was := c.met[[2]Type{a, b}]
	c.met[[2]Type{a, b}] = true
	return was
}

func (c *comparison) match(a, b *Signature) bool {
	if c.assume(a, b) {
		return true
	}
	return c.equal(a.Result, b.Result) && slices.EqualFunc(a.Params, b.Params, func(x, y *Var) bool {
		return x.Kind == y.Kind && c.equal(x.Type, y.Type)
	})
}

// arrayCompatible reports whether an argument's type suits a parameter that may be an open array.
func arrayCompatible(formal, actual Type) bool {
	if !isOpenArray(formal) {
		return equal(formal, actual)
	}
	if p, ok := actual.(*Pointer); ok && p.implicit {
		actual = p.Base
	}
	a, ok := actual.(*Array)
	return ok && arrayCompatible(formal.(*Array).Elem, a.Elem)
}
