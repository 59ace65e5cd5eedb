package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
)

// A Flow is a procedure's graph without the nodes and edges that do nothing.
type Flow struct {
	program     *model.Program
	proc        *model.Proc
	temporaries *strings.Replacer

	// Nodes are those that are shown, in order.
	Nodes []model.Node
	// StandIn has for each node itself if it is shown, and else the one that takes its place.
	StandIn []model.Node
	arcs    []arc // ordered by from
}

// An arc is an edge that is shown.
type arc struct {
	from, to model.Node
	edge     int // in Proc.Edges
}

// NewFlow simplifies the graph of a procedure.
func NewFlow(program *model.Program, proc *model.Proc) *Flow {
	f := &Flow{program: program, proc: proc, temporaries: Temporaries(proc)}
	f.StandIn = make([]model.Node, proc.NodeCount())
	points := pointsOf(proc)
	for n := range proc.Exit + 1 {
		standIn := n
		for points.isIdle(proc, standIn) {
			standIn = proc.Out(standIn)[0].To
		}
		if f.StandIn[n] = standIn; standIn == n {
			f.Nodes = append(f.Nodes, n)
		}
	}
	skips := map[[2]model.Node]bool{}
	for i, e := range proc.Edges {
		ends := [2]model.Node{e.From, f.StandIn[e.To]}
		if f.StandIn[e.From] == e.From && (e.Instr != nil || !skips[ends]) {
			f.arcs = append(f.arcs, arc{ends[0], ends[1], i})
			skips[ends] = skips[ends] || e.Instr == nil
		}
	}
	return f
}

// A point is what decides whether a node is shown.
type point struct {
	ways      int // in which a run may get there
	loopHead  bool
	statement bool
}

type points []point

func pointsOf(proc *model.Proc) points {
	all := make(points, proc.NodeCount())
	for _, mark := range proc.Statements {
		all[mark.Node].statement = true
	}
	for _, e := range proc.Edges {
		if from := all[e.From]; e.From == model.Entry || from.ways > 0 || from.statement || e.Instr != nil {
			all[e.To].ways++
		}
		if e.To <= e.From {
			all[e.To].loopHead = true
		}
	}
	return all
}

// isIdle reports whether a node only passes its state on. One that starts a statement stays if the
// next has another state. Loop heads stay, so that a chain of idle nodes ends.
func (all points) isIdle(proc *model.Proc, n model.Node) bool {
	out := proc.Out(n)
	if n == model.Entry || all[n].loopHead || len(out) != 1 || out[0].Instr != nil {
		return false
	}
	return !all[n].statement || all[out[0].To].ways == 1
}

func (f *Flow) instr(a arc) model.Instr { return f.proc.Edges[a.edge].Instr }

func (f *Flow) text(a arc) string {
	return f.temporaries.Replace(f.program.Format(f.instr(a), f.proc.Module))
}

// FlowDOT returns flow graphs as DOT, each in a cluster.
func FlowDOT(flows ...*Flow) []byte {
	statements := []string{"node [shape=circle, margin=0.02, width=0.35]"}
	for _, f := range flows {
		id := f.proc.ID
		statements = append(statements, fmt.Sprintf("subgraph cluster_%d {", id),
			"\tlabel="+quote(f.proc.QualifiedName()))
		for _, n := range f.Nodes {
			statements = append(statements, fmt.Sprintf("\tp%dn%d [label=%d]", id, n, n))
		}
		for _, a := range f.arcs {
			statement := fmt.Sprintf("\tp%dn%d -> p%dn%d", id, a.from, id, a.to)
			if f.instr(a) != nil {
				statement += " [label=" + quote(" "+f.text(a)) + "]"
			}
			statements = append(statements, statement)
		}
		statements = append(statements, "}")
	}
	return dot("flow", statements)
}

// rows puts the nodes and the instructions between them in one order, and links them.
//
// An instruction follows the node that it leaves. But a condition goes just above the node that it
// leads to, as ELSE does in the text, unless many edges meet there.
func (f *Flow) rows() []*row {
	ins, outs := make([]int, f.proc.NodeCount()), make([]int, f.proc.NodeCount())
	for _, a := range f.arcs {
		ins[a.to]++
		outs[a.from]++
	}
	nodeRows := make([]*row, f.proc.NodeCount())
	for _, n := range f.Nodes {
		nodeRows[n] = &row{node: n}
	}
	above, below := map[model.Node][]*row{}, map[model.Node][]*row{}
	for i, a := range f.arcs {
		next := nodeRows[a.to]
		if f.instr(a) != nil {
			next = &row{arc: &f.arcs[i], next: []*row{next}}
			if a.to > a.from && outs[a.from] > 1 && ins[a.to] <= 2 {
				above[a.to] = append(above[a.to], next)
			} else {
				below[a.from] = append(below[a.from], next)
			}
		}
		nodeRows[a.from].next = append(nodeRows[a.from].next, next)
	}
	var rows []*row
	for _, n := range f.Nodes {
		slices.Reverse(above[n]) // the inner condition first, so that tracks nest
		rows = append(append(append(rows, above[n]...), nodeRows[n]), below[n]...)
	}
	for i, r := range rows {
		r.index = i
	}
	return rows
}
