// Package sol is the front end for SOL, the untyped object-oriented language of Golubski's
// "Datenflußanalyse in objekt-orientierten Programmiersprachen" (1997). It checks a program, runs
// it, and lowers it to the model that the analyses read.
package sol

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol/internal/interp"
	"github.com/typeflow/typeflow/sol/internal/lower"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/sol/types"
)

// A Program is a checked program. It is never changed, so goroutines may share it.
type Program struct {
	File   *source.File
	Syntax *syntax.Program
	Info   *types.Info
}

// Load reads and checks the program in a file. The error is a source.Diagnostics.
func Load(path string) (*Program, error) {
	file, err := source.Read(path)
	if err != nil {
		return nil, source.Diagnostics{{Message: err.Error()}}
	}
	return Check(file)
}

// Check parses a program and resolves its names. The error is a source.Diagnostics.
func Check(file *source.File) (*Program, error) {
	tree, err := syntax.Parse(file)
	if err != nil {
		return nil, err
	}
	info, err := types.Check(tree)
	if err != nil {
		return nil, err
	}
	return &Program{file, tree, info}, nil
}

// Lower returns a new model of the program. An inherited method is a procedure of each class that
// has it, so several procedures, checks and calls may stand for one piece of text.
func (p *Program) Lower() *model.Program { return lower.Program(p.Syntax, p.Info) }

// Run evaluates the main expression. The error is a *Trap.
func (p *Program) Run(options RunOptions) (Outcome, error) {
	return interp.Run(p.Syntax, p.Info, options)
}

type (
	// RunOptions hold the limits MaxDepth and MaxSteps, and Observe, which is told the class that
	// arrives at each test, send and integer operand. The zero value is ready to use.
	RunOptions = interp.Options
	// An Outcome holds the printed Value of a run, and its counts of Checks, Sends and Steps.
	Outcome = interp.Outcome
	// A Trap is the error of a run that stopped: a source.Diagnostic and a Kind.
	Trap = interp.Trap
	// A TrapKind is a reason for which a run stops.
	TrapKind = interp.TrapKind
)

// The kinds of trap. The last two come from a limit and not from the program's meaning.
const (
	NotUnderstood  = interp.NotUnderstood
	NotAnInteger   = interp.NotAnInteger
	DivisionByZero = interp.DivisionByZero
	Overflow       = interp.Overflow
	TooDeep        = interp.TooDeep
	OutOfSteps     = interp.OutOfSteps
)
