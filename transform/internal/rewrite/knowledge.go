package rewrite

import (
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

// Knowledge is what is known about the whole program. It is brought up to date after each step.
type Knowledge struct {
	// Program is what a module is checked against. Its own version there may be an earlier one.
	Program *oberon.Program
	Model   *oberon.Model
	Types   *facts.Result
	// Scalars is a model that has numbers and truth values too, and Values their analysis. Each is nil
	// unless a pass needs it.
	Scalars *oberon.Model
	Values  *facts.Result
}

// Follow brings the knowledge up to date with new versions of some modules: it lowers and solves again the procedures
// that differ. It returns the modules for which that cannot be done, and about which nothing is known any more.
func (k *Knowledge) Follow(modules []*types.Module) (behind []*types.Module, err error) {
	behind, err = follow(k.Model, k.Types, modules)
	if err != nil || k.Scalars == nil {
		return behind, err
	}
	more, err := follow(k.Scalars, k.Values, modules)
	return append(behind, more...), err
}

func follow(m *oberon.Model, found *facts.Result, modules []*types.Module) (behind []*types.Module, err error) {
	edited, behind := m.Follow(modules)
	switch {
	case found == nil:
		return behind, nil
	case found.Update == nil:
		return modules, nil
	}
	return behind, found.Update(edited)
}
