package transform

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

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

// A stage is passes that are applied together, until none finds anything.
type stage []rewrite.Pass

// oberonStages returns those of one module. The passes on checks come first in a round, since they
// must know where values change. Inlining comes last: it moves code past the points that facts are about.
func oberonStages(u *rewrite.Unit, graph func() *calls.Graph, options *Options) []stage {
	chosen := func(passes map[Pass]rewrite.Pass, order ...Pass) (s stage) {
		for _, name := range order {
			if pass := passes[name]; options.runs(name) {
				pass.Name = string(name)
				s = append(s, pass)
			}
		}
		return s
	}
	passes := map[Pass]rewrite.Pass{
		Tests:        checks.Tests,
		Guards:       checks.Guards(),
		DeadCode:     {Rules: deadcode.Rules(graph)},
		Constants:    {Rules: constants.Rules},
		Devirtualize: {Rules: devirtualize.Rules(graph)},
		Inline:       {Rules: inline.Rules(graph)},
	}
	// Whichever passes run, no declaration is left without its uses.
	leftovers := rewrite.Pass{Rules: []rewrite.Rule{deadcode.Leftovers(u.Module)}}
	last := append(chosen(passes, Inline), leftovers)
	return []stage{chosen(passes, Tests, Guards), chosen(passes, DeadCode, Constants, Devirtualize), last}
}

// Oberon rewrites the given modules of a program, and returns the rewritten program too.
func Oberon(program *oberon.Program, options Options) (*Result, *oberon.Program, error) {
	if err := options.complete(); err != nil {
		return nil, nil, err
	}
	p := &oberonProgram{Program: program, drafts: drafts{}}
	for _, m := range program.Given() {
		p.drafts[m.Name] = newDraft(m.File)
		p.drafts[m.Name].extent = m.Syntax.Span
	}
	result, err := runRounds(p, p.drafts, &options)
	if err != nil {
		return nil, nil, err
	}
	return result, p.Program, nil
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
	*oberon.Program
	drafts drafts
	// rewritten has the modules that the last round has changed. The others still see their old versions.
	rewritten []*types.Module
	scalars   *scalars // of this round
}

func (p *oberonProgram) lower(options *Options) (*model.Program, error) {
	if p.rewritten != nil {
		old, rewritten := p.Program, p.rewritten
		p.Program, p.rewritten = nil, nil // so that the old modules are not held while the new ones are checked
		if p.Program = old.With(rewritten); p.Diagnostics.HasErrors() {
			const fault = "the rewritten modules do not fit together, which is a fault in typeflow"
			return nil, fmt.Errorf("%s:\n%w", fault, p.Diagnostics)
		}
	}
	p.scalars = startScalars(p.Program, options)
	return p.Lower(options.lowering())
}

func (p *oberonProgram) rewrite(found *facts.Result, options *Options) (bool, error) {
	byModule := rewrite.SplitFacts(found)
	if err := p.scalars.addTo(found, byModule); err != nil {
		return false, err
	}
	p.scalars = nil
	graph := sync.OnceValue(func() *calls.Graph { return calls.NewGraph(p.Program, found) })
	p.rewritten = p.rewriteModules(byModule, graph, options)
	return len(p.rewritten) > 0, nil
}

// rewriteModules rewrites each module by itself, as far as the facts carry, and returns those that changed.
func (p *oberonProgram) rewriteModules(
	byModule map[string]*rewrite.Facts, graph func() *calls.Graph, options *Options,
) []*types.Module {
	given := p.Given()
	// The largest go first, so that no core is left alone with one at the end.
	slices.SortStableFunc(given, func(a, b *types.Module) int { return len(b.File.Text) - len(a.File.Text) })
	changed := make([]*types.Module, len(given))
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, m := range given {
		workers.Go(func() error {
			u := rewrite.NewUnit(p.Program, m, byModule[m.Name], p.drafts[m.Name])
			u.Permissions = options.permissions()
			for _, stage := range oberonStages(u, graph, options) {
				if u.Run(stage) {
					// Only its text is kept, since its tree would be held beside the old one until the round ends.
					changed[i] = &types.Module{Name: m.Name, File: u.File}
				}
			}
			return nil
		})
	}
	_ = workers.Wait() // none fails
	return slices.DeleteFunc(changed, func(m *types.Module) bool { return m == nil })
}
