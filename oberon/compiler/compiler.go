// Package compiler is the table of Oberon compilers. A row says which dialects a compiler takes, which
// forms it reads, how wide its numbers are, and where its behaviour is its own. The package holds data
// alone: the parser, checker, interpreter and passes ask it questions, and never name a compiler.
//
// A project seldom says which compiler builds it. So the questions are put to a [Set], the rows that
// are left once the project's forms have ruled out the others. A rewrite must behave the same under
// each row that is left.
package compiler

// A Compiler is a row of the table.
type Compiler struct {
	Name  string // as --compiler takes it
	Title string // as its authors call it

	Oberon2         bool // it takes Oberon-2, or Oberon-90
	Oberon07        bool
	ComponentPascal bool

	// Rare says that it is assumed only if it is named, or if the project has a form that no other compiler reads.
	Rare bool
	// Hybrid says that it reads most of Oberon-2, but has no WITH and gives the rest its meaning in Oberon-07.
	Hybrid bool

	// Option, if set, names the row for this compiler with an option that makes it read more forms.
	Option string

	// Suffix, if set, ends the names of source files for this compiler and hardly any other.
	Suffix string
	// Document, if set, ends the names of files in a format that only its system keeps sources in.
	Document string
	// Forms lists what it reads of the forms that not every compiler does.
	Forms []Form
	// Builtins lists the names that it predeclares and others do not.
	Builtins []Builtin

	IntegerBits int // of INTEGER in Oberon-2, without options; it has 32 in every Oberon-07
	// NarrowLong says that LONGINT has the 32 bits of its INTEGER, and SHORTINT 8.
	NarrowLong bool

	// Installation says where its library lies. It is nil if its symbol files are not read.
	Installation *Installation
	// Definitions says that the interfaces of its library are built in, under its name.
	Definitions bool

	// Refuses lists the restrictions that it enforces.
	Refuses []Restriction
	// OnNil is what a type test or guard does with NIL.
	OnNil NilCheck
	// GuardHidesType says that a record passed as "r(T)" to a VAR parameter or receiver arrives with the type T.
	GuardHidesType bool
	// EvaluatesOnce says that it is known never to evaluate an operand twice.
	EvaluatesOnce bool
	// DerefHidesType says that a record passed as "p^" arrives with the static type of p.
	DerefHidesType bool
	// CopiesVarArgument says that a VAR parameter that is no record or array is copied in, and back on return.
	CopiesVarArgument bool
	// CopyLeavesStale says that after an array or record is assigned, a part of it may still be read from a register.
	CopyLeavesStale bool
	// CaseMayMiss says that a type CASE does nothing where no arm matches. The others trap.
	CaseMayMiss bool
	// ScopeIsWholeBlock says that a declaration also holds in the procedures above it.
	ScopeIsWholeBlock bool
	// PositiveHex says that a hexadecimal number of 32 bits is never negative, whatever the size of LONGINT.
	PositiveHex bool
	// ResumingHalt, if not 0, is the code of a HALT after which its system shows the trap and carries on.
	ResumingHalt int64
}

// A NilCheck is a way to treat NIL as the operand of a type test or guard.
type NilCheck uint8

// Where a test of NIL does not trap, a guard may let it pass.
const (
	NilTraps        NilCheck = iota
	NilHasEveryType          // a test gives TRUE
	NilHasNoType             // a test gives FALSE
)
