package interp

import (
	"errors"
	"fmt"

	"github.com/typeflow/typeflow/framework/source"
)

// ErrSteps says that a run used up its steps.
var ErrSteps = errors.New("the program ran out of steps")

// A Trap is an end that the program brought on itself.
type Trap struct {
	source.Diagnostic
	Kind string
}

// The kinds of trap.
const (
	trapNil      = "nil"
	trapIndex    = "index"
	trapRange    = "range"
	trapGuard    = "guard"
	trapWith     = "with"
	trapCase     = "case"
	trapRecord   = "record"
	trapAssert   = "assert"
	trapHalt     = "halt"
	trapDivision = "division"
	trapReturn   = "return"
)

// A stop unwinds the closures up to machine.run.
type stop struct{ err error }

// A site is a place in the source at which a run can end.
type site struct {
	file   *source.File
	offset int
}

func (s site) diagnostic(format string, args ...any) source.Diagnostic {
	return source.Diagnostic{File: s.file, Offset: s.offset, Message: fmt.Sprintf(format, args...)}
}

func (s site) trap(kind, format string, args ...any) {
	panic(stop{&Trap{s.diagnostic("trap: "+format, args...), kind}})
}

// refuse ends a run that is not at fault, but asks for more than the interpreter can do.
func (s site) refuse(format string, args ...any) {
	panic(stop{s.diagnostic(format, args...)})
}

// refusal is code that refuses to run. Only a program that reaches it is stopped.
func refusal[T any](at site, format string, args ...any) func(*frame) T {
	return func(*frame) (never T) {
		at.refuse(format, args...)
		return never
	}
}

func (s site) outOfSteps() {
	panic(stop{fmt.Errorf("%s: %w", s.file.Position(s.offset), ErrSteps)})
}

func outputError(err error) error {
	return source.Diagnostic{Message: "cannot write the program's output: " + err.Error()}
}
