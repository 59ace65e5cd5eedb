package analyses_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/analyses/internal/correlation"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/relational"
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
	"github.com/typeflow/typeflow/oberon"
)

// solved is what the solution of each flow analysis has.
type solved[S comparable] interface {
	Spec() driver.Spec[S]
	Contexts(*model.Proc) []*solver.Context[S]
}

func TestLatticeLawsAndMonotoneFunctions(t *testing.T) {
	forPrograms(t, []kind{acyclicSOL, acyclicOberon}, func(t *testing.T, g generated) (cases int) {
		for _, analysis := range analyses.All() {
			program := g.lower(t, oberon.LowerOptions{Scalars: analysis.Scalars})
			result := run(t, analysis.Name, program, facts.Options{})
			switch s := result.Solution.(type) {
			case solved[lattice.Env]:
				cases += checkLaws(t, analysis.Name, program, s)
			case solved[correlation.State]:
				cases += checkLaws(t, analysis.Name, program, s)
			case solved[relational.Set]:
				cases += checkLaws(t, analysis.Name, program, s)
			default:
				if len(result.Notes) > 0 {
					t.Errorf("%s has no states to test: %v", analysis.Name, result.Notes)
				}
			}
		}
		return cases
	})
}

// checkLaws tries each edge on states from anywhere in its procedure.
func checkLaws[S comparable](t *testing.T, name string, program *model.Program, s solved[S]) (cases int) {
	spec, random := s.Spec(), rand.New(rand.NewPCG(1, 2))
	for _, proc := range program.Procs {
		states := statesOf(s, proc)
		if len(states) == 0 {
			continue
		}
		pick := func() S { return states[random.IntN(len(states))] }
		for i := range proc.Edges {
			a, b, c := pick(), pick(), pick()
			if spec.Join(a, a) != a || spec.Join(a, b) != spec.Join(b, a) ||
				spec.Join(spec.Join(a, b), c) != spec.Join(a, spec.Join(b, c)) {
				t.Errorf("%s: Join breaks a law on\n%s\n%s\n%s", name, analysistest.Words(spec.Show(a, proc)),
					analysistest.Words(spec.Show(b, proc)), analysistest.Words(spec.Show(c, proc)))
			}
			if edge, above := &proc.Edges[i], spec.Join(a, b); !isMonotone(spec, edge, a, above) {
				t.Errorf("%s: %s is not monotone on\n%s\n%s", name, program.Format(edge.Instr, ""),
					analysistest.Words(spec.Show(a, proc)), analysistest.Words(spec.Show(above, proc)))
			}
			call, ok := proc.Edges[i].Instr.(*model.Call)
			if ok && !returnsMonotonely(s, call, a, spec.Join(a, b), random) {
				t.Errorf("%s: the return to %s is not monotone", name, program.Format(call, ""))
			}
			cases++
		}
	}
	return cases
}

func returnsMonotonely[S comparable](s solved[S], call *model.Call, below, above S, random *rand.Rand) bool {
	spec := s.Spec()
	for _, target := range spec.Callees(call, below) {
		if exits := statesOf(s, target.Proc); len(exits) > 0 {
			exit, other := exits[random.IntN(len(exits))], exits[random.IntN(len(exits))]
			low, lowPasses := spec.Return(call, target, below, exit)
			high, highPasses := spec.Return(call, target, above, spec.Join(exit, other))
			if lowPasses && (!highPasses || spec.Join(low, high) != high) {
				return false
			}
		}
	}
	return true
}

// statesOf leaves out wide sets of environments, whose union may be merged and is then no least bound.
func statesOf[S comparable](s solved[S], proc *model.Proc) (states []S) {
	wide := func(b facts.Binding) bool { return b.Case > 4 }
	for _, context := range s.Contexts(proc) {
		for n := range proc.Exit + 1 {
			if state, reached := context.State(n); reached && !slices.Contains(states, state) {
				states = append(states, state)
			}
		}
	}
	return slices.DeleteFunc(states, func(state S) bool {
		return slices.ContainsFunc(s.Spec().Show(state, proc), wide)
	})
}

func isMonotone[S comparable](spec driver.Spec[S], edge *model.Edge, below, above S) bool {
	if _, calls := edge.Instr.(*model.Call); calls || edge.Instr == nil {
		return true
	}
	low, lowPasses := spec.Edge(edge, below)
	high, highPasses := spec.Edge(edge, above)
	return !lowPasses || highPasses && spec.Join(low, high) == high
}

func TestFixedPointIsNeverMorePreciseThanAllPaths(t *testing.T) {
	forPrograms(t, []kind{solPrograms, acyclicSOL, acyclicOberon}, func(t *testing.T, g generated) (cases int) {
		program := g.lower(t, oberon.LowerOptions{})
		for _, name := range []string{
			"flow", "local", "efficient", "precise", "mono", "mono-ass", "mono-branch", "ps", "dist",
		} {
			mop := run(t, name, program, facts.Options{Solver: facts.Paths, MaxSteps: 50_000})
			if mop.Solver != facts.Paths || mop.Steps >= 50_000 {
				continue
			}
			mfp := run(t, name, program, facts.Options{Solver: facts.Demand})
			for _, s := range analysistest.Sites(program) {
				if cases++; !mop.Types(s.Point, s.Place).SubsetOf(mfp.Types(s.Point, s.Place)) {
					t.Errorf("%s at %s: MOP has %s, MFP %s", name, s.Position(),
						analysistest.TypeNames(mop, s.Point, s.Place), analysistest.TypeNames(mfp, s.Point, s.Place))
				}
			}
		}
		return cases
	})
}

func TestDistCoincidesWithAllPaths(t *testing.T) {
	forPrograms(t, []kind{acyclicSOL, acyclicOberon}, func(t *testing.T, g generated) (cases int) {
		program := g.lower(t, oberon.LowerOptions{})
		mop, mfp := run(t, "dist", program, facts.Options{Solver: facts.Paths}),
			run(t, "dist", program, facts.Options{})
		if len(mop.Notes) > 0 {
			return 0
		}
		for _, s := range analysistest.Sites(program) {
			if cases++; mop.Types(s.Point, s.Place) != mfp.Types(s.Point, s.Place) {
				t.Errorf("at %s: MOP has %s, MFP %s", s.Position(), analysistest.TypeNames(mop, s.Point, s.Place),
					analysistest.TypeNames(mfp, s.Point, s.Place))
			}
		}
		return cases
	})
}

// The stronger analysis has no more types at any site, and so accepts all that the weaker does.
func TestOrderOfTheThesis(t *testing.T) {
	order := [][2]string{
		{"dist", "mono"}, {"mono", "mono-ass"}, {"mono", "mono-branch"}, {"mono-ass", "ps"}, {"mono-branch", "ps"},
	}
	forPrograms(t, []kind{solPrograms, acyclicSOL, acyclicOberon}, func(t *testing.T, g generated) (cases int) {
		program := g.lower(t, oberon.LowerOptions{})
		for _, options := range []facts.Options{{}, {NilStart: true}} {
			for _, pair := range order {
				strong, weak := run(t, pair[0], program, options), run(t, pair[1], program, options)
				exceeds := func(s analysistest.Site) bool {
					return !strong.Types(s.Point, s.Place).SubsetOf(weak.Types(s.Point, s.Place))
				}
				cases++
				if slices.ContainsFunc(analysistest.Sites(program), exceeds) ||
					analysistest.Accepts(weak) && !analysistest.Accepts(strong) {
					t.Errorf("%s is weaker than %s with %+v %v", pair[0], pair[1], options, strong.Notes)
				}
			}
		}
		return cases
	})
}
