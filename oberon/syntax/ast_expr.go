package syntax

import "github.com/typeflow/typeflow/framework/source"

// An Expr is an expression or a designator.
type Expr interface {
	Node
	// ID is unique within the module and dense, so that side tables can be slices.
	ID() int
	levels() int32
}

type expr struct {
	source.Span
	id     int32
	height int32 // of the tree under it
}

func (e *expr) ID() int { return int(e.id) }

func (e *expr) levels() int32 { return e.height }

// An Ident is a name.
type Ident struct {
	expr
	Name string
}

// A Literal is a number, character, string or NIL, as written.
type Literal struct {
	expr
	Kind Token // Integer, Real, Char, String or Nil
	Text string
}

// A Set is a set constructor.
type Set struct {
	expr
	Elems []*Range
}

// A Range is "Low..High", or a single value, in a set or a CASE label.
type Range struct {
	source.Span
	Low  Expr
	High Expr // or nil
}

// A Unary applies Not, Plus or Minus.
type Unary struct {
	expr
	Op Token
	X  Expr
}

// A Binary applies an operator. For Is, Y names a type.
type Binary struct {
	expr
	Op    Token
	OpPos int
	X, Y  Expr
}

// A Paren is an expression in parentheses.
type Paren struct {
	expr
	X Expr
}

// A Selector is "X.Name": a field, a bound procedure or a name from another module.
type Selector struct {
	expr
	X    Expr
	Name *Ident
}

// An Index selects one element. "a[i, j]" is parsed as "a[i][j]", the inner span ending after i.
type Index struct {
	expr
	X, Index Expr
}

// A Deref is "X^": a pointer's target, or the overridden version of a bound procedure.
type Deref struct {
	expr
	X Expr
	// Text marks "X$": the string in an array, or in the array that a pointer leads to.
	Text bool
}

// A Call is "Fun(Args)": a call or a type guard, which only the checker can tell apart.
type Call struct {
	expr
	Fun    Expr
	Lparen int // -1 without parentheses
	Args   []Expr
	// Braces marks a value that is made of its Args and is no call. It is a constructor "T{…}", whose ranges
	// count as two arguments, or a choice by conditional compilation, whose Fun is the first Setting.
	Braces bool
}

// A Setting is the condition of a directive, such as "<* IF DEBUG THEN *>". It may be true or false.
type Setting struct{ expr }
