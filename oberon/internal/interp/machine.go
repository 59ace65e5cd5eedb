// Package interp runs checked Oberon modules.
//
// It is the oracle against which analyses and rewrites are judged, so it works from the checked
// syntax alone and shares nothing with them. Each procedure is compiled to closures at its first
// call. Where the reports leave the order of evaluation open, it does what voc and obc both do, and
// else what one of them does.
package interp

import (
	"bufio"
	"io"
	"math"
	"runtime"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/types"
)

// Options are the surroundings of a run. Each may be left out.
type Options struct {
	Stdin    io.Reader
	Stdout   io.Writer
	MaxSteps int64
	Observe  func(file *source.File, offset int, typeName string)
	Cover    func(file *source.File, text source.Span)
}

// Stats counts what a run executed.
type Stats struct{ Checks, DynamicCalls int64 }

// A machine is the state of one run.
type machine struct {
	Stats
	heap
	layouts
	in      reader
	out     *bufio.Writer
	observe func(file *source.File, offset int, typeName string)
	cover   func(file *source.File, text source.Span)

	stepsLeft int64
	calls     int // under way
	nesting   int // of the closures of those calls, at most

	globals    map[*types.Var][]cell
	procedures map[*types.Proc]*procedure
	numbered   []*procedure // a procedure value holds a place in this list, counted from 1
	frames     []*frame     // in use or spare
	addresses  addressSpace
	lastForged site // where SYSTEM last made a pointer or a procedure from something else
}

// Run initialises main after the modules that it imports. The error is a *Trap, wraps ErrSteps,
// or is a source.Diagnostic.
func Run(main *types.Module, options Options) (Stats, error) {
	m := newMachine(options)
	err := m.run(main)
	if failed := m.out.Flush(); failed != nil && err == nil {
		err = outputError(failed)
	}
	return m.Stats, err
}

func newMachine(options Options) *machine {
	if options.Stdin == nil {
		options.Stdin = strings.NewReader("")
	}
	if options.Stdout == nil {
		options.Stdout = io.Discard
	}
	if options.MaxSteps == 0 {
		options.MaxSteps = math.MaxInt64
	}
	m := &machine{
		heap:       heap{limit: maxMemory},
		layouts:    newLayouts(),
		out:        bufio.NewWriter(options.Stdout),
		observe:    options.Observe,
		cover:      options.Cover,
		stepsLeft:  options.MaxSteps,
		globals:    map[*types.Var][]cell{},
		procedures: map[*types.Proc]*procedure{},
	}
	m.in = reader{bufio.NewReader(prompted{options.Stdin, m.out}), []cell{boolean(true)}}
	return m
}

// hasCode reports whether a module was given, and its tree shows what it does. It may yet be left alone by rewrites.
func hasCode(m *types.Module) bool {
	return m.Origin == types.Given || m.LeftAlone && len(m.Syntax.Directives) == 0
}

func (m *machine) run(main *types.Module) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = m.explain(cause)
		}
	}()
	if !hasCode(main) {
		site{main.File, main.Syntax.Name.Pos}.refuse("cannot run %s: only its interface is known", main.Name)
	}
	for _, module := range evaluation.AsListed(main) {
		if hasCode(module) && !evaluation.IsIdle(module) {
			newCompiler(m, module, nil).block(module.Syntax.Body)(&frame{})
		}
	}
	for _, module := range slices.Backward(evaluation.AsListed(main)) {
		for _, proc := range module.Procs {
			if at := (site{module.File, proc.Pos}); hasCode(module) && proc.Decl.Closing {
				p := m.procedure(proc)
				m.invoke(p, m.enter(p, at), at)
			}
		}
	}
	return nil
}

// explain turns what unwound the run into its error.
func (m *machine) explain(cause any) error {
	if stopped, ok := cause.(stop); ok {
		return stopped.err
	}
	fault, ok := cause.(runtime.Error)
	if !ok {
		panic(cause)
	}
	if m.lastForged.file == nil {
		return source.Diagnostic{Message: "internal error in the interpreter: " + fault.Error()}
	}
	return m.lastForged.diagnostic("a value made with SYSTEM, here or earlier, was used as what it is not")
}

// step accounts for a call or a turn of a loop, so that no run outlasts its budget.
func (m *machine) step(at site) {
	if m.stepsLeft--; m.stepsLeft < 0 {
		at.outOfSteps()
	}
}
