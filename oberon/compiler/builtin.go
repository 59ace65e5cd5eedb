package compiler

import (
	"slices"
	"strings"
)

// A Builtin is a name that a compiler predeclares, beyond those that every compiler is taken to have.
// With no more than a name it is unknown: it passes every check, and a call of it may do anything.
type Builtin struct {
	Name     string // after "SYSTEM." if that module declares it
	Evidence Evidence

	// Same is the common name that it stands for.
	Same string
	// Params lists what a procedure takes: "integer", "number", "text", "char", "set", "pointer" or "any", each
	// after "VAR " if it is changed.
	Params []string
	// Result is the name of a function's result type.
	Result string
	// Suspends says that the procedure which calls it returns at once, and goes on later as a coroutine.
	Suspends bool
}

// Declaring returns the rows of s that predeclare a name, and what the first of them means by it.
func (s Set) Declaring(name string) (Set, *Builtin) {
	var found *Builtin
	rows := s.Where(func(c *Compiler) bool {
		for i, b := range c.Builtins {
			if b.Name == name && found == nil {
				found = &c.Builtins[i]
			}
			if b.Name == name {
				return true
			}
		}
		return false
	})
	return rows, found
}

func procedure(evidence Evidence, name, result string, params ...string) []Builtin {
	return []Builtin{{Name: name, Evidence: evidence, Params: append([]string{}, params...), Result: result}}
}

func synonym(evidence Evidence, name, same string) []Builtin {
	return []Builtin{{Name: name, Evidence: evidence, Same: same}}
}

// unknown lists names that are divided by blanks, each after a prefix.
func unknown(evidence Evidence, prefix, names string) []Builtin {
	var list []Builtin
	for _, name := range strings.Fields(names) {
		list = append(list, Builtin{Name: prefix + name, Evidence: evidence})
	}
	return list
}

// shifts are those of Oberon-07, which some compilers have in Oberon-2 as well.
var shifts = slices.Concat(
	synonym(Doubtful, "LSL", "LSL"), synonym(Doubtful, "LSR", "LSR"),
	synonym(Doubtful, "ASR", "ASR"), synonym(Doubtful, "ROR", "ROR"),
)

// sizedStores write a given number of bits to raw memory.
var sizedStores = slices.Concat(
	synonym(Plausible, "SYSTEM.PUT8", "SYSTEM.PUT"),
	synonym(Plausible, "SYSTEM.PUT16", "SYSTEM.PUT"),
	synonym(Plausible, "SYSTEM.PUT32", "SYSTEM.PUT"),
)

var obcBuiltins = slices.Concat(
	shifts,
	synonym(Distinctive, "SYSTEM.LONGPTR", "SYSTEM.PTR"),
	unknown(Distinctive, "SYSTEM.", "LIBERROR GC LOADLIB"),
)

var ofrontBuiltins = slices.Concat(
	shifts,
	procedure(Distinctive, "BITS", "SET", "integer"),
	ofrontPlusSystem,
)

var ofrontPlusSystem = unknown(Distinctive, "SYSTEM.", "ADRINT CHAR8 CHAR16 REAL32 REAL64 THISREC THISARR")

var ethBuiltins = slices.Concat(
	// Native Oberon
	sizedStores,
	procedure(Plausible, "SYSTEM.GET8", "SHORTINT", "integer"),
	procedure(Plausible, "SYSTEM.GET16", "INTEGER", "integer"),
	procedure(Plausible, "SYSTEM.GET32", "LONGINT", "integer"),
	unknown(Plausible, "SYSTEM.", "TYPECODE SP BP SI DI CODE"),
	// Oberon+
	shifts,
	procedure(Distinctive, "BITS", "SET", "integer"),
	procedure(Distinctive, "STRLEN", "LONGINT", "text"),
	procedure(Distinctive, "BITAND", "LONGINT", "integer", "integer"),
	procedure(Distinctive, "BITOR", "LONGINT", "integer", "integer"),
	procedure(Distinctive, "BITXOR", "LONGINT", "integer", "integer"),
	procedure(Distinctive, "BITNOT", "LONGINT", "integer"),
	procedure(Distinctive, "BITSHL", "LONGINT", "integer", "integer"),
	procedure(Distinctive, "BITSHR", "LONGINT", "integer", "integer"),
	procedure(Distinctive, "BITASR", "LONGINT", "integer", "integer"),
	procedure(Slip, "BYTES", "", "VAR any", "any"),
	procedure(Slip, "NUMBER", "", "VAR any", "any"),
	synonym(Slip, "FLT", "FLT"), synonym(Slip, "FLOOR", "FLOOR"),
	synonym(Slip, "PACK", "PACK"), synonym(Slip, "UNPK", "UNPK"),
	synonym(Slip, "INT8", "SYSTEM.INT8"), synonym(Slip, "INT16", "SYSTEM.INT16"),
	synonym(Slip, "INT32", "SYSTEM.INT32"), synonym(Slip, "INT64", "SYSTEM.INT64"),
	unknown(Slip, "", "PRINTLN TRAP TRAPIF DEFAULT WCHAR WCHR"),
)

var oberoncBuiltins = slices.Concat(
	procedure(Distinctive, "AND", "INTEGER", "integer", "integer"),
	procedure(Distinctive, "BOR", "INTEGER", "integer", "integer"),
	procedure(Distinctive, "NOT", "INTEGER", "integer"),
	procedure(Distinctive, "ARGNUM", "INTEGER"),
	procedure(Distinctive, "ARGS", "", "integer", "VAR text"),
	procedure(Slip, "eot", "BOOLEAN"),
	procedure(Slip, "ReadInt", "INTEGER"),
	procedure(Slip, "WriteChar", "", "char"),
	procedure(Slip, "WriteInt", "", "integer"),
	procedure(Slip, "WriteReal", "", "number"),
	procedure(Slip, "WriteLn", ""),
)

var krotovBuiltins = slices.Concat(
	procedure(Doubtful, "LENGTH", "INTEGER", "text"),
	procedure(Doubtful, "DISPOSE", "", "VAR pointer"),
	procedure(Distinctive, "BITS", "SET", "integer"),
	procedure(Distinctive, "WCHR", "CHAR", "integer"),
	synonym(Distinctive, "WCHAR", "CHAR"),
	sizedStores,
	synonym(Distinctive, "SYSTEM.GET8", "SYSTEM.GET"),
	synonym(Distinctive, "SYSTEM.GET16", "SYSTEM.GET"),
	synonym(Distinctive, "SYSTEM.GET32", "SYSTEM.GET"),
	synonym(Distinctive, "SYSTEM.SADR", "SYSTEM.ADR"),
	synonym(Distinctive, "SYSTEM.WSADR", "SYSTEM.ADR"),
	synonym(Distinctive, "SYSTEM.CARD32", "SYSTEM.INT32"),
	procedure(Distinctive, "SYSTEM.INF", "REAL"),
	procedure(Slip, "SYSTEM.COPY", "", "any", "VAR any", "integer"),
	unknown(Distinctive, "SYSTEM.", "TYPEID CODE NOP EINT DINT"),
)

var xdsBuiltins = slices.Concat(
	procedure(Doubtful, "LENGTH", "LONGINT", "text"),
	unknown(Doubtful, "", "VAL COMPLEX LONGCOMPLEX LONGLONGREAL CMPLX RE IM"),
	synonym(Distinctive, "SYSTEM.LOC", "SYSTEM.BYTE"),
	synonym(Distinctive, "SYSTEM.SHIFT", "SYSTEM.LSH"),
	synonym(Distinctive, "SYSTEM.ROTATE", "SYSTEM.ROT"),
	procedure(Distinctive, "SYSTEM.FILL", "", "any", "any", "integer"),
	unknown(Distinctive, "SYSTEM.", `CARD8 CARD16 CARD32 CARD64 SET8 SET16 BOOL8 BOOL16 BOOL32 INT CARD INDEX WORD
		LONGWORD UNSIGNED_16 UNSIGNED_32 DIFADR_TYPE int unsigned size_t void BITSPERLOC LOCSPERWORD LOCSPERBYTE
		ADDADR SUBADR DIFADR DIFADRC MAKEADR M2ADR REF TSIZE DISPOSE CODE BYTES BITS VALID EVAL Eval FIELDOFS PRED SUCC
		INLINE SETREG REGISTER CALLERIPREF EXCEPTTABLE TARGET OPTION EQUATION TIMESTAMP`),
	// Its addresses are pointers, and its allocation takes other arguments.
	unknown(Slip, "SYSTEM.", "ADDRESS NEW"),
)

var ulmBuiltins = slices.Concat(
	synonym(Slip, "BYTE", "SYSTEM.BYTE"), synonym(Slip, "SYSTEM.SIZE", "SIZE"), synonym(Slip, "SYSTEM.HALT", "HALT"),
	synonym(Slip, "SYSTEM.UNTRACEDADDRESS", "SYSTEM.ADDRESS"),
	unknown(Slip, "SYSTEM.", "COROUTINE CRSWITCH TAS WCLEAR WMOVE UNIXCALL UNIXFORK UNIXSIGNAL"),
	[]Builtin{{Name: "SYSTEM.CRSPAWN", Evidence: Slip, Suspends: true}},
)

var olangBuiltins = slices.Concat(
	synonym(Slip, "LSL", "LSL"), synonym(Slip, "ASR", "ASR"), synonym(Slip, "ROR", "ROR"),
	synonym(Slip, "FLT", "FLT"), synonym(Slip, "FLOOR", "FLOOR"),
	synonym(Slip, "PACK", "PACK"), synonym(Slip, "UNPK", "UNPK"),
	synonym(Slip, "BYTE", "BYTE"), synonym(Slip, "SYSTEM.SIZE", "SIZE"), synonym(Slip, "SYSTEM.COPY", "SYSTEM.COPY"),
	procedure(Slip, "DISPOSE", "", "VAR pointer"),
)

var blackBoxBuiltins = slices.Concat(
	unknown(Distinctive, "", "VALID"),
	unknown(Distinctive, "SYSTEM.", "THISRECORD THISARRAY"),
	synonym(Distinctive, "ADR", "SYSTEM.ADR"), synonym(Distinctive, "TYP", "SYSTEM.TYP"),
)

var ofrontPlusBuiltins = slices.Concat(
	ofrontPlusSystem,
	procedure(Distinctive, "SYSTEM.COPY", "", "any", "VAR any"),
	unknown(Distinctive, "", "UBYTE USHORT"),
)

var gpcpBuiltins = slices.Concat(
	unknown(Distinctive, "", "THROW APPEND CUT BOX MKSTR TYPEOF REGISTER DEREGISTER UBYTE USHORT LSH ROT"),
)
