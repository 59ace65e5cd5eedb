package typeset_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/typeflow/typeflow/framework/typeset"
)

func fromMask(mask uint64) typeset.Set {
	var s typeset.Set
	for e := range typeset.Elem(64) {
		if mask&(1<<e) != 0 {
			s = s.Union(typeset.Of(e))
		}
	}
	return s
}

// A bit mask is a lattice by construction, so agreeing with one shows the lattice laws too.
func TestSetsAgreeWithBitMasks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		a, b := random.Uint64()>>random.IntN(65), random.Uint64()>>random.IntN(65)
		s, u := fromMask(a), fromMask(b)
		e := typeset.Elem(random.IntN(64))
		for name, agrees := range map[string]bool{
			"Union":     s.Union(u) == fromMask(a|b),
			"Intersect": s.Intersect(u) == fromMask(a&b),
			"Minus":     s.Minus(u) == fromMask(a&^b),
			"SubsetOf":  s.SubsetOf(u) == (a&^b == 0),
			"Overlaps":  s.Overlaps(u) == (a&b != 0),
			"Has":       s.Has(e) == (a&(1<<e) != 0),
			"Len":       s.Len() == bits.OnesCount64(a),
			"IsEmpty":   s.IsEmpty() == (a == 0),
			"Elems":     typeset.Of(slices.Collect(s.Elems())...) == s,
			"UnionOf":   typeset.UnionOf([]typeset.Set{s, typeset.Of(e), u}) == fromMask(a|b|1<<e),
			"Shift":     fromMask(a>>8).Shift(8) == fromMask(a>>8<<8) && s.Shift(3).Shift(-3) == s,
			"Of":        typeset.Of(append(slices.Collect(s.Elems()), e, e)...) == fromMask(a|1<<e),
			"All":       s.SubsetOf(typeset.All),
		} {
			if !agrees {
				t.Fatalf("%s is wrong for %v and %v", name, s, u)
			}
		}
	}
}

func TestNeighboursFormOneInterval(t *testing.T) {
	if got, want := typeset.Of(5, 3, 4, 9).String(), "{3..5 9..9}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSetsOfManyIntervals(t *testing.T) {
	multiples := func(of, below typeset.Elem) typeset.Set {
		var elems []typeset.Elem
		for e := typeset.Elem(0); e < below; e += of {
			elems = append(elems, e)
		}
		return typeset.Of(elems...)
	}
	for _, below := range []typeset.Elem{60, 600, 6000} {
		twos, threes, sixes := multiples(2, below), multiples(3, below), multiples(6, below)
		if twos.Intersect(threes) != sixes || twos.Union(threes).Minus(twos) != threes.Minus(sixes) {
			t.Errorf("the multiples of 2 and 3 below %d do not meet in those of 6", below)
		}
	}
}

func TestOneIntervalAgainstMany(t *testing.T) {
	const size = 600
	random := rand.New(rand.NewPCG(3, 4))
	var elems []typeset.Elem
	for range size / 2 {
		elems = append(elems, typeset.Elem(random.IntN(size)))
	}
	large := typeset.Of(elems...)
	for first := range typeset.Elem(size) {
		interval := typeset.Interval(first, first+1+typeset.Elem(random.IntN(4)))
		var either, rest []typeset.Elem
		for e := range typeset.Elem(size + 5) {
			if large.Has(e) || interval.Has(e) {
				either = append(either, e)
			}
			if large.Has(e) && !interval.Has(e) {
				rest = append(rest, e)
			}
		}
		if large.Union(interval) != typeset.Of(either...) || large.Minus(interval) != typeset.Of(rest...) {
			t.Fatalf("%v is put into %v, or taken out, wrongly", interval, large)
		}
	}
}

func TestLargeSetsWithLongRuns(t *testing.T) {
	const size, stretch = 2000, 400
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		var inA, inB [size]bool
		for start := 0; start < size; start += stretch {
			kindA, kindB := random.IntN(4), random.IntN(4)
			for e := start; e < start+stretch; e++ {
				coin := random.IntN(2) == 0
				kinds := [...]bool{false, true, coin, coin != (random.IntN(stretch) == 0)}
				inA[e], inB[e] = kinds[kindA], kinds[kindB]
			}
		}
		where := func(holds func(a, b bool) bool) typeset.Set {
			var elems []typeset.Elem
			for e := range typeset.Elem(size) {
				if holds(inA[e], inB[e]) {
					elems = append(elems, e)
				}
			}
			return typeset.Of(elems...)
		}
		a, b := where(func(a, _ bool) bool { return a }), where(func(_, b bool) bool { return b })
		rest := where(func(a, b bool) bool { return a && !b })
		if a.Union(b) != where(func(a, b bool) bool { return a || b }) || a.Minus(b) != rest ||
			a.Intersect(b) != where(func(a, b bool) bool { return a && b }) || a.SubsetOf(b) != rest.IsEmpty() {
			t.Fatalf("%v and %v are combined wrongly", a, b)
		}
	}
}
