package compiler

// A Form is a construct that some compilers read and others do not.
type Form uint8

// The forms. Each is described in the table below.
const (
	SystemVal Form = iota
	WithArms
	TypeBound

	Prose
	Pragma
	DashComment
	DollarCondition
	LowerCase
	OmittedSemicolon
	CyrillicName
	IntegerSuffix
	ModulaSpelling

	ImportLists
	ImportPath
	FromImport
	BoundToC
	TildeProcedure
	SlashProcedure
	LibraryProcedure
	CodeFlag
	NamelessEnd
	ConstParameter
	MarkedParameter
	InParameter
	OutParameter
	SeqParameter
	DefaultArgument
	StructuredResult

	Extensible
	Abstract
	Enumeration
	ModulaTypes
	NamedRecordEnd
	DynamicArray
	ComputedLength
	CArray

	ElseInCase
	LoopIn07
	ElsifInWhile
	MultipleAssignment
	Handlers
	TypeBoundIn07
	LaterFieldType
	NestedArgument
	SetInclusion
	Constructor
	Concatenation
	MinMaxOfTwo
	ShorterArray
	LooseConversion
	ModulaRule
	IsoLibrary
	WideReal
	WideChar
	WideWord
	ExtensionForVar
	Rescue
	PlatformType
	Truncation
	LooseRelation
	FrameworkModule
	SeparateDefinition
	ExternalProcedure
	ExitFromAnyLoop
	StringEscape
	HiddenImport

	formCount
)

// Evidence says what the use of a form or a name shows about a project's compiler.
type Evidence uint8

// A form that could be a mistake shows nothing, and is taken only on other evidence.
const (
	Standard    Evidence = iota // the reports have it; it only rules out the few compilers that do not
	Distinctive                 // nobody writes it by mistake, so the compiler is one that reads it
	Plausible                   // taken unless the suffix or other forms speak against it; it vouches for no other form
	Doubtful                    // taken if the suffix, other forms or the user point to a compiler that reads it
	Slip                        // a common mistake: taken only if other forms or the user do
)

// A description is what is known about a form, whichever compiler reads it.
type description struct {
	name     string
	evidence Evidence
	runs     bool
}

const runs = true

var forms = [formCount]description{
	SystemVal: {"SYSTEM.VAL", Standard, runs},
	WithArms:  {"WITH with ELSE or with several arms", Standard, runs},
	TypeBound: {"a type-bound procedure", Standard, runs},

	Prose:            {"text before MODULE", Distinctive, runs},
	Pragma:           {`a pragma in "<* *>"`, Distinctive, runs},
	DashComment:      {`a comment after "--"`, Distinctive, runs},
	DollarCondition:  {"$IF", Distinctive, runs},
	LowerCase:        {"a keyword in lower case", Slip, runs},
	OmittedSemicolon: {`leaving out a ";"`, Slip, runs},
	CyrillicName:     {"a Cyrillic letter in a name", Slip, runs},
	IntegerSuffix:    {"an integer with the suffix I or L", Distinctive, runs},
	ModulaSpelling:   {"an operator or a number as Modula-2 spells it", Doubtful, runs},

	ImportLists:      {"a second IMPORT list", Doubtful, runs},
	FromImport:       {"FROM M IMPORT", Doubtful, runs},
	ImportPath:       {`IMPORT M IN "file"`, Distinctive, runs},
	BoundToC:         {`PROCEDURE P IS "name"`, Distinctive, runs},
	TildeProcedure:   {"PROCEDURE~", Distinctive, runs},
	SlashProcedure:   {"PROCEDURE /", Distinctive, runs},
	LibraryProcedure: {"a procedure from a dynamic library", Distinctive, runs},
	CodeFlag:         {"PROCEDURE [code]", Distinctive, runs},
	NamelessEnd:      {"the END of a procedure without its name", Slip, runs},
	ConstParameter:   {"a CONST parameter", Distinctive, runs},
	MarkedParameter:  {`a parameter with the mark "-"`, Distinctive, runs},
	InParameter:      {"an IN parameter", Distinctive, runs},
	OutParameter:     {"an OUT parameter", Distinctive, runs},
	SeqParameter:     {"a SEQ parameter", Distinctive, !runs},
	DefaultArgument:  {"a parameter with a default value", Doubtful, !runs},
	StructuredResult: {"a record or an array as a result", Doubtful, !runs},

	Extensible:     {"an EXTENSIBLE or LIMITED record", Distinctive, runs},
	Abstract:       {"ABSTRACT", Distinctive, runs},
	Enumeration:    {"an enumeration", Doubtful, !runs},
	ModulaTypes:    {"a subrange or SET OF", Doubtful, !runs},
	NamedRecordEnd: {"a name after the END of a record", Doubtful, runs},
	DynamicArray:   {"ARRAY * OF", Plausible, !runs},
	ComputedLength: {"ARRAY VAR n OF", Distinctive, !runs},
	CArray:         {"CARRAY", Distinctive, runs},

	ElseInCase:         {"ELSE in the CASE of Oberon-07", Doubtful, runs},
	LoopIn07:           {"LOOP in Oberon-07", Doubtful, runs},
	ElsifInWhile:       {"WHILE with ELSIF in Oberon-2", Slip, runs},
	MultipleAssignment: {"an assignment to several variables", Doubtful, !runs},
	TypeBoundIn07:      {"a type-bound procedure in Oberon-07", Doubtful, runs},
	LaterFieldType:     {"a field of a type that is declared later", Doubtful, runs},
	NestedArgument:     {"a nested procedure as an argument", Doubtful, !runs},
	SetInclusion:       {`"<=" or ">=" on sets`, Doubtful, !runs},
	Handlers:           {"EXCEPT or FINALLY", Distinctive, !runs},
	Constructor:        {"a value constructor", Doubtful, !runs},
	Concatenation:      {`"+" on strings`, Doubtful, runs},
	MinMaxOfTwo:        {"MIN or MAX of two values", Doubtful, !runs},
	ShorterArray:       {"assigning an array to one that was declared apart", Plausible, runs},
	LooseConversion:    {"this conversion of Oberon+", Slip, !runs},
	ModulaRule:         {"this rule of Modula-2", Slip, !runs},
	IsoLibrary:         {"a name from the library of ISO Modula-2", Slip, !runs},
	WideReal:           {"a REAL of 64 bits", Distinctive, runs},
	WideChar:           {"a character above 0FFX", Distinctive, !runs},
	WideWord:           {"an INTEGER or SET of 64 bits", Doubtful, !runs},
	ExtensionForVar:    {"a pointer to an extension for a VAR parameter", Slip, !runs},
	Rescue:             {"RESCUE", Distinctive, !runs},
	Truncation:         {"DIV0 or REM0", Distinctive, !runs},
	LooseRelation:      {"this comparison of sets or of unrelated pointers", Slip, !runs},
	SeparateDefinition: {"a module whose DEFINITION says what it exports", Distinctive, runs},
	ExternalProcedure:  {"an EXTERNAL procedure", Distinctive, runs},
	ExitFromAnyLoop:    {"EXIT from WHILE, REPEAT or FOR", Slip, !runs},
	StringEscape:       {"an escape in a string", Slip, !runs},
	HiddenImport:       {"a declaration that hides an import", Slip, runs},
	FrameworkModule:    {"an import of Log, StdLog or COM", Distinctive, runs},
	PlatformType:       {"this construct for the JVM or .NET", Distinctive, !runs},
}

// String names the form as a message does.
func (f Form) String() string { return forms[f].name }

// Evidence returns what a use of the form shows.
func (f Form) Evidence() Evidence { return forms[f].evidence }

// Runs reports whether the interpreter can run a module that uses the form.
func (f Form) Runs() bool { return forms[f].runs }
