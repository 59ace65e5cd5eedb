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
	"errors"
	"fmt"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/whole"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// Analysis is the analysis "flow".
var Analysis = &facts.Analysis{
	Name:    "flow",
	Summary: "the default: flow- and context-sensitive where it matters, on top of 0cfa",
	Run:     run,
}

const (
	maxContexts = 8
	// The budget is this many steps for each edge, and some for small programs. Real ones take under ten.
	stepsPerEdge = 200
	spareSteps   = 1_000_000
)

func run(program *model.Program, options facts.Options) (*facts.Result, error) {
	base := whole.Solve(program)
	s := newSpec(base, options.Everything)
	problem := solver.Problem[lattice.Env]{
		Program: program, Spec: s, Roots: base.Roots, MaxContexts: maxContexts, MaxSteps: options.MaxSteps,
	}
	if problem.MaxSteps == 0 {
		problem.MaxSteps = spareSteps
		for _, proc := range program.Procs {
			problem.MaxSteps += stepsPerEdge * len(proc.Edges)
		}
	}
	result := &facts.Result{Program: program, Solution: base, Effects: base, Rounds: 1}
	solved, err := solver.Demand(problem)
	if errors.Is(err, solver.ErrBudget) {
		result.Steps = problem.MaxSteps
		result.Notes = []string{fmt.Sprintf("flow did not finish in %d steps; this is the answer of 0cfa", problem.MaxSteps)}
		return result, nil
	}
	result.Solution, result.Steps = solution{s, solved}, solved.Steps
	return result, err
}

type solution struct {
	spec *spec
	*solver.Solution[lattice.Env]
}

func (s solution) Types(at model.Point, place *model.Place) (types typeset.Set) {
	for state := range s.States(at) {
		types = types.Union(s.spec.types(state, place))
	}
	return types
}
