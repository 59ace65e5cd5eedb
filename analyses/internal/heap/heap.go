// Package heap is a points-to analysis. It bounds the types at each place more tightly than 0-CFA,
// whose one set for a field cannot hold a relation between two things in one object.
//
// Like 0-CFA it solves subset constraints, but over objects, each of which has its own fields
// (Andersen's analysis). Three things keep relations.
//
//   - An object stands for what one NEW makes in one instance of its procedure, or for one record or
//     array variable. A small procedure has an instance for each chain of calls that leads to it, so
//     the vectors that one constructor makes for two callers are two objects.
//   - Each type has one summary object besides. It stands for what unseen code makes, and takes in
//     the objects that are not worth keeping apart. So fields still go by the type of their object.
//   - A call whose subject and arguments are reached from one pointer, as in t.work(t.data), is
//     resolved for each object of that pointer by itself.
//
// Precision is spent only on cells that can reach a check or a call which 0-CFA leaves open, much as
// in Zipper (Li, Tan, Møller and Smaragdakis, "Precision-guided context sensitivity for pointer
// analysis"). Every limit gives way where it is met: a procedure with too many instances gets one
// for all further calls, and the objects of a set that grows too large join their summaries.
//
// It is sound where package constraint is, if no run reads or writes through a pointer that was
// never initialised. An object that unseen code or raw memory can reach joins its summary, and a
// field whose address is taken is one variable for all objects.
package heap

import (
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Bounds says which types may be found where. Goroutines may share it.
type Bounds struct {
	byCell    places.Sets   // what 0-CFA says
	byPlace   []typeset.Set // for the places that there were when it was solved
	delivered map[delivery]typeset.Set
	runs      []bool // by procedure; nil if nothing is known
}

// A delivery is a variable that a call replaces: its result, or the argument of an output parameter.
// Without a call, it is a parameter as any call passes it.
type delivery struct {
	call  *model.Call
	place *model.Place
}

// A large library has more edges than some 35,000 lines give, and clients can pass something to many of its procedures.
const largeEdges, procsPerEntry = 50_000, 8

// Pays reports whether the analysis is worth its time, which is that of the other layers together. In a large library
// it is not: nearly all objects there can reach a client, and so join their summaries.
func Pays(program *model.Program) bool {
	edges, entries := 0, 0
	for _, proc := range program.Procs {
		if edges += len(proc.Edges); proc.Public && len(proc.Params) > 0 {
			entries++
		}
	}
	return edges <= largeEdges || entries*procsPerEntry < len(program.Procs)
}

// Coarse returns the bounds of 0-CFA.
func Coarse(base *constraint.Solution) *Bounds {
	return &Bounds{byCell: places.Sets{Program: base.Program, UpperBounds: base.UpperBounds()}}
}

// A Problem is a program, and the choice of where to spend precision on it.
type Problem struct{ system *system }

// NewProblem adds to the dependences. It asks the base nothing about effects.
func NewProblem(base *constraint.Solution, dependences *constraint.Dependences) Problem {
	return Problem{newSystem(base, findDemand(base, dependences))}
}

// Solve bounds the places that are asked for; the others keep the bounds of 0-CFA.
func (p Problem) Solve(asked []bool) *Bounds {
	s := p.system
	for _, root := range s.base.Roots {
		s.root(root)
	}
	s.solve()

	// A path may lead to a field that no statement has touched, which has to be solved for too.
	questions := s.ask(asked)
	s.solve()
	return s.answer(questions)
}

// At returns the types that a place may hold at any point. It leaves out a first value that is
// replaced before anything reads it.
func (b *Bounds) At(place *model.Place) typeset.Set {
	if place.ID >= len(b.byPlace) {
		return b.byCell.Top(place.Cell)
	}
	return b.byPlace[place.ID]
}

// After returns the types that a variable may hold just after a call, if that is sure to assign it.
func (b *Bounds) After(call *model.Call, variable *model.Place) (types typeset.Set, assigned bool) {
	types, assigned = b.delivered[delivery{call, variable}]
	return types, assigned
}

// Passed returns the types that a parameter may hold when its procedure starts.
func (b *Bounds) Passed(param *model.Cell) typeset.Set {
	if types, known := b.delivered[delivery{place: param.Place}]; known {
		return types
	}
	return b.At(param.Place)
}

// Runs reports whether a procedure may be called.
func (b *Bounds) Runs(proc *model.Proc) bool { return b.runs == nil || b.runs[proc.ID] }

// A question is a place, and a node that has its contents in one instance.
type question struct {
	place *model.Place
	node  node
}

func (s *system) ask(asked []bool) (questions []question) {
	for id, place := range s.program.Places {
		switch root := place.Root(); {
		case !asked[id] || !s.wanted[place.Cell.ID]:
		case isShared(root):
			questions = append(questions, question{place, scope{system: s}.read(place)})
		default:
			questions = append(questions, question{place, empty})
			for _, in := range s.instances[root.Owner.ID].all {
				questions = append(questions, question{place, scope{system: s, instance: in}.read(place)})
			}
		}
	}
	return questions
}

func (s *system) answer(questions []question) *Bounds {
	program, b := s.program, Coarse(s.base)
	upperBounds := b.byCell.UpperBounds
	b.byPlace, b.runs = make([]typeset.Set, len(program.Places)), make([]bool, len(program.Procs))
	b.delivered = map[delivery]typeset.Set{}
	for id, place := range program.Places {
		b.byPlace[id] = upperBounds[place.Cell.ID]
	}
	for _, q := range questions {
		b.byPlace[q.place.ID] = typeset.Set{}
	}
	withRoots := map[set]typeset.Set{}
	add := func(types typeset.Set, q question) typeset.Set {
		values := s.variables[q.node].values
		found, known := withRoots[values]
		if !known {
			if found = s.typesOf(values); found.Has(model.ForeignProc) {
				found = found.Union(s.rootValues)
			}
			withRoots[values] = found
		}
		return types.Union(upperBounds[q.place.Cell.ID].Intersect(found))
	}
	for _, q := range questions {
		b.byPlace[q.place.ID] = add(b.byPlace[q.place.ID], q)
	}
	for _, d := range s.deliveries {
		b.delivered[d.delivery] = add(b.delivered[d.delivery], question{d.place, d.node})
	}
	for id := range program.Procs {
		b.runs[id] = len(s.instances[id].all) > 0
	}
	return b
}
