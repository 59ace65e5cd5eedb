package constraint

import (
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// An unreadStart is the value that a variable starts with, if nothing uses it.
type unreadStart struct {
	proc  *model.Proc
	types typeset.Set
	nodes lattice.Bits // at which the variable may still have it
}

// Unread returns what a place may hold at a point besides Holds: the value that it started with,
// which will be replaced before anything reads it.
func (s *Solution) Unread(at model.Point, place *model.Place) typeset.Set {
	if start := s.unread[place]; start.proc == at.Proc && start.nodes.Has(int(at.Node)) {
		return start.types
	}
	return typeset.Set{}
}

// setAside reports whether an assignment gives a variable a first value that nothing uses. Most
// variables are assigned first, and would be spoilt for all time by the NIL or the garbage.
func (s *Solution) setAside(proc *model.Proc, edge *model.Edge, assign *model.Assign) bool {
	if !assign.Initial || assign.Dst.Cell.Exposed {
		return false
	}
	nodes, read := lifetime(proc, edge.To, assign.Dst.Cell)
	if !read {
		s.unread[assign.Dst] = unreadStart{proc, model.TypesOf(assign.Src, nil), nodes}
	}
	return !read
}

// lifetime returns the nodes at which a variable may keep the value that it has at one, unless that may be read.
func lifetime(proc *model.Proc, from model.Node, variable *model.Cell) (seen lattice.Bits, read bool) {
	seen.Add(int(from))
	for pending := []model.Node{from}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if n == proc.Exit && (variable.Owner == nil || variable.Kind == model.Result) {
			return nil, true
		}
		for _, edge := range proc.Out(n) {
			if uses(edge.Instr, variable) {
				return nil, true
			}
			if !replaces(edge.Instr, variable) && seen.Add(int(edge.To)) {
				pending = append(pending, edge.To)
			}
		}
	}
	return seen, false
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
