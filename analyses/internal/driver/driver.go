// Package driver runs a flow analysis: it picks the solver, keeps the budget, falls back to a
// coarser answer where that runs out, records the steps, and fills the result.
package driver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Spec is a specification whose states can be read.
type Spec[S comparable] interface {
	solver.Spec[S]
	// Types returns what a place may hold in a state.
	Types(state S, place *model.Place) typeset.Set
	// Show words a state of a procedure.
	Show(state S, proc *model.Proc) []facts.Binding
	// Cost is solver.Problem.Cost.
	Cost(state S) int
}

// A Job is one analysis of one program.
type Job[S comparable] struct {
	Name string
	// Base gives the roots and the effects.
	Base *constraint.Solution
	Spec Spec[S]

	// Solver and MaxSteps hold unless the options name others. They default to Demand and to a
	// budget in proportion to the program.
	Solver   facts.Solver
	MaxSteps int
	// MaxContexts is solver.Problem.MaxContexts. A note says if it was reached, unless MergesFreely.
	MaxContexts  int
	MergesFreely bool
	// OwnStart says that the Spec, and not the model, decides what variables start with.
	OwnStart bool
	// MoreRoots are procedures that the Spec does not enter at every call, besides the roots of Base.
	MoreRoots []*model.Proc
	// StartsAtTop says that the Spec's Start covers every state. The budget then gives way one
	// procedure at a time.
	StartsAtTop bool
	// Renew, if set, makes the Spec ready for new graphs of some procedures. The result can then be updated.
	Renew func(edited []*model.Proc)
	// Fallback answers if the budget of the whole runs out. Without one, Base does.
	Fallback *facts.Analysis
}

const (
	// The usual budget is this many steps for each edge, and some for small programs.
	stepsPerEdge = 50
	spareSteps   = 1_000_000
	// Paths keeps every state that it meets, so it gets no more than this.
	pathSteps = 1_000_000
)

// Run solves the job. Unless it fell back, the result's Solution is a *Solution[S].
func (j Job[S]) Run(options facts.Options) (*facts.Result, error) {
	result := j.Base.Result()
	result.Solver = cmp.Or(options.Solver, j.Solver, facts.Demand)
	solve, err := solverNamed[S](result.Solver)
	if err != nil {
		return nil, err
	}
	problem := solver.Problem[S]{
		Program: j.Base.Program, Spec: j.Spec, Roots: slices.Concat(j.Base.Roots, j.MoreRoots), Cost: j.Spec.Cost,
		MaxContexts: j.MaxContexts, MaxSteps: cmp.Or(options.MaxSteps, j.budget(result.Solver)),
		Context: options.Context,
	}
	if j.StartsAtTop {
		if problem.Top = j.Spec.Start; options.OnlyChecks && result.Solver == facts.Demand {
			problem.Roots = j.Base.LeadingToChecks(problem.Roots)
		}
	}
	if options.Record > 0 {
		result.Recording = j.record(&problem, options.Record)
	}
	if options.StopAtError {
		problem.Until = mayFail(j.Base.Program, j.Spec)
	}
	solved, err := solve(problem)
	if options.Record > 0 && !options.Lazy {
		result.Recording.Steps = slices.Collect(result.Recording.Replay)
	}
	if errors.Is(err, solver.ErrBudget) {
		return j.fallBack(result, options, problem.MaxSteps)
	} else if err != nil {
		return nil, err
	}
	solution := &Solution[S]{solved, j.reader()}
	result.Solution, result.Steps, result.Rounds = solution, solved.Steps, max(1, len(solved.Rounds))
	result.Notes, result.Partial = j.notes(solved, problem.MaxSteps), solved.Cut || solved.Stopped != nil
	if j.Renew != nil && result.Solver == facts.Demand {
		result.Update = func(edited []*model.Proc) error {
			j.Renew(edited)
			return solved.Redo(edited)
		}
	}
	if options.Trace {
		result.Trace = solved.Rounds
	}
	return result, nil
}

func solverNamed[S comparable](name facts.Solver) (func(solver.Problem[S]) (*solver.Solution[S], error), error) {
	switch name {
	case facts.Alternate:
		return solver.Alternate[S], nil
	case facts.Demand:
		return solver.Demand[S], nil
	case facts.Paths:
		return solver.Paths[S], nil
	}
	return nil, fmt.Errorf("there is no solver %q; choose %s, %s or %s",
		name, facts.Alternate, facts.Demand, facts.Paths)
}

func (j Job[S]) budget(name facts.Solver) int {
	if name == facts.Paths {
		return pathSteps
	}
	edges := 0
	for _, proc := range j.Base.Program.Procs {
		edges += len(proc.Edges)
	}
	return cmp.Or(j.MaxSteps, spareSteps+stepsPerEdge*edges)
}

// fallBack gives the fallback its own solver and budget.
func (j Job[S]) fallBack(result *facts.Result, options facts.Options, budget int) (*facts.Result, error) {
	answer := "the flow-insensitive answer"
	if j.Fallback != nil {
		options.Solver, options.MaxSteps = "", 0
		var err error
		if result, err = j.Fallback.Run(j.Base.Program, options); err != nil {
			return nil, err
		}
		answer = "the answer of " + j.Fallback.Name
	}
	result.Steps += budget
	note := fmt.Sprintf("%s did not finish within its budget of %d steps; this is %s", j.Name, budget, answer)
	result.Notes = append([]string{note}, result.Notes...)
	return result, nil
}

func (j Job[S]) notes(solved *solver.Solution[S], budget int) (notes []string) {
	note := func(format string, args ...any) { notes = append(notes, fmt.Sprintf(format, args...)) }
	if len(solved.Exhausted) > 0 {
		note("%s ran out of its budget of %d steps in %s; there it gives the flow-insensitive answer",
			j.Name, budget, someNames(solved.Exhausted))
	} else if solved.Merged > 0 && !j.MergesFreely {
		note("%s merged the contexts past the first %d in %d of the procedures", j.Name, j.MaxContexts, solved.Merged)
	}
	if solved.Cut {
		note("paths that recur or loop past the solver's bounds were left out, so the answer is a lower bound")
	}
	if at := solved.Stopped; at != nil {
		note("%s stopped at the first error, in %s, so the answer is a lower bound", j.Name, at.Proc.QualifiedName())
	}
	return notes
}

// someNames names the first few of some procedures, and counts the rest.
func someNames(procs []*model.Proc) string {
	const most = 3
	var names []string
	for _, proc := range procs[:min(most, len(procs))] {
		names = append(names, proc.QualifiedName())
	}
	if len(procs) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), len(procs)-most)
	}
	return strings.Join(names, ", ")
}

// mayFail returns a test of whether a send or an operation at a point may fail in a state.
func mayFail[S comparable](program *model.Program, spec Spec[S]) func(model.Point, S) bool {
	return func(at model.Point, state S) bool {
		for _, edge := range at.Proc.Out(at.Node) {
			switch instr := edge.Instr.(type) {
			case *model.Call:
				if instr.Subject == nil {
					return false
				}
				return !program.NotUnderstood(instr, spec.Types(state, instr.Subject)).SubsetOf(instr.Undefined)
			case *model.Filter:
				return instr.Kind == model.Require && !spec.Types(state, instr.Place).SubsetOf(instr.Keep)
			}
		}
		return false
	}
}
