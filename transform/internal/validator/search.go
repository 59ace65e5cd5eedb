package validator

import (
	"errors"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

func (g *graph) changes(edge *model.Edge) func(*model.Cell) bool {
	return func(cell *model.Cell) bool { return edge.Instr != nil && g.found.Effects.Changes(edge.Instr, cell) }
}

// walkBack visits the edges that lead to a node, and goes on against those for which visit says so.
// It skips the edges that no run takes and the nodes that are seen already, and reports whether it
// came to the entry.
func (g *graph) walkBack(start model.Node, seen *lattice.Bits, visit func(*model.Edge) bool) (entered bool) {
	for pending := []model.Node{start}; len(pending) > 0; pending = pending[1:] {
		entered = entered || pending[0] == model.Entry
		for _, edge := range g.into(pending[0]) {
			if g.mayReach(edge.From) && g.isPassable(edge) && visit(edge) && seen.Add(int(edge.From)) {
				pending = append(pending, edge.From)
			}
		}
	}
	return entered
}

// wasAccessed reports whether every path to a node has read or written the location that a place is there.
func (g *graph) wasAccessed(place *model.Place, at model.Node) bool {
	moves := place.Vague
	entered := g.walkBack(at, &lattice.Bits{}, func(edge *model.Edge) bool {
		moves = moves || place.MovesWith(g.changes(edge))
		switch instr := edge.Instr.(type) {
		case *model.Filter:
			return instr.Place != place
		case *model.Assign:
			return instr.Dst != place
		}
		return true
	})
	return !moves && !entered
}

// A source is the node at which an operand's value is taken.
type source struct {
	node     model.Node
	operand  *model.Place
	variable *model.Place // the variable that is then assigned the value, or nil
	passes   typeset.Set  // the types with which a run may leave the node
}

// A search looks backwards for a path on which the value of a source does not arrive.
type search struct {
	*graph
	source
	seen lattice.Bits
}

func (s *search) confirm(at model.Node) (objection error) {
	if at == s.node {
		return nil
	}
	entered := s.walkBack(at, &s.seen, func(edge *model.Edge) bool {
		if objection == nil {
			objection = s.objectionTo(edge)
		}
		return objection == nil && edge.From != s.node
	})
	if entered {
		return errors.New("a path to it does not lead past the place where its value is taken")
	}
	return objection
}

func (s *search) objectionTo(edge *model.Edge) error {
	if edge.From == s.node && s.passes != typeset.All {
		if filter, ok := edge.Instr.(*model.Filter); !ok || !filter.Keep.SubsetOf(s.passes) {
			return errors.New("it is reached where the check that should cover it has failed")
		}
	}
	if s.operand.DependsOn(s.changes(edge)) {
		return errors.New("its operand may change on the way")
	}
	if s.variable != nil && s.variable.DependsOn(s.changes(edge)) && !s.fillsVariable(edge) {
		return errors.New("the variable that holds its value may change on the way")
	}
	if s.variable != nil && edge.From == s.node && !s.fillsVariable(&s.Out(edge.To)[0]) {
		return errors.New("the variable that should hold its value is not assigned it")
	}
	return nil
}

func (s *search) fillsVariable(edge *model.Edge) bool {
	assign, ok := edge.Instr.(*model.Assign)
	if !ok {
		return false
	}
	load, ok := assign.Src.(*model.Load)
	return ok && assign.Dst == s.variable && load.Place == s.operand
}
