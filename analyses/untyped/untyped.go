// Package untyped has the five analyses of Golubski's "Datenflußanalyse in objekt-orientierten
// Programmiersprachen" (1997), which ask whether each message of an untyped program is understood.
//
// Mono keeps a set of classes for each variable and analyses a method once for each state that it
// is sent in. Assignments replace, and a branch that no class takes is left out. MonoAss gives up
// the first of these, MonoBranch the second, and PS both. Dist is Mono on sets of environments.
//
// None is sound, so none may drive a rewrite: a field is one variable for all objects, which an
// assignment replaces, and variables start with no class at all, not as NIL.
package untyped

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/relational"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// The analyses "mono", "mono-ass", "mono-branch", "ps" and "dist".
var (
	Mono       = monotone("mono", "assignments replace and branches decide", switches{replace: true, decide: true})
	MonoAss    = monotone("mono-ass", "assignments only add", switches{decide: true})
	MonoBranch = monotone("mono-branch", "both branches are always taken", switches{replace: true})
	PS         = monotone("ps", "assignments only add and both branches are taken", switches{})
	Dist       = &facts.Analysis{
		Name: "dist", Summary: "Golubski's sets of environments, with one class for each variable",
		NoRewrite: unsound, Run: runDist,
	}
)

const unsound = "it keeps one variable for a field of all objects, and starts variables empty, " +
	"so it misses types that runs have"

const (
	monoSteps       = 3_000_000
	distSteps       = 10_000_000
	maxEnvironments = 1024
)

type switches struct{ replace, decide bool }

func monotone(name, summary string, sw switches) *facts.Analysis {
	run := func(program *model.Program, options facts.Options) (*facts.Result, error) {
		s := newSpec(constraint.Solve(program), sw, options)
		job := driver.Job[lattice.Env]{Name: name, Base: s.base, Spec: s, MaxSteps: monoSteps, OwnStart: true}
		result, err := job.Run(options)
		return completed[lattice.Env](result, s), err
	}
	return &facts.Analysis{Name: name, Summary: "Golubski's sets of classes; " + summary, NoRewrite: unsound, Run: run}
}

func runDist(program *model.Program, options facts.Options) (*facts.Result, error) {
	s := newSpec(constraint.Solve(program), switches{replace: true, decide: true}, options)
	job := driver.Job[relational.Set]{Name: "dist", Base: s.base, MaxSteps: distSteps, Fallback: Mono, OwnStart: true}
	result, err := relational.New(program, s, maxEnvironments, options).Run(job, options)
	return completed[relational.Set](result, s), err
}

// completed lets a result answer for the cells that its states leave out.
func completed[S comparable](result *facts.Result, s *spec) *facts.Result {
	if result != nil {
		if solved, ok := result.Solution.(*driver.Solution[S]); ok {
			result.Solution = solution[S]{solved, s}
		}
	}
	return result
}

type solution[S comparable] struct {
	*driver.Solution[S]
	spec *spec
}

func (s solution[S]) Types(at model.Point, place *model.Place) typeset.Set {
	cell := place.Cell
	unfollowed := !s.spec.Tracks(place) || isShared(cell) && !s.spec.touched.Has(at.Proc, cell)
	if s.Reached(at) && unfollowed {
		return s.spec.base.Holds(cell)
	}
	return s.Solution.Types(at, place)
}
