package transform

import (
	"cmp"
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/checks"
	"github.com/typeflow/typeflow/transform/internal/constants"
	"github.com/typeflow/typeflow/transform/internal/deadcode"
	"github.com/typeflow/typeflow/transform/internal/devirtualize"
	"github.com/typeflow/typeflow/transform/internal/inline"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Oberon rewrites the given modules of a program, and returns the rewritten program too.
func Oberon(program *oberon.Program, options Options) (*Result, *oberon.Program, error) {
	if err := options.complete(); err != nil {
		return nil, nil, err
	}
	options.AnalysisOptions.OnlyChecks = !options.runsClassical()
	p := &oberonProgram{checked: program, drafts: drafts{}, leftovers: map[string]rewrite.Rule{}}
	for _, m := range program.Given() {
		p.drafts[m.Name], p.leftovers[m.Name] = newDraft(m.File), deadcode.Leftovers(m)
		p.drafts[m.Name].extent = m.Syntax.Span
	}
	result, err := runRounds(p, p.drafts, &options)
	if err == nil && !options.Unlinked {
		err = p.relink()
	}
	if err != nil {
		return nil, nil, err
	}
	rewritten := *p.checked
	rewritten.Modules = slices.Clone(rewritten.Modules)
	for i, m := range rewritten.Modules {
		rewritten.Modules[i] = cmp.Or(p.rewritten[m.Name], m)
	}
	return result, &rewritten, nil
}

func (o *Options) lowering() oberon.LowerOptions {
	return oberon.LowerOptions{Main: o.Main, Mains: strings.Join(o.Mains, " "), Closed: o.Closed}
}

func (o *Options) permissions() rewrite.Permissions {
	isClosed := o.Closed || o.Main != "" || len(o.Mains) > 0
	return rewrite.Permissions{
		Unchecked: o.Unchecked && o.takes(checks.Cast), ChangeExports: o.ChangeExports && isClosed, Choice: o.choice(),
	}
}

type oberonProgram struct {
	// checked is the program against which a module is checked after a step, and rewritten has the later versions
	// of its modules. Their importers need not be checked again for as long as the model can follow them.
	checked   *oberon.Program
	rewritten map[string]*types.Module

	drafts    drafts
	leftovers map[string]rewrite.Rule
	known     rewrite.Knowledge
	scalars   errgroup.Group // which are analysed while the types are
}

// relink checks the importers of the rewritten modules again.
func (p *oberonProgram) relink() error {
	if p.known = (rewrite.Knowledge{}); len(p.rewritten) == 0 {
		return nil
	}
	old, rewritten := p.checked, slices.Collect(maps.Values(p.rewritten))
	p.checked, p.rewritten = nil, nil // so that the old modules are not held while the new ones are checked
	if p.checked = old.With(rewritten); p.checked.Diagnostics.HasErrors() {
		const fault = "the rewritten modules do not fit together, which is a fault in typeflow"
		return fmt.Errorf("%s:\n%w", fault, p.checked.Diagnostics)
	}
	return nil
}

// lower returns the model of the present texts. The one that has followed them serves if it has done so exactly, unless
// the classical passes run, which also read the text of other modules.
func (p *oberonProgram) lower(options *Options) (_ *model.Program, err error) {
	if p.known.Types = nil; p.known.Model != nil && !options.runsClassical() && p.known.Model.Settle() {
		return p.known.Model.Program, nil
	}
	if err := p.relink(); err != nil {
		return nil, err
	}
	if options.runsClassical() {
		p.scalars.Go(func() error { return p.analyseScalars(options) })
	}
	if p.known.Model, err = p.checked.Model(options.lowering()); err != nil {
		return nil, err
	}
	return p.known.Model.Program, nil
}

func (p *oberonProgram) analyseScalars(options *Options) (err error) {
	lowering, given := options.lowering(), options.AnalysisOptions
	lowering.Scalars, lowering.Portable = true, true
	if p.known.Scalars, err = p.checked.Model(lowering); err != nil || !options.runs(Constants) {
		return err
	}
	limits := facts.Options{MaxSteps: given.MaxSteps, Context: given.Context}
	p.known.Values, err = analyses.Named("constants").Run(p.known.Scalars.Program, limits)
	return err
}

// rewrite takes each module through as many steps as the facts carry.
func (p *oberonProgram) rewrite(found *facts.Result, options *Options) (changed bool, err error) {
	if err := p.scalars.Wait(); err != nil {
		return false, err
	}
	if p.known.Types = found; p.known.Values != nil {
		found.Notes = append(found.Notes, p.known.Values.Notes...)
	}
	for busy := step(p.start(options)); len(busy) > 0; busy = step(busy) {
		if changed = true; p.rewritten == nil {
			p.rewritten = map[string]*types.Module{}
		}
		for _, j := range busy {
			p.rewritten[j.Name] = j.Module
		}
		if busy, err = p.refresh(busy); err != nil {
			return false, err
		}
	}
	return changed, nil
}

// A job is a module with the passes that work on it.
type job struct {
	*rewrite.Unit
	passes []rewrite.Pass
}

// start returns the jobs of a round. The largest go first, so that no core is left alone with one at the end.
func (p *oberonProgram) start(options *Options) (jobs []job) {
	var graph *calls.Graph
	if options.runsClassical() {
		graph = calls.NewGraph(p.checked, &p.known)
	}
	for _, m := range p.checked.Given() {
		if d := p.drafts[m.Name]; graph != nil || len(d.book.Entries) > 0 {
			u := rewrite.NewUnit(p.checked, cmp.Or(p.rewritten[m.Name], m), &p.known, d)
			u.Permissions = options.permissions()
			// Whichever passes run, no declaration is left without its uses.
			leftovers := rewrite.Pass{Rules: []rewrite.Rule{p.leftovers[m.Name]}}
			jobs = append(jobs, job{u, append(options.oberonPasses(graph), leftovers)})
		}
	}
	slices.SortStableFunc(jobs, func(a, b job) int { return len(b.Text) - len(a.Text) })
	return jobs
}

// oberonPasses returns the chosen ones, in their order of preference.
func (o *Options) oberonPasses(graph *calls.Graph) (chosen []rewrite.Pass) {
	passes := map[Pass]rewrite.Pass{
		Tests:        checks.Tests,
		Guards:       checks.Guards(),
		DeadCode:     {Rules: deadcode.Rules(graph)},
		Constants:    {Rules: constants.Rules},
		Devirtualize: {Rules: devirtualize.Rules(graph)},
		Inline:       {Rules: inline.Rules(graph)},
	}
	for _, name := range []Pass{Tests, Guards, DeadCode, Constants, Devirtualize, Inline} {
		if pass := passes[name]; o.runs(name) {
			pass.Name = string(name)
			chosen = append(chosen, pass)
		}
	}
	return chosen
}

// step makes one step in each module, in parallel, and returns those that have changed.
func step(jobs []job) []job {
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, j := range jobs {
		workers.Go(func() error {
			if !j.Step(j.passes) {
				jobs[i] = job{}
			}
			return nil
		})
	}
	_ = workers.Wait() // none fails
	return slices.DeleteFunc(jobs, func(j job) bool { return j.Unit == nil })
}

// refresh lowers and solves again what a step has edited. It returns the jobs whose facts are now as good as those of
// a whole analysis. The others wait for the next round.
func (p *oberonProgram) refresh(jobs []job) ([]job, error) {
	modules := make([]*types.Module, len(jobs))
	for i, j := range jobs {
		modules[i] = j.Module
	}
	behind, err := p.known.Follow(modules)
	if err != nil {
		return nil, err
	}
	checks := checksByModule(p.known.Model.Program)
	return slices.DeleteFunc(jobs, func(j job) bool {
		return slices.Contains(behind, j.Module) || !p.drafts[j.Name].book.Tie(p.known.Types, checks[j.Name])
	}), nil
}
