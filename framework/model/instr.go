package model

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

// An Instr is what an edge does: an *Assign, *Filter, *Assume, *Call, *Overwrite or *Clobber.
type Instr interface{ instr() }

// An Assign stores a value.
type Assign struct {
	Dst *Place
	Src Expr
	// Initial says that no one wrote it: it gives a variable the value that it starts with.
	Initial bool
}

// A FilterKind says what happens to the runs that a filter stops.
type FilterKind uint8

// The kinds of filter.
const (
	Branch  FilterKind = iota // they take another edge
	Guard                     // they trap at a type guard
	Access                    // they trap on NIL, or fail an assertion
	Require                   // they fail in an operation that is among Program.Operands
)

// A Filter lets only those runs pass in which Place holds one of the types in Keep.
type Filter struct {
	Place *Place
	Keep  typeset.Set
	Kind  FilterKind
	// Source is the pointer that the text follows, or its comparison with NIL. It is counted from the start of
	// the edge's Span, and is zero for other filters.
	Source source.Span
}

// An Assume lets only those runs pass in which a comparison of scalars or pointers has the given outcome.
type Assume struct {
	Cond  *Op
	Holds bool
}

// A Call invokes Callee or, if that is nil, what the value at Subject selects: its method for
// Selector or, without one, the procedure that it is.
type Call struct {
	Site
	ID       int
	Callee   *Proc
	Subject  *Place
	Selector *Selector
	Args     []Arg // one for each of the callee's Params
	// Aggregates has the object for each of the callee's Aggregates; nil for one in raw memory.
	Aggregates []*Place
	Result     *Place // a variable, or nil
	// Returns is what unseen code may give as the result.
	Returns typeset.Set
	// Undefined holds the subjects on which the call traps as any use of them would.
	Undefined typeset.Set
}

// An Arg is an argument. For a Ref parameter, Ref is the place and Value loads it.
type Arg struct {
	Value Expr
	Ref   *Place
}

// An Overwrite copies a whole record or array. Each of Cells gets the value that the same cell
// has in another object.
type Overwrite struct {
	Dst   *Place
	Cells []*Cell
	Src   *Place // the other object; nil if it may be any
}

// A Clobber writes to raw memory: any Exposed cell may now hold anything.
type Clobber struct{}

func (*Assign) instr()    {}
func (*Filter) instr()    {}
func (*Assume) instr()    {}
func (*Call) instr()      {}
func (*Overwrite) instr() {}
func (*Clobber) instr()   {}

// A Site is a check or call: its place in the text, and the point just before it.
type Site struct {
	Point
	Pos int
}

// Position returns where the site stands.
func (s Site) Position() source.Position { return s.Proc.File.Position(s.Pos) }

// A CheckKind is a way of asking for a value's type.
type CheckKind uint8

// The kinds of check.
const (
	TestCheck CheckKind = iota
	GuardCheck
	ArmCheck
	OperandCheck
)

func (k CheckKind) String() string { return [...]string{"test", "guard", "arm", "operand"}[k] }

// A Check asks whether Operand holds one of the types in Passes. It is no instruction: filters
// on the edges that leave its point do the work.
type Check struct {
	Site
	Kind    CheckKind
	Span    source.Span
	Operand *Place
	Type    *Type
	Passes  typeset.Set
	// Undefined holds the values for which the check has no outcome to rely on: it may trap.
	Undefined typeset.Set
	// Derefs are the pointers that are followed on the way to the operand.
	Derefs []Probe
	// Previous is the check of the arm, or of the branch, before this one in the same statement; or nil.
	Previous *Check
	// Last says that the run traps unless this arm, or one before it, matches.
	Last bool
}

// ShadowedBy returns the nearest of the Previous checks that passes all that this one could, or nil.
func (c *Check) ShadowedBy() *Check {
	earlier := c.Previous
	for earlier != nil && (earlier.Operand != c.Operand || !c.Passes.SubsetOf(earlier.Passes)) {
		earlier = earlier.Previous
	}
	return earlier
}

// A Probe is a place at a node.
type Probe struct {
	Node  Node
	Place *Place
}
