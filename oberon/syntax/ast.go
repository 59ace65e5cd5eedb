// Package syntax parses Oberon-2, Oberon-90, Oberon-07 and Component Pascal into one kind of tree.
//
// A tree is never changed once parsed, and holds no meaning: package types keeps that in side
// tables. Every node knows its bytes, and statements know those of their keywords, so that a
// rewrite can edit the original text.
//
// The parser descends recursively. It reads the forms of every compiler, and lists those that it meets
// in [Module.Uses]; package types judges whether the project's compiler has them. After a syntax error
// it goes on at the next statement or declaration, and leaves out what it could not read.
package syntax

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// A Node is any part of the tree.
type Node interface{ Range() source.Span }

// A Module is a parsed file. Its span runs from the heading to the closing full stop.
type Module struct {
	source.Span
	File       *source.File
	Name       *Ident      // a bare program is named after its file, with an empty span
	Definition bool        // DEFINITION: an interface, in which everything is exported
	Foreign    bool        // it declares what a library in another language has, so its procedures need no bodies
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
	Uses       []Use         // the first use of each form, and every use that may be a mistake

	// Directives holds the pragmas and the directives of conditional compilation, in order.
	Directives []source.Span
	// Conditional holds the text of each branch of conditional compilation, an outer one before those in it.
	Conditional []source.Span
	// Inactive holds the branches that are not in the tree. All are in it if each holds whole statements,
	// declarations, fields or imports. Otherwise the tree is that of one setting.
	Inactive []source.Span
	// Partial, if set, says why the tree does not show all that the module may do.
	Partial *Omission

	pascalTypes []string // those of Component Pascal that it names
}

// An Omission is a reason why a tree without errors still lacks a part of its module.
type Omission struct {
	Pos    int
	Reason string
}

// A Use is a place that has a form which not every compiler reads.
type Use struct {
	Pos      int
	Form     compiler.Form
	Evidence compiler.Evidence // of this use, which may be weaker than that of the form
	Mistake  string            // the message for it where it is taken as a mistake; may be empty
}

// A Feature is a construct that some dialects lack.
type Feature struct {
	Pos  int
	Name string
	// Only one dialect has it, if one of these is set. Otherwise only Oberon-07 lacks it.
	Oberon07, ComponentPascal bool
	Harmless                  bool // it means the same in a dialect that lacks it
	// Form, if not 0, is the form that it has in a dialect that lacks it.
	Form compiler.Form
}

// An Import is one entry of the import list.
type Import struct {
	source.Span
	Alias *Ident // the same node as Name without ":="
	Name  *Ident
	From  *NameList // of "FROM Name IMPORT a, b", which declares these and not the module's name; or nil
}

// A NameList holds the names that are imported one by one.
type NameList struct{ Names []*Ident }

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
	In          bool        // IN parameters, which are read-only and may be passed by reference
	Const       bool        // CONST parameters: read-only values, of which no copy need be made
	Out         bool        // OUT parameters: ByRef ones whose pointers may be cleared on entry
	Optional    bool        // a parameter with a default value, which the tree does not hold
	Seq         bool        // a SEQ parameter, which stands for any number of arguments
	Flagged     bool        // a parameter with a system flag, by which it may take other arguments than its type says
	Names       []*IdentDef
	Type        Type
}

// A ProcDecl declares a procedure. Its span runs from PROCEDURE to the closing name.
type ProcDecl struct {
	source.Span
	Abstract   bool      // the extensions of its record give the code
	Attribute  Attribute // of a method in Component Pascal
	New        bool      // it has the attribute NEW
	Closing    bool      // it is the CLOSE section of its module, and so follows the body
	Forward    bool
	Receiver   *VarDecl // nil unless type-bound
	Name       *IdentDef
	Signature  *Signature
	HeadingEnd int // just after the heading's semicolon
	Decls      []Decl
	Body       *Block      // nil for forward, abstract and code procedures, and in a DEFINITION
	Rescue     *Rescue     // or nil
	Code       source.Span // the text of a code procedure or assembler body, or the mark of a foreign one; else empty
}

// A Rescue is the handler of the exceptions in a procedure.
type Rescue struct {
	Name *Ident // of the exception
	// Handler is the last statement of the body, and has a Setting for its condition.
	Handler *If
}

// A Signature is a parameter list. Its span is empty where the parentheses are left out.
type Signature struct {
	source.Span
	Params []*VarDecl
	Result Type // nil for a proper procedure
}

// A Type is a *NamedType, *ArrayType, *RecordType, *PointerType, *ProcType or *ScalarType.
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
	Lengths  []Expr
	Elem     Type
	Dynamic  bool // "ARRAY * OF": a variable whose length NEW sets
	Untagged bool // it has a system flag, by which the system keeps no length or type with it
	Computed bool // "ARRAY VAR n OF": a local variable whose length is computed on entry
}

// A RecordType lists fields and may extend a base.
type RecordType struct {
	source.Span
	Base      *NamedType // or nil
	Fields    []*VarDecl
	Abstract  bool // there can be no record of just this type
	Attribute Attribute
	Untagged  bool // it has a system flag, by which the system keeps no type with it
}

// A PointerType points to a record or an array.
type PointerType struct {
	source.Span
	Base     Type
	Untagged bool // it has a system flag
}

// A ProcType is the type of a procedure variable.
type ProcType struct {
	source.Span
	Signature *Signature
}

// A ScalarType is an enumeration, a subrange or a set of one, as in Modula-2, or a VECTOR.
type ScalarType struct {
	source.Span
	Names []*IdentDef // the constants of an enumeration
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
func (*ScalarType) typ()  {}
