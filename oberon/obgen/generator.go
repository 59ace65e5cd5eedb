package obgen

import (
	"math/rand/v2"
	"slices"
	"strconv"
)

// A generator holds what has been declared so far, and what is known where it is writing.
type generator struct {
	Options
	random    *rand.Rand
	hazardous bool
	isClient  bool
	units     unit
	labels    int
	serial    int

	modules       []*module
	module        *module
	cell, message *class // the roots of the two hierarchies
	rowType       declared
	classes       []*class
	sorts         []sort // of pointers: few, so that VAR arguments find their match
	signatures    []*procedure
	constants     []declared
	methods       []*procedure // with all their overriding versions

	scope
	epoch, epochs int // a new epoch begins wherever a pointer may have changed
	inCall        int // how many calls the expression being written is an argument of
}

// A scope is the part of the generator's state that is restored after a procedure or a block.
type scope struct {
	variables  []*variable
	procedures []*procedure
	facts      []fact
	proc       *procedure // or the module's body
	out        []*node
	depth      int  // of blocks
	turns      int  // how often this place may run in one call
	inLoop     bool // under LOOP
	narrowing  bool // under WITH on a parameter, where some compilers refuse a recursive call
}

func (g *generator) chance(percent int) bool   { return g.random.IntN(100) < percent }
func (g *generator) between(low, high int) int { return low + g.random.IntN(high-low+1) }
func (g *generator) literal(most int) string   { return strconv.Itoa(g.between(0, most)) }

func (g *generator) repeat(low, high int, do func()) {
	for range g.between(low, high) {
		do()
	}
}

func oneOf[T any](g *generator, list ...T) T { return list[g.random.IntN(len(list))] }

// pick returns a random wanted element, or the zero value.
func pick[T any](g *generator, list []T, wanted func(T) bool) (chosen T) {
	seen := 0
	for _, item := range list {
		if wanted(item) {
			if seen++; g.random.IntN(seen) == 0 {
				chosen = item
			}
		}
	}
	return chosen
}

// An option writes a piece of code and returns true, or writes nothing and returns false.
type option struct {
	weight int
	write  func() bool
}

// attempt tries options, the heavier ones sooner, until one succeeds.
func (g *generator) attempt(options ...option) bool {
	for {
		total := 0
		for _, o := range options {
			total += o.weight
		}
		if total == 0 {
			return false
		}
		i := 0
		for n := g.random.IntN(total); n >= options[i].weight; i++ {
			n -= options[i].weight
		}
		if options[i].write() {
			return true
		}
		options[i].weight = 0
	}
}

func always(write func()) func() bool {
	return func() bool {
		write()
		return true
	}
}

func weightIf(allowed bool, weight int) int {
	if allowed {
		return weight
	}
	return 0
}

// numbered returns a name that no other has.
func (g *generator) numbered(stem string) string {
	g.serial++
	return stem + strconv.Itoa(g.serial)
}

// freeName prefers the usual names, so that they clash between scopes as often as can be.
func (g *generator) freeName(usual []string, taken func(string) bool) string {
	for range 4 {
		if name := oneOf(g, usual...); !taken(name) {
			return name
		}
	}
	return g.numbered(usual[0] + "x")
}

// block returns the statements that fill writes. What it declares and learns ends with it.
func (g *generator) block(fill func()) []*node {
	outer := g.scope
	g.out, g.depth = nil, g.depth+1
	g.variables, g.facts = slices.Clip(g.variables), slices.Clip(g.facts)
	fill()
	written := g.out
	g.scope = outer
	return written
}

// together writes statements that Shrink may only delete as a whole, since the later ones rely
// on those that are marked with needed.
func (g *generator) together(fill func()) {
	g.emit(&node{group: g.block(func() {
		g.depth--
		fill()
	})})
}
