package constants

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
)

// Copy is the analysis "copy-constants".
var Copy = &facts.Analysis{
	Name:      "copy-constants",
	Summary:   "constants that are only copied, by summaries that are composed at calls",
	NoRewrite: notAboutTypes, Scalars: true, Classical: true,
	Run: runCopy,
}

// maxOuter is how many outer variables a summary may depend on. Further ones count as unknown.
const maxOuter = 16

func runCopy(program *model.Program, options facts.Options) (*facts.Result, error) {
	base := constraint.Solve(program)
	s := &summaries{Spec: places.New(base, terms{base}, true), base: base, identities: map[*model.Proc]places.State{}}
	for _, cell := range program.Cells {
		if cell.Kind == model.Global {
			s.globals = append(s.globals, cell)
		}
	}
	result, err := driver.Job[places.State]{Name: "copy-constants", Base: base, Spec: s}.Run(options)
	if err != nil {
		return nil, err
	}
	if solved, finished := result.Solution.(*driver.Solution[places.State]); finished {
		solution := newCopySolution(solved, s)
		result.Solution = solution
		result.Listing = func() []facts.Section { return append(solution.summaryListing(), result.StateListing()...) }
	}
	return result, nil
}

// summaries is the first phase. A state is a function of the state at the procedure's entry, so
// each procedure has one context, which starts with the identity.
type summaries struct {
	*places.Spec[term]
	base       *constraint.Solution
	globals    []*model.Cell
	identities map[*model.Proc]places.State
}

func (s *summaries) Start(proc *model.Proc) places.State {
	identity, known := s.identities[proc]
	if !known {
		for _, cell := range slices.Concat(proc.Params, s.outerVariables(proc)) {
			identity = s.Know(identity, cell.Place, entryValueOf(cell.Place))
		}
		s.identities[proc] = identity
	}
	return identity
}

func (s *summaries) outerVariables(proc *model.Proc) (outer []*model.Cell) {
	add := func(cells []*model.Cell) {
		for _, cell := range cells {
			if len(outer) < maxOuter && !cell.IsPrivate() && s.base.Touches(proc, cell) {
				outer = append(outer, cell)
			}
		}
	}
	for parent := proc.Parent; parent != nil; parent = parent.Parent {
		add(parent.Cells)
	}
	add(s.globals)
	return outer
}

func (s *summaries) Enter(_ *model.Call, target model.Target, before places.State) []solver.Activation[places.State] {
	return []solver.Activation[places.State]{{Caller: before, Entry: s.Start(target.Proc)}}
}

// arguments returns the callee's entry state in the caller's terms. No filter stops a term, so
// there is always one activation.
func (s *summaries) arguments(call *model.Call, target model.Target, before places.State) places.State {
	return s.Spec.Enter(call, target, before)[0].Entry
}

// Return composes the callee's summary with the arguments.
func (s *summaries) Return(call *model.Call, target model.Target, before, exit places.State) (places.State, bool) {
	return s.Spec.Return(call, target, before, s.compose(exit, s.arguments(call, target, before)))
}

// compose returns the function that applies inner, then outer.
func (s *summaries) compose(outer, inner places.State) places.State {
	return s.Update(outer, func(_ *model.Place, t term) term { return s.apply(t, inner) })
}

func (s *summaries) apply(t term, entry places.State) term {
	result := term{constant: t.constant}
	for id := range t.copies.Elems() {
		result = result.join(s.Get(entry, s.base.Program.Places[id]))
	}
	return result
}

// A copySolution is the second phase: the values with which each procedure starts.
type copySolution struct {
	*driver.Solution[places.State]
	spec    *summaries
	entries map[*model.Proc]places.State
}

func newCopySolution(solved *driver.Solution[places.State], spec *summaries) copySolution {
	s := copySolution{solved, spec, map[*model.Proc]places.State{}}
	pending := slices.Clone(spec.base.Roots)
	for _, root := range pending {
		s.entries[root] = places.State{}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, edge := range pending[0].Edges {
			if call, ok := edge.Instr.(*model.Call); ok {
				pending = append(pending, s.pass(call)...)
			}
		}
	}
	return s
}

// pass joins a call's arguments into the entries of its callees, and returns those that grew.
func (s copySolution) pass(call *model.Call) (grown []*model.Proc) {
	before, reached := s.values(call.Point)
	if !reached {
		return nil
	}
	for _, target := range s.spec.Callees(call, before) {
		entry := s.spec.arguments(call, target, before)
		old, known := s.entries[target.Proc]
		if known {
			entry = s.spec.Join(old, entry)
		}
		if !known || entry != old {
			s.entries[target.Proc], grown = entry, append(grown, target.Proc)
		}
	}
	return grown
}

func (s copySolution) values(at model.Point) (state places.State, reached bool) {
	summary, reached := s.Joined(at)
	return s.spec.compose(summary, s.entries[at.Proc]), reached
}

// State serves facts.Result.State.
func (s copySolution) State(at model.Point) []facts.Binding {
	state, _ := s.values(at)
	return s.spec.Show(state, at.Proc)
}

// Constant serves facts.Result.Constant.
func (s copySolution) Constant(at model.Point, place *model.Place) (model.Literal, bool) {
	state, _ := s.values(at)
	return s.spec.Get(state, place).constant.literal(s.spec.base.Program)
}

// summaryListing shows what each procedure leaves for its callers.
func (s copySolution) summaryListing() (sections []facts.Section) {
	for _, proc := range s.spec.base.Program.Procs {
		if proc.Implicit || !s.Reached(model.Point{Proc: proc, Node: proc.Exit}) {
			continue
		}
		isLocal := func(b facts.Binding) bool {
			return b.Cell.Owner == proc && b.Cell.Kind != model.Result && b.Cell.Kind != model.Ref
		}
		rows := slices.DeleteFunc(s.Solution.State(model.Point{Proc: proc, Node: proc.Exit}), isLocal)
		if len(rows) > 0 {
			sections = append(sections, facts.Section{Title: "summary of " + proc.QualifiedName(), Rows: rows})
		}
	}
	return sections
}
