package interp

import (
	"maps"
	"slices"
)

// The limits on memory, in cells.
const (
	cellBytes   = 16
	maxVariable = 1 << 25
	maxMemory   = 1 << 26
	headerCells = 4 // what an object or a frame costs beside its cells
)

// A heap keeps the account of memory. Go's collector frees the objects, but its figures depend on
// the rest of the process, so the account is settled by counting what the program can reach.
type heap struct {
	limit        int
	charged      int // in use at the last measurement, and all that was made since
	measureAt    int
	measurements int
}

// allocate returns n fresh cells.
func (m *machine) allocate(n int, at site) []cell {
	if n > maxVariable {
		at.refuse("the variable is too large to run: the limit is %d elements and fields", maxVariable)
	}
	if m.charged += n + headerCells; m.charged > max(m.measureAt, m.limit) {
		m.charged = m.reachable() + n + headerCells
		if m.charged > m.limit {
			at.refuse("out of memory: the limit is %d MiB", m.limit*cellBytes>>20)
		}
		m.measureAt = m.charged + m.limit/8 // or a program near the limit would do nothing but measure
	}
	return make([]cell, n)
}

// reachable counts the cells of all variables and of the objects that they lead to.
func (m *machine) reachable() int {
	m.measurements++
	s := survey{mark: m.measurements, held: map[*cell][]cell{}}
	for _, cells := range m.globals {
		s.pending = append(s.pending, cells)
	}
	for _, r := range m.addresses.regions {
		s.hold(r.cells)
	}
	for _, f := range m.frames {
		s.pending = append(s.pending, f.cells)
		for _, p := range f.places {
			s.hold(p.cells)
		}
	}
	s.count()
	s.pending = slices.Collect(maps.Values(s.held))
	s.count()
	return s.total
}

// A survey is one measurement of memory.
type survey struct {
	mark, total int
	pending     [][]cell
	// held has the cells that parameters and addresses refer to, until they turn out to be part of
	// something that is counted anyway. Parts of one whole have their last cell in common.
	held map[*cell][]cell
}

func (s *survey) hold(cells []cell) {
	if cells = cells[:cap(cells)]; len(cells) > 0 && len(cells) > len(s.held[&cells[len(cells)-1]]) {
		s.held[&cells[len(cells)-1]] = cells
	}
}

func (s *survey) count() {
	for len(s.pending) > 0 {
		cells := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.total += len(cells) + headerCells
		if len(s.held) > 0 && len(cells) > 0 {
			delete(s.held, &cells[len(cells)-1])
		}
		for _, c := range cells {
			if o := c.target; o != nil && o.measured != s.mark {
				o.measured = s.mark
				s.pending = append(s.pending, o.cells)
			}
		}
	}
}
