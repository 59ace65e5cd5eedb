package relational

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/typeflow/typeflow/framework/lattice"
)

// A Set holds environments of which none covers another. Sets compare with ==.
type Set struct {
	numbers string // of interned environments: ascending, 32 bits each
}

const numberSize = 4

func pack(numbers []int) Set {
	slices.Sort(numbers)
	packed := make([]byte, 0, numberSize*len(numbers))
	for _, number := range numbers {
		packed = binary.LittleEndian.AppendUint32(packed, uint32(number))
	}
	return Set{string(packed)}
}

func (s Set) len() int { return len(s.numbers) / numberSize }

func (s Set) number(i int) int {
	return int(binary.LittleEndian.Uint32([]byte(s.numbers[i*numberSize:][:numberSize])))
}

func (s Set) unpack() []int {
	numbers := make([]int, s.len())
	for i := range numbers {
		numbers[i] = s.number(i)
	}
	return numbers
}

// A domain is the lattice of sets. It counts its work, as that is in no proportion to the edges.
type domain struct {
	single    Single
	envs      lattice.Table[lattice.Env]
	maxWidth  int
	collapsed bool // some set was wider than maxWidth
	work      int  // since Cost was last asked, in comparisons
}

// What things cost, in comparisons of two environments.
const (
	workPerStep  = 8
	workPerEntry = 2 // of an environment that is kept for good

	entriesPerComparison = 32
)

func (d *domain) all(set Set) iter.Seq[lattice.Env] {
	return func(yield func(lattice.Env) bool) {
		for i := range set.len() {
			if !yield(d.envs.Value(set.number(i))) {
				return
			}
		}
	}
}

func (d *domain) intern(env lattice.Env) int {
	known := d.envs.Len()
	number := d.envs.Number(env)
	if d.work += workPerStep + env.Len(); number == known {
		d.work += workPerStep + workPerEntry*env.Len()
	}
	return number
}

func (d *domain) setOf(envs ...lattice.Env) Set {
	var members []int
	for _, env := range envs {
		members = d.add(members, d.intern(env))
	}
	return pack(members)
}

// Join is the union.
func (d *domain) Join(a, b Set) Set {
	members := a.unpack()
	for i := range b.len() {
		members = d.add(members, b.number(i))
	}
	return pack(members)
}

// add puts an environment among others, unless one covers it, and in place of those that it covers.
func (d *domain) add(members []int, number int) []int {
	if slices.Contains(members, number) {
		return members
	}
	env := d.envs.Value(number)
	d.work += len(members) * (2 + env.Len()/entriesPerComparison)
	if slices.ContainsFunc(members, func(m int) bool { return d.single.Below(env, d.envs.Value(m)) }) {
		return members
	}
	members = slices.DeleteFunc(members, func(m int) bool { return d.single.Below(d.envs.Value(m), env) })
	if len(members) < d.maxWidth {
		return append(members, number)
	}
	return d.collapse(append(members, number))
}

// collapse returns the one environment that covers them all.
func (d *domain) collapse(members []int) []int {
	env := d.envs.Value(members[0])
	for _, m := range members[1:] {
		env = d.single.Join(env, d.envs.Value(m))
	}
	d.collapsed = true
	return []int{d.intern(env)}
}

// Cost implements driver.Spec. It charges the work that has been done since it was last asked.
func (d *domain) Cost(set Set) int {
	steps := d.work / workPerStep
	d.work %= workPerStep
	return steps + set.len()
}
