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
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/drive"
	"github.com/typeflow/typeflow/analyses/internal/whole"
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
	base := whole.Solve(program)
	s := &spec{base: base, dispatcher: whole.NewDispatcher(base), owners: map[*model.Edge]*model.Proc{}}
	for _, proc := range program.Procs {
		places := slices.DeleteFunc(facts.PlacesOf(proc), func(p *model.Place) bool { return p.Root().Kind == model.Temp })
		s.places = append(s.places, places)
		for i := range proc.Edges {
			s.owners[&proc.Edges[i]] = proc
		}
	}
	result, err := drive.Job[state]{Name: "reaching", Base: base, Spec: s}.Run(options)
	if err != nil {
		return nil, err
	}
	if _, finished := result.Solution.(*drive.Solution[state]); finished {
		result.Listing = result.StateListing
	}
	return result, nil
}

// A state maps places to the numbers of sets of definitions. An absent place has only atStart.
type state = lattice.Env

// A definition is numbered by its offset in the text, plus 1.
var atStart = typeset.Of(0)

type spec struct {
	base       *whole.Facts
	dispatcher *whole.Dispatcher
	places     [][]*model.Place // by procedure
	owners     map[*model.Edge]*model.Proc
	sets       lattice.Table[typeset.Set]
}

func (s *spec) decode(number int) typeset.Set {
	if number == lattice.Absent {
		return atStart
	}
	return s.sets.Value(number)
}

func (s *spec) get(st state, place *model.Place) typeset.Set {
	if number, defined := st.Get(place.ID); defined {
		return s.sets.Value(number)
	}
	return atStart
}

// define makes a site the one definition of dst, which may be nil, and one more of what it may change.
func (s *spec) define(st state, at model.Site, dst *model.Place, changed func(*model.Cell) bool) state {
	definition := typeset.Of(typeset.Elem(at.Pos + 1))
	for _, place := range s.places[at.Proc.ID] {
		if place == dst && !dst.Vague && !dst.MovesWith(changed) {
			st = st.With(place.ID, s.sets.Number(definition))
		} else if place.DependsOn(changed) {
			st = st.With(place.ID, s.sets.Number(s.get(st, place).Union(definition)))
		}
	}
	return st
}

func (*spec) Start(*model.Proc) state { return state{} }

func (s *spec) Join(a, b state) state {
	return a.Merge(b, func(_, x, y int) int { return s.sets.Number(s.decode(x).Union(s.decode(y))) })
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
	at := model.Site{Point: model.Point{Proc: s.owners[edge], Node: edge.From}, Pos: edge.Span.Pos}
	return s.define(before, at, dst, func(cell *model.Cell) bool { return s.base.Changes(edge.Instr, cell) }), true
}

func (s *spec) Callees(call *model.Call, _ state) []model.Target { return s.dispatcher.Anywhere(call) }

func (*spec) Enter(_ *model.Call, _ model.Target, before state) []solver.Activation[state] {
	return []solver.Activation[state]{{Caller: before}}
}

func (s *spec) Return(call *model.Call, target model.Target, before, _ state) (state, bool) {
	return s.define(before, call.Site, call.Result, func(cell *model.Cell) bool {
		return s.base.CallChanges(call, target.Proc, cell) || call.Result != nil && call.Result.Cell.MayAlias(cell)
	}), true
}

func (s *spec) Types(_ state, place *model.Place) typeset.Set { return s.base.Holds(place.Cell) }

func (s *spec) Show(st state, proc *model.Proc) (bindings []facts.Binding) {
	for _, place := range s.places[proc.ID] {
		var names []string
		for definition := range s.get(st, place).Elems() {
			name := "?"
			if definition > 0 {
				at := proc.File.Position(int(definition) - 1)
				name = fmt.Sprintf("%d:%d", at.Line, at.Column)
			}
			names = append(names, name)
		}
		bindings = append(bindings, facts.Bind(place, "{"+strings.Join(names, ", ")+"}"))
	}
	return bindings
}

func (*spec) Cost(st state) int { return st.Len() / 4 }
