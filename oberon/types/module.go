package types

import (
	"cmp"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// Sizes chooses the widths of the integer types.
type Sizes uint8

// SHORTINT, INTEGER and LONGINT have 8, 16 and 32 bits if Classic, and 16, 32 and 64 if Wide.
const (
	DefaultSizes Sizes = iota // Classic for Oberon-2, Wide for Oberon-07
	Classic
	Wide
)

func (s Sizes) String() string { return [...]string{"default", "classic", "wide"}[s] }

// For returns the sizes that hold in a dialect: Classic or Wide.
func (s Sizes) For(d Dialect) Sizes {
	return cmp.Or(s, dialects[d].sizes)
}

// An Origin says how a module came into the program.
type Origin uint8

// The origins. Only given modules are rewritten.
const (
	Given     Origin = iota
	Interface        // read for its declarations only: its code counts as unseen
	BuiltIn          // SYSTEM and the Oakwood modules, which touch no pointer of the program
)

// A Module is a checked module. It is not changed after checking, not even by its importers.
type Module struct {
	Name    string
	Origin  Origin
	Dialect Dialect
	File    *source.File
	Syntax  *syntax.Module
	Scope   *Scope

	// Rival, if set, is a second dialect that it may be written in. A rewrite has to suit both: see [Module.Has].
	Rival Dialect
	// Compilers holds those that could build it. It is never empty.
	Compilers compiler.Set

	Imports []*Module // without SYSTEM
	Globals []*Var
	Procs   []*Proc   // nested and bound ones too, in the order of their headings
	Records []*Record // local and anonymous ones too, in the order of the text but each after its base

	// SystemCalls lists the calls of SYSTEM's procedures, in no order.
	SystemCalls []*syntax.Call

	// NeedsOberon07 says that some error or warning would not be one in Oberon-07.
	NeedsOberon07 bool

	// Incomplete says that it is missing or has syntax errors. A name that it lacks is unknown, and no error.
	Incomplete bool
	// MentionsUnknown says that the type of some expression or declared name in it satisfies IsUnknown.
	MentionsUnknown bool

	// LeftAlone says that it was given and has no errors, but is an Interface: its tree does not show all that it does.
	LeftAlone bool
	// CannotRun, if set, names the first form or predeclared name in it that the interpreter does not have.
	CannotRun *syntax.Omission

	clues           []clue
	lacking         compiler.Set // those that lack a standard form which it has
	errors          int
	unfit           dialectSet // the dialects against which it has a sign
	seesConditional bool       // it, or a module that it imports however indirectly, has directives
	meanings        meaningTable
	seesUnknown     bool // it, or a module that it imports however indirectly, is incomplete or has errors
}
