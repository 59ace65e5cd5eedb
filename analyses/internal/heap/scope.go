package heap

import (
	"slices"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// A scope gives the nodes of variables at one point of an instance.
//
// A variable has one node for all that it ever holds. Where a single assignment or test is sure to
// be the last before the point, its value is used instead, as in SSA form without the φ-functions.
// So a variable that takes one new object after another does not mix them up.
type scope struct {
	*system
	*instance
	latest lattice.Env // nodes, by cell
}

// isShared reports whether a variable has the same node in all instances.
func isShared(cell *model.Cell) bool { return !cell.IsPrivate() || cell.Exposed }

// slots returns where the node of a variable is kept, and that for what is stored through a Ref.
func (sc scope) slots(cell *model.Cell) (contents, storedThrough *node) {
	if isShared(cell) {
		return &sc.cells[cell.ID].shared, &sc.cells[cell.ID].storedThrough
	}
	own := &sc.locals[sc.position[cell.ID]]
	return &own.contents, &own.storedThrough
}

// variable returns the node with all that a variable holds. A record or array holds itself.
func (sc scope) variable(cell *model.Cell) node {
	if !sc.modelled[cell.ID] {
		return sc.coarse(cell)
	}
	contents, _ := sc.slots(cell)
	if *contents != empty {
		return *contents
	}
	*contents = sc.newNode()
	switch {
	case hasStorage(cell) && sc.keepsApart(cell.Aggregate, cell):
		sc.add(*contents, sc.newObject(object{typ: cell.Aggregate, onStack: cell.Kind == model.Local}))
	case hasStorage(cell):
		sc.add(*contents, cell.Aggregate.Exact)
	case cell.Pins != nil:
		sc.link(scope{system: sc.system, instance: sc.instance}.read(cell.Pins), *contents)
	}
	sc.open(*contents, cell)
	return *contents
}

// hasStorage reports whether a variable is a record or array of its own, and no name for another.
// An array parameter counts as a name even where it is a copy, which covers both.
func hasStorage(cell *model.Cell) bool {
	if cell.Aggregate == nil || cell.Kind == model.Temp {
		return false
	}
	return cell.Kind != model.Param || cell.Aggregate.ID != model.Array && !slices.Contains(cell.Owner.Params, cell)
}

// target returns the node that takes what is stored in a variable.
func (sc scope) target(cell *model.Cell) node {
	if cell.Kind != model.Ref || !sc.modelled[cell.ID] {
		return sc.variable(cell)
	}
	_, storedThrough := sc.slots(cell)
	if *storedThrough == empty {
		*storedThrough = sc.newNode()
		sc.link(*storedThrough, sc.variable(cell))
	}
	return *storedThrough
}

// passed returns the node that takes the arguments for a parameter.
func (sc scope) passed(param *model.Cell) node {
	if !sc.reassigned[param.ID] || !sc.wanted[param.ID] {
		return sc.variable(param)
	}
	own := &sc.locals[sc.position[param.ID]]
	if own.passed == empty {
		own.passed = sc.newNode()
		sc.link(own.passed, sc.variable(param))
	}
	return own.passed
}

func (sc scope) read(place *model.Place) node {
	if !sc.modelled[place.Cell.ID] {
		return sc.coarse(place.Cell)
	}
	if place.Parent != nil {
		return sc.load(sc.read(place.Parent), place.Cell)
	}
	if n, known := sc.latest.Get(place.Cell.ID); known {
		return node(n)
	}
	return sc.variable(place.Cell)
}

func (sc scope) write(place *model.Place, values node) {
	switch {
	case !sc.modelled[place.Cell.ID]:
	case place.Parent != nil:
		sc.storeField(sc.read(place.Parent), place.Cell, values)
	default:
		sc.link(values, sc.target(place.Cell))
	}
}

func (sc scope) evaluate(e model.Expr) node {
	switch e := e.(type) {
	case *model.Load:
		return sc.restrict(sc.read(e.Place), e.Within)
	case *model.Literal:
		if e.Of != nil {
			return sc.record(e)
		}
	}
	return sc.constant(model.TypesOf(e, nil))
}

// record returns the node of a record variable. One at the end of a path has its type even if the
// path leads to no object.
func (sc scope) record(literal *model.Literal) node {
	objects := sc.read(literal.Of)
	if hasStorage(literal.Of.Cell) && literal.Of.Parent == nil {
		return objects
	}
	n := sc.newNode()
	sc.link(objects, n)
	sc.add(n, sc.garbage(literal.Type.Exact))
	return n
}

// follows reports whether the latest value of a place is worth knowing, and can be known.
func (sc scope) follows(place *model.Place) bool {
	cell := place.Cell
	return sc.wanted[cell.ID] && cell.IsVariable() && cell.Kind != model.Ref && !cell.Exposed && cell.Pins == nil
}

// maxLatest is how many latest values a scope holds before it starts afresh.
const maxLatest = 48

func (sc *scope) define(place *model.Place, values node) {
	if !sc.follows(place) {
		return
	}
	if sc.latest.Len() == maxLatest {
		sc.latest = lattice.Env{}
	}
	sc.latest = sc.latest.With(place.Cell.ID, int(values))
}

// forget drops the latest values of the variables that an instruction may change.
func (sc *scope) forget(instr model.Instr) {
	switch instr := instr.(type) {
	case nil, *model.Filter, *model.Assume:
		return
	case *model.Assign:
		if instr.Dst.Cell.Kind != model.Ref && !instr.Dst.Cell.Referenced {
			sc.latest = sc.latest.Without(instr.Dst.Cell.ID)
			return
		}
	}
	sc.latest = sc.latest.Map(func(id, n int) (int, bool) { return n, !sc.base.Changes(instr, sc.program.Cells[id]) })
}
