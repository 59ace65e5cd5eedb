package lattice_test

import (
	"testing"

	"github.com/typeflow/typeflow/framework/lattice"
)

func TestBelow(t *testing.T) {
	var order lattice.Order
	asked := 0
	// Absent is -1, and so the least value.
	less := func(_, a, b int) bool { return order.Below(a+1, b+1, func(a, b int) bool { asked++; return a < b }) }
	small, large := lattice.Env{}.With(3, 1), lattice.Env{}.With(1, 0).With(3, 2)
	for range 2 {
		if !small.Below(large, less) || large.Below(small, less) || !small.Below(small, less) ||
			small.With(4, 0).Below(large, less) {
			t.Error("Below does not go key by key")
		}
	}
	if asked != 3 {
		t.Errorf("compared %d times, want once for each of the 3 pairs", asked)
	}
}
