// Package model is the form in which analyses see a program: a flow graph for each procedure,
// whose nodes are program points and whose edges carry one small set of instructions.
//
// Nothing here names a language. A typed and an untyped front end differ only in what they put
// in: the bounds of cells, and through them the callees that a call has before any analysis.
package model

import (
	"github.com/typeflow/typeflow/framework/source"
)

// A Program is a whole lowered program. Each list is indexed by the ID of its members.
// It is not changed once built, so analyses may share it.
type Program struct {
	Types  []*Type
	Cells  []*Cell
	Places []*Place
	Procs  []*Proc
	Calls  []*Call
	Checks []*Check

	// Operands lists the places where an operation fails unless its operand has a certain
	// type. They have the form of checks, but no one wrote them, so they do not count as such.
	Operands []*Check

	// Main is where a run starts.
	Main *Proc
	// Unseen stands for all code outside the model. It has no graph. It may call any Public
	// procedure, and any whose value it can read, with any arguments; store into Writable,
	// Movable and Exposed cells; and return anything.
	Unseen *Proc

	paths  map[path]*Place
	spare  buffers // what one builder leaves to the next
	family *family // nil unless it is a fork
}

// NewProgram returns a program with the predeclared types and no code.
func NewProgram() *Program {
	p := &Program{paths: map[path]*Place{}}
	p.Unseen = p.NewProc("unseen code", "", nil)
	p.predeclareTypes()
	return p
}

// A Proc is a procedure, a method, a module's body or the main program.
type Proc struct {
	ID     int
	Name   string // without the module: "Draw", "Frame.Draw", "Outer.Inner"
	Module string
	File   *source.File // nil if no text stands behind it
	Span   source.Span
	Parent *Proc // the procedure that it is nested in, or nil

	Params []*Cell // the receiver first; those that hold nothing of interest are left out
	// Aggregates are the other parameters with values inside: records passed as copies, and arrays.
	Aggregates []*Cell
	Result     *Cell   // or nil
	Cells      []*Cell // all that it owns

	// Public says that unseen code may call it by name.
	Public bool
	// Implicit says that the text declares no such procedure: it is a body, or glue.
	Implicit bool

	// The nodes are numbered from Entry to Exit so that only a loop's edges lead backwards.
	Edges []Edge // ordered by From
	Exit  Node
	// Statements has the node before each statement, in the order of the text.
	Statements []Mark
	// Reads has the uses of scalar variables whose point is certain, if scalars were lowered.
	Reads []Read
	// Uses has each mention of a whole variable, other than as the target of a store, at the node
	// where it is evaluated, if scalars were lowered.
	Uses []Probe
	// Unordered has the nodes at which operands whose order is open run as loops. The last edge
	// out of such a node is the way on, and by then every loop has run.
	Unordered []Node

	firstEdge []int32 // by node
}

// NewProc adds a procedure. A Builder gives it its graph.
func (p *Program) NewProc(name, module string, file *source.File) *Proc {
	proc := &Proc{ID: len(p.Procs), Name: name, Module: module, File: file}
	p.Procs = append(p.Procs, proc)
	return proc
}

// QualifiedName returns the procedure's name with its module's.
func (p *Proc) QualifiedName() string { return qualify(p.Module, p.Name, "") }

// NestedIn reports whether p is declared, at any depth, inside outer.
func (p *Proc) NestedIn(outer *Proc) bool {
	for q := p.Parent; q != nil; q = q.Parent {
		if q == outer {
			return true
		}
	}
	return false
}

// Out returns the edges that leave a node.
func (p *Proc) Out(n Node) []Edge { return p.Edges[p.firstEdge[n]:p.firstEdge[n+1]] }

// NodeCount returns the number of nodes.
func (p *Proc) NodeCount() int { return int(p.Exit) + 1 }

// A Node is a point in one procedure.
type Node int32

// Entry is the first node of every procedure. No edge leads to it.
const Entry Node = 0

// An Edge takes a run from one node to the next.
type Edge struct {
	From, To Node
	Instr    Instr // nil for an edge that does nothing
	Span     source.Span
	Proc     *Proc // whose graph has it
}

// A Point is a node together with its procedure.
type Point struct {
	Proc *Proc
	Node Node
}

// A Mark ties a piece of text to the node before it.
type Mark struct {
	Span source.Span
	Node Node
}

// A Read is a use of a variable's value.
type Read struct {
	Mark
	Place *Place
}

func qualify(module, name, from string) string {
	if module == "" || module == from {
		return name
	}
	return module + "." + name
}
