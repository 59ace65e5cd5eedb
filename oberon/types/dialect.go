package types

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
)

// A Dialect is a version of the language. What sets it apart is its row in the table of dialects.
type Dialect uint8

// The dialects. Oberon2 includes Oberon-90.
const (
	DetectDialect Dialect = iota
	Oberon2
	Oberon07
	ComponentPascal

	dialectCount
)

// A Capability is a construct or a rule that some dialects have and others lack. They combine with |.
type Capability uint64

// The capabilities that matter to the meaning of a checked module, or to its rewrites.
const (
	WithStatement      Capability = 1 << iota
	LoopStatement                 // and EXIT
	ReturnStatement               // RETURN may stand anywhere, and not just close a function
	TypeCase                      // CASE on the type of a variable
	UnmatchedCaseTraps            // where no arm matches and there is no ELSE
	FixedLimit                    // FOR evaluates its limit once
	CopiedStructures              // an array or record for a value parameter is a copy, which the callee may change
	WritableImports               // a variable that is exported with "*" may be changed by importers
	WordArithmetic                // INTEGER has at least 32 bits, and no operation is made in fewer
	ClearedLocals                 // pointers and procedure variables start as NIL in locals
	UnicodeStrings                // CHAR has 16 bits; "$" and "+" make strings
	Reflection                    // the system can find, call and change by name whatever is exported
	TrustedStaticType             // a check for the static type of its operand passes, even on NIL

	// These are the checker's own.
	integerInclusion   // a shorter integer is assigned to a longer one, and not the other way
	mixedNumbers       // an integer serves as a real
	pointerAsBase      // RECORD (Pointer)
	ordinalOfAll       // ORD takes a BOOLEAN or SET
	copiedArrays       // ":=" copies a string or a shorter array into any array of its elements
	falseAssertion     // ASSERT(FALSE) stands for HALT
	attributes         // of records and methods, with ANYREC and FINALIZE
	typesInAnyOrder    // a type may be used above its declaration
	selectedResults    // a selector, test or guard may follow a call
	impliedDereference // a pointer stands for its target where an array or record is needed
	equalPointers      // pointer types with equal bases are equal
	underscores        // in names
	longReals          // REAL has 64 bits, and is the type of real constants and of quotients
	projectOberonLaw   // the departures of Wirth's compiler are taken
)

var dialects = [dialectCount]struct {
	name, title string
	has         Capability
	forms       []compiler.Form // that are part of it, and so show nothing about the compiler
	sizes       Sizes           // by default
	isTakenBy   func(*compiler.Compiler) bool
}{
	DetectDialect: {name: "detected", title: "Oberon", sizes: Classic},
	Oberon2: {
		name: "oberon2", title: "Oberon-2", sizes: Classic,
		isTakenBy: func(c *compiler.Compiler) bool { return c.Oberon2 },
		has: WithStatement | LoopStatement | ReturnStatement | UnmatchedCaseTraps | FixedLimit | CopiedStructures |
			WritableImports | integerInclusion | mixedNumbers,
	},
	Oberon07: {
		name: "oberon07", title: "Oberon-07", sizes: Wide,
		isTakenBy: func(c *compiler.Compiler) bool { return c.Oberon07 },
		has: TypeCase | WordArithmetic | pointerAsBase | ordinalOfAll | copiedArrays | falseAssertion |
			projectOberonLaw,
	},
	ComponentPascal: {
		name: "cp", title: "Component Pascal", sizes: Wide,
		isTakenBy: func(c *compiler.Compiler) bool { return c.ComponentPascal },
		has: WithStatement | LoopStatement | ReturnStatement | UnmatchedCaseTraps | FixedLimit | CopiedStructures |
			WritableImports | integerInclusion | mixedNumbers | WordArithmetic | pointerAsBase | ordinalOfAll |
			falseAssertion | ClearedLocals | UnicodeStrings | Reflection | attributes | typesInAnyOrder |
			selectedResults | impliedDereference | equalPointers | underscores | longReals | TrustedStaticType,
		forms: []compiler.Form{
			compiler.InParameter, compiler.OutParameter, compiler.Extensible, compiler.Abstract,
			compiler.Concatenation, compiler.MinMaxOfTwo, compiler.IntegerSuffix, compiler.WideChar, compiler.CodeFlag,
		},
	},
}

func (d Dialect) String() string { return dialects[d].name }

func (d Dialect) title() string { return dialects[d].title }

// family names the language without its version.
func (d Dialect) family() string {
	name, _, _ := strings.Cut(d.title(), "-")
	return name
}

func (d Dialect) has(c Capability) bool { return dialects[d].has&c == c }

func (d Dialect) hasForm(f compiler.Form) bool { return slices.Contains(dialects[d].forms, f) }

// Compilers returns those that take the dialect.
func (d Dialect) Compilers() compiler.Set {
	return compiler.All.Where(dialects[max(d, Oberon2)].isTakenBy)
}

// A dialectSet has a bit for each dialect.
type dialectSet uint8

const (
	inOberon2    dialectSet = 1 << Oberon2
	inOberon07   dialectSet = 1 << Oberon07
	inPascal     dialectSet = 1 << ComponentPascal
	everyDialect dialectSet = 1<<dialectCount - inOberon2
)

func (s dialectSet) holds(d Dialect) bool { return s&(1<<d) != 0 }

func dialectsWhere(has func(Dialect) bool) (s dialectSet) {
	for d := Oberon2; d < dialectCount; d++ {
		if has(d) {
			s |= 1 << d
		}
	}
	return s
}

// dialectsOf returns those that some of the compilers take.
func dialectsOf(rows compiler.Set) dialectSet {
	return dialectsWhere(func(d Dialect) bool { return rows&d.Compilers() != 0 })
}

var hybrids = compiler.All.Where(func(c *compiler.Compiler) bool { return c.Hybrid })

// Has reports whether every dialect that the module may be written in has a capability.
func (m *Module) Has(c Capability) bool {
	if m.Compilers&hybrids != 0 && !Oberon07.has(c) {
		return false
	}
	return m.Dialect.has(c) && (m.Rival == DetectDialect || m.Rival.has(c))
}

func (c *checker) has(capability Capability) bool { return c.module.Dialect.has(capability) }

// uses is has for a place that needs the capability, and so is a sign against the dialects that lack it.
func (c *checker) uses(capability Capability) bool {
	c.fitsOnly(dialectsWhere(func(d Dialect) bool { return d.has(capability) }))
	return c.has(capability)
}

func (c *checker) fitsOnly(s dialectSet) { c.module.unfit |= everyDialect &^ s }
