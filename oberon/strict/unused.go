package strict

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// Unused returns the private constants, types, variables, procedures and imports that a module
// declares and does not use. A gate lets these pass, since a rewrite that
// takes away the last use of a name is better followed by one that takes away its declaration.
func Unused(m *types.Module) (unused []types.Object) {
	used := map[types.Object]bool{}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Ident); ok && m.ObjectOf(name) != nil && m.ObjectOf(name).Declared().Module == m {
			used[m.ObjectOf(name)] = true
		}
		return !is[*syntax.IdentDef](n) && !is[*syntax.Import](n)
	})
	collect := func(scope *types.Scope) {
		for _, object := range scope.Objects() {
			v, isVariable := object.(*types.Var)
			isParameter := isVariable && v.Kind != types.Global && v.Kind != types.Local
			if !used[object] && !isParameter && object.Declared().Export == syntax.Private {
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
