package constraint

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/typeset"
)

// A Subset is one constraint: To holds all that From holds within Types or, without a From, Types.
type Subset struct {
	From  *model.Cell
	Types typeset.Set
	To    *model.Cell // nil for unseen code

	// Proc and Edge say where it comes from. Edge is nil for what a cell starts with, and for what
	// unseen code supplies of its own accord; Proc is then nil or Program.Unseen respectively.
	Proc *model.Proc
	Edge *model.Edge
	// Callee is set if the constraint holds because the edge's call may invoke it.
	Callee *model.Proc
}

// Subsets spells out the constraints that are in force, call by call and callee by callee.
func (s *Solution) Subsets() []Subset {
	var list subsetList
	unseen := Subset{Proc: s.Program.Unseen}
	for _, cell := range s.Program.Cells {
		if !cell.Initial.IsEmpty() {
			list.addTypes(Subset{}, cell.Initial, cell)
		}
		if cell.Writable || cell.Exposed && s.rawWrites {
			list.addTypes(unseen, cell.Foreign, cell)
		}
	}
	for _, root := range s.Roots {
		for _, param := range root.Params {
			list.addTypes(unseen, param.Foreign, param)
		}
	}
	for _, proc := range s.Program.Procs {
		for i := 0; i < len(proc.Edges) && s.Runs(proc); i++ {
			s.listEdge(&list, Subset{Proc: proc, Edge: &proc.Edges[i]})
		}
	}
	return list
}

func (s *Solution) listEdge(list *subsetList, origin Subset) {
	switch instr := origin.Edge.Instr.(type) {
	case *model.Assign:
		if !s.IsUnread(instr) {
			list.add(origin, instr.Src, instr.Dst.Cell)
		}
	case *model.Call:
		var subjects typeset.Set
		if instr.Subject != nil {
			subjects = s.Holds(instr.Subject.Cell).Intersect(receiverWithin(instr))
		}
		for _, target := range s.Program.Dispatch(instr, subjects) {
			if origin.Callee = target.Proc; target.Proc == s.Program.Unseen {
				list.addUnseenCall(origin, instr)
			} else {
				list.addCall(origin, instr, target)
			}
		}
	}
}

type subsetList []Subset

func (l *subsetList) add(subset Subset, value model.Expr, to *model.Cell) {
	if load, ok := value.(*model.Load); ok {
		subset.From = load.Place.Cell
		l.addTypes(subset, load.Within, to)
	} else {
		l.addTypes(subset, model.TypesOf(value, nil), to)
	}
}

func (l *subsetList) addTypes(subset Subset, types typeset.Set, to *model.Cell) {
	subset.Types, subset.To = types, to
	*l = append(*l, subset)
}

func (l *subsetList) addCall(origin Subset, call *model.Call, target model.Target) {
	for i, param := range target.Proc.Params {
		arg := call.Args[i]
		if isReceiver(call, i) {
			arg.Value = &model.Load{Place: call.Subject, Within: target.Subjects}
		}
		l.add(origin, incoming(arg), param)
		if arg.Ref != nil {
			l.add(origin, param.Place.Read(), arg.Ref.Cell)
		}
	}
	if call.Result != nil && target.Proc.Result != nil {
		l.add(origin, target.Proc.Result.Place.Read(), call.Result.Cell)
	}
}

func (l *subsetList) addUnseenCall(origin Subset, call *model.Call) {
	for _, arg := range call.Args {
		l.add(origin, arg.Value, nil)
		if arg.Ref != nil {
			l.addTypes(origin, arg.Ref.Cell.Foreign, arg.Ref.Cell)
		}
	}
	if call.Result != nil {
		l.addTypes(origin, call.Returns, call.Result.Cell)
	}
}
