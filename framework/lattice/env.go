// Package lattice has the parts from which analyses build their domains: an immutable map that
// compares with ==, and a table that gives values small numbers to store in it.
package lattice

import (
	"encoding/binary"
	"iter"
	"slices"
)

// An Env is an immutable map from small numbers, usually those of places, to small numbers,
// usually from a Table. Envs compare with ==, and the zero Env is empty. What an absent key
// means is up to the analysis.
type Env struct {
	// pairs holds 32-bit keys, ascending, each followed by its value. It has no pointers for
	// the garbage collector to follow, which matters with one Env at every program point.
	pairs string
}

const (
	pairSize = 8
	// usualSize is what fits on the stack while an Env is built.
	usualSize = 32 * pairSize
)

// Len returns the number of keys.
func (e Env) Len() int { return len(e.pairs) / pairSize }

// Get returns the value of a key.
func (e Env) Get(key int) (value int, ok bool) {
	i, ok := e.search(key)
	if ok {
		_, value = e.pair(i)
	}
	return value, ok
}

// With returns e with the key set to the value.
func (e Env) With(key, value int) Env {
	i, found := e.search(key)
	rest := i
	if found {
		if _, old := e.pair(i); old == value {
			return e
		}
		rest++
	}
	var room [pairSize]byte
	return Env{e.pairs[:i*pairSize] + string(appendPair(room[:0], key, value)) + e.pairs[rest*pairSize:]}
}

// Without returns e less the key.
func (e Env) Without(key int) Env {
	if i, found := e.search(key); found {
		return Env{e.pairs[:i*pairSize] + e.pairs[(i+1)*pairSize:]}
	}
	return e
}

// All yields the keys in ascending order, with their values.
func (e Env) All() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := range e.Len() {
			if !yield(e.pair(i)) {
				return
			}
		}
	}
}

// Map returns e with each value replaced by what f returns, less the keys that f does not keep.
func (e Env) Map(f func(key, value int) (mapped int, keep bool)) Env {
	var room [usualSize]byte
	result, changed := room[:0], false
	for i := range e.Len() {
		key, value := e.pair(i)
		mapped, keep := f(key, value)
		if !changed && (!keep || mapped != value) { // most calls change nothing, and need no copy
			result, changed = append(slices.Grow(result, len(e.pairs)), e.pairs[:i*pairSize]...), true
		}
		if changed && keep {
			result = appendPair(result, key, mapped)
		}
	}
	if !changed {
		return e
	}
	return Env{string(result)}
}

// Absent stands for the value of a key that an Env lacks, in Merge.
const Absent = -1

// Merge combines two Envs key by key. It calls f for the keys on which they differ, with Absent
// for a missing value, and leaves out the keys for which f returns Absent.
func (e Env) Merge(other Env, f func(key, a, b int) int) Env {
	if e == other {
		return e
	}
	var room [usualSize]byte
	result := room[:0]
	for i, j := 0, 0; i < e.Len() || j < other.Len(); {
		key, a := e.pairOrEnd(i)
		otherKey, b := other.pairOrEnd(j)
		switch {
		case key < otherKey:
			i, b = i+1, Absent
		case otherKey < key:
			j, key, a = j+1, otherKey, Absent
		default:
			i, j = i+1, j+1
		}
		if a != b {
			a = f(key, a, b)
		}
		if a != Absent {
			result = appendPair(result, key, a)
		}
	}
	return e.orNew(result)
}

func (e Env) orNew(pairs []byte) Env {
	if string(pairs) == e.pairs {
		return e
	}
	return Env{string(pairs)}
}

func (e Env) search(key int) (index int, found bool) {
	low, high := 0, e.Len()
	for low < high {
		middle := (low + high) / 2
		switch k, _ := e.pair(middle); {
		case k == key:
			return middle, true
		case k < key:
			low = middle + 1
		default:
			high = middle
		}
	}
	return low, false
}

func (e Env) pair(i int) (key, value int) {
	p := e.pairs[i*pairSize:][:pairSize]
	return int(p[0]) | int(p[1])<<8 | int(p[2])<<16 | int(p[3])<<24,
		int(p[4]) | int(p[5])<<8 | int(p[6])<<16 | int(p[7])<<24
}

// pairOrEnd is pair, with a key above all others past the end.
func (e Env) pairOrEnd(i int) (key, value int) {
	if i == e.Len() {
		return 1<<31 - 1, Absent
	}
	return e.pair(i)
}

func appendPair(pairs []byte, key, value int) []byte {
	return binary.LittleEndian.AppendUint64(pairs, uint64(key)|uint64(value)<<32)
}
