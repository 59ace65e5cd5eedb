package types

import (
	"math/rand/v2"
	"testing"
)

func TestCompactKeepsEveryMeaning(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// Each table takes over the entries of the one before, and the largest has more objects than hash values.
	for _, size := range []struct{ exprs, objects int }{{0, 1}, {50_000, 5000}, {1, 1}, {1000, 3}} {
		variables := make([]Var, size.objects)
		table, want := newMeaningTable(size.exprs), make([]Meaning, size.exprs)
		for id := range want {
			if table.entries[id] != (Meaning{}) {
				t.Fatalf("%v: expression %d has a meaning before it is checked", size, id)
			}
			switch random.IntN(4) {
			case 0:
				want[id] = meaningOf(&variables[random.IntN(size.objects)])
				want[id].ReadOnly = random.IntN(10) == 0
			case 1:
				want[id] = result(charType, intValue(random.Int64N(10)))
			case 2:
				want[id] = result(booleanType, nil)
			}
			table.entries[id] = want[id]
		}
		table.compact()
		for id := range want {
			if got := table.entries[table.index[id]]; got != want[id] {
				t.Fatalf("%v: expression %d means %v, want %v", size, id, got, want[id])
			}
		}
		if len(table.entries) > size.exprs*3/4+1 {
			t.Errorf("%v: %d entries are left", size, len(table.entries))
		}
	}
}
