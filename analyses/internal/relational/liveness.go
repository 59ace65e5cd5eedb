package relational

import (
	"slices"

	"github.com/typeflow/typeflow/analyses/liveness"
	"github.com/typeflow/typeflow/framework/model"
)

// deadVariables knows which variables will not be read again. A nil one takes all to be live.
type deadVariables struct {
	byProc []*liveness.Solution
}

func findDead(program *model.Program) *deadVariables {
	operands := make([][]model.Probe, len(program.Procs))
	for _, check := range slices.Concat(program.Checks, program.Operands) {
		operands[check.Proc.ID] = append(operands[check.Proc.ID], model.Probe{Node: check.Node, Place: check.Operand})
	}
	d := &deadVariables{}
	for _, proc := range program.Procs {
		d.byProc = append(d.byProc, liveness.Solve(proc, operands[proc.ID]...))
	}
	return d
}

func (d *deadVariables) deadAfter(edge *model.Edge) func(*model.Cell) bool {
	if d == nil {
		return never
	}
	return d.at(edge.Proc, edge.To)
}

func (d *deadVariables) deadAfterCall(call *model.Call) func(*model.Cell) bool {
	edges := call.Proc.Out(call.Node)
	return d.deadAfter(&edges[slices.IndexFunc(edges, func(edge model.Edge) bool { return edge.Instr == call })])
}

func (d *deadVariables) deadAtEntry(proc *model.Proc) func(*model.Cell) bool {
	if d == nil {
		return never
	}
	return d.at(proc, model.Entry)
}

func (d *deadVariables) at(proc *model.Proc, n model.Node) func(*model.Cell) bool {
	return func(cell *model.Cell) bool { return !d.byProc[proc.ID].Live(n, cell) }
}

func never(*model.Cell) bool { return false }
