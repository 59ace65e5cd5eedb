package syntax

import "slices"

// slabSize is the least number of nodes that are allocated at once.
const slabSize = 64

// A slab hands out parts of larger allocations, since the nodes of a tree live and die together.
type slab[T any] struct{ free []T }

func (s *slab[T]) take(n int) []T {
	if len(s.free) < n {
		s.free = slices.Grow([]T(nil), max(n, slabSize))
		s.free = s.free[:cap(s.free)] // the allocator rounds up
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

func (s *slab[T]) new(node T) *T {
	p := &s.take(1)[0]
	*p = node
	return p
}

// A stack collects the items of nested lists whose lengths are not yet known.
type stack[T any] struct {
	items []T
	lists slab[T]
}

func (s *stack[T]) mark() int   { return len(s.items) }
func (s *stack[T]) push(item T) { s.items = append(s.items, item) }

// pop returns the items that were pushed since the mark.
func (s *stack[T]) pop(mark int) []T {
	if mark == len(s.items) {
		return nil
	}
	list := s.lists.take(len(s.items) - mark)
	copy(list, s.items[mark:])
	s.items = s.items[:mark]
	return list
}
