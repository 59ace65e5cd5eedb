// Package flow is the default analysis: flow- and context-sensitive, and fit for whole systems.
//
// It has three layers, each within the one before. 0-CFA finds the call graph and what each
// procedure may write. A points-to analysis tells objects apart, and gives each place an upper
// bound. The third layer runs on the tabulating solver. Its state holds only what is known beyond
// those bounds about the places that matter to a check or a dynamic call: variables, and paths such
// as f.obj.next. Filters narrow a place, stores replace it, and whatever a store or a callee may
// reach through an alias goes back to its bound. The state also knows which places are copies of
// each other, and what a truth value says about them. A context is the callee's arguments and the
// outer variables that it touches; past a cap, contexts merge.
//
// It is sound for open and closed programs of both languages, under the assumptions of package
// model about unseen code and raw memory. A procedure that spends its share of the budget gets the
// upper bounds as its answer, and the others keep theirs.
package flow

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/correlation"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/framework/model"
)

// Analysis is the analysis "flow".
var Analysis = &facts.Analysis{
	Name:    "flow",
	Summary: "the default: flow- and context-sensitive where it matters, on top of 0cfa",
	Run:     run,
}

const maxContexts = 8

func run(program *model.Program, options facts.Options) (*facts.Result, error) {
	spec := correlation.New(program, options.Everything)
	return driver.Job[correlation.State]{
		Name: "flow", Base: spec.Base(), Spec: spec, MoreRoots: spec.UnenteredCallees(),
		MaxContexts: maxContexts, MergesFreely: true, StartsAtTop: true, Renew: spec.Renew,
	}.Run(options)
}
