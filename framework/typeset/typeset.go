// Package typeset is the lattice of sets of dynamic types.
//
// Types are numbered in preorder of the extension hierarchy, so a type with all its extensions
// is one interval, and most sets are a few intervals however many types they hold.
package typeset

import (
	"encoding/binary"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"
)

// An Elem is the number of a dynamic type.
type Elem uint32

// A Set is an immutable set of types. Sets compare with ==, and the zero Set is empty.
type Set struct {
	// bounds holds ascending 32-bit numbers: where an interval starts, where it has ended, and so on.
	bounds string
}

const boundSize = 4

// A set is built on the stack, in room that has to be cleared first. So most get the small one.
const smallRoom, largeRoom = 64 * boundSize, 1024 * boundSize

// All holds every type.
var All = Interval(0, math.MaxUint32)

// Of returns the set of the given types.
func Of(elems ...Elem) Set {
	if len(elems) == 1 {
		return Interval(elems[0], elems[0]+1)
	}
	if !slices.IsSorted(elems) {
		elems = slices.Clone(elems)
		slices.Sort(elems)
	}
	bounds := make([]byte, 0, smallRoom)
	for i, e := range elems {
		if i > 0 && e-elems[i-1] <= 1 {
			bounds = bounds[:len(bounds)-boundSize]
		} else {
			bounds = appendBound(bounds, e)
		}
		bounds = appendBound(bounds, e+1)
	}
	return Set{string(bounds)}
}

// UnionOf returns the types in any of the sets. It unites halves, which keeps many sets cheap.
func UnionOf(sets []Set) Set {
	switch half := len(sets) / 2; len(sets) {
	case 0:
		return Set{}
	case 1:
		return sets[0]
	default:
		return UnionOf(sets[:half]).Union(UnionOf(sets[half:]))
	}
}

// Interval returns the types from first up to, and without, end.
func Interval(first, end Elem) Set {
	if first >= end {
		return Set{}
	}
	var room [2 * boundSize]byte
	return Set{string(appendBound(appendBound(room[:0], first), end))}
}

// IsEmpty reports whether s holds no type.
func (s Set) IsEmpty() bool { return s.bounds == "" }

// Has reports whether s holds e.
func (s Set) Has(e Elem) bool { return s.boundsUpTo(e)%2 == 1 }

// Len returns the number of types in s.
func (s Set) Len() int {
	n := 0
	for i := 0; i < s.boundCount(); i += 2 {
		n += int(s.bound(i+1) - s.bound(i))
	}
	return n
}

// Elems yields the types of s in ascending order.
func (s Set) Elems() iter.Seq[Elem] {
	return func(yield func(Elem) bool) {
		for i := 0; i < s.boundCount(); i += 2 {
			for e, end := s.bound(i), s.bound(i+1); e < end; e++ {
				if !yield(e) {
					return
				}
			}
		}
	}
}

// Union returns the types in s or t.
func (s Set) Union(t Set) Set { return combine(s, t, either) }

// Intersect returns the types in both s and t.
func (s Set) Intersect(t Set) Set {
	if len(t.bounds) < len(s.bounds) { // combine can skip most of its second set
		s, t = t, s
	}
	return combine(s, t, both)
}

// Minus returns the types in s and not in t.
func (s Set) Minus(t Set) Set { return combine(s, t, onlyFirst) }

// Shift returns the set with a number added to each type. No sum may be out of range.
func (s Set) Shift(by int) Set {
	bounds := make([]byte, 0, len(s.bounds))
	for i := range s.boundCount() {
		bounds = appendBound(bounds, Elem(int(s.bound(i))+by))
	}
	return Set{string(bounds)}
}

// SubsetOf reports whether t holds every type of s.
func (s Set) SubsetOf(t Set) bool {
	walk := 8*len(s.bounds) > len(t.bounds) // then the next interval of t is near, and not worth a search
	for i, j := 0, 0; i < s.boundCount(); i += 2 {
		first := s.bound(i)
		if !walk {
			j = t.boundsUpTo(first)
		}
		for j < t.boundCount() && t.bound(j) <= first {
			j++
		}
		if j%2 == 0 || t.bound(j) < s.bound(i+1) {
			return false
		}
		if sameRun(s, i, t, j-1) {
			i, j = i+runBounds-2, j+runBounds-1
		}
	}
	return true
}

// Overlaps reports whether s and t have a type in common.
func (s Set) Overlaps(t Set) bool {
	if len(t.bounds) < len(s.bounds) {
		s, t = t, s
	}
	for i := 0; i < s.boundCount(); i += 2 {
		if j := t.boundsUpTo(s.bound(i)); j%2 == 1 || j < t.boundCount() && t.bound(j) < s.bound(i+1) {
			return true
		}
	}
	return false
}

func (s Set) String() string {
	var parts []string
	for i := 0; i < s.boundCount(); i += 2 {
		parts = append(parts, fmt.Sprintf("%d..%d", s.bound(i), s.bound(i+1)-1))
	}
	return "{" + strings.Join(parts, " ") + "}"
}

// A regions value selects parts of the Venn diagram of two sets.
type regions uint8

const (
	onlyFirst  regions = 1 << 0b01
	onlySecond regions = 1 << 0b10
	both       regions = 1 << 0b11
	either             = onlyFirst | onlySecond | both
)

// combine returns the wanted regions of two sets.
func combine(s, t Set, wanted regions) Set {
	switch {
	case s == t && wanted&both != 0, t.IsEmpty() && wanted&onlyFirst != 0, t == All && wanted == both:
		return s
	case s.IsEmpty() && wanted&onlySecond != 0, s == All && wanted == both:
		return t
	case s == t:
		return Set{}
	case t.boundCount() == 2 && len(s.bounds) > smallRoom && wanted != both:
		return s.splice(t.bound(0), t.bound(1), wanted == either)
	// Most operations take nothing away, or add nothing.
	case wanted == both && s.SubsetOf(t), wanted == onlyFirst && !s.Overlaps(t):
		return s
	case wanted == either && len(t.bounds) <= len(s.bounds) && t.SubsetOf(s):
		return s
	}
	return sweep(s, t, wanted)
}

// splice puts an interval into a set, or takes it out. That is how a large set is built, one type at a time.
func (s Set) splice(first, end Elem, in bool) Set {
	before, upTo := 0, s.boundsUpTo(end)
	if first > 0 {
		before = s.boundsUpTo(first - 1)
	}
	middle := make([]byte, 0, 2*boundSize)
	if wasIn := before%2 == 1; wasIn != in {
		middle = appendBound(middle, first)
	}
	if staysIn := upTo%2 == 1; staysIn != in {
		middle = appendBound(middle, end)
	}
	if string(middle) == s.bounds[before*boundSize:upTo*boundSize] {
		return s
	}
	return Set{s.bounds[:before*boundSize] + string(middle) + s.bounds[upTo*boundSize:]}
}

// sweep goes over the bounds of both sets. It allocates nothing for a result that is t, or an end of s.
func sweep(s, t Set, wanted regions) Set {
	result, inside := make([]byte, 0, smallRoom), false
	if len(s.bounds)+len(t.bounds) > smallRoom {
		result = make([]byte, 0, largeRoom)
	}
	i, j, m, n := 0, 0, s.boundCount(), t.boundCount()
	if wanted&onlySecond == 0 { // then only that part of t matters which lies within the ends of s
		j, n = t.boundsUpTo(s.bound(0))&^1, (t.boundsUpTo(s.bound(m-1))+1)&^1
	}
	for i < m || j < n {
		if i+runBounds <= m || j+runBounds <= n {
			if run, di, dj := skipRun(s, i, t, j, n, wanted); di+dj > 0 {
				result, i, j = append(result, run...), i+di, j+dj
				continue
			}
		}
		var at Elem
		if j == n || i < m && s.bound(i) <= t.bound(j) {
			at = s.bound(i)
			i++
		} else {
			at = t.bound(j)
		}
		if j < n && t.bound(j) == at {
			j++
		}
		if now := wanted&(1<<(i%2|j%2<<1)) != 0; now != inside {
			result, inside = appendBound(result, at), now
		}
	}
	switch tail := s.bounds[max(0, len(s.bounds)-len(result)):]; string(result) {
	case tail:
		return Set{tail}
	case t.bounds:
		return t
	}
	return Set{string(result)}
}

// runBounds is how many bounds are compared at once. Large sets that meet mostly agree, or lie apart.
const runBounds = 64

// skipRun lets a sweep take a run of bounds at once, if both sets have the same or one has none meanwhile. It returns
// what the result gets, and how far each set moves on. The bounds of t end at n.
func skipRun(s Set, i int, t Set, j, n int, wanted regions) (run string, di, dj int) {
	has := func(inS, inT int) bool { return wanted&(1<<(inS%2|inT%2<<1)) != 0 }
	from, at, shows := s, i, false
	switch sHasRun, tHasRun := i+runBounds <= s.boundCount(), j+runBounds <= n; {
	case tHasRun && (i|j)%2 == 0 && sameRun(s, i, t, j):
		di, dj, shows = runBounds, runBounds, has(1, 1)
	case sHasRun && (j == n || s.bound(i+runBounds-1) < t.bound(j)):
		di, shows = runBounds, has(0, j) != has(1, j)
	case tHasRun && (i == s.boundCount() || t.bound(j+runBounds-1) < s.bound(i)):
		dj, shows, from, at = runBounds, has(i, 0) != has(i, 1), t, j
	}
	if shows {
		run = from.bounds[at*boundSize:][:runBounds*boundSize]
	}
	return run, di, dj
}

// sameRun reports whether two sets agree in so many bounds, from one of each.
func sameRun(s Set, i int, t Set, j int) bool {
	const size = runBounds * boundSize
	i, j = i*boundSize, j*boundSize
	return i+size <= len(s.bounds) && j+size <= len(t.bounds) && s.bounds[i] == t.bounds[j] &&
		s.bounds[i:i+size] == t.bounds[j:j+size]
}

// boundsUpTo counts the bounds that are not above e. The count is odd just if s holds e.
func (s Set) boundsUpTo(e Elem) int {
	low, high := 0, s.boundCount()
	for low < high {
		if middle := (low + high) / 2; s.bound(middle) <= e {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

func (s Set) boundCount() int { return len(s.bounds) / boundSize }

func (s Set) bound(i int) Elem {
	b := s.bounds[i*boundSize:][:boundSize]
	return Elem(b[0]) | Elem(b[1])<<8 | Elem(b[2])<<16 | Elem(b[3])<<24
}

func appendBound(bounds []byte, e Elem) []byte {
	return binary.LittleEndian.AppendUint32(bounds, uint32(e))
}
