package solver_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// register is an analysis of a machine with one register, which all procedures share. An
// assignment sets it, a filter tests it, and a dynamic call dispatches on it.
type register struct{ program *model.Program }

func (register) Start(*model.Proc) typeset.Set     { return model.OnlyNil }
func (register) Join(a, b typeset.Set) typeset.Set { return a.Union(b) }

func (register) Edge(edge *model.Edge, before typeset.Set) (typeset.Set, bool) {
	if filter, ok := edge.Instr.(*model.Filter); ok {
		return before, before.Overlaps(filter.Keep)
	}
	return model.TypesOf(edge.Instr.(*model.Assign).Src, nil), true
}

func (r register) Callees(call *model.Call, before typeset.Set) []model.Target {
	return r.program.Dispatch(call, before)
}

func (register) Enter(_ *model.Call, _ model.Target, before typeset.Set) []solver.Activation[typeset.Set] {
	return []solver.Activation[typeset.Set]{{Caller: before, Entry: before}}
}

func (register) Return(_ *model.Call, _ model.Target, _, exit typeset.Set) (typeset.Set, bool) {
	return exit, true
}

// A machine builds programs for it. The types are procedures that do nothing until they are defined.
type machine struct {
	*model.Builder
	main    *model.Proc
	cell    *model.Cell
	a, b, c *model.Type
}

func newMachine() *machine {
	m := &machine{Builder: &model.Builder{Program: model.NewProgram()}}
	for _, t := range []**model.Type{&m.a, &m.b, &m.c} {
		*t = m.Program.NewType("", "", nil)
		(*t).Proc = m.Program.NewProc("", "", nil)
		m.define((*t).Proc, func() {})
	}
	m.cell = m.Program.NewCell(model.Cell{Bound: typeset.Of(m.a.ID, m.b.ID, m.c.ID)})
	m.main = m.Program.NewProc("main", "", nil)
	return m
}

func (m *machine) define(proc *model.Proc, body func()) {
	proc.Edges, m.Builder = nil, model.NewBuilder(m.Program, proc)
	body()
	m.Finish()
}

func (m *machine) set(t *model.Type) {
	m.Emit(&model.Assign{Dst: m.cell.Place, Src: &model.Literal{Type: t}})
}
func (m *machine) need(t *model.Type) { m.Emit(&model.Filter{Place: m.cell.Place, Keep: t.Exact}) }
func (m *machine) call(t *model.Type) { m.Call(&model.Call{Callee: t.Proc}, 0) }
func (m *machine) dispatch()          { m.Call(&model.Call{Subject: m.cell.Place}, 0) }

func (m *machine) maybe(body func()) {
	var skip model.Label
	m.Branch(nil, &skip)
	body()
	m.Merge(&skip)
}

func (m *machine) loop(body func()) {
	head := m.LoopHead()
	body()
	m.Back(head)
	m.Emit(nil)
}

func (m *machine) problem() solver.Problem[typeset.Set] {
	return solver.Problem[typeset.Set]{Program: m.Program, Spec: register{m.Program}, Roots: []*model.Proc{m.main}}
}

// outcome spells the register at the end of the program.
func (m *machine) outcome(solution *solver.Solution[typeset.Set]) (letters string) {
	states := slices.Collect(solution.States(model.Point{Proc: m.main, Node: m.main.Exit}))
	for i, t := range []*model.Type{m.a, m.b, m.c} {
		if slices.ContainsFunc(states, t.Exact.SubsetOf) {
			letters += "abc"[i : i+1]
		}
	}
	return letters
}

type solve = func(solver.Problem[typeset.Set]) (*solver.Solution[typeset.Set], error)

var solvers = []solve{solver.Demand[typeset.Set], solver.Alternate[typeset.Set], solver.Paths[typeset.Set]}

func twoCalls(m *machine) {
	m.define(m.main, func() { m.set(m.a); m.call(m.c); m.set(m.b); m.call(m.c) })
}

func TestSolutions(t *testing.T) {
	for name, c := range map[string]struct {
		build func(*machine)
		want  [3]string // of Demand, Alternate and Paths
		cut   bool
	}{
		"a callee returns to its own caller": {build: twoCalls, want: [3]string{"b", "b", "b"}},
		"paths do not meet before the end": {build: func(m *machine) {
			m.define(m.main, func() { m.set(m.a); m.maybe(func() { m.set(m.b) }); m.need(m.b) })
		}, want: [3]string{"ab", "ab", "b"}},
		"callees appear as the state grows": {build: func(m *machine) {
			m.define(m.a.Proc, func() { m.set(m.b) })
			m.define(m.b.Proc, func() { m.set(m.c) })
			m.define(m.main, func() { m.set(m.a); m.loop(m.dispatch) })
		}, want: [3]string{"abc", "abc", "abc"}},
		"the alternation keeps a callee that causes itself": {build: func(m *machine) {
			m.define(m.b.Proc, func() { m.set(m.b) })
			m.define(m.main, func() { m.set(m.a); m.loop(m.dispatch) })
		}, want: [3]string{"a", "ab", "a"}},
		"the alternation takes up a callee outside the bound": {build: func(m *machine) {
			m.cell.Bound = m.a.Exact
			m.define(m.b.Proc, func() { m.set(m.c) })
			m.define(m.main, func() { m.set(m.b); m.dispatch() })
		}, want: [3]string{"c", "c", "c"}},
		"recursion": {build: func(m *machine) {
			m.define(m.a.Proc, func() { m.maybe(func() { m.call(m.a); m.set(m.b) }) })
			m.define(m.main, func() { m.set(m.a); m.call(m.a) })
		}, want: [3]string{"ab", "ab", "ab"}, cut: true},
		"endless recursion": {build: func(m *machine) {
			m.define(m.a.Proc, func() { m.call(m.a) })
			m.define(m.main, func() { m.set(m.a); m.call(m.a) })
		}, cut: true},
	} {
		for i, solve := range solvers {
			m := newMachine()
			c.build(m)
			solution, err := solve(m.problem())
			if err != nil {
				t.Fatal(name, err)
			}
			if got := m.outcome(solution); got != c.want[i] || solution.Cut != (c.cut && i == 2) {
				t.Errorf("%s, solver %d: %q and cut %v, want %q", name, i, got, solution.Cut, c.want[i])
			}
		}
	}
}

func TestContextsMergePastTheLimit(t *testing.T) {
	m := newMachine()
	m.define(m.main, func() {
		for _, value := range []*model.Type{m.a, m.b, m.c} {
			m.set(value)
			m.call(m.c)
		}
	})
	problem := m.problem()
	problem.MaxContexts = 1
	solution, err := solver.Demand(problem)
	if err != nil || m.outcome(solution) != "bc" || solution.Merged != 1 || len(solution.Contexts(m.c.Proc)) != 2 {
		t.Errorf("%v, %+v", err, solution)
	}
}

func TestBudget(t *testing.T) {
	m := newMachine()
	twoCalls(m)
	for i, solve := range solvers {
		few, costly, enough := m.problem(), m.problem(), m.problem()
		few.MaxSteps, costly.MaxSteps, enough.MaxSteps = 2, 100, 100
		costly.Cost = func(typeset.Set) int { return 60 }
		_, errFew := solve(few)
		_, errCostly := solve(costly)
		_, err := solve(enough)
		if err != nil || !errors.Is(errFew, solver.ErrBudget) || !errors.Is(errCostly, solver.ErrBudget) {
			t.Errorf("solver %d: %v, %v, %v", i, errFew, errCostly, err)
		}
	}
}

func TestUntilAndWatch(t *testing.T) {
	m := newMachine()
	twoCalls(m)
	for i, solve := range solvers {
		problem, returns := m.problem(), 0
		problem.Until = func(at model.Point, state typeset.Set) bool {
			return at.Proc == m.c.Proc && state == m.b.Exact
		}
		problem.Watch = func(step solver.Step[typeset.Set]) {
			if step.Callee != nil && step.Callee.Caller == step.Context && step.Exit == m.a.Exact {
				returns++
			}
		}
		solution, err := solve(problem)
		if err != nil || solution.Stopped == nil || solution.Stopped.Proc != m.c.Proc || m.outcome(solution) != "" ||
			returns != 1 {
			t.Errorf("solver %d: %v, %d returns, %+v", i, err, returns, solution)
		}
	}
}
