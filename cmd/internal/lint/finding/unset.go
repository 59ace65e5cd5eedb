package finding

import (
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// isNilForLackOfCode reports whether a place is NIL only because code that is meant to set it does not: a procedure
// with an empty body, or an assignment that no run reaches. If that is a fault, it lies there, and not at each use.
func (f *Finder) isNilForLackOfCode(use origin.Use) bool {
	seen := map[origin.Use]bool{use: true}
	for pending := []origin.Use{use}; len(pending) > 0; pending = pending[1:] {
		at, place := pending[0].Point, pending[0].Place
		if at.Node == model.Entry && f.lacksCode(place.Cell) {
			return true
		}
		for _, edge := range f.graph(at.Proc).into[at.Node] {
			test, assigns := nilTestOn(edge), isAssignedBy(edge, place)
			switch earlier := (origin.Use{Point: start(edge), Place: f.placeBefore(edge, place)}); {
			case test != nil && test.Place == place, earlier.Place == nil && assigns:
				// The procedure shows the NIL itself.
			case earlier.Place == nil:
				if f.lacksCode(place.Cell) {
					return true
				}
			case !seen[earlier]:
				seen[earlier], pending = true, append(pending, earlier)
			}
		}
	}
	return false
}

func isAssignedBy(edge *model.Edge, place *model.Place) bool {
	assign, ok := edge.Instr.(*model.Assign)
	return ok && assign.Dst == place
}

// lacksCode reports whether a cell would get a value from code that does not run, or is not written yet.
func (f *Finder) lacksCode(cell *model.Cell) bool {
	if f.lacking == nil {
		f.lacking = f.cellsThatLackCode()
	}
	return f.lacking[cell]
}

func (f *Finder) cellsThatLackCode() map[*model.Cell]bool {
	copies := copyGraph{to: map[*model.Cell][]*model.Cell{}}
	for _, proc := range f.result.Program.Procs {
		for i := range proc.Edges {
			switch edge := &proc.Edges[i]; instr := edge.Instr.(type) {
			case *model.Assign:
				copies.assign(instr.Dst.Cell, instr.Src, f.result.Reached(start(edge)))
			case *model.Call:
				copies.call(instr, f.result.Reached(instr.Point))
			}
		}
	}
	lacking := map[*model.Cell]bool{}
	for pending := copies.lacking; len(pending) > 0; pending = pending[1:] {
		if cell := pending[0]; !lacking[cell] {
			lacking[cell], pending = true, append(pending, copies.to[cell]...)
		}
	}
	return lacking
}

// A copyGraph leads from each cell to those that get its value. Lacking has the cells at which the lack starts.
type copyGraph struct {
	to      map[*model.Cell][]*model.Cell
	lacking []*model.Cell
}

func (g *copyGraph) assign(dst *model.Cell, value model.Expr, runs bool) {
	isNil := model.TypesOf(value, func(*model.Place) typeset.Set { return typeset.All }).SubsetOf(model.OnlyNil)
	if from := model.PlaceOf(value); from != nil && runs {
		g.to[from.Cell] = append(g.to[from.Cell], dst)
	} else if !runs && !isNil {
		g.lacking = append(g.lacking, dst)
	}
}

func (g *copyGraph) call(call *model.Call, runs bool) {
	callee := call.Callee
	isWritten := runs && (callee == nil || len(callee.Statements) > 0)
	if !isWritten {
		model.EachStore(call, func(place *model.Place) { g.lacking = append(g.lacking, place.Cell) })
	}
	if callee == nil || len(callee.Params) != len(call.Args) {
		return
	}
	for i, arg := range call.Args {
		if g.assign(callee.Params[i], arg.Value, runs); arg.Ref != nil {
			g.assign(arg.Ref.Cell, callee.Params[i].Place.Read(), runs)
		}
	}
	if call.Result != nil && callee.Result != nil {
		g.assign(call.Result.Cell, callee.Result.Place.Read(), runs)
	}
}
