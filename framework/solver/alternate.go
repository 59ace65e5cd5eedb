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
		solution, err := tabulate(fixed, len(rounds)+1)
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
	callees [][]*model.Proc // by call, in the order of their IDs
	// pinned has the callees that a round found and had not assumed. That takes a value outside
	// its declared type, or a function that is not monotone. They stay, so that the rounds end.
	pinned  [][]*model.Proc
	isRoot  []bool           // by procedure
	targets [][]model.Target // by call: the callees that are entered
}

func newCalleeTable[S comparable](problem Problem[S]) *calleeTable[S] {
	program := problem.Program
	t := &calleeTable[S]{
		Spec: problem.Spec, program: program, isRoot: make([]bool, len(program.Procs)),
		callees: make([][]*model.Proc, len(program.Calls)), pinned: make([][]*model.Proc, len(program.Calls)),
		targets: make([][]model.Target, len(program.Calls)),
	}
	for _, root := range problem.Roots {
		t.isRoot[root.ID] = true
	}
	for _, call := range program.Calls {
		if call.Subject != nil {
			var declared []*model.Proc
			for _, target := range program.Dispatch(call, call.Subject.Cell.Bound) {
				declared = append(declared, target.Proc)
			}
			slices.SortFunc(declared, byID)
			t.assume(call, declared)
		}
	}
	return t
}

// assume fixes a call's callees. Their targets do not filter the subject: only the callee step
// does that. Beside unseen code no root is entered, since that code may call it anyway.
func (t *calleeTable[S]) assume(call *model.Call, callees []*model.Proc) {
	t.callees[call.ID], t.targets[call.ID] = callees, nil
	unseen := slices.Contains(callees, t.program.Unseen)
	for _, callee := range callees {
		if !unseen || !t.isRoot[callee.ID] {
			t.targets[call.ID] = append(t.targets[call.ID], model.Target{Proc: callee, Subjects: typeset.All})
		}
	}
}

func byID(a, b *model.Proc) int { return cmp.Compare(a.ID, b.ID) }

func (t *calleeTable[S]) Callees(call *model.Call, before S) []model.Target {
	if call.Subject == nil {
		return t.Spec.Callees(call, before)
	}
	return t.targets[call.ID]
}

// revise is the callee step.
func (t *calleeTable[S]) revise(solution *Solution[S]) (round Round, stable bool) {
	stable = true
	for _, call := range t.program.Calls {
		if call.Subject != nil {
			revision := t.reviseCall(call, solution)
			round, stable = append(round, revision), stable && !revision.Changed()
			t.assume(call, revision.Found)
		}
	}
	return round, stable
}

func (t *calleeTable[S]) reviseCall(call *model.Call, solution *Solution[S]) Revision {
	r := Revision{Call: call, Assumed: t.callees[call.ID], Found: slices.Clone(t.pinned[call.ID])}
	for state := range solution.States(call.Point) {
		for _, target := range t.Spec.Callees(call, state) {
			r.Subjects, r.Found = r.Subjects.Union(target.Subjects), append(r.Found, target.Proc)
		}
	}
	slices.SortFunc(r.Found, byID)
	r.Found = slices.Clone(slices.Compact(r.Found))
	for _, callee := range r.Found {
		if _, assumed := slices.BinarySearchFunc(r.Assumed, callee, byID); !assumed {
			t.pinned[call.ID] = append(t.pinned[call.ID], callee)
		}
	}
	return r
}
