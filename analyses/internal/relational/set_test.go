package relational

import (
	"testing"

	"github.com/typeflow/typeflow/framework/lattice"
)

// levels orders environments by the number that they give to each key.
type levels struct{ Single }

func (levels) Below(a, b lattice.Env) bool {
	return a.Below(b, func(_, x, y int) bool { return x <= y })
}

func (levels) Join(a, b lattice.Env) lattice.Env {
	return a.Merge(b, func(_, x, y int) int { return max(x, y) })
}

func pair(x, y int) lattice.Env { return lattice.Env{}.With(0, x).With(1, y) }

func TestSetsKeepOnlyTheirGreatestEnvironments(t *testing.T) {
	d := &domain{single: levels{}, maxWidth: 2}
	apart := d.setOf(pair(1, 3), pair(3, 1))
	if apart.len() != 2 || d.Join(d.setOf(pair(1, 1)), apart) != apart || d.Join(apart, apart) != apart {
		t.Errorf("an environment that is covered changes the set %v", apart.unpack())
	}
	if d.Join(apart, d.setOf(pair(4, 4))) != d.setOf(pair(4, 4)) || d.collapsed {
		t.Error("an environment does not replace those that it covers")
	}
	if d.Join(apart, d.setOf(pair(2, 2))) != d.setOf(pair(3, 3)) || !d.collapsed {
		t.Error("a set that is too wide does not become the one environment that covers it")
	}
}
