package lower

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/types"
)

// lowerMain makes the procedure that runs the bodies of the modules.
func (l *lowering) lowerMain() {
	main := l.program.NewProc("program", "", nil)
	main.Implicit, l.program.Main = true, main
	s := starter{model.NewBuilder(l.program, main), l.bodies}
	if l.Closed && len(l.Starts) == 1 {
		s.inSequence(evaluation.StartOrders(l.Starts[0]))
	} else {
		loaded := ImportClosure(l.Starts...)
		for _, m := range l.modules {
			if !l.Closed || loaded[m] {
				s.alone(s.bodyOf(m))
			}
		}
		if !l.Closed {
			s.alone(l.program.Unseen)
		}
	}
	s.Finish()
}

type starter struct {
	*model.Builder
	bodies map[*types.Module]*model.Proc
}

// bodyOf returns nil for a built-in module.
func (s starter) bodyOf(m *types.Module) *model.Proc {
	if m.Origin == types.Interface {
		return s.Program.Unseen
	}
	return s.bodies[m]
}

// alone runs a body that may be loaded without the others, with commands or clients in between.
func (s starter) alone(body *model.Proc) {
	if body == nil {
		return
	}
	var onwards model.Label
	s.Branch(nil, &onwards)
	s.Call(&model.Call{Callee: body}, 0)
	s.Return()
	s.Bind(&onwards)
}

// inSequence runs all bodies, in one of some orders. The paths part only where the orders do, and
// meet again as soon as all have run the same bodies.
func (s starter) inSequence(orders [][]*types.Module) {
	started, from := map[*types.Module]bool{}, 0
	for i := range orders[0] {
		for _, order := range orders {
			started[order[i]] = true
		}
		if len(started) > i+1 {
			continue
		}
		var stretches [][]*types.Module
		for _, order := range orders {
			stretch := order[from : i+1]
			isSame := func(other []*types.Module) bool { return slices.Equal(other, stretch) }
			if !slices.ContainsFunc(stretches, isSame) {
				stretches = append(stretches, stretch)
			}
		}
		s.oneOf(stretches)
		from = i + 1
	}
}

func (s starter) oneOf(stretches [][]*types.Module) {
	var done model.Label
	for i, stretch := range stretches {
		var next model.Label
		isLast := i == len(stretches)-1
		if !isLast {
			s.Branch(nil, &next)
		}
		for _, m := range stretch {
			if body := s.bodyOf(m); body != nil {
				s.Call(&model.Call{Callee: body}, 0)
			}
		}
		if !isLast {
			s.Branch(nil, &done)
			s.Bind(&next)
		}
	}
	s.Merge(&done)
}

// ImportClosure returns the given modules, less nil, and all that they import.
func ImportClosure(roots ...*types.Module) map[*types.Module]bool {
	closure := map[*types.Module]bool{}
	for pending := roots; len(pending) > 0; pending = pending[1:] {
		if m := pending[0]; m != nil && !closure[m] {
			closure[m] = true
			pending = append(pending, m.Imports...)
		}
	}
	return closure
}
