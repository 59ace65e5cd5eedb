package heap

import (
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Values are numbered so that a typeset.Set can hold them:
//
//   - first the types. One that has fields stands for its summary object.
//   - then the types again, as garbage: a value of that type which leads to no object.
//   - then the objects that are kept apart.
type value = typeset.Elem

// A set is the number of a set of values. Most nodes hold one of a few large sets, so each set is
// stored once, and each operation on two of them is computed once.
type set int32

const noValues set = 0

// withoutFields has the types whose values lead to no object.
var withoutFields = typeset.Of(model.Nil, model.True, model.False, model.Int, model.ForeignProc)

// sets is the table of the sets of one program.
type sets struct {
	typeCount            value
	allTypes, allObjects typeset.Set
	allWithFields        typeset.Set // the summaries, and the objects that are kept apart
	// rootValues are the procedures for which model.ForeignProc can stand. A set that has it leaves them out.
	rootValues typeset.Set

	numbers lattice.Table[typeset.Set]
	apart   []typeset.Set // by set: its objects that are kept apart
	unions  map[[2]set]set
	types   map[set]typeset.Set
}

func newSets(program *model.Program, rootValues typeset.Set) sets {
	count := value(len(program.Types))
	t := sets{
		typeCount: count, allTypes: program.Everything(), allObjects: typeset.All.Minus(typeset.Interval(0, 2*count)),
		rootValues: rootValues, unions: map[[2]set]set{}, types: map[set]typeset.Set{},
	}
	t.allWithFields = t.allTypes.Minus(withoutFields).Union(t.allObjects)
	t.setOf(typeset.Set{})
	return t
}

func (t *sets) setOf(values typeset.Set) set {
	if values.Has(model.ForeignProc) {
		values = values.Minus(t.rootValues)
	}
	number := t.numbers.Number(values)
	if number == len(t.apart) {
		t.apart = append(t.apart, values.Intersect(t.allObjects))
	}
	return set(number)
}

func (t *sets) members(x set) typeset.Set { return t.numbers.Value(int(x)) }

func (t *sets) union(x, y set) set {
	if x == noValues || y == noValues || x == y {
		return max(x, y)
	}
	key := [2]set{min(x, y), max(x, y)}
	union, known := t.unions[key]
	if !known {
		union = t.setOf(t.members(x).Union(t.members(y)))
		t.unions[key] = union
	}
	return union
}

// garbage returns values of the given types that lead to no object.
func (t *sets) garbage(types typeset.Set) typeset.Set {
	plain := types.Intersect(withoutFields)
	return types.Minus(plain).Intersect(t.allTypes).Shift(int(t.typeCount)).Union(plain)
}

// withFields returns those of some values that lead to an object.
func (t *sets) withFields(values typeset.Set) typeset.Set { return values.Intersect(t.allWithFields) }

// typesOf returns the types of some values.
func (s *system) typesOf(x set) typeset.Set {
	if types, known := s.types[x]; known {
		return types
	}
	values := s.members(x)
	types := values.Intersect(s.allTypes)
	types = types.Union(values.Minus(s.allTypes).Minus(s.allObjects).Shift(-int(s.typeCount)))
	for v := range s.apart[x].Elems() {
		types = types.Union(s.object(v).typ.Exact)
	}
	s.types[x] = types
	return types
}

// A filter is the number of a set of types. The first has all.
type filter int32

type filters struct {
	filterOf map[typeset.Set]filter
	passing  []typeset.Set // by filter: its types, and their garbage
	filtered map[filtering]set
}

type filtering struct {
	values set
	within filter
}

func newFilters() filters {
	return filters{map[typeset.Set]filter{typeset.All: 0}, []typeset.Set{typeset.All}, map[filtering]set{}}
}

func (s *system) filterFor(types typeset.Set) filter {
	within, known := s.filterOf[types]
	if !known {
		within = filter(len(s.passing))
		s.filterOf[types], s.passing = within, append(s.passing, types.Intersect(s.allTypes).Union(s.garbage(types)))
	}
	return within
}

func (s *system) filter(x set, within filter) set {
	if within == 0 || x == noValues {
		return x
	}
	part, known := s.filtered[filtering{x, within}]
	if !known {
		var objects []value
		for v := range s.apart[x].Elems() {
			if s.passing[within].Has(s.object(v).typ.ID) {
				objects = append(objects, v)
			}
		}
		part = s.setOf(s.members(x).Intersect(s.passing[within]).Union(typeset.Of(objects...)))
		s.filtered[filtering{x, within}] = part
	}
	return part
}

// summarised replaces the objects that have joined their summaries.
func (s *system) summarised(x set) set {
	var merged, summaries []value
	for v := range s.apart[x].Elems() {
		if o := s.object(v); o.merged {
			merged, summaries = append(merged, v), append(summaries, o.typ.ID)
		}
	}
	if merged == nil {
		return x
	}
	return s.setOf(s.members(x).Minus(typeset.Of(merged...)).Union(typeset.Of(summaries...)))
}
