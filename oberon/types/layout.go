package types

import "math"

// Limits on types, so that whatever walks one may recurse and add up its sizes.
const (
	maxTypeDepth = 1000
	maxTypeSize  = 1 << 48
)

// A layout is what is worked out once about a structured type.
type layout struct {
	size  int64
	align int64 // 0 while the type is being declared
	depth int   // of the elements, fields and bases within it

	unknown bool // the size is, because of an unknown type or length within it
}

func scalarLayout(size int64) layout { return layout{size: size, align: max(size, 1)} }

func (l layout) complete() bool { return l.align > 0 }

// repeated returns the layout of an array of such elements.
func (l layout) repeated(count int64) layout {
	if l.size > 0 && count > maxTypeSize/l.size {
		return layout{maxTypeSize + 1, l.align, l.depth + 1, l.unknown}
	}
	return layout{l.size * max(count, 0), l.align, l.depth + 1, l.unknown}
}

// followedBy returns the layout of a record with one more part.
func (l layout) followedBy(part layout) layout {
	l.align, l.depth = max(l.align, part.align), max(l.depth, part.depth+1)
	l.size = min(roundUp(l.size, part.align)+part.size, maxTypeSize+1)
	l.unknown = l.unknown || part.unknown
	return l
}

func roundUp(n, multiple int64) int64 { return (n + multiple - 1) / multiple * multiple }

func layoutOf(t Type) layout {
	switch t := t.(type) {
	case *Basic:
		l := scalarLayout(int64(t.Bits / 8))
		l.unknown = t.Kind == Invalid
		return l
	case *Array:
		return t.layout
	case *Record:
		return t.layout
	case *Pointer:
		return t.layout
	case *Signature:
		return t.layout
	}
	return scalarLayout(0)
}

// SizeOf returns the bytes that a value takes, with each field aligned to its size; 0 for an
// open array. Pointers and procedures take 4 bytes under classic sizes, and else 8.
func SizeOf(t Type) int64 { return layoutOf(t).size }

// mayHaveSizeOf reports whether a type may be as large as another. A DEFINITION leaves out the hidden fields.
func mayHaveSizeOf(t, other Type) bool {
	record, isRecord := t.(*Record)
	hidesFields := isRecord && record.Module != nil && record.Module.Syntax.Definition
	return SizeOf(t) == SizeOf(other) || hidesFields || layoutOf(t).unknown || layoutOf(other).unknown
}

// Min returns the least value of an integer or character type.
func (t *Basic) Min() int64 {
	if t.Unsigned {
		return 0
	}
	return -t.Max() - 1
}

// Max returns the greatest value of an integer or character type.
func (t *Basic) Max() int64 {
	if t.Unsigned {
		return 1<<t.Bits - 1
	}
	return math.MaxInt64 >> (64 - t.Bits)
}

func (t *Basic) holds(n int64) bool { return t.Min() <= n && n <= t.Max() }

// wrap returns the value of an integer type that has the low bits of n.
func (t *Basic) wrap(n int64) int64 {
	if t.Unsigned {
		return n & t.Max()
	}
	return n << (64 - t.Bits) >> (64 - t.Bits)
}

// measure works out the layout of an array whose elements are known.
func (t *Array) measure() {
	if t.lengthUnknown {
		t.layout = layoutOf(t.Elem).repeated(1)
		t.unknown = true
	} else {
		t.layout = layoutOf(t.Elem).repeated(t.Len)
	}
}
