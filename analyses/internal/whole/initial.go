package whole

import (
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// mayBeRead reports whether the value that a variable has at a node can be used before it is
// replaced. Most variables are assigned first, and would be spoilt for all time by the NIL or the
// garbage that they start with.
func mayBeRead(proc *model.Proc, from model.Node, variable *model.Cell) bool {
	if variable.Exposed {
		return true
	}
	var seen lattice.Bits
	for pending := []model.Node{from}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if n == proc.Exit && (variable.Owner == nil || variable.Kind == model.Result) {
			return true
		}
		for _, edge := range proc.Out(n) {
			if uses(edge.Instr, variable) {
				return true
			}
			if !replaces(edge.Instr, variable) && seen.Add(int(edge.To)) {
				pending = append(pending, edge.To)
			}
		}
	}
	return false
}

func uses(instr model.Instr, variable *model.Cell) (used bool) {
	if _, calls := instr.(*model.Call); calls && !variable.IsPrivate() {
		return true
	}
	model.EachLoad(instr, func(place *model.Place) { used = used || place.Root().MayAlias(variable) })
	model.EachStore(instr, func(place *model.Place) { used = used || place.Parent != nil && place.Root() == variable })
	return used
}

func replaces(instr model.Instr, variable *model.Cell) bool {
	switch instr := instr.(type) {
	case *model.Assign:
		return instr.Dst == variable.Place
	case *model.Call:
		return instr.Result == variable.Place
	}
	return false
}
