package model

import "github.com/typeflow/typeflow/framework/typeset"

// An Expr is a value: a *Load, *Literal, *New, *Unknown, *Op or *Unset. It has no effect.
type Expr interface{ expr() }

// A Load is the value at a place. The value is known to lie in Within, as it has just passed a
// guard, say; that helps analyses that do not follow filters.
type Load struct {
	Place  *Place
	Within typeset.Set
}

// Read returns a Load with no restriction.
func (p *Place) Read() *Load { return &Load{Place: p, Within: typeset.All} }

// A Literal is a value that the text spells out: NIL, a truth value, a number, a procedure, or
// a record variable seen as a value of its own type.
type Literal struct {
	Type *Type
	Int  int64  // if Type is Int
	Of   *Place // the record variable; nil if it lies in raw memory
}

// A New is a fresh object.
type New struct{ Type *Type }

// An Unknown is any value of the given types.
type Unknown struct {
	Types typeset.Set
	Why   string // what it is, for people: "an uninitialised variable"
}

// An Operator is an operation on scalars.
type Operator uint8

// The operators. Div and Mod round towards minus infinity.
const (
	Add Operator = iota
	Sub
	Mul
	Div
	Mod
	Equal
	NotEqual
	Less
	LessEqual
	Greater
	GreaterEqual
)

func (o Operator) String() string {
	return [...]string{"+", "-", "*", "DIV", "MOD", "=", "#", "<", "<=", ">", ">="}[o]
}

// Compares reports whether the operator gives a truth value.
func (o Operator) Compares() bool { return o >= Equal }

// An Op applies an operator. An arithmetic result that does not fit in Bits is unknown.
type Op struct {
	Operator Operator
	X, Y     Expr
	Bits     int
}

// An Unset empties a temporary, which then adds nothing where paths meet. It is how operands
// are lowered whose order is open: their temporaries are unset, and then the operands form
// loops at one node, to be taken in any order. A run that uses an unset value does not exist.
type Unset struct{}

func (*Load) expr()    {}
func (*Literal) expr() {}
func (*New) expr()     {}
func (*Unknown) expr() {}
func (*Op) expr()      {}
func (*Unset) expr()   {}

// TypesOf returns the types that an expression can have, given those of places.
func TypesOf(e Expr, at func(*Place) typeset.Set) typeset.Set {
	switch e := e.(type) {
	case *Load:
		return at(e.Place).Intersect(e.Within)
	case *Literal:
		return e.Type.Exact
	case *New:
		return e.Type.Exact
	case *Unknown:
		return e.Types
	case *Op:
		if e.Operator.Compares() {
			return Booleans
		}
		return OnlyInt
	}
	return typeset.Set{}
}

// EachLoad calls visit for each place whose value an instruction uses.
func EachLoad(instr Instr, visit func(*Place)) {
	switch instr := instr.(type) {
	case *Assign:
		eachLoadIn(instr.Src, visit)
	case *Filter:
		visit(instr.Place)
	case *Assume:
		eachLoadIn(instr.Cond, visit)
	case *Call:
		if instr.Subject != nil {
			visit(instr.Subject)
		}
		for _, arg := range instr.Args {
			eachLoadIn(arg.Value, visit)
		}
	}
}

func eachLoadIn(e Expr, visit func(*Place)) {
	switch e := e.(type) {
	case *Load:
		visit(e.Place)
	case *Op:
		eachLoadIn(e.X, visit)
		eachLoadIn(e.Y, visit)
	}
}

// EachStore calls visit for each place that an instruction itself may store to: what a callee
// does besides storing through its Ref parameters is left out.
func EachStore(instr Instr, visit func(*Place)) {
	switch instr := instr.(type) {
	case *Assign:
		visit(instr.Dst)
	case *Call:
		for _, arg := range instr.Args {
			if arg.Ref != nil {
				visit(arg.Ref)
			}
		}
		if instr.Result != nil {
			visit(instr.Result)
		}
	}
}

// EachObject calls visit for each place whose record or array an instruction copies, overwrites or
// passes on as a whole, without loading a value from there.
func EachObject(instr Instr, visit func(*Place)) {
	some := func(place *Place) {
		if place != nil {
			visit(place)
		}
	}
	switch instr := instr.(type) {
	case *Assign:
		some(recordOf(instr.Src))
	case *Overwrite:
		some(instr.Dst)
		some(instr.Src)
	case *Call:
		for _, arg := range instr.Args {
			some(recordOf(arg.Value))
		}
		for _, place := range instr.Aggregates {
			some(place)
		}
	}
}

// PlaceOf returns the place that an expression loads, or whose record it is; or nil.
func PlaceOf(e Expr) *Place {
	if load, ok := e.(*Load); ok {
		return load.Place
	}
	return recordOf(e)
}

func recordOf(e Expr) *Place {
	if literal, ok := e.(*Literal); ok {
		return literal.Of
	}
	return nil
}
