// Package interp runs SOL programs by walking their checked syntax. It is the oracle for the
// analyses and rewrites, so it shares nothing with the lowering.
package interp

import (
	"cmp"
	"fmt"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/sol/types"
)

const (
	defaultMaxDepth = 50_000
	// maxNesting limits the expressions under evaluation in all active methods, and so Go's stack.
	maxNesting = 400_000
)

// Options are the limits and the observer of a run. The zero value is ready to use.
type Options struct {
	MaxDepth int   // of active sends; 0 means 50,000
	MaxSteps int64 // of expressions evaluated; 0 means no limit

	// Observe, if set, is told the class that arrives at each instanceOf: test, each send, and each
	// operand that must be an integer and is neither a number nor arithmetic itself. It is told
	// before the site can trap. The offset and the name are those of the lowered program.
	Observe func(offset int, class string)
	// Cover, if set, is told the offset at which each evaluated expression starts.
	Cover func(offset int)
}

// An Outcome is what a run did. After a trap it has the counts and no value.
type Outcome struct {
	Value  string // of the main expression, as printed
	Checks int64  // instanceOf: tests executed
	Sends  int64  // sends executed, those to super included
	Steps  int64  // expressions evaluated
}

// A TrapKind is a reason for which a run stops.
type TrapKind uint8

// The kinds of trap. The last two come from a limit and not from the program's meaning.
const (
	NotUnderstood TrapKind = iota
	NotAnInteger
	DivisionByZero
	Overflow
	TooDeep
	OutOfSteps
)

// A Trap is the error of a run that stopped. It reads "file:line:column: message".
type Trap struct {
	source.Diagnostic
	Kind TrapKind
}

type machine struct {
	Options
	Outcome
	file           *source.File
	info           *types.Info
	depth, nesting int
}

// A frame is the activation record of a method.
type frame struct {
	self   value
	params []value
}

// Run evaluates the main expression. The error is a *Trap.
func Run(program *syntax.Program, info *types.Info, options Options) (Outcome, error) {
	options.MaxDepth = cmp.Or(options.MaxDepth, defaultMaxDepth)
	m := &machine{Options: options, file: program.File, info: info}
	result, trap := m.eval(&frame{}, program.Main)
	if trap != nil {
		return m.Outcome, trap
	}
	m.Value = m.format(result)
	return m.Outcome, nil
}

func (m *machine) trap(kind TrapKind, offset int, format string, args ...any) *Trap {
	return &Trap{source.Diagnostic{File: m.file, Offset: offset, Message: fmt.Sprintf(format, args...)}, kind}
}

func (m *machine) observe(offset int, v value) {
	if m.Observe != nil {
		m.Observe(offset, v.className())
	}
}
