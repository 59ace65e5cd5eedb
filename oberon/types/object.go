package types

import (
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// An Object is what a name denotes: a *Const, *TypeName, *Var, *Proc, *Builtin or *Import.
type Object interface{ Declared() *Declaration }

// A Declaration is what all objects have.
type Declaration struct {
	Name   string
	Pos    int // of the name; -1 if predeclared
	Export syntax.Export
	Module *Module // nil if predeclared
	Owner  *Proc   // the procedure that declares it; nil at module level and for fields

	visible     int  // the offset from which its own module may use it
	conditional bool // some settings compile its scope without it
	isNamed     bool // its own module names it, outside its declaration
}

// Declared returns d.
func (d *Declaration) Declared() *Declaration { return d }

// A Const is a named constant.
type Const struct {
	Declaration
	Type  Type
	Value *Value

	procedure *Proc // that it is another name for, or nil
}

// A Value is a constant. Its type says which member holds it: Int for integers, characters,
// booleans (0 or 1) and sets (a bit for each element). A one-character string has both Text and Int.
type Value struct {
	Int  int64
	Real float64
	Text string // the bytes that the program sees, without the closing 0X

	isChar bool // a string of one character
}

// A TypeName is a declared or predeclared name of a type.
type TypeName struct {
	Declaration
	Type Type
}

// A VarKind says where a variable lives.
type VarKind uint8

// The kinds of variable. A receiver is a parameter.
const (
	Global VarKind = iota
	Local
	ValueParam
	RefParam
	Field
)

// A Var is a variable, parameter or record field.
type Var struct {
	Declaration
	Kind VarKind
	Type Type // as declared, whatever WITH makes of it
	Decl *syntax.VarDecl
	// Captured says that a procedure other than Owner, in the same module, names it. For a
	// global that is any procedure.
	Captured bool
	// Indexes says that its own module uses it, alone, as an index.
	Indexes bool
	// Aliased says that its own module passes it to what is, or may be, a VAR parameter. Those of the
	// built-in modules do not count, since no code of the program runs during their calls.
	Aliased bool

	marked bool
}

// IsReadOnly reports whether a parameter is marked as one that its procedure cannot change: with IN, CONST or "-".
// A record or array that is so marked may be passed without a copy, and then changes with its argument.
func (v *Var) IsReadOnly() bool { return v.marked }

// A Proc is a declared procedure. A forward declaration and the full one share it.
type Proc struct {
	Declaration
	Signature *Signature
	Decl      *syntax.ProcDecl // the full declaration
	Forward   *syntax.ProcDecl // or nil
	Scope     *Scope           // receiver, parameters and local declarations
	Locals    []*Var

	Receiver  *Var    // nil unless type-bound
	Record    *Record // that it is bound to
	Overrides *Proc   // the nearest visible procedure of that name bound to a base, or nil

	// UsedAsValue says that its own module names it other than to call it.
	UsedAsValue bool
	// CalledUnseen says that unseen code may call it, whatever its mark. It takes a varying number of arguments, or
	// another branch of conditional compilation declares it too, or a constant exports it.
	CalledUnseen bool

	hidden bool // its name has the unknown type wherever it is used
}

// A Builtin is a predeclared procedure or one of SYSTEM. Its name is unqualified.
type Builtin struct {
	Declaration
	System bool

	params    string     // see builtinSpec
	home      dialectSet // the dialects that it is no sign against
	traits    Trait
	extension *compiler.Builtin // if only some compilers have it
}

// Changes reports whether a call of the procedure stores to the argument with that index.
func (b *Builtin) Changes(i int) bool {
	return i < len(b.params) && 'A' <= b.params[i] && b.params[i] <= 'Z'
}

// An Import is the name under which a module is imported.
type Import struct {
	Declaration
	Imported *Module
}
