package strict

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Unused returns the private constants, types, variables, procedures and imports that a module
// declares and does not use. A gate lets these pass, since a rewrite that
// takes away the last use of a name is better followed by one that takes away its declaration.
func Unused(m *types.Module) (unused []types.Object) {
	collect := func(scope *types.Scope) {
		for _, object := range scope.Unnamed() {
			v, isVariable := object.(*types.Var)
			isParameter := isVariable && v.Kind != types.Global && v.Kind != types.Local
			if !isParameter && object.Declared().Export == syntax.Private {
				unused = append(unused, object)
			}
		}
	}
	collect(m.Scope)
	for _, proc := range m.Procs {
		collect(proc.Scope)
	}
	return unused
}
