package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/transform"
)

// A program is one of either language.
type program struct {
	oberon *oberon.Program
	main   string
	sol    *sol.Program
}

// language names the language, and for Oberon the dialect.
func (p program) language() string {
	if p.sol != nil {
		return "sol"
	}
	return p.oberon.Dialect.String()
}

// files returns those that were given and have no errors.
func (p program) files() (files []*source.File) {
	if p.sol != nil {
		return []*source.File{p.sol.File}
	}
	for _, m := range p.oberon.Given() {
		files = append(files, m.File)
	}
	return files
}

// lower returns the model. SOL has no declarations to erase, and its scalars are always there.
func (p program) lower(scalars, erase bool) (*model.Program, error) {
	if p.sol != nil {
		return p.sol.Lower(), nil
	}
	return p.oberon.Lower(oberon.LowerOptions{Main: p.main, Scalars: scalars, Erase: erase})
}

func (p program) optimize(options transform.Options) (result *transform.Result, optimized program, err error) {
	optimized, options.Main = p, p.main
	if p.sol != nil {
		result, optimized.sol, err = transform.SOL(p.sol, options)
	} else {
		result, optimized.oberon, err = transform.Oberon(p.oberon, options)
	}
	return result, optimized, err
}

// An outcome is how a run ended.
type outcome struct {
	checks, dynamicCalls int64
	trap                 *source.Diagnostic // or nil
}

// run interprets the program. An error says that it could not be run, which a trap does not.
func (p program) run(stdin io.Reader, stdout io.Writer) (outcome, error) {
	if p.sol != nil {
		done, err := p.sol.Run(sol.RunOptions{})
		end := outcome{checks: done.Checks, dynamicCalls: done.Sends}
		if trap, ok := errors.AsType[*sol.Trap](err); ok && trap.Kind == sol.TooDeep {
			return end, trap.Diagnostic
		} else if ok {
			end.trap = &trap.Diagnostic
			return end, nil
		}
		_, err = fmt.Fprintln(stdout, done.Value)
		return end, err
	}
	stats, err := p.oberon.Run(oberon.RunOptions{Main: p.main, Stdin: stdin, Stdout: stdout})
	end := outcome{checks: stats.Checks, dynamicCalls: stats.DynamicCalls}
	if trap, ok := errors.AsType[*oberon.Trap](err); ok {
		end.trap, err = &trap.Diagnostic, nil
	}
	return end, err
}
