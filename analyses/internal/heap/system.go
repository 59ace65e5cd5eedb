package heap

import (
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A node is a variable of the constraint system.
type node int32

// empty is the node that never holds anything.
const empty node = 0

// The allowance of steps: some for each edge, and many more in a small program.
const stepsPerEdge, spareStepsPerEdge, maxSpareSteps = 4, 80, 200_000

// objectsPerStep is how many objects in a set make work on it count for one more step.
const objectsPerStep = 32

// A variable has no pointers, since there are very many. Its supersets and watchers are linked lists.
type variable struct {
	values            set
	watched           set // those of values that the watchers have seen
	superset, watcher int32
	merges            bool // the objects that get here join their summaries
	constant, queued  bool
}

type superset struct {
	node   node
	within filter
	next   int32
}

type watcher struct {
	see  func(added typeset.Set)
	next int32
}

// A system makes the constraints of each instance as it is reached, and solves them by worklist.
type system struct {
	base    *constraint.Solution
	program *model.Program
	demand
	cloning
	sets
	filters
	store
	calls

	// The first entry of each list is not used.
	variables []variable
	supersets []superset
	watchers  []watcher

	constants  map[typeset.Set]node
	restricted map[restriction]node
	grown      []node
	// Each time that the steps pass the allowance, a node may keep fewer objects apart.
	steps, allowance int
}

type restriction struct {
	whole  node
	within filter
}

func newSystem(base *constraint.Solution, d demand) *system {
	program, room := base.Program, 1+4*len(base.Program.Cells)
	return &system{
		allowance: min(maxSpareSteps, spareStepsPerEdge*d.edges) + stepsPerEdge*d.edges,
		base:      base, program: program, demand: d, cloning: chooseClones(base, &d),
		sets: newSets(program, base.RootValues()), filters: newFilters(),
		store: newStore(program), calls: newCalls(program),
		variables: append(make([]variable, 0, room), variable{constant: true}),
		supersets: make([]superset, 1, room), watchers: make([]watcher, 1),
		constants: map[typeset.Set]node{{}: empty}, restricted: map[restriction]node{},
	}
}

func (s *system) solve() {
	for len(s.toConstrain) > 0 || len(s.grown) > 0 {
		if s.steps > s.allowance {
			s.steps, s.limit = 0, s.limit/4
		}
		if len(s.toConstrain) > 0 {
			in := s.toConstrain[0]
			s.toConstrain = s.toConstrain[1:]
			s.constrain(in)
		} else {
			n := s.grown[0]
			s.grown = s.grown[1:]
			s.propagate(n)
		}
	}
}

func (s *system) newNode() node {
	s.variables = append(s.variables, variable{})
	return node(len(s.variables) - 1)
}

// constant returns a node that holds just the given values.
func (s *system) constant(values typeset.Set) node {
	n, known := s.constants[values]
	if !known {
		n = s.newNode()
		x := s.setOf(values)
		s.variables[n], s.constants[values] = variable{values: x, watched: x, constant: true}, n
	}
	return n
}

// restrict returns a node with those values of another that have one of some types.
func (s *system) restrict(whole node, types typeset.Set) node {
	if types == typeset.All {
		return whole
	}
	key := restriction{whole, s.filterFor(types)}
	part, known := s.restricted[key]
	if !known {
		part = s.newNode()
		s.restricted[key] = part
		s.linkWithin(whole, part, key.within)
	}
	return part
}

// link says that one node holds all that another does.
func (s *system) link(from, to node) {
	if from != to && !s.variables[to].constant {
		s.linkWithin(from, to, 0)
	}
}

func (s *system) linkWithin(from, to node, within filter) {
	s.steps++
	v := &s.variables[from]
	if !v.constant {
		s.supersets = append(s.supersets, superset{to, within, v.superset})
		v.superset = int32(len(s.supersets) - 1)
	}
	if !v.queued {
		s.grow(to, s.filter(v.values, within))
	}
}

// watch has a function see each value that a node gets, once.
func (s *system) watch(n node, see func(added typeset.Set)) {
	v := &s.variables[n]
	if !v.constant {
		s.watchers = append(s.watchers, watcher{see, v.watcher})
		v.watcher = int32(len(s.watchers) - 1)
	}
	if v.watched != noValues {
		see(s.members(v.watched))
	}
}

// escape says that a node's objects get to where the analysis cannot follow them.
func (s *system) escape(n node) {
	if !s.variables[n].merges {
		s.variables[n].merges = true
		s.mergeAll(s.variables[n].values)
	}
}

// add puts values into a node.
func (s *system) add(n node, values typeset.Set) { s.grow(n, s.setOf(values)) }

func (s *system) grow(n node, x set) {
	if v := s.variables[n]; x == noValues || x == v.values || v.constant {
		return
	}
	s.steps++
	if s.variables[n].merges {
		s.mergeAll(x)
		x = s.summarised(x)
	}
	v := &s.variables[n]
	if union := s.union(v.values, x); union != v.values {
		if v.values = union; !v.queued {
			v.queued, s.grown = true, append(s.grown, n)
		}
	}
}

func (s *system) propagate(n node) {
	x := s.summarised(s.variables[n].values)
	if s.steps += s.apart[x].Len() / objectsPerStep; s.apart[x].Len() > s.limit {
		s.escape(n)
		x = s.summarised(s.variables[n].values)
	}
	v := s.variables[n]
	s.variables[n].values, s.variables[n].watched, s.variables[n].queued = x, x, false
	for i := v.superset; i != 0; i = s.supersets[i].next {
		s.grow(s.supersets[i].node, s.filter(x, s.supersets[i].within))
	}
	if v.watcher != 0 && x != v.watched {
		added := s.members(x).Minus(s.members(v.watched))
		for i := v.watcher; i != 0; i = s.watchers[i].next {
			s.watchers[i].see(added)
		}
	}
}
