package interp

import "github.com/typeflow/typeflow/oberon/types"

// CompileAll compiles all that a module holds, and runs nothing.
func CompileAll(module *types.Module) {
	m := newMachine(Options{})
	for _, p := range module.Procs {
		m.compile(m.procedure(p))
	}
	newCompiler(m, module, nil).block(module.Syntax.Body)
}

// RunWithin is Run with a smaller limit on memory.
func RunWithin(main *types.Module, cells int) error {
	m := newMachine(Options{})
	m.limit = cells
	return m.run(main)
}
