package oberon

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/internal/lower"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Model is a lowered program that can follow rewrites of its modules.
type Model struct {
	*model.Program
	lowered *lower.Model
}

// Follow takes new versions of some modules, from [Program.Recheck]. It changes the model in place: the procedures
// whose text differs get new graphs, and are returned. A module is left behind, and the model is no longer about its
// text, if it has gained a procedure, or a variable that procedures share.
func (m *Model) Follow(modules []*types.Module) (edited []*model.Proc, behind []*types.Module) {
	return m.lowered.Follow(modules)
}

// Settle makes the model fit to be analysed anew, which ends the use of earlier facts. It reports whether the model is
// then what lowering the present texts would give. If not, it may still cover code that has gone.
func (m *Model) Settle() (isExact bool) {
	m.lowered.Compact()
	return m.lowered.IsExact
}

// ProcOf returns the form in the model of a procedure, or for nil of the module's body. Like CellOf, it knows each
// module as it was lowered, and in the version that was last followed.
func (m *Model) ProcOf(module *types.Module, proc *types.Proc) *model.Proc {
	return m.lowered.ProcOf(module, proc)
}

// CellOf returns that of a variable or field, or nil if it has none.
func (m *Model) CellOf(v *types.Var) *model.Cell { return m.lowered.CellOf(v) }
