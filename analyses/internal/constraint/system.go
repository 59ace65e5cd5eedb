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
	unseen    int                 // what is handed to unseen code

	procValues  typeset.Set // the types that are procedures of the program
	grown       []int
	toConstrain []*model.Proc
	rawWrites   bool
}

type variable struct {
	supersets []superset
	calls     []callSite // of which it is the subject
	visible   bool       // unseen code can call the procedures in it
	writable  bool       // it has ForeignProc, which covers those procedures
	queued    bool
}

type superset struct {
	variable int
	within   typeset.Set
}

type callSite struct {
	call *model.Call
	edge *model.Edge
}

func solveConstraints(program *model.Program) *Solution {
	s := newSystem(program)
	for _, cell := range program.Cells {
		s.variables[cell.ID].visible, s.variables[cell.ID].writable = cell.Visible, cell.Writable
		if !cell.Initial.IsEmpty() {
			s.add(Subset{Types: cell.Initial, To: cell})
		}
		if cell.Writable {
			s.fromUnseen(cell)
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
	return s.Solution
}

func newSystem(program *model.Program) *system {
	s := &system{
		Solution: &Solution{
			Program: program,
			unread:  map[*model.Place]unreadStart{},
			Subsets: make([]Subset, 0, len(program.Cells)+2*len(program.Calls)),
			types:   make([]typeset.Set, len(program.Cells)),
			reached: make([]bool, len(program.Procs)),
			isRoot:  make([]bool, len(program.Procs)),
			callees: make([][]*model.Proc, len(program.Calls)),
		},
		variables: make([]variable, len(program.Cells)),
		stored:    map[*model.Cell]int{},
	}
	s.unseen = s.newVariable()
	s.variables[s.unseen].visible = true
	for _, t := range program.Types {
		if t.Proc != nil && t.Proc != program.Unseen {
			s.procValues = s.procValues.Union(t.Exact)
		}
	}
	for _, cell := range program.Cells {
		if cell.Kind == model.Ref {
			s.stored[cell] = s.newVariable()
			s.link(s.stored[cell], cell.ID, typeset.All)
		}
	}
	return s
}

func (s *system) newVariable() int {
	s.variables, s.types = append(s.variables, variable{}), append(s.types, typeset.Set{})
	return len(s.variables) - 1
}

// storeOf returns the variable that takes what is stored in a cell; nil stands for unseen code.
func (s *system) storeOf(cell *model.Cell) int {
	switch {
	case cell == nil:
		return s.unseen
	case cell.Kind == model.Ref:
		return s.stored[cell]
	}
	return cell.ID
}

// add puts a store into force.
func (s *system) add(subset Subset) { s.addTo(s.storeOf(subset.To), subset) }

func (s *system) addTo(v int, subset Subset) {
	s.Subsets = append(s.Subsets, subset)
	if subset.From == nil {
		s.grow(v, subset.Types)
	} else {
		s.link(subset.From.ID, v, subset.Types)
	}
}

func (s *system) link(from, to int, within typeset.Set) {
	s.variables[from].supersets = append(s.variables[from].supersets, superset{to, within})
	s.grow(to, s.types[from].Intersect(within))
}

func (s *system) grow(v int, types typeset.Set) {
	s.Steps++
	if s.variables[v].visible {
		s.escape(types)
	}
	if v == s.unseen { // nothing reads it
		return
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
	for _, site := range s.variables[v].calls {
		s.dispatch(site, s.types[v])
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
	}
	for i := range proc.Edges {
		edge := &proc.Edges[i]
		switch instr := edge.Instr.(type) {
		case *model.Assign:
			if !s.setAside(proc, edge, instr) {
				s.add(subsetOf(instr.Src, instr.Dst.Cell, Subset{Proc: proc, Edge: edge}))
			}
		case *model.Clobber:
			s.allowRawWrites()
		case *model.Call:
			site := callSite{instr, edge}
			if instr.Subject == nil {
				s.dispatch(site, typeset.Set{})
				break
			}
			subject := instr.Subject.Cell.ID
			s.variables[subject].calls = append(s.variables[subject].calls, site)
			s.dispatch(site, s.types[subject])
		}
	}
}

// subsetOf completes a subset constraint that carries an expression's value to a cell.
func subsetOf(value model.Expr, to *model.Cell, subset Subset) Subset {
	subset.To = to
	if load, ok := value.(*model.Load); ok {
		subset.From, subset.Types = load.Place.Cell, load.Within
	} else {
		subset.Types = model.TypesOf(value, nil)
	}
	return subset
}

func (s *system) dispatch(site callSite, subjects typeset.Set) {
	call := site.call
	if load := receiverOf(call); load != nil {
		subjects = subjects.Intersect(load.Within)
	}
	for _, target := range s.Program.Dispatch(call, subjects) {
		origin := Subset{Proc: call.Proc, Edge: site.edge, Callee: target.Proc}
		if !slices.Contains(s.callees[call.ID], target.Proc) {
			s.callees[call.ID] = append(s.callees[call.ID], target.Proc)
			s.reach(target.Proc)
			if target.Proc == s.Program.Unseen {
				s.bindUnseen(call, origin)
			} else {
				s.bind(call, origin)
			}
		}
		if call.Selector != nil && target.Proc != s.Program.Unseen {
			s.bindReceiver(call, target, origin)
		}
	}
}

func receiverOf(call *model.Call) *model.Load {
	if call.Selector == nil {
		return nil
	}
	load, _ := call.Args[0].Value.(*model.Load)
	return load
}

// bindReceiver gives a method only those receivers that select it.
func (s *system) bindReceiver(call *model.Call, target model.Target, subset Subset) {
	if receiver := target.Proc.Params[0]; !target.Subjects.SubsetOf(s.types[receiver.ID]) {
		subset.From, subset.Types, subset.To = call.Subject.Cell, target.Subjects, receiver
		s.add(subset)
	}
}

func (s *system) bind(call *model.Call, origin Subset) {
	callee := origin.Callee
	for i, arg := range call.Args {
		if i == 0 && call.Selector != nil {
			continue
		}
		param, value := callee.Params[i], arg.Value
		if arg.Ref != nil && (!arg.Ref.Cell.IsPrivate() || arg.Ref.Cell.Kind == model.Ref) {
			value = arg.Ref.Read() // a guard on the argument does not bind what is stored under its other name
		}
		s.addTo(param.ID, subsetOf(value, param, origin))
		if arg.Ref != nil {
			s.Subsets = append(s.Subsets, subsetOf(param.Place.Read(), arg.Ref.Cell, origin))
			s.link(s.storeOf(param), s.storeOf(arg.Ref.Cell), typeset.All)
		}
	}
	if call.Result != nil && callee.Result != nil {
		s.add(subsetOf(callee.Result.Place.Read(), call.Result.Cell, origin))
	}
}
