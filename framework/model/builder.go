package model

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
)

// A Builder makes the graph of one procedure, from front to back. It stands at one node, from
// which the next edge leaves. Nodes are numbered in the order in which it arrives at them, so
// the numbers follow the text.
type Builder struct {
	Program *Program
	Proc    *Proc
	// Span is the text to which new edges belong.
	Span source.Span

	here     Node
	nodes    int
	exit     Label
	branches []branch
}

// buffers hold the lists of a procedure while they grow, so that it can keep copies of the exact size.
type buffers struct {
	edges      []Edge
	statements []Mark
	branches   []branch
}

// A branch is an edge that waits for its label. Those of one label are a linked list.
type branch struct {
	edge     int
	previous Label
}

// A Label collects edges that lead to a node which is not there yet. The zero Label is ready to use.
type Label struct {
	latest int // its last entry among the branches, counted from 1
}

// NewBuilder returns a builder that stands at the procedure's entry.
func NewBuilder(program *Program, proc *Proc) *Builder {
	b := &Builder{Program: program, Proc: proc, Span: proc.Span, nodes: 1, branches: program.spare.branches[:0]}
	proc.Edges, proc.Statements = program.spare.edges[:0], program.spare.statements[:0]
	program.spare = buffers{}
	return b
}

// Here returns the node at which the builder stands.
func (b *Builder) Here() Node { return b.here }

func (b *Builder) site(pos int) Site { return Site{Point{b.Proc, b.here}, pos} }

// Statement records that a statement starts here.
func (b *Builder) Statement(span source.Span) {
	b.Span = span
	b.Proc.Statements = append(b.Proc.Statements, Mark{span, b.here})
}

// Emit adds an edge to a new node, and goes there.
func (b *Builder) Emit(instr Instr) {
	from := b.here
	b.Stop()
	b.edge(from, b.here, instr)
}

// Call emits a call, whose site is at pos.
func (b *Builder) Call(call *Call, pos int) {
	call.ID, call.Site = len(b.Program.Calls), b.site(pos)
	b.Program.Calls = append(b.Program.Calls, call)
	b.Emit(call)
}

// Check records a check at the current node, whose site is at pos.
func (b *Builder) Check(check *Check, pos int) {
	check.Site = b.site(pos)
	if check.Kind == OperandCheck {
		b.Program.Operands = append(b.Program.Operands, check)
	} else {
		b.Program.Checks = append(b.Program.Checks, check)
	}
}

// Branch adds an edge to a label, and stays. The instruction may be nil.
func (b *Builder) Branch(instr Instr, to *Label) {
	b.branches = append(b.branches, branch{len(b.Proc.Edges), *to})
	to.latest = len(b.branches)
	b.edge(b.here, b.here, instr)
}

// Bind goes to a new node, which the label's edges lead to. Nothing falls through to it.
func (b *Builder) Bind(label *Label) {
	b.Stop()
	for label.latest != 0 {
		waiting := b.branches[label.latest-1]
		b.Proc.Edges[waiting.edge].To, *label = b.here, waiting.previous
	}
}

// Merge is Bind, and the current node leads there too.
func (b *Builder) Merge(label *Label) {
	if label.latest != 0 {
		b.Branch(nil, label)
		b.Bind(label)
	}
}

// LoopHead goes to a new node that is fit to come back to, and returns it.
func (b *Builder) LoopHead() Node {
	b.Emit(nil)
	return b.here
}

// Back adds an edge to a loop's head, and goes there. Emit or Branch go on from the head.
func (b *Builder) Back(head Node) {
	b.edge(b.here, head, nil)
	b.here = head
}

// Return leaves the procedure.
func (b *Builder) Return() {
	b.Branch(nil, &b.exit)
	b.Stop()
}

// Stop goes to a new node that no edge leads to.
func (b *Builder) Stop() {
	b.here = Node(b.nodes)
	b.nodes++
}

// Finish leads the current node to the exit and completes the graph.
func (b *Builder) Finish() {
	b.Branch(nil, &b.exit)
	b.Bind(&b.exit)
	proc := b.Proc
	proc.Exit = b.here

	// A counting sort by From, from the back so that it is stable.
	unsorted := proc.Edges
	proc.Edges, proc.firstEdge = make([]Edge, len(unsorted)), make([]int32, b.nodes+1)
	for _, e := range unsorted {
		proc.firstEdge[e.From]++
	}
	for n := range b.nodes {
		proc.firstEdge[n+1] += proc.firstEdge[n]
	}
	for _, e := range slices.Backward(unsorted) {
		proc.firstEdge[e.From]--
		proc.Edges[proc.firstEdge[e.From]] = e
	}
	b.Program.spare = buffers{unsorted, proc.Statements, b.branches}
	proc.Statements = append([]Mark(nil), proc.Statements...)
}

func (b *Builder) edge(from, to Node, instr Instr) {
	b.Proc.Edges = append(b.Proc.Edges, Edge{from, to, instr, b.Span, b.Proc})
}
