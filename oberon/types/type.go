// Package types checks Oberon modules, and records what their names and expressions mean.
package types

import "github.com/typeflow/typeflow/oberon/syntax"

// A Type is a *Basic, *Array, *Record, *Pointer or *Signature. Two types are the same
// if they are equal with ==.
type Type interface{ String() string }

// A Kind is a class of basic types.
type Kind uint8

// The kinds of basic type.
const (
	Invalid Kind = iota // the unknown type: of a name from a missing module, or of an expression with an error
	Boolean
	Char
	Integer
	Real
	Set
	Byte   // SYSTEM.BYTE; Oberon-07's BYTE is an unsigned Integer
	AnyPtr // SYSTEM.PTR
	String // of string constants
	Nil
)

// A Basic is a predeclared type.
type Basic struct {
	Name     string
	Kind     Kind
	Bits     int
	Unsigned bool
}

// An Array has one dimension.
type Array struct {
	Name *TypeName // or nil
	Len  int64     // negative for an open array
	Elem Type

	layout
	isUntagged    bool
	lengthUnknown bool // Len is then so great that no index is reported against it
}

// A Record is a record type.
type Record struct {
	Name    *TypeName // or nil
	Pointer *TypeName // the first pointer type that its own module declares for it, or nil
	Module  *Module
	Base    *Record // or nil
	Fields  []*Var  // its own, in order
	Methods []*Proc // its own
	// IsAllocated says that its own module declares a variable of just this type, or makes one with NEW.
	IsAllocated bool

	layout
	members         map[string]Object // Fields and Methods
	pos             int               // of RECORD
	attribute       syntax.Attribute
	inheritsUnknown bool // it has members from a class that is not among its bases here
	baseUnknown     bool // an error in a base hides what it extends and inherits
}

// A Pointer points to a *Record or an *Array.
type Pointer struct {
	Name *TypeName // or nil
	Base Type

	layout
	implicit     bool // it is declared as "ARRAY * OF", and stands for that array
	isStructural bool // it is equal to any pointer type with an equal base
	awaitsBase   bool // the declaration of its base is still to come
}

// A Signature is a procedure type. A receiver is not among its parameters.
type Signature struct {
	Name   *TypeName // or nil
	Params []*Var
	Result Type // nil for a proper procedure

	layout
}
