package relational

import (
	"slices"

	"github.com/typeflow/typeflow/framework/lattice"
	"github.com/typeflow/typeflow/framework/model"
)

// liveness knows which private variables may still be read. A nil liveness takes all to be live.
type liveness struct {
	bit     []int // by cell: its index among those of its owner
	atEntry []lattice.Bits
	after   map[*model.Edge]lattice.Bits
}

func findLiveness(program *model.Program) *liveness {
	l := &liveness{
		make([]int, len(program.Cells)), make([]lattice.Bits, len(program.Procs)), map[*model.Edge]lattice.Bits{},
	}
	live := make([][]lattice.Bits, len(program.Procs))
	for _, proc := range program.Procs {
		live[proc.ID] = make([]lattice.Bits, proc.NodeCount())
		for i, cell := range proc.Cells {
			l.bit[cell.ID] = i
		}
	}
	for _, check := range slices.Concat(program.Checks, program.Operands) {
		l.use(&live[check.Proc.ID][check.Node], check.Operand)
	}
	for _, proc := range program.Procs {
		l.solve(proc, live[proc.ID])
	}
	return l
}

// mayDie reports whether only its own procedure's code reads a variable.
func mayDie(cell *model.Cell) bool { return cell.IsPrivate() && cell.Kind != model.Ref }

func (l *liveness) use(live *lattice.Bits, place *model.Place) {
	if root := place.Root(); mayDie(root) {
		live.Add(l.bit[root.ID])
	}
	for ; place != nil; place = place.Parent {
		if index := place.Index.Variable; index != nil {
			live.Add(l.bit[index.ID])
		}
	}
}

func (l *liveness) solve(proc *model.Proc, live []lattice.Bits) {
	if proc.Result != nil {
		l.use(&live[proc.Exit], proc.Result.Place)
	}
	for _, edge := range proc.Edges {
		model.EachLoad(edge.Instr, func(place *model.Place) { l.use(&live[edge.From], place) })
	}
	for changed := true; changed; {
		changed = false
		for _, edge := range slices.Backward(proc.Edges) {
			replaced := replacedBy(edge.Instr)
			for bit := range live[edge.To].All() {
				if proc.Cells[bit].Place != replaced && live[edge.From].Add(bit) {
					changed = true
				}
			}
		}
	}
	l.atEntry[proc.ID] = live[model.Entry]
	for i, edge := range proc.Edges {
		if edge.Instr != nil {
			l.after[&proc.Edges[i]] = live[edge.To]
		}
	}
}

func replacedBy(instr model.Instr) *model.Place {
	switch instr := instr.(type) {
	case *model.Assign:
		return instr.Dst
	case *model.Call:
		return instr.Result
	}
	return nil
}

func (l *liveness) deadAfter(edge *model.Edge) func(*model.Cell) bool {
	if l == nil {
		return never
	}
	return l.outside(l.after[edge])
}

func (l *liveness) deadAfterCall(call *model.Call) func(*model.Cell) bool {
	edges := call.Proc.Out(call.Node)
	return l.deadAfter(&edges[slices.IndexFunc(edges, func(edge model.Edge) bool { return edge.Instr == call })])
}

func (l *liveness) deadAtEntry(proc *model.Proc) func(*model.Cell) bool {
	if l == nil {
		return never
	}
	return l.outside(l.atEntry[proc.ID])
}

func (l *liveness) outside(live lattice.Bits) func(*model.Cell) bool {
	return func(cell *model.Cell) bool { return mayDie(cell) && !live.Has(l.bit[cell.ID]) }
}

func never(*model.Cell) bool { return false }
