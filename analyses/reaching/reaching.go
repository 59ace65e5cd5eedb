// Package reaching finds the reaching definitions: for each place at each point, the instructions
// of the procedure that may have been the last to change it.
//
// A definition is named by its line and column, and "?" is the value with which the procedure or
// the variable started. A call counts as a definition of all that it may write. An instruction
// hides earlier definitions only of the very place that it assigns, so the analysis is sound for
// open and closed programs of both languages, aliases included.
package reaching

import (
	"fmt"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Analysis is the analysis "reaching".
var Analysis = &facts.Analysis{
	Name:      "reaching",
	Summary:   "the assignments that may reach each statement",
	NoRewrite: "it is about definitions, not types",
	Scalars:   true, Classical: true,
	Run: run,
}

func run(program *model.Program, options facts.Options) (*facts.Result, error) {
	base := constraint.Solve(program)
	s := &spec{base: base, dispatcher: constraint.NewDispatcher(base), starts: map[*model.Proc]state{}}
	result, err := driver.Job[state]{Name: "reaching", Base: base, Spec: s}.Run(options)
	if err != nil {
		return nil, err
	}
	if _, finished := result.Solution.(*driver.Solution[state]); finished {
		result.Listing = result.StateListing
	}
	return result, nil
}

// A state maps the places of a procedure to the numbers of sets of definitions.
type state = lattice.Env

// A definition is numbered by its offset in the text, plus 1.
var atStart = typeset.Of(0)

type spec struct {
	base       *constraint.Solution
	dispatcher *constraint.Dispatcher
	starts     map[*model.Proc]state
	sets       lattice.Table[typeset.Set]
}

// define makes the text at pos the one definition of dst, which may be nil, and one more of all
// else that it may change.
func (s *spec) define(st state, pos int, dst *model.Place, changed func(*model.Cell) bool) state {
	definition := typeset.Of(typeset.Elem(pos + 1))
	return st.Map(func(id, number int) (int, bool) {
		switch place := s.base.Program.Places[id]; {
		case place == dst && !dst.Vague && !dst.MovesWith(changed):
			number = s.sets.Number(definition)
		case place.DependsOn(changed):
			number = s.sets.Number(s.sets.Value(number).Union(definition))
		}
		return number, true
	})
}

func (s *spec) Start(proc *model.Proc) state {
	start, known := s.starts[proc]
	if !known {
		for _, place := range facts.PlacesOf(proc) {
			if place.Root().Kind != model.Temp {
				start = start.With(place.ID, s.sets.Number(atStart))
			}
		}
		s.starts[proc] = start
	}
	return start
}

func (s *spec) Join(a, b state) state {
	return a.Merge(b, func(_, x, y int) int { return s.sets.Number(s.sets.Value(x).Union(s.sets.Value(y))) })
}

func (s *spec) Edge(edge *model.Edge, before state) (state, bool) {
	var dst *model.Place
	switch instr := edge.Instr.(type) {
	case *model.Filter, *model.Assume:
		return before, true
	case *model.Assign:
		if dst = instr.Dst; instr.Initial {
			return before, true
		}
	}
	changes := func(cell *model.Cell) bool { return s.base.Changes(edge.Instr, cell) }
	return s.define(before, edge.Span.Pos, dst, changes), true
}

func (s *spec) Callees(call *model.Call, _ state) []model.Target { return s.dispatcher.Anywhere(call) }

func (s *spec) Enter(_ *model.Call, target model.Target, before state) []solver.Activation[state] {
	return []solver.Activation[state]{{Caller: before, Entry: s.Start(target.Proc)}}
}

func (s *spec) Return(call *model.Call, target model.Target, before, _ state) (state, bool) {
	return s.define(before, call.Pos, call.Result, func(cell *model.Cell) bool {
		return s.base.CallChanges(call, target.Proc, cell) || call.Result != nil && call.Result.Cell.MayAlias(cell)
	}), true
}

func (s *spec) Types(_ state, place *model.Place) typeset.Set { return s.base.Holds(place.Cell) }

func (s *spec) Show(st state, proc *model.Proc) (bindings []facts.Binding) {
	for id, number := range st.All() {
		var names []string
		for definition := range s.sets.Value(number).Elems() {
			name := "?"
			if definition > 0 {
				at := proc.File.Position(int(definition) - 1)
				name = fmt.Sprintf("%d:%d", at.Line, at.Column)
			}
			names = append(names, name)
		}
		bindings = append(bindings, facts.Bind(s.base.Program.Places[id], "{"+strings.Join(names, ", ")+"}"))
	}
	return bindings
}

func (*spec) Cost(st state) int { return st.Len() / 16 }
