package transform

import (
	"cmp"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/checks"
	"github.com/typeflow/typeflow/transform/internal/constants"
	"github.com/typeflow/typeflow/transform/internal/deadcode"
	"github.com/typeflow/typeflow/transform/internal/devirtualize"
	"github.com/typeflow/typeflow/transform/internal/inline"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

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
		for _, r := range busy {
			p.rewritten[r.Tree.Name] = r.Tree.Module
		}
		if busy, err = p.refresh(busy); err != nil {
			return false, err
		}
	}
	return changed, nil
}

// start returns a rewriter for each module with work to do. The largest go first, so that no core is left alone
// with one at the end.
func (p *oberonProgram) start(options *Options) (modules []*rewrite.Rewriter) {
	var graph *calls.Graph
	if options.runsClassical() {
		graph = calls.NewGraph(p.checked, &p.known)
	}
	for _, m := range p.checked.Given() {
		if d := p.drafts[m.Name]; graph != nil || len(d.book.Entries) > 0 {
			// Whichever passes run, no declaration is left without its uses.
			passes := append(options.oberonPasses(graph), rewrite.Pass{Rules: []rewrite.Rule{p.leftovers[m.Name]}})
			present := cmp.Or(p.rewritten[m.Name], m)
			modules = append(modules, rewrite.NewRewriter(present, &p.known, d, passes, options.permissions()))
		}
	}
	slices.SortStableFunc(modules, func(a, b *rewrite.Rewriter) int {
		return len(b.Tree.File.Text) - len(a.Tree.File.Text)
	})
	return modules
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
func step(modules []*rewrite.Rewriter) []*rewrite.Rewriter {
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, r := range modules {
		workers.Go(func() error {
			if !r.Step() {
				modules[i] = nil
			}
			return nil
		})
	}
	_ = workers.Wait() // none fails
	return slices.DeleteFunc(modules, func(r *rewrite.Rewriter) bool { return r == nil })
}

// refresh lowers and solves again what a step has edited. It returns the modules whose facts are now as good as
// those of a whole analysis. The others wait for the next round.
func (p *oberonProgram) refresh(modules []*rewrite.Rewriter) ([]*rewrite.Rewriter, error) {
	versions := make([]*types.Module, len(modules))
	for i, r := range modules {
		versions[i] = r.Tree.Module
	}
	behind, err := p.known.Follow(versions)
	if err != nil {
		return nil, err
	}
	checks := checksByModule(p.known.Model.Program)
	return slices.DeleteFunc(modules, func(r *rewrite.Rewriter) bool {
		m := r.Tree.Module
		return slices.Contains(behind, m) || !p.drafts[m.Name].book.Tie(p.known.Types, checks[m.Name])
	}), nil
}
