package oberon

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/interp"
	"github.com/typeflow/typeflow/oberon/types"
)

// RunOptions are the surroundings of a run. Each may be left out.
type RunOptions struct {
	Main   string // the module to start; by default the only given one that nothing imports
	Stdin  io.Reader
	Stdout io.Writer
	// MaxSteps bounds the calls and the turns of loops, together. 0 is no limit.
	MaxSteps int64
	// Observe is called at each executed check and bound call, before it can trap. The offset is
	// that of the operator IS, a guard's opening parenthesis, the type in an arm of WITH or of a
	// type CASE, or the name of the bound procedure. The operand's dynamic type is "NIL" or
	// "Module.Name", by the record's pointer type if it has one. A super call is not observed.
	Observe func(file *source.File, offset int, typeName string)
	// Cover is called as each statement, condition or arm starts, with its text up to the first statement in it.
	Cover func(file *source.File, text source.Span)
}

// Stats counts what a run executed.
type Stats struct {
	Checks       int64 // IS tests, guards, and the arms that WITH and type CASE tried
	DynamicCalls int64 // of bound procedures and through procedure variables
}

// A Trap is the error of a program that trapped or halted.
type Trap struct {
	source.Diagnostic
	// Kind is "nil", "index", "range", "guard", "with", "case", "record", "assert", "halt",
	// "division" or "return".
	Kind string
}

// ErrSteps is wrapped in the error of a run that used up RunOptions.MaxSteps.
var ErrSteps = interp.ErrSteps

// Run interprets the body of the main module, after those of the modules that it imports. The
// error is a *Trap, wraps ErrSteps, or is a source.Diagnostic on what could not be run. Several
// runs of one program may go on at once.
func (p *Program) Run(options RunOptions) (Stats, error) {
	main, err := p.mainModule(options.Main)
	if err != nil {
		return Stats{}, err
	}
	if err := p.byName[main.Name].whyNotRunnable(map[*node]bool{}); err != nil {
		return Stats{}, err
	}
	stats, err := interp.Run(main, interp.Options{
		Stdin: options.Stdin, Stdout: options.Stdout, MaxSteps: options.MaxSteps,
		Observe: options.Observe, Cover: options.Cover,
	})
	if trap, ok := errors.AsType[*interp.Trap](err); ok {
		err = (*Trap)(trap)
	}
	return Stats(stats), err
}

// whyNotRunnable returns an error if a module, or one that it imports, needs names that the interpreter lacks.
func (n *node) whyNotRunnable(seen map[*node]bool) error {
	if seen[n] || n.module.Origin != types.Given && !n.module.LeftAlone {
		return nil
	}
	seen[n] = true
	if lacking := cmp.Or(n.module.CannotRun, n.tree.Partial); lacking != nil {
		return n.diagnostic(lacking.Pos, source.Error, "cannot run %s: the interpreter does not take this form",
			n.name())
	}
	for _, e := range n.imports {
		switch {
		case e.to == nil:
			return n.diagnostic(e.pos, source.Error, "cannot run %s: module %s is not found", n.name(), e.name)
		case e.to.role == builtIn && isCompiled(e.to.module):
			return n.diagnostic(e.pos, source.Error, "cannot run %s: it needs its compiler's own %s", n.name(), e.name)
		}
		if err := e.to.whyNotRunnable(seen); err != nil {
			return err
		}
	}
	if n.module.MentionsUnknown {
		return n.diagnostic(n.namePos(), source.Error,
			"cannot run %s: it uses names of a module that has errors or variants", n.name())
	}
	return nil
}

func (p *Program) mainModule(name string) (*types.Module, error) {
	for _, d := range p.Diagnostics {
		if d.Severity == source.Error && p.Module(name) == nil {
			return nil, d // it may be in the module that was meant
		}
	}
	imported := map[*types.Module]bool{}
	for _, m := range slices.Concat(p.Given(), p.LeftAlone()) {
		for _, other := range m.Imports {
			imported[other] = true
		}
	}
	var main *types.Module
	var candidates []string
	for _, m := range p.Modules {
		if m.Name == name || name == "" && (m.Origin == types.Given || m.LeftAlone) && !imported[m] {
			main, candidates = m, append(candidates, m.Name)
		}
	}
	message := "there is no module to run"
	switch {
	case len(candidates) == 1:
		return main, nil
	case len(candidates) > 1:
		message = fmt.Sprintf("name the main module: nothing imports %s", strings.Join(candidates, ", "))
	case name != "":
		message = fmt.Sprintf("there is no module %s to run", name)
	}
	return nil, source.Diagnostic{Message: message}
}
