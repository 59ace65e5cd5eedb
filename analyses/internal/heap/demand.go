package heap

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A demand says where precision can gain something. Soundness depends on its first two members alone.
type demand struct {
	// hasOutside says that values may come from unseen code or raw memory. Otherwise nothing that
	// goes there comes back, and it does no harm to take an address, for a hash code say.
	hasOutside bool
	// pooled has the fields and elements that are one variable for all objects, since the model
	// does not say which object they are copied from, or which is hit by a write to an address.
	pooled []bool

	// wanted has the cells on which an open check or call depends, for a type or for the way to one.
	wanted []bool
	// reassigned has the value parameters that their procedures store to. What callers pass is kept apart from that.
	reassigned []bool
	// modelled has the cells that get nodes. The others hold the summaries of what 0-CFA says.
	modelled []bool
	// collapsed has the hierarchies with very many types. Their objects would soon meet in one node
	// and be merged, so they go by their type from the start.
	collapsed typeset.Set
	// limit is how many objects one node keeps apart, and how many types a hierarchy may have.
	limit int
	edges int // of the program
}

// The limit is minLimit, and spareLimit divided by the edges of the program: a small one has room for more.
const minLimit, maxLimit, spareLimit = 48, 400, 2_000_000

func findDemand(base *constraint.Solution, dependences *constraint.Dependences) demand {
	program := base.Program
	d := demand{
		wanted: make([]bool, len(program.Cells)), pooled: make([]bool, len(program.Cells)),
		reassigned: make([]bool, len(program.Cells)), hasOutside: hasOutside(base),
	}
	d.findLimit(program)
	for _, cell := range program.Cells {
		d.pooled[cell.ID] = cell.Exposed && d.hasOutside
		if cell.Pins != nil {
			dependences.Add(cell.Place, cell.Pins)
		}
	}
	for _, proc := range program.Procs {
		for _, edge := range proc.Edges {
			d.noteCopies(edge.Instr, base, dependences)
			model.EachStore(edge.Instr, d.noteStore)
		}
	}

	// What a path holds depends on the way there, and on all other paths that end in the same cell.
	first := make([]*model.Place, len(program.Cells))
	for _, place := range program.Places {
		if d.isHopeless(base, place.Cell) {
			dependences.Cut(place)
			continue
		}
		if place.Parent == nil {
			continue
		}
		if first[place.Cell.ID] == nil {
			first[place.Cell.ID] = place
		}
		dependences.Add(place, place.Parent)
		dependences.Add(place, first[place.Cell.ID])
		dependences.Add(first[place.Cell.ID], place)
	}
	for id, inside := range dependences.Slice(leftOpen(base)) {
		if inside {
			cell := program.Places[id].Cell
			d.wanted[cell.ID] = !d.isHopeless(base, cell)
		}
	}
	d.chooseModelled(base)
	return d
}

// isHopeless reports whether a cell holds all that 0-CFA says, whatever the program stores there.
func (d *demand) isHopeless(base *constraint.Solution, cell *model.Cell) bool {
	isOpen := cell.Writable || cell.Kind == model.Param && base.IsRoot(cell.Owner)
	return cell.Aggregate == nil && d.pooled[cell.ID] || isOpen && cell.Foreign.Overlaps(d.collapsed)
}

// chooseModelled takes the wanted cells, and those through which an object that is kept apart may pass.
func (d *demand) chooseModelled(base *constraint.Solution) {
	var apart []typeset.Elem
	for _, proc := range base.Program.Procs {
		for _, edge := range proc.Edges {
			if assign, ok := edge.Instr.(*model.Assign); ok {
				if fresh, isNew := assign.Src.(*model.New); isNew && d.keepsApart(fresh.Type, assign.Dst.Cell) {
					apart = append(apart, fresh.Type.ID)
				}
			}
		}
	}
	for _, cell := range base.Program.Cells {
		if cell.Aggregate != nil && d.keepsApart(cell.Aggregate, cell) {
			apart = append(apart, cell.Aggregate.ID)
		}
	}
	types := typeset.Of(apart...)
	d.modelled = make([]bool, len(d.wanted))
	for id, cell := range base.Program.Cells {
		isName := cell.Pins != nil || cell.Aggregate != nil && !slices.Contains(ownerParams(cell), cell)
		d.modelled[id] = d.wanted[id] || isName || base.Holds(cell).Overlaps(types)
	}
}

func ownerParams(cell *model.Cell) []*model.Cell {
	if cell.Owner == nil {
		return nil
	}
	return cell.Owner.Params
}

func hasOutside(base *constraint.Solution) (found bool) {
	program := base.Program
	isForged := func(e model.Expr) bool {
		switch e := e.(type) {
		case *model.Unknown:
			return !e.Types.SubsetOf(withoutFields)
		case *model.Literal:
			return e.Of == nil && e.Type.Proc == nil && !withoutFields.Has(e.Type.ID)
		}
		return false
	}
	for _, proc := range program.Procs {
		for i := 0; i < len(proc.Edges) && base.Runs(proc) && !found; i++ {
			switch instr := proc.Edges[i].Instr.(type) {
			case *model.Assign:
				found = !instr.Initial && isForged(instr.Src)
			case *model.Call:
				found = slices.Contains(instr.Aggregates, nil) ||
					slices.ContainsFunc(instr.Args, func(arg model.Arg) bool { return isForged(arg.Value) })
			case *model.Overwrite:
				found = instr.Src == nil
			case *model.Clobber:
				found = true
			}
		}
	}
	isOpen := func(cell *model.Cell) bool { return cell.Writable }
	return found || base.Runs(program.Unseen) || slices.ContainsFunc(program.Cells, isOpen)
}

func (d *demand) findLimit(program *model.Program) {
	for _, proc := range program.Procs {
		d.edges += len(proc.Edges)
	}
	d.limit = min(maxLimit, minLimit+spareLimit/max(1, d.edges))
	for _, root := range program.Types {
		if root.Base != nil {
			continue
		}
		declared := 0
		for id := range root.Extensions.Elems() {
			if !program.Types[id].Unseen {
				declared++
			}
		}
		if declared > d.limit {
			d.collapsed = d.collapsed.Union(root.Extensions)
		}
	}
}

// keepsApart reports whether an object of a type that starts out in a cell is to be one of its own.
func (d *demand) keepsApart(t *model.Type, cell *model.Cell) bool {
	return d.wanted[cell.ID] && !d.collapsed.Has(t.ID) && !withoutFields.Has(t.ID)
}

func (d *demand) noteStore(place *model.Place) {
	if cell := place.Cell; cell.Kind == model.Param && isLocal(cell) && cell.Aggregate == nil {
		d.reassigned[cell.ID] = true
	}
}

// noteCopies adds the ways in which whole records and arrays get from one place to another.
func (d *demand) noteCopies(instr model.Instr, base *constraint.Solution, dependences *constraint.Dependences) {
	switch instr := instr.(type) {
	case *model.Overwrite:
		if instr.Src != nil {
			dependences.Add(instr.Dst, instr.Src)
			return
		}
		for _, cell := range instr.Cells {
			d.pooled[cell.ID] = true
		}
	case *model.Call:
		for i, place := range instr.Aggregates {
			for _, callee := range base.Callees(instr) {
				if place != nil && i < len(callee.Aggregates) {
					dependences.Add(callee.Aggregates[i].Place, place)
				}
			}
		}
	}
}

// leftOpen returns the operands of the checks that 0-CFA does not prove, and the subjects of the
// calls for which it has more than one value.
func leftOpen(base *constraint.Solution) (places []*model.Place) {
	for _, check := range slices.Concat(base.Program.Checks, base.Program.Operands) {
		if !base.Holds(check.Operand.Cell).SubsetOf(check.Passes) {
			places = append(places, check.Operand)
		}
	}
	for _, call := range base.Program.Calls {
		if call.Subject != nil && base.Holds(call.Subject.Cell).Len() > 1 {
			places = append(places, call.Subject)
		}
	}
	return places
}
