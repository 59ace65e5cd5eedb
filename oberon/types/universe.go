package types

import (
	"math"
	"strings"
	"sync"

	"github.com/typeflow/typeflow/oberon/syntax"
)

// The types that are the same in every dialect and for all sizes.
var (
	invalidType  = &Basic{Name: "an unknown type", Kind: Invalid}
	booleanType  = &Basic{Name: "BOOLEAN", Kind: Boolean, Bits: 8}
	charType     = &Basic{Name: "CHAR", Kind: Char, Bits: 8, Unsigned: true}
	realType     = &Basic{Name: "REAL", Kind: Real, Bits: 32}
	longRealType = &Basic{Name: "LONGREAL", Kind: Real, Bits: 64}
	setType      = &Basic{Name: "SET", Kind: Set, Bits: 32}
	longSetType  = &Basic{Name: "SYSTEM.SET64", Kind: Set, Bits: 64}
	rawByteType  = &Basic{Name: "SYSTEM.BYTE", Kind: Byte, Bits: 8, Unsigned: true}
	byteType     = &Basic{Name: "BYTE", Kind: Integer, Bits: 8, Unsigned: true}
	stringType   = &Basic{Name: "a string", Kind: String}
	nilType      = &Basic{Name: "NIL", Kind: Nil}
)

// A universe holds the predeclared names of one dialect with one choice of sizes.
type universe struct {
	scope  *Scope
	system *Module

	shortInt, integer, longInt, hugeInt *Basic
	constantTypes                       []*Basic // the integer types that a constant may take, smallest first
	byBits                              map[int]*Basic
	char, shortChar                     *Basic
	real, longReal, set                 *Basic
	widths                              widths
	anyPointer                          *Basic
	pointerSize                         int64
}

// widths says which types have another size than most compilers give them.
type widths uint8

const (
	wideReal   widths = 1 << iota // 64 bits in Oberon-07
	wideWord                      // likewise INTEGER and SET
	narrowLong                    // 8, 32 and 32 bits for the integers of Oberon-2
)

var universes [dialectCount][Wide + 1][2 * narrowLong]struct {
	once sync.Once
	universe
}

func universeOf(dialect Dialect, sizes Sizes, w widths) *universe {
	u := &universes[dialect][sizes][w]
	u.once.Do(func() {
		u.scope = &Scope{}
		u.system = &Module{Name: "SYSTEM", Origin: BuiltIn, Dialect: dialect, Scope: &Scope{}}
		u.chooseIntegers(dialect, sizes)
		u.widen(w)
		u.chooseCharactersAndReals(dialect)
		u.declareTypes(dialect)
		u.declareConstants(dialect)
		u.declareProcedures(dialect)
	})
	return &u.universe
}

// chooseIntegers makes one type of each width, so that SYSTEM's sized types are other names of the standard ones.
func (u *universe) chooseIntegers(dialect Dialect, sizes Sizes) {
	names, shortest := [...]string{"SHORTINT", "INTEGER", "LONGINT", "HUGEINT"}, 8
	u.pointerSize = 4
	if sizes == Wide || dialect.has(WordArithmetic) {
		names, shortest = [...]string{"SYSTEM.INT8", "SHORTINT", "INTEGER", "LONGINT"}, 16
	}
	if dialect.has(UnicodeStrings) {
		names[0] = "BYTE"
	} else if sizes == Wide {
		u.pointerSize = 8
	}
	u.byBits = map[int]*Basic{}
	for i, name := range names {
		u.byBits[8<<i] = &Basic{Name: name, Kind: Integer, Bits: 8 << i}
	}
	u.shortInt, u.integer, u.longInt = u.byBits[shortest], u.byBits[2*shortest], u.byBits[4*shortest]
	u.hugeInt = u.byBits[64]
	u.constantTypes = []*Basic{u.shortInt, u.integer, u.longInt, u.hugeInt}
	if dialect.has(WordArithmetic) {
		u.constantTypes = u.constantTypes[1:]
	}
}

func (u *universe) widen(w widths) {
	u.widths, u.real, u.longReal, u.set = w, realType, longRealType, setType
	if w&wideReal != 0 {
		u.real = &Basic{Name: "REAL", Kind: Real, Bits: 64}
		u.longReal = u.real
	}
	if w&narrowLong != 0 {
		u.shortInt, u.longInt, u.pointerSize = u.byBits[8], &Basic{Name: "LONGINT", Kind: Integer, Bits: 32}, 4
		u.shortInt.Name, u.byBits[16].Name, u.hugeInt.Name = "SHORTINT", "SYSTEM.INT16", "HUGEINT"
		u.constantTypes = []*Basic{u.shortInt, u.integer, u.hugeInt}
	}
	if w&wideWord != 0 {
		u.integer.Name, u.hugeInt.Name = "SYSTEM.INT32", "INTEGER"
		u.integer, u.constantTypes, u.set = u.hugeInt, []*Basic{u.hugeInt}, &Basic{Name: "SET", Kind: Set, Bits: 64}
	}
}

func (u *universe) chooseCharactersAndReals(dialect Dialect) {
	if u.char, u.shortChar = charType, charType; dialect.has(UnicodeStrings) {
		u.char, u.shortChar = wideCharType, shortCharType
	}
	if dialect.has(longReals) {
		u.real, u.longReal = &Basic{Name: "SHORTREAL", Kind: Real, Bits: 32}, &Basic{Name: "REAL", Kind: Real, Bits: 64}
	}
}

func predeclared(name string) Declaration {
	return Declaration{Name: name, Pos: -1, Export: syntax.Public}
}

type namedBasic struct {
	name string
	*Basic
}

func (u *universe) declareTypes(dialect Dialect) {
	declare := func(s *Scope, name string, t Type) { s.insert(&TypeName{predeclared(name), t}) }
	for _, t := range []*Basic{booleanType, u.char, u.shortInt, u.integer} {
		declare(u.scope, t.Name, t)
	}
	declare(u.scope, "LONGINT", u.longInt)
	declare(u.scope, "SET", u.set)
	for _, name := range [dialectCount][]namedBasic{
		Oberon2:  {{"REAL", u.real}, {"LONGREAL", u.longReal}, {"HUGEINT", u.hugeInt}},
		Oberon07: {{"REAL", u.real}, {"LONGREAL", u.longReal}, {"BYTE", byteType}},
		ComponentPascal: {
			{"SHORTREAL", u.real}, {"REAL", u.longReal}, {"BYTE", u.byBits[8]}, {"SHORTCHAR", u.shortChar},
		},
	}[dialect] {
		declare(u.scope, name.name, name.Basic)
	}
	if dialect.has(attributes) {
		u.scope.insert(anyRecord.Name)
		u.scope.insert(anyRecord.Pointer)
	}
	system := u.system.Scope
	declare(system, "BYTE", rawByteType)
	u.anyPointer = &Basic{Name: "SYSTEM.PTR", Kind: AnyPtr, Bits: 8 * int(u.pointerSize)}
	declare(system, "PTR", u.anyPointer)
	declare(system, "INT8", u.byBits[8])
	declare(system, "INT16", u.byBits[16])
	declare(system, "INT32", u.byBits[32])
	declare(system, "INT64", u.hugeInt)
	if u.widths&narrowLong != 0 {
		declare(system, "ADDRESS", u.longInt)
	} else {
		declare(system, "ADDRESS", u.hugeInt)
	}
	declare(system, "SET32", setType)
	declare(system, "SET64", longSetType)
}

func (u *universe) declareConstants(dialect Dialect) {
	if dialect.has(longReals) {
		u.scope.insert(&Const{Declaration: predeclared("INF"), Type: u.longReal, Value: &Value{Real: math.Inf(1)}})
	}
	u.scope.insert(&Const{Declaration: predeclared("FALSE"), Type: booleanType, Value: truth(false)})
	u.scope.insert(&Const{Declaration: predeclared("TRUE"), Type: booleanType, Value: truth(true)})
	registers := [...]string{
		"EAX", "ECX", "EDX", "EBX", "ESP", "EBP", "ESI", "EDI",
		"AX", "CX", "DX", "BX", "AL", "CL", "DL", "BL", "AH", "CH", "DH", "BH",
	}
	for number, name := range registers {
		value := &Value{Int: int64(number)}
		u.system.Scope.insert(&Const{Declaration: predeclared(name), Type: u.constantTypes[0], Value: value})
	}
}

func (u *universe) declareProcedures(dialect Dialect) {
	for _, spec := range builtins {
		name, inSystem := strings.CutPrefix(spec.name, systemPrefix)
		scope := map[bool]*Scope{false: u.scope, true: u.system.Scope}[inSystem]
		if spec.in.holds(dialect) {
			scope.insert(&Builtin{
				Declaration: predeclared(name), System: inSystem, params: spec.params, home: spec.home,
				traits: spec.traits,
			})
		}
	}
}

// smallest returns the type of an integer constant.
func (u *universe) smallest(n int64) *Basic {
	for _, t := range u.constantTypes {
		if t.holds(n) {
			return t
		}
	}
	return u.hugeInt
}
