// Package constants finds the places that hold one number, truth value or NIL whenever a run gets
// to a point. facts.Result.Constant is the query.
//
// Full evaluates arithmetic and conditions, and analyses a procedure once for each combination of
// argument values, as Sharir and Pnueli propose. Copy follows only literals and copies. That makes
// the effect of a procedure a small function, which is computed once and composed at each call.
//
// Both are sound for open and closed programs of both languages. Nothing is folded that overflows,
// and no division but by a positive number, since compilers differ on the rest.
package constants

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/model"
)

const notAboutTypes = "it is about values, not types"

// Full is the analysis "constants".
var Full = &facts.Analysis{
	Name:      "constants",
	Summary:   "constant propagation with arithmetic and conditions, one context for each argument",
	NoRewrite: notAboutTypes, Scalars: true, Classical: true,
	Run: runFull,
}

// maxContexts also ends a recursion whose argument is another constant at each level.
const maxContexts = 16

func runFull(program *model.Program, options facts.Options) (*facts.Result, error) {
	base := constraint.Solve(program)
	spec := places.New(base, values{places.Sets{Program: program, UpperBounds: base.UpperBounds()}}, true)
	result, err := driver.Job[places.State]{
		Name: "constants", Base: base, Spec: fullSpec{spec}, MoreRoots: spec.UnenteredCallees(),
		MaxContexts: maxContexts, MergesFreely: true, StartsAtTop: true, Renew: base.Renew,
	}.Run(options)
	if err != nil {
		return nil, err
	}
	if solved, finished := result.Solution.(*driver.Solution[places.State]); finished {
		result.Solution, result.Listing = fullSolution{solved, spec, program}, result.StateListing
	}
	return result, nil
}

type fullSpec struct{ *places.Spec[value] }

// Callees does not enter a call that has very many.
func (s fullSpec) Callees(call *model.Call, before places.State) []model.Target {
	return s.FewCallees(call, before)
}

type fullSolution struct {
	*driver.Solution[places.State]
	spec    *places.Spec[value]
	program *model.Program
}

// Constant serves facts.Result.Constant.
func (s fullSolution) Constant(at model.Point, place *model.Place) (model.Literal, bool) {
	var joined value
	for state := range s.States(at) {
		joined = joined.join(s.spec.Get(state, place))
	}
	return joined.literal(s.program)
}
