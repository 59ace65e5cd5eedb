package transform

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/strict"
	"github.com/typeflow/typeflow/oberon/types"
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
// must know where values change, and the others move code.
func oberonStages(original *types.Module, d *draft, options *Options) []stage {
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
		Guards:       checks.Guards,
		DeadCode:     {Rules: deadcode.Rules(original, &d.history)},
		Constants:    {Rules: constants.Rules},
		Devirtualize: {Rules: devirtualize.Rules},
		Inline:       {Rules: inline.Rules},
	}
	return []stage{chosen(passes, Tests, Guards), chosen(passes, DeadCode, Constants, Devirtualize, Inline)}
}

// Oberon rewrites the given modules of a program, and returns the rewritten program too.
func Oberon(program *oberon.Program, options Options) (*Result, *oberon.Program, error) {
	if err := options.complete(); err != nil {
		return nil, nil, err
	}
	p := &oberonProgram{program, drafts{}, map[string][]stage{}, map[string]*strict.Gate{}}
	for _, m := range program.Given() {
		p.drafts[m.Name] = newDraft(m.File)
		p.stages[m.Name] = oberonStages(m, p.drafts[m.Name], &options)
		p.gates[m.Name] = strict.NewGate(m)
	}
	result, err := runRounds(p, p.drafts, &options)
	if err != nil {
		return nil, nil, err
	}
	result.Files = p.drafts.wholeFiles(program.Given())
	return result, p.Program, nil
}

func (o *Options) lowering() oberon.LowerOptions {
	return oberon.LowerOptions{Main: o.Main, Mains: strings.Join(o.Mains, " "), Closed: o.Closed}
}

func (o *Options) permissions() rewrite.Permissions {
	isClosed := o.Closed || o.Main != "" || len(o.Mains) > 0
	return rewrite.Permissions{Unchecked: o.Unchecked, ChangeExports: o.ChangeExports && isClosed}
}

type oberonProgram struct {
	*oberon.Program
	drafts drafts
	stages map[string][]stage // by module
	gates  map[string]*strict.Gate
}

func (p *oberonProgram) lower(options *Options) (*model.Program, error) {
	return p.Lower(options.lowering())
}

func (p *oberonProgram) rewrite(found *facts.Result, options *Options) (bool, error) {
	byModule := rewrite.SplitFacts(found)
	if options.runs(Constants) {
		values, err := p.findValues(options)
		if err != nil {
			return false, err
		}
		rewrite.AddConstants(byModule, values)
	}
	changed := p.rewriteModules(byModule, options)
	if len(changed) == 0 {
		return false, nil
	}
	if p.Program = p.With(changed); p.Diagnostics.HasErrors() {
		return false, fmt.Errorf("the rewritten modules do not fit together, which is a fault in typeflow:\n%w", p.Diagnostics)
	}
	return true, nil
}

func (p *oberonProgram) findValues(options *Options) (*facts.Result, error) {
	lowering := options.lowering()
	lowering.Scalars, lowering.Portable = true, true
	lowered, err := p.Lower(lowering)
	if err != nil {
		return nil, err
	}
	return analyses.Named("constants").Run(lowered, facts.Options{})
}

// rewriteModules rewrites each module by itself, as far as the facts carry, and returns those that changed.
func (p *oberonProgram) rewriteModules(byModule map[string]*rewrite.Facts, options *Options) []*types.Module {
	given := p.Given()
	// The largest go first, so that no core is left alone with one at the end.
	slices.SortStableFunc(given, func(a, b *types.Module) int { return len(b.File.Text) - len(a.File.Text) })
	changed := make([]*types.Module, len(given))
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, m := range given {
		workers.Go(func() error {
			u := rewrite.NewUnit(p.Program, m, byModule[m.Name], p.gates[m.Name], p.drafts[m.Name])
			u.Permissions = options.permissions()
			for _, stage := range p.stages[m.Name] {
				if u.Run(stage) {
					changed[i] = u.Module
				}
			}
			return nil
		})
	}
	_ = workers.Wait() // none fails
	return slices.DeleteFunc(changed, func(m *types.Module) bool { return m == nil })
}
