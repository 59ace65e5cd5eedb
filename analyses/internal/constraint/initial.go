package constraint

import (
	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A start is the value that a variable has when its procedure begins. Most variables are assigned
// before they are read, and their sets would be spoilt for all time by the NIL or the garbage.
type start struct {
	*survival
	bit   int
	types typeset.Set // empty for a Ref
	read  bool
}

// A survival says, for each node of a procedure, which starts may not have been replaced yet.
type survival struct {
	proc  *model.Proc
	words int // for each node
	bits  lattice.Bits
}

func (s *survival) at(n model.Node) lattice.Bits { return s.bits[int(n)*s.words:][:s.words] }

func (s *start) survives(at model.Point) bool { return s.proc == at.Proc && s.at(at.Node).Has(s.bit) }

// Unread returns what a place may hold at a point besides Holds: the value that it started with,
// which will be replaced before anything reads it.
func (s *Solution) Unread(at model.Point, place *model.Place) typeset.Set {
	if start := s.starts[place.Cell.ID]; start != nil && !start.read && start.survives(at) {
		return start.types
	}
	return typeset.Set{}
}

// IsUnread reports whether an assignment gives a variable a first value that nothing uses.
func (s *Solution) IsUnread(assign *model.Assign) bool {
	start := s.starts[assign.Dst.Cell.ID]
	return assign.Initial && start != nil && !start.read
}

// IsOutput reports whether a Ref parameter is assigned before it is read, and before its procedure returns.
func (s *Solution) IsOutput(param *model.Cell) bool {
	start := s.starts[param.ID]
	return param.Kind == model.Ref && start != nil && !start.read &&
		!start.survives(model.Point{Proc: start.proc, Node: start.proc.Exit})
}

// followStarts finds how far the starts of a procedure's variables survive, and which are read.
// One pass is enough: all begin ahead of the statements, so the way back in a loop brings none.
func (s *Solution) followStarts(proc *model.Proc) {
	alive := &survival{proc: proc}
	variables := s.addStarts(alive)
	if len(variables) == 0 {
		return
	}
	alive.words = (len(variables) + 63) / 64
	alive.bits = make(lattice.Bits, alive.words*proc.NodeCount())
	var shared []*model.Cell
	for bit, cell := range variables {
		if !cell.IsPrivate() {
			shared = append(shared, cell)
		}
		if entry := alive.at(model.Entry); cell.Kind == model.Ref {
			entry.Add(bit)
		}
	}

	at, after := model.Point{Proc: proc}, make(lattice.Bits, alive.words)
	use := func(cell *model.Cell) {
		if start := s.starts[cell.ID]; start != nil && start.survives(at) {
			start.read = true
		}
	}
	for _, edge := range proc.Edges {
		at.Node = edge.From
		eachUse(edge.Instr, shared, use)
		copy(after, alive.at(edge.From))
		s.replaceStart(proc, edge.Instr, after)
		next := alive.at(edge.To)
		next.AddAll(after)
	}
	at.Node = proc.Exit
	for _, cell := range variables {
		if cell.Owner == nil || cell.Kind == model.Result {
			use(cell)
		}
	}
}

// addStarts returns the variables that start in a procedure. Raw memory may read one whose address is taken.
func (s *Solution) addStarts(alive *survival) (variables []*model.Cell) {
	add := func(cell *model.Cell, types typeset.Set) {
		if !cell.Exposed {
			s.starts[cell.ID] = &start{survival: alive, bit: len(variables), types: types}
			variables = append(variables, cell)
		}
	}
	for _, param := range alive.proc.Params {
		if param.Kind == model.Ref {
			add(param, typeset.Set{})
		}
	}
	for _, edge := range alive.proc.Edges {
		if assign, ok := edge.Instr.(*model.Assign); ok && assign.Initial {
			add(assign.Dst.Cell, model.TypesOf(assign.Src, nil))
		}
	}
	return variables
}

// eachUse visits the variables that an instruction may read. A callee may read the shared ones.
func eachUse(instr model.Instr, shared []*model.Cell, use func(*model.Cell)) {
	if _, calls := instr.(*model.Call); calls {
		for _, cell := range shared {
			use(cell)
		}
	}
	model.EachLoad(instr, func(place *model.Place) { use(place.Root()) })
	model.EachStore(instr, func(place *model.Place) {
		if place.Parent != nil {
			use(place.Root())
		}
	})
	model.EachObject(instr, func(place *model.Place) { use(place.Root()) })
}

// replaceStart updates the surviving starts for an instruction that assigns a whole variable.
func (s *Solution) replaceStart(proc *model.Proc, instr model.Instr, alive lattice.Bits) {
	var dst *model.Place
	begins := false
	switch instr := instr.(type) {
	case *model.Assign:
		dst, begins = instr.Dst, instr.Initial
	case *model.Call:
		dst = instr.Result
	}
	if dst == nil {
		return
	}
	switch start := s.starts[dst.Cell.ID]; {
	case start == nil || start.proc != proc:
	case begins:
		alive.Add(start.bit)
	default:
		alive.Remove(start.bit)
	}
}
