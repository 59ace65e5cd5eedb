package lattice

import (
	"iter"
	"math/bits"
)

// Bits is a mutable set of small numbers that grows as needed. The zero value is empty.
type Bits []uint64

// Has reports whether b holds i.
func (b Bits) Has(i int) bool { return i/64 < len(b) && b[i/64]&(1<<(i%64)) != 0 }

// Add puts i into b, and reports whether it is new there.
func (b *Bits) Add(i int) bool {
	if b.Has(i) {
		return false
	}
	b.grow(i/64 + 1)
	(*b)[i/64] |= 1 << (i % 64)
	return true
}

// Remove takes i out of b.
func (b Bits) Remove(i int) {
	if b.Has(i) {
		b[i/64] &^= 1 << (i % 64)
	}
}

// AddAll puts all of other into b.
func (b *Bits) AddAll(other Bits) {
	b.grow(len(other))
	for i, word := range other {
		(*b)[i] |= word
	}
}

// TakeFirst removes and returns the smallest number.
func (b Bits) TakeFirst() (i int, ok bool) {
	for w, word := range b {
		if word != 0 {
			b[w] &= word - 1
			return w*64 + bits.TrailingZeros64(word), true
		}
	}
	return 0, false
}

// All yields the numbers in ascending order.
func (b Bits) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(w*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

func (b *Bits) grow(words int) {
	if missing := words - len(*b); missing > 0 {
		*b = append(*b, make(Bits, missing)...)
	}
}
