package transform

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/checks"
	"github.com/typeflow/typeflow/transform/internal/deadcode"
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
	if p.known.Program = p.checked; options.runsClassical() {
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
