package transform

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/checks"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A stage is rules that are applied together, until none finds anything.
type stage []passRules

type passRules struct {
	pass  Pass
	rules []rewrite.Rule
}

// The passes on checks come first in a round, since they must know where values change, and the
// others move code.
var oberonStages = []stage{
	{{Tests, checks.Tests}, {Guards, checks.Guards}},
}

// A draft is one given module on its way through the rounds.
type draft struct {
	original *source.File
	history  edit.History
	edits    []Edit
}

// Oberon rewrites the given modules of a program, and returns the rewritten program too.
//
// Each round analyses the whole program and then rewrites each module by itself, as far as those
// facts carry. The last round finds nothing.
func Oberon(program *oberon.Program, options Options) (*Result, *oberon.Program, error) {
	if err := options.complete(); err != nil {
		return nil, nil, err
	}
	result, drafts := &Result{}, map[string]*draft{}
	for _, m := range program.Given() {
		drafts[m.Name] = &draft{original: m.File}
	}
	for round := 1; ; round++ {
		lowered, err := program.Lower(oberon.LowerOptions{Main: options.Main})
		if err != nil {
			return nil, nil, err
		}
		found, err := result.analyse(lowered, &options, round)
		if err != nil {
			return nil, nil, err
		}
		changed := rewriteModules(program, found, drafts, &options)
		if len(changed) == 0 {
			result.conclude(program, found, drafts, &options)
			return result, program, nil
		}
		next := program.With(changed)
		if next.Diagnostics.HasErrors() {
			return nil, nil, fmt.Errorf("the rewritten modules do not fit together, which is a fault in typeflow:\n%w", next.Diagnostics)
		}
		program = next
	}
}

// rewriteModules runs one round, and returns the modules that changed.
func rewriteModules(program *oberon.Program, found *facts.Result, drafts map[string]*draft, options *Options) []*types.Module {
	byModule, given := rewrite.SplitFacts(found), program.Given()
	changed := make([]*types.Module, len(given))
	var workers errgroup.Group
	workers.SetLimit(runtime.GOMAXPROCS(0))
	for i, m := range given {
		workers.Go(func() error {
			u := rewrite.NewUnit(program, m, byModule[m.Name])
			u.Unchecked = options.Unchecked
			for _, stage := range oberonStages {
				for drafts[m.Name].step(u, stage, options) {
					changed[i] = u.Module
				}
			}
			return nil
		})
	}
	_ = workers.Wait() // none fails
	return slices.DeleteFunc(changed, func(m *types.Module) bool { return m == nil })
}

// step applies the first rule of a stage that finds anything, and reports whether one did.
func (d *draft) step(u *rewrite.Unit, stage stage, options *Options) bool {
	for _, p := range stage {
		if !options.runs(p.pass) {
			continue
		}
		for _, rule := range p.rules {
			if changes := u.Apply(rule); len(changes) > 0 {
				d.record(p.pass, changes, u.History[len(u.History)-1])
				return true
			}
		}
	}
	return false
}

func (d *draft) record(pass Pass, changes []*edit.Change, step edit.Step) {
	for _, change := range changes {
		d.edits = append(d.edits, Edit{d.position(change.Pos), pass, change.Description})
	}
	d.history = append(d.history, step)
}

// position returns the place in the original that an offset in the present text goes back to.
func (d *draft) position(offset int) source.Position {
	offset, _ = d.history.Back(offset)
	return d.original.Position(offset)
}

func (r *Result) conclude(program *oberon.Program, found *facts.Result, drafts map[string]*draft, options *Options) {
	for _, m := range program.Given() {
		r.Files = append(r.Files, File{drafts[m.Name].original, m.File})
		r.Edits = append(r.Edits, drafts[m.Name].edits...)
	}
	for _, site := range found.Sites() {
		if check := site.Check; check != nil {
			position := drafts[check.Proc.Module].position(check.Pos)
			r.Kept = append(r.Kept, Kept{position, check.Kind, site.Text(), options.whyKept(check, found.Judge(check))})
		}
	}
	r.sort()
}

func (r *Result) sort() {
	slices.SortFunc(r.Files, func(a, b File) int { return strings.Compare(a.Before.Path, b.Before.Path) })
	slices.SortStableFunc(r.Edits, func(a, b Edit) int { return a.Position.Compare(b.Position) })
	slices.SortStableFunc(r.Kept, func(a, b Kept) int { return a.Position.Compare(b.Position) })
}
