package heap

import (
	"slices"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// An allocation is a NEW whose object only one variable knows at first. A field that is assigned before
// anything else learns of the object, and before it is read, is never seen to be NIL. Nor is it seen to
// have the value of a record that is copied over the new one at once, as method tables are inherited:
//
//	NEW(do); do^ := base^; do.draw := Draw
type allocation struct {
	after    model.Point // the NEW, and the copy if there is one
	variable *model.Cell
	known    map[*model.Cell]bool
}

// allocationAt returns nil if others can get at the variable, as the next command can after a trap.
func (s *system) allocationAt(proc *model.Proc, edge *model.Edge, dst *model.Place) *allocation {
	cell := dst.Cell
	isGlobalOfBody := cell.Kind == model.Global && proc.Implicit && cell.Module == proc.Module
	if s.allocations[edge] == nil && (isLocal(cell) || isGlobalOfBody && !cell.Exposed) {
		b := &allocation{model.Point{Proc: proc, Node: edge.To}, cell, map[*model.Cell]bool{}}
		if copying := copyAt(b.after, dst); copying != nil {
			b.after.Node, s.allocations[copying] = copying.To, b
		}
		s.allocations[edge] = b
	}
	return s.allocations[edge]
}

// copyAt returns the edge that copies another record over the object of a variable, if that is the next thing
// to happen after a point; or nil.
func copyAt(at model.Point, variable *model.Place) *model.Edge {
	for edges := at.Proc.Out(at.Node); len(edges) > 0; edges = at.Proc.Out(edges[0].To) {
		if edges[0].SkipsAccess() {
			continue
		} else if len(edges) > 1 {
			break
		}
		switch instr := edges[0].Instr.(type) {
		case *model.Overwrite:
			if instr.Dst == variable && instr.Src != nil && instr.Src.Root() != variable.Cell {
				return &edges[0]
			}
		case *model.Filter:
			if instr.Kind != model.Branch {
				continue
			}
		}
		break
	}
	return nil
}

// isLocal reports whether a cell is a variable that has no other name, and that only one activation can reach.
func isLocal(cell *model.Cell) bool {
	return !isShared(cell) && cell.IsVariable() && cell.Kind != model.Ref
}

// initialises reports whether nothing sees what a field holds just after an allocation, which may be nil.
func (b *allocation) initialises(field *model.Cell) bool {
	if b == nil {
		return false
	}
	if _, asked := b.known[field]; !asked {
		b.known[field] = field.Kind == model.Field &&
			exposureOf(field, b.variable, b.after, maxInitialiserDepth) != seen
	}
	return b.known[field]
}

// An exposure is what some code does with a field that still has its first value. Each is worse than the one before.
type exposure uint8

const (
	assigned  exposure = iota
	untouched          // on some path
	seen               // it may be read, or the object is passed on
)

// How far a field is followed: into calls such as Init(p), and through the nodes of one procedure.
const (
	maxInitialiserDepth = 3
	maxInitialiserNodes = 200
)

// exposureOf follows a field of the object in a variable from a point to the end of the procedure.
func exposureOf(field, variable *model.Cell, from model.Point, depth int) exposure {
	worst, proc := assigned, from.Proc
	outlivesProc := variable.Owner == nil || variable.Kind == model.Result
	var visited lattice.Bits
	for pending := []model.Node{from.Node}; len(pending) > 0; pending = pending[1:] {
		n := pending[0]
		if n > from.Node+maxInitialiserNodes || n == proc.Exit && outlivesProc {
			return seen
		} else if n == proc.Exit {
			worst = untouched
		}
		for _, edge := range proc.Out(n) {
			switch exposureIn(edge.Instr, field, variable, depth) {
			case seen:
				return seen
			case untouched:
				if visited.Add(int(edge.To)) {
					pending = append(pending, edge.To)
				}
			case assigned:
			}
		}
	}
	return worst
}

func exposureIn(instr model.Instr, field, variable *model.Cell, depth int) exposure {
	isField := func(place *model.Place) bool { return place.Parent == variable.Place && place.Cell == field }
	leadsThrough := func(place *model.Place) bool {
		for place != nil && !isField(place) {
			place = place.Parent
		}
		return place != nil
	}
	mentions, reads, replaced := 0, false, false
	use := func(place *model.Place) {
		if reads = reads || leadsThrough(place); place == variable.Place {
			mentions++
		}
	}
	model.EachLoad(instr, use)
	model.EachObject(instr, use)
	model.EachStore(instr, func(place *model.Place) {
		reads, replaced = reads || leadsThrough(place.Parent), replaced || place == variable.Place
	})
	if reads || replaced {
		return seen
	}
	switch instr := instr.(type) {
	case *model.Filter:
		return untouched
	case *model.Assign:
		if mentions == 0 && isField(instr.Dst) {
			return assigned
		}
	case *model.Call:
		if variable.Owner == nil {
			return seen
		} else if mentions == 1 && depth > 0 {
			return exposureInCallee(instr, field, variable, depth-1)
		}
	}
	if mentions > 0 {
		return seen
	}
	return untouched
}

func exposureInCallee(call *model.Call, field, variable *model.Cell, depth int) exposure {
	i := slices.IndexFunc(call.Args, func(arg model.Arg) bool { return model.PlaceOf(arg.Value) == variable.Place })
	if call.Callee == nil || i < 0 || i >= len(call.Callee.Params) || !isLocal(call.Callee.Params[i]) {
		return seen
	}
	return exposureOf(field, call.Callee.Params[i], model.Point{Proc: call.Callee}, depth)
}
