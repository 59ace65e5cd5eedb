package oberon

import (
	"fmt"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/internal/lower"
	"github.com/typeflow/typeflow/oberon/types"
)

// LowerOptions say how a program becomes a model.
type LowerOptions struct {
	// Main closes the program: nothing outside calls it, but for that module's body and commands.
	// Without it, or if some module has errors, the modules are a library with unseen clients.
	Main string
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
	main := p.Module(options.Main)
	if given := p.Given(); options.Main == "" && len(given) == 1 && given[0].Syntax.Bare {
		main = given[0]
	}
	complete := len(p.Failed) == 0
	if options.Main != "" && complete && (main == nil || main.Origin != types.Given) {
		return nil, fmt.Errorf("the main module %s is not among the given modules; add its file, or name another", options.Main)
	}
	return lower.Lower(p.Modules, lower.Options{
		Main: main, Closed: main != nil && complete, Scalars: options.Scalars, Portable: options.Portable, Erase: options.Erase,
	}), nil
}
