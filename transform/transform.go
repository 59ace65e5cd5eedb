// Package transform rewrites programs without their redundant checks, and applies the classical
// optimizations that type facts make possible.
//
// The result behaves as the original does, traps included. It is made by edits to the original
// text, so comments, layout, encoding and line ends survive; it has passed the checker again; and
// rewriting it once more changes nothing.
package transform

import (
	"errors"
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/cfa"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// A Pass is a kind of rewrite.
type Pass string

// The passes.
const (
	Tests        Pass = "tests"
	Guards       Pass = "guards"
	Devirtualize Pass = "devirtualize"
	Inline       Pass = "inline"
	Constants    Pass = "constants"
	DeadCode     Pass = "deadcode"
)

// AllPasses returns the passes.
func AllPasses() []Pass { return []Pass{Tests, Guards, Devirtualize, Inline, Constants, DeadCode} }

// Options say how to rewrite. The zero value removes tests and guards from a library, by the default analysis.
type Options struct {
	Passes []Pass
	// Rules chooses among the changes: it has names from [Rules], TidyRules or AllRules. Without any, all are made.
	Rules           []Rule
	Analysis        *facts.Analysis
	AnalysisOptions facts.Options
	// Main closes an Oberon program: nothing outside calls it, but for that module's body and commands.
	Main string
	// Mains are further main modules, and Closed makes each given module one.
	Mains  []string
	Closed bool
	// ChangeExports lets the passes add, narrow and remove the exported declarations of a closed program.
	ChangeExports bool
	// Unchecked turns the proven guards that checked Oberon cannot do without into SYSTEM.VAL.
	Unchecked bool
	// Unlinked spares checking the importers of the rewritten Oberon modules again. The modules of the rewritten
	// program may then be read, but it cannot be lowered or run.
	Unlinked bool
	// Progress, if set, is told when a round of analysis and rewriting starts.
	Progress func(round int)
}

// A Result is a rewritten program. Its positions are those of the original files.
type Result struct {
	Files []File // all that were given and have no errors, changed or not
	Edits []Edit
	Kept  []Kept
	// Ledger has the fate of each check of the original.
	Ledger []*Entry
	// Rejected has the rewrites that the validator left out. Notes mentions them too.
	Rejected []Rejection

	// ChecksProven is how many of the ChecksBefore the analysis found redundant in the original.
	ChecksBefore, ChecksProven int
	// Notes say where an analysis fell back to a coarser answer, and where a rewrite was rejected.
	Notes []string
}

// A File is a text before and after.
type File struct{ Before, After *source.File }

// Changed reports whether the texts differ.
func (f File) Changed() bool { return f.Before.Text != f.After.Text }

// An Edit is one rewrite that was made.
type Edit struct {
	Position    source.Position
	Pass        Pass
	Description string
	// Rule is the one that made it. What only clears up after another edit has the rule of that.
	Rule Rule
}

// ErrUnfit says that the chosen analysis may not drive a rewrite.
var ErrUnfit = errors.New("cannot drive a rewrite")

func (o *Options) complete() error {
	if o.Analysis == nil {
		o.Analysis = analyses.All()[0]
	}
	if len(o.Passes) == 0 {
		o.Passes = []Pass{Tests, Guards}
	}
	for _, pass := range o.Passes {
		if !slices.Contains(AllPasses(), pass) {
			return fmt.Errorf("there is no pass %q", pass)
		}
	}
	if o.Analysis.NoRewrite != "" {
		return fmt.Errorf("the analysis %s %w: %s", o.Analysis.Name, ErrUnfit, o.Analysis.NoRewrite)
	}
	return o.completeRules()
}

func (o *Options) runs(pass Pass) bool { return slices.Contains(o.Passes, pass) }

func (o *Options) runsClassical() bool {
	return slices.ContainsFunc([]Pass{DeadCode, Constants, Devirtualize, Inline}, o.runs)
}

// analyse runs the chosen analysis for a round, and keeps what the result reports of it.
func (r *Result) analyse(program *model.Program, o *Options, round int) (*facts.Result, error) {
	if o.Progress != nil {
		o.Progress(round)
	}
	found, err := o.Analysis.Run(program, o.AnalysisOptions)
	if err != nil {
		return nil, err
	}
	if found.Partial {
		return nil, fmt.Errorf("a solution that leaves out some paths %w; choose another solver", ErrUnfit)
	}
	if found.Effects == nil {
		base, err := cfa.Analysis.Run(program, facts.Options{})
		if err != nil {
			return nil, err
		}
		found.Effects = base.Effects
	}
	if round == 1 {
		r.ChecksBefore, r.ChecksProven = found.CountChecks()
	}
	return found, nil
}

// note adds those notes that no earlier round has made.
func (r *Result) note(notes []string) {
	for _, note := range notes {
		if !slices.Contains(r.Notes, note) {
			r.Notes = append(r.Notes, note)
		}
	}
}
