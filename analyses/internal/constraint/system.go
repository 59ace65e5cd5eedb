package constraint

import (
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A system turns procedures into constraints as they are reached, and solves them by worklist.
//
// Each cell is a variable. A Ref has a second one for what is stored through it, which alone
// flows back to the arguments: else each argument would get the types of all the others.
type system struct {
	*Solution
	variables []variable
	stored    map[*model.Cell]int // the second variables
	dynamic   map[int][]*group    // by the variable of their subject

	procValues  typeset.Set // the types that are procedures of the program
	grown       []int
	toConstrain []*model.Proc
}

type variable struct {
	supersets []superset
	visible   bool // unseen code can call the procedures in it
	writable  bool // it has ForeignProc, which covers those procedures
	queued    bool
}

type superset struct {
	variable int
	within   typeset.Set
}

// SolveTypes is the first half of Solve. Until SummariseWrites has run, nothing may be asked about effects.
func SolveTypes(program *model.Program) *Solution {
	s := newSystem(program)
	for _, cell := range program.Cells {
		s.variables[cell.ID].visible, s.variables[cell.ID].writable = cell.Visible, cell.Writable
		s.grow(cell.ID, cell.Initial)
		if cell.Writable {
			s.grow(cell.ID, cell.Foreign)
		}
	}
	s.root(program.Main)
	for _, proc := range program.Procs {
		if proc.Public {
			s.root(proc)
		}
	}
	for len(s.toConstrain) > 0 || len(s.grown) > 0 {
		if last := len(s.toConstrain) - 1; last >= 0 {
			proc := s.toConstrain[last]
			s.toConstrain = s.toConstrain[:last]
			s.constrain(proc)
		} else {
			v := s.grown[0]
			s.grown = s.grown[1:]
			s.propagate(v)
		}
	}
	s.types = slices.Clone(s.types[:len(program.Cells)])
	return s.Solution
}

func newSystem(program *model.Program) *system {
	cells, room := len(program.Cells), len(program.Cells)*5/2
	s := &system{
		Solution: &Solution{
			Program: program,
			types:   make([]typeset.Set, cells, room),
			reached: make([]bool, len(program.Procs)),
			isRoot:  make([]bool, len(program.Procs)),
			calls:   newGroups(program),
			starts:  make([]*start, cells),
		},
		variables: make([]variable, cells, room),
		stored:    map[*model.Cell]int{},
		dynamic:   map[int][]*group{},
	}
	var procValues []typeset.Elem
	for _, t := range program.Types {
		if t.Proc != nil && t.Proc != program.Unseen {
			procValues = append(procValues, t.ID)
		}
	}
	s.procValues = typeset.Of(procValues...)
	for _, cell := range program.Cells {
		if cell.Kind == model.Ref {
			s.stored[cell] = s.newVariables(1)
			s.link(s.stored[cell], cell.ID, typeset.All)
		}
	}
	return s
}

// newVariables adds some variables, and returns the first.
func (s *system) newVariables(count int) int {
	s.variables = append(s.variables, make([]variable, count)...)
	s.types = append(s.types, make([]typeset.Set, count)...)
	return len(s.variables) - count
}

// storeOf returns the variable that takes what is stored in a cell.
func (s *system) storeOf(cell *model.Cell) int {
	if cell.Kind == model.Ref {
		return s.stored[cell]
	}
	return cell.ID
}

// include says that a variable holds the value of an expression.
func (s *system) include(v int, value model.Expr) {
	if load, ok := value.(*model.Load); ok {
		s.link(load.Place.Cell.ID, v, load.Within)
	} else {
		s.grow(v, model.TypesOf(value, nil))
	}
}

func (s *system) link(from, to int, within typeset.Set) {
	s.variables[from].supersets = append(s.variables[from].supersets, superset{to, within})
	s.grow(to, s.types[from].Intersect(within))
}

func (s *system) grow(v int, types typeset.Set) {
	if types.IsEmpty() {
		return
	}
	s.Steps++
	if s.variables[v].visible {
		s.escape(types)
	}
	if s.variables[v].writable {
		types = types.Minus(s.procValues)
	}
	if union := s.types[v].Union(types); union != s.types[v] {
		s.types[v] = union
		s.enqueue(v)
	}
}

func (s *system) enqueue(v int) {
	if !s.variables[v].queued {
		s.variables[v].queued = true
		s.grown = append(s.grown, v)
	}
}

func (s *system) propagate(v int) {
	s.variables[v].queued = false
	for _, super := range s.variables[v].supersets {
		s.grow(super.variable, s.types[v].Intersect(super.within))
	}
	for _, g := range s.dynamic[v] {
		s.dispatch(g, s.types[v])
	}
}

func (s *system) reach(proc *model.Proc) {
	if !s.reached[proc.ID] {
		s.reached[proc.ID] = true
		s.toConstrain = append(s.toConstrain, proc)
	}
}

func (s *system) constrain(proc *model.Proc) {
	if proc == s.Program.Unseen {
		s.allowRawWrites()
		return
	}
	s.followStarts(proc)
	for _, edge := range proc.Edges {
		switch instr := edge.Instr.(type) {
		case *model.Assign:
			if !s.IsUnread(instr) {
				s.include(s.storeOf(instr.Dst.Cell), instr.Src)
			}
		case *model.Clobber:
			s.allowRawWrites()
		case *model.Call:
			s.call(instr)
		}
	}
}

// call ties a call to the variables of its group.
func (s *system) call(call *model.Call) {
	g, first := s.calls.add(call)
	if first {
		g.ports = ports(s.newVariables(1 + 2*g.args))
	}
	for i, arg := range call.Args {
		if !isReceiver(call, i) {
			s.include(g.value(i), incoming(arg))
		}
		if arg.Ref != nil {
			s.link(g.stored(i), s.storeOf(arg.Ref.Cell), typeset.All)
		}
	}
	if call.Result != nil {
		s.link(g.result(), s.storeOf(call.Result.Cell), typeset.All)
	}
	switch {
	case first && g.callee != nil:
		s.bind(g, g.callee)
	case first:
		s.dynamic[g.subject.ID] = append(s.dynamic[g.subject.ID], g)
		s.dispatch(g, s.Holds(g.subject))
	case slices.Contains(g.callees, s.Program.Unseen):
		s.returnFromUnseen(call)
	}
}

// dispatch binds a group to the callees that some subjects select. A method gets only those
// receivers that select it.
func (s *system) dispatch(g *group, subjects typeset.Set) {
	subjects = subjects.Intersect(g.within).Minus(g.dispatched)
	g.dispatched = g.dispatched.Union(subjects)
	known := g.callees
	for _, target := range s.Program.Dispatch(g.calls[0], subjects) {
		if !slices.Contains(known, target.Proc) {
			s.bind(g, target.Proc)
		}
		if g.selector != nil && target.Proc != s.Program.Unseen {
			s.grow(target.Proc.Params[0].ID, target.Subjects)
		}
	}
}

func (s *system) bind(g *group, callee *model.Proc) {
	g.callees = append(g.callees, callee)
	s.reach(callee)
	if callee == s.Program.Unseen {
		s.bindUnseen(g)
		return
	}
	for i, param := range callee.Params {
		s.link(g.value(i), param.ID, typeset.All)
		if param.Kind == model.Ref {
			s.link(s.storeOf(param), g.stored(i), typeset.All)
		}
	}
	if callee.Result != nil {
		s.link(callee.Result.ID, g.result(), typeset.All)
	}
}
