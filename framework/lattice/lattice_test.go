package lattice_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/typeflow/typeflow/framework/lattice"
)

func randomEnv(random *rand.Rand) (lattice.Env, map[int]int) {
	var env lattice.Env
	want := map[int]int{}
	for range random.IntN(120) {
		key, value := random.IntN(60)*1000, random.IntN(3)*70000
		if random.IntN(4) == 0 {
			env = env.Without(key)
			delete(want, key)
		} else {
			env, want[key] = env.With(key, value), value
		}
	}
	return env, want
}

func TestEnvsAgreeWithMaps(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		a, inA := randomEnv(random)
		b, inB := randomEnv(random)
		if got := maps.Collect(a.All()); !maps.Equal(got, inA) {
			t.Fatalf("got %v, want %v", got, inA)
		}
		var common, positive lattice.Env
		for key, value := range inA {
			if got, ok := a.Get(key); !ok || got != value {
				t.Fatalf("Get(%d) = %d, %v; want %d", key, got, ok, value)
			}
			if other, ok := inB[key]; ok {
				common = common.With(key, min(value, other))
			}
			if value > 0 {
				positive = positive.With(key, value-1)
			}
		}
		if a.Merge(b, func(_, x, y int) int { return min(x, y) }) != common {
			t.Fatalf("Merge is wrong for %v and %v", inA, inB)
		}
		if a.Map(func(_, value int) (int, bool) { return value - 1, value > 0 }) != positive {
			t.Fatalf("Map is wrong for %v", inA)
		}
	}
}

func TestBits(t *testing.T) {
	var b, other lattice.Bits
	if !b.Add(70) || b.Add(70) {
		t.Error("Add does not tell new from old")
	}
	other.Add(3)
	other.Add(200)
	b.AddAll(other)
	if first, _ := b.TakeFirst(); first != 3 {
		t.Errorf("TakeFirst = %d, want 3", first)
	}
	if got, want := slices.Collect(b.All()), []int{70, 200}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTableNumbersEachValueOnce(t *testing.T) {
	var table lattice.Table[string]
	got := []int{table.Number("a"), table.Number("b"), table.Number("a")}
	if !slices.Equal(got, []int{0, 1, 0}) || table.Value(1) != "b" || table.Len() != 2 {
		t.Errorf("got %v", got)
	}
}
