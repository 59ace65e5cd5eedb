package constraint

import (
	"iter"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// A Closure has a set for each procedure that runs: its own members and those of all that it may call.
type Closure[T comparable] struct {
	members []T
	numbers map[T]int
	byProc  []lattice.Bits
}

// Close gathers sets over the call graph, callees first. The function adds a procedure's own members.
func Close[T comparable](s *Solution, own func(proc *model.Proc, add func(T))) *Closure[T] {
	graph, procs := s.callGraph(), s.Program.Procs
	c := &Closure[T]{numbers: map[T]int{}}
	byNode := make([]lattice.Bits, len(graph))
	for component := range graph.components(s.Program) {
		var set lattice.Bits
		for _, node := range component {
			if node < len(procs) {
				own(procs[node], func(member T) { set.Add(c.number(member)) })
			}
			for _, callee := range graph[node] {
				set.AddAll(byNode[callee])
			}
		}
		for _, node := range component {
			byNode[node] = set
		}
	}
	c.byProc = byNode[:len(procs)]
	return c
}

func (c *Closure[T]) number(member T) int {
	if _, known := c.numbers[member]; !known {
		c.numbers[member], c.members = len(c.members), append(c.members, member)
	}
	return c.numbers[member]
}

// Has reports whether a procedure's set has a member.
func (c *Closure[T]) Has(proc *model.Proc, member T) bool {
	number, known := c.numbers[member]
	return known && c.byProc[proc.ID].Has(number)
}

// Of yields a procedure's set.
func (c *Closure[T]) Of(proc *model.Proc) iter.Seq[T] {
	return func(yield func(T) bool) {
		for number := range c.byProc[proc.ID].All() {
			if !yield(c.members[number]) {
				return
			}
		}
	}
}
