package solver

import (
	"cmp"
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Alternate resolves the interplay of types and callees as Knoop and Schreiber do. It starts from
// the callees that the declarations allow. Each round computes the states for fixed callees, and
// then the callees from the states, until those stand still.
//
// It descends, so it may stop above the least solution, which Demand finds: a callee stays if it
// is itself the cause of the type that selects it.
func Alternate[S comparable](problem Problem[S]) (*Solution[S], error) {
	table := newCalleeTable(problem)
	fixed := problem
	fixed.Spec, fixed.Until = table, nil

	var rounds []Round
	steps := 0
	for stable := false; ; {
		solution, err := newTabulation(fixed, len(rounds)+1).solve()
		if err != nil {
			return nil, err
		}
		steps += solution.Steps
		if !stable {
			var round Round
			round, stable = table.revise(solution)
			rounds = append(rounds, round)
		}
		if stable && (problem.Until == nil || fixed.Until != nil) {
			solution.Steps, solution.Rounds = steps, rounds
			return solution, nil
		}
		if stable { // a state of an earlier round is no reason to stop: it may be too large
			fixed.Until, fixed.Watch, fixed.Blocked = problem.Until, nil, nil
		}
		if fixed.MaxSteps > 0 {
			fixed.MaxSteps = max(1, fixed.MaxSteps-solution.Steps-solution.spent)
		}
	}
}

// A Round has what one round of Alternate did with each dynamic call.
type Round []Revision

// A Revision is the callee step for one call.
type Revision struct {
	Call *model.Call
	// Assumed are the callees with which the round computed its states.
	Assumed []*model.Proc
	// Subjects are the types in those states that select a callee.
	Subjects typeset.Set
	// Found are the callees for the next round.
	Found []*model.Proc
}

// Changed reports whether the round revised the call's callees.
func (r Revision) Changed() bool { return !slices.Equal(r.Assumed, r.Found) }

// A calleeTable is a specification whose callees do not depend on the state.
type calleeTable[S comparable] struct {
	Spec[S]
	program *model.Program
	assumed []calleeList // by call
	// pinned has the callees that a round found and had not assumed. That takes a value outside
	// its declared type, or a function that is not monotone. They stay, so that the rounds end.
	pinned [][]*model.Proc
	isRoot []bool // by procedure
	// lists has each list of callees once, since thousands of calls may have the same thousands.
	lists map[typeset.Set]calleeList
}

type calleeList struct {
	callees []*model.Proc
	targets []model.Target // the callees that are entered
}

// A declaration is all that decides which callees a call may have before any analysis.
type declaration struct {
	selector *model.Selector
	args     int
	bound    typeset.Set
}

func newCalleeTable[S comparable](problem Problem[S]) *calleeTable[S] {
	program := problem.Program
	t := &calleeTable[S]{
		Spec: problem.Spec, program: program, isRoot: make([]bool, len(program.Procs)),
		assumed: make([]calleeList, len(program.Calls)), pinned: make([][]*model.Proc, len(program.Calls)),
		lists: map[typeset.Set]calleeList{},
	}
	for _, root := range problem.Roots {
		t.isRoot[root.ID] = true
	}
	declared := map[declaration]calleeList{}
	for _, call := range program.Calls {
		if call.Subject == nil {
			continue
		}
		key := declaration{call.Selector, len(call.Args), call.Subject.Cell.Bound}
		if _, known := declared[key]; !known {
			var callees []*model.Proc
			for _, target := range program.Dispatch(call, key.bound) {
				callees = append(callees, target.Proc)
			}
			declared[key] = t.listOf(callees)
		}
		t.assumed[call.ID] = declared[key]
	}
	return t
}

// listOf puts callees in the order of their IDs. Their targets do not filter the subject: only the callee step
// does that. Beside unseen code no root is entered, since that code may call it anyway.
func (t *calleeTable[S]) listOf(callees []*model.Proc) calleeList {
	ids := make([]typeset.Elem, len(callees))
	for i, callee := range callees {
		ids[i] = typeset.Elem(callee.ID)
	}
	key := typeset.Of(ids...)
	list, known := t.lists[key]
	if !known {
		unseen := slices.Contains(callees, t.program.Unseen)
		for id := range key.Elems() {
			callee := t.program.Procs[id]
			if list.callees = append(list.callees, callee); !unseen || !t.isRoot[id] {
				list.targets = append(list.targets, model.Target{Proc: callee, Subjects: typeset.All})
			}
		}
		t.lists[key] = list
	}
	return list
}

func byID(a, b *model.Proc) int { return cmp.Compare(a.ID, b.ID) }

func (t *calleeTable[S]) Callees(call *model.Call, before S) []model.Target {
	if call.Subject == nil {
		return t.Spec.Callees(call, before)
	}
	return t.assumed[call.ID].targets
}

// revise is the callee step.
func (t *calleeTable[S]) revise(solution *Solution[S]) (round Round, stable bool) {
	stable = true
	for _, call := range t.program.Calls {
		if call.Subject != nil {
			revision := t.reviseCall(call, solution)
			round, stable = append(round, revision), stable && !revision.Changed()
		}
	}
	return round, stable
}

func (t *calleeTable[S]) reviseCall(call *model.Call, solution *Solution[S]) Revision {
	found := slices.Clone(t.pinned[call.ID])
	var subjects []typeset.Set
	for state := range solution.States(call.Point) {
		for _, target := range t.Spec.Callees(call, state) {
			subjects, found = append(subjects, target.Subjects), append(found, target.Proc)
		}
	}
	r := Revision{Call: call, Assumed: t.assumed[call.ID].callees, Subjects: typeset.UnionOf(subjects)}
	t.assumed[call.ID] = t.listOf(found)
	r.Found = t.assumed[call.ID].callees
	for _, callee := range r.Found {
		if _, assumed := slices.BinarySearchFunc(r.Assumed, callee, byID); !assumed {
			t.pinned[call.ID] = append(t.pinned[call.ID], callee)
		}
	}
	return r
}
