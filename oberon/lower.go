package oberon

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/internal/lower"
	"github.com/typeflow/typeflow/oberon/types"
)

// LowerOptions say how a program becomes a model.
type LowerOptions struct {
	// Main closes the program: nothing outside calls it, but for that module's body and commands.
	// Without it, or if the program is not whole, the modules are a library with unseen clients.
	Main string
	// Mains names further main modules, separated by blanks. A given module that none of them
	// imports counts as one too.
	Mains string
	// Closed says that the given modules are the whole system: each counts as a main module.
	Closed bool
	// Scalars lowers numbers and truth values too, for the analyses that ask for it.
	Scalars bool
	// Portable takes nothing for granted that a maintainer or another system may change: declared
	// constants are unknown, and NEW may give NIL.
	Portable bool
	// Erase leaves out the declared types, as if the program were untyped.
	Erase bool
}

// Lower returns the program's model.
func (p *Program) Lower(options LowerOptions) (*model.Program, error) {
	m, err := p.Model(options)
	if err != nil {
		return nil, err
	}
	return m.Program, nil
}

// Model is Lower for a program that is going to be rewritten.
func (p *Program) Model(options LowerOptions) (*Model, error) {
	starts, missing := p.mains(options)
	complete := p.IsWhole()
	if missing != "" && len(p.Failed)+len(p.Variants) == 0 {
		return nil, fmt.Errorf("the main module %s is not among the given modules; add its file, or name another",
			missing)
	}
	starts = append(starts, p.OtherClients(options)...)
	lowered := lower.Lower(p.Modules, lower.Options{
		Starts: starts, Closed: len(starts) > 0 && complete,
		Scalars: options.Scalars, Portable: options.Portable, Erase: options.Erase,
	})
	return &Model{lowered.Program, lowered}, nil
}

// OtherClients returns the given modules that no main module imports, directly or not. They may be
// programs of their own, so their bodies and commands count as called. A library has none.
func (p *Program) OtherClients(options LowerOptions) []*types.Module {
	mains, _ := p.mains(options)
	if len(mains) == 0 {
		return nil
	}
	loaded := lower.ImportClosure(mains...)
	return slices.DeleteFunc(p.Given(), func(m *types.Module) bool { return loaded[m] })
}

// mains returns the main modules, and a name among the options that is not that of a given module.
func (p *Program) mains(options LowerOptions) (mains []*types.Module, missing string) {
	for _, name := range strings.Fields(options.Main + " " + options.Mains) {
		switch m := p.Module(name); {
		case slices.Contains(mains, m), m != nil && m.LeftAlone: // that one is an unseen client of the others
		case m == nil || m.Origin != types.Given:
			missing = name
		default:
			mains = append(mains, m)
		}
	}
	given := p.Given()
	isBareProgram := len(given) == 1 && given[0].Syntax.Bare
	if options.Closed || isBareProgram {
		mains = given
	}
	return mains, missing
}
