// Package flow is the default analysis: flow- and context-sensitive, and fit for whole systems.
//
// It has two layers. The first is 0-CFA, with what each procedure may write. The second runs on
// the tabulating solver, and its state holds only what is known beyond the first layer about the
// places that matter to a check or a dynamic call: variables, and paths such as f.obj.next.
// Filters narrow a place, stores replace it, and whatever a store or a callee may reach through
// an alias falls back to the first layer. A context is the callee's arguments and the outer
// variables that it touches; past a cap, contexts merge.
//
// It is sound for open and closed programs of both languages, under the assumptions of package
// model about unseen code and raw memory. If its budget runs out, the first layer is the answer.
package flow

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/drive"
	"github.com/typeflow/typeflow/analyses/internal/whole"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Analysis is the analysis "flow".
var Analysis = &facts.Analysis{
	Name:    "flow",
	Summary: "the default: flow- and context-sensitive where it matters, on top of 0cfa",
	Run:     run,
}

const maxContexts = 8

func run(program *model.Program, options facts.Options) (*facts.Result, error) {
	base := whole.Solve(program)
	return drive.Job[state]{
		Name: "flow", Base: base, Spec: newSpec(base, options.Everything), MaxContexts: maxContexts, MergesFreely: true,
	}.Run(options)
}

// Types implements drive.Spec.
func (s *spec) Types(st state, place *model.Place) typeset.Set { return s.types(st, place) }

// Show has what is known beyond the first layer.
func (s *spec) Show(st state, proc *model.Proc) (bindings []facts.Binding) {
	for id := range st.All() {
		place := s.places[id]
		bindings = append(bindings, facts.Bind(place, facts.FormatTypes(s.base.Program, s.types(st, place), proc.Module)))
	}
	return bindings
}

// Cost implements drive.Spec. States hold few places, so the edges are measure enough.
func (*spec) Cost(state) int { return 0 }
