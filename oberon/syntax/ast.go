// Package syntax parses Oberon-2, Oberon-90 and Oberon-07 into one kind of tree.
//
// A tree is never changed once parsed, and holds no meaning: package types keeps that in side
// tables. Every node knows its bytes, and statements know those of their keywords, so that a
// rewrite can edit the original text.
package syntax

import "github.com/typeflow/typeflow/framework/source"

// A Node is any part of the tree.
type Node interface{ Range() source.Span }

// A Module is a parsed file. Its span runs from the heading to the closing full stop.
type Module struct {
	source.Span
	File       *source.File
	Name       *Ident      // a bare program is named after its file, with an empty span
	Definition bool        // DEFINITION: an interface, in which everything is exported
	Bare       bool        // declarations and BEGIN … END. with no heading
	Broken     bool        // it has syntax errors, and lacks the declarations and statements that they are in
	HeadingEnd int         // just after the heading's semicolon
	ImportList source.Span // from IMPORT to just after its semicolon; empty without one
	Imports    []*Import
	Decls      []Decl
	Body       *Block
	Comments   []source.Span // outermost ones, in order
	ExprCount  int           // one more than the greatest Expr.ID
	RunOn      []source.Span // the strings that run on to another line
	Features   []Feature     // the first use of each, in no order
}

// A Feature is a construct that either Oberon-07 or the older dialects lack.
type Feature struct {
	Pos      int
	Name     string
	Oberon07 bool // only Oberon-07 has it; else only Oberon-07 lacks it
	Harmless bool // it means the same in a dialect that lacks it
}

// An Import is one entry of the import list.
type Import struct {
	source.Span
	Alias *Ident // the same node as Name without ":="
	Name  *Ident
}

// An Export is the mark after a declared name.
type Export uint8

// The export marks: none, "*" and "-".
const (
	Private Export = iota
	Public
	ReadOnly
)

// An IdentDef is a name being declared. Its span takes in the mark.
type IdentDef struct {
	source.Span
	Name   *Ident
	Export Export
}

// A Decl is a *ConstDecl, *TypeDecl, *VarDecl or *ProcDecl. Its span leaves out the section's
// keyword and the semicolon that follows.
type Decl interface {
	Node
	decl()
}

// A ConstDecl declares a constant.
type ConstDecl struct {
	source.Span
	Name  *IdentDef
	Value Expr
}

// A TypeDecl declares a type.
type TypeDecl struct {
	source.Span
	Name *IdentDef
	Type Type
}

// A VarDecl declares variables, record fields or formal parameters of one type.
type VarDecl struct {
	source.Span             // takes in the VAR of a parameter
	Section     source.Span // the keyword VAR that opens a variable's section
	ByRef       bool        // VAR parameters
	In          bool        // IN parameters: character arrays that are passed as values, and read-only
	Names       []*IdentDef
	Type        Type
}

// A ProcDecl declares a procedure. Its span runs from PROCEDURE to the closing name.
type ProcDecl struct {
	source.Span
	Forward    bool
	Receiver   *VarDecl // nil unless type-bound
	Name       *IdentDef
	Signature  *Signature
	HeadingEnd int // just after the heading's semicolon
	Decls      []Decl
	Body       *Block      // nil for forward and code procedures, and in a DEFINITION
	Code       source.Span // the text of a code procedure or assembler body; else empty
}

// A Signature is a parameter list. Its span is empty where the parentheses are left out.
type Signature struct {
	source.Span
	Params []*VarDecl
	Result Type // nil for a proper procedure
}

// A Type is a *NamedType, *ArrayType, *RecordType, *PointerType or *ProcType.
type Type interface {
	Node
	typ()
}

// A NamedType refers to a declared type.
type NamedType struct {
	source.Span
	Name Expr // an *Ident, or a *Selector on a module's name
}

// An ArrayType has one dimension for each length, or is open and has no lengths.
type ArrayType struct {
	source.Span
	Lengths []Expr
	Elem    Type
}

// A RecordType lists fields and may extend a base.
type RecordType struct {
	source.Span
	Base   *NamedType // or nil
	Fields []*VarDecl
}

// A PointerType points to a record or an array.
type PointerType struct {
	source.Span
	Base Type
}

// A ProcType is the type of a procedure variable.
type ProcType struct {
	source.Span
	Signature *Signature
}

func (*ConstDecl) decl() {}
func (*TypeDecl) decl()  {}
func (*VarDecl) decl()   {}
func (*ProcDecl) decl()  {}

func (*NamedType) typ()   {}
func (*ArrayType) typ()   {}
func (*RecordType) typ()  {}
func (*PointerType) typ() {}
func (*ProcType) typ()    {}
