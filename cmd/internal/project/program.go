package project

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/transform"
)

// A Program is one of either language.
type Program struct {
	Oberon *oberon.Program
	SOL    *sol.Program

	// Mains are the modules at which an Oberon program starts, and Closed makes each given module one.
	Mains  []string
	Closed bool

	rules []transform.Rule // of typeflow.toml
	// MaxSteps bounds a run; 0 is no limit.
	MaxSteps int64
}

// IsClosed reports whether the user has said where an Oberon program starts.
func (p Program) IsClosed() bool { return len(p.Mains) > 0 || p.Closed }

// Main returns the module at which a run starts, or "" if that is left to be found.
func (p Program) Main() string {
	if len(p.Mains) == 0 {
		return ""
	}
	return p.Mains[0]
}

func (p Program) lowering() oberon.LowerOptions {
	return oberon.LowerOptions{Mains: strings.Join(p.Mains, " "), Closed: p.Closed}
}

// Language names the language, and for Oberon the dialect.
func (p Program) Language() string {
	if p.SOL != nil {
		return "sol"
	}
	return p.Oberon.Dialect.String()
}

// Files returns those that were given and have no errors.
func (p Program) Files() (files []*source.File) {
	if p.SOL != nil {
		return []*source.File{p.SOL.File}
	}
	for _, m := range p.Oberon.Given() {
		if !slices.Contains(files, m.File) { // a file may hold several modules
			files = append(files, m.File)
		}
	}
	return files
}

// Lower returns the model. SOL has no declarations to erase, and its scalars are always there.
func (p Program) Lower(scalars, erase bool) (*model.Program, error) {
	if p.SOL != nil {
		return p.SOL.Lower(), nil
	}
	options := p.lowering()
	options.Scalars, options.Erase = scalars, erase
	return p.Oberon.Lower(options)
}

// Optimize rewrites the program.
func (p Program) Optimize(options transform.Options) (result *transform.Result, optimized Program, err error) {
	optimized, options.Mains, options.Closed = p, p.Mains, p.Closed
	options.Rules = p.rulesUnder(options)
	optimized.Oberon = nil // the optimizer lets go of the original as soon as it can
	if p.SOL != nil {
		result, optimized.SOL, err = transform.SOL(p.SOL, options)
	} else {
		result, optimized.Oberon, err = transform.Oberon(p.Oberon, options)
	}
	return result, optimized, err
}

// An Outcome is how a run ended.
type Outcome struct {
	Checks, DynamicCalls int64
	Trap                 *source.Diagnostic // or nil
}

// Run interprets the program. An error says that it could not be run, which a trap does not.
// If cover is not nil, it is told each piece of text that starts to run.
func (p Program) Run(stdin io.Reader, stdout io.Writer, cover func(*source.File, source.Span)) (Outcome, error) {
	if p.SOL != nil {
		options := sol.RunOptions{MaxSteps: p.MaxSteps}
		if cover != nil {
			options.Cover = func(offset int) { cover(p.SOL.File, source.Span{Pos: offset, End: offset + 1}) }
			options.Observe = func(offset int, _ string) { options.Cover(offset) }
		}
		done, err := p.SOL.Run(options)
		end := Outcome{Checks: done.Checks, DynamicCalls: done.Sends}
		if trap, ok := errors.AsType[*sol.Trap](err); ok && trap.Kind == sol.TooDeep {
			return end, trap.Diagnostic
		} else if ok && trap.Kind == sol.OutOfSteps {
			return end, oberon.ErrSteps
		} else if ok {
			end.Trap = &trap.Diagnostic
			return end, nil
		}
		_, err = fmt.Fprintln(stdout, done.Value)
		return end, err
	}
	stats, err := p.Oberon.Run(oberon.RunOptions{
		Main: p.Main(), Stdin: stdin, Stdout: stdout, Cover: cover, MaxSteps: p.MaxSteps,
	})
	end := Outcome{Checks: stats.Checks, DynamicCalls: stats.DynamicCalls}
	if trap, ok := errors.AsType[*oberon.Trap](err); ok {
		end.Trap, err = &trap.Diagnostic, nil
	}
	return end, err
}

// TopModules names the given modules that nothing imports.
func (p Program) TopModules() (names []string) {
	if p.Oberon == nil {
		return nil
	}
	given := p.Oberon.Given()
	for _, m := range given {
		if !slices.ContainsFunc(given, func(other *types.Module) bool { return slices.Contains(other.Imports, m) }) {
			names = append(names, m.Name)
		}
	}
	return names
}

// Name is what a table calls the program.
func (p Program) Name() string {
	switch files := p.Files(); {
	case p.SOL == nil && len(p.Mains) > 0:
		return strings.Join(p.Mains, "+")
	case len(files) == 1:
		return filepath.Base(files[0].Path)
	default:
		return report.Count(len(files), "module")
	}
}

// Analyse lowers the program as an analysis needs it, and runs that.
func (p Program) Analyse(analysis *facts.Analysis, options facts.Options) (*facts.Result, error) {
	lowered, err := p.Lower(analysis.Scalars, false)
	if err != nil {
		return nil, err
	}
	if ctx := options.Context; ctx != nil && ctx.Err() != nil { // an analysis heeds that only once it is solving
		return nil, ctx.Err()
	}
	return analysis.Run(lowered, options)
}
