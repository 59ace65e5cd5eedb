package types

// A builtinSpec is a row in the table of predeclared procedures. Its params have a letter for each parameter, from
// the classes of argumentClass; a capital stands for a variable that is changed. Those after "?" may be left out.
// What only some compilers predeclare is in their rows.
type builtinSpec struct {
	name, params string
	availability
	traits Trait
}

// A Trait is what can be said of a predeclared procedure without naming it. Traits combine with |.
// One without any may do anything, as far as its callers can tell.
type Trait uint8

// The traits.
const (
	Total      Trait = 1 << iota // it only calculates, and gives a value for all arguments
	Partial                      // it only calculates, but may trap on some arguments
	Conversion                   // its result varies with its argument, whichever value that has
	Update                       // it does nothing but give its first argument a new value
	Register                     // it reads or writes a register, and so may see the frame of its caller
)

// Has reports whether the procedure has one of some traits. A nil one has none.
func (b *Builtin) Has(traits Trait) bool { return b != nil && b.traits&traits != 0 }

// An availability says in which dialects a name is declared, and in which it is at home. Elsewhere it is taken, but
// counts as a sign against the dialect.
type availability struct{ in, home dialectSet }

var (
	common  = availability{everyDialect, everyDialect}
	older   = availability{everyDialect, everyDialect &^ inOberon07}
	revised = availability{inOberon07, inOberon07}
	oberon  = availability{inOberon2 | inOberon07, inOberon2 | inOberon07}
	pascal  = availability{inPascal, inPascal}
)

var builtins = []builtinSpec{
	{"ABS", "n", common, Partial | Conversion},
	{"ASH", "ii", common, Partial},
	{"ASSERT", "b?i", common, 0},
	{"BITS", "i", pascal, Total},
	{"CAP", "c", older, Total | Conversion},
	{"CHR", "i", common, Partial | Conversion},
	{"COPY", "xX", oberon, 0},
	{"DEC", "I?i", common, Update},
	{"ENTIER", "r", older, Partial | Conversion},
	{"EXCL", "Si", common, Update},
	{"HALT", "i", common, 0},
	{"INC", "I?i", common, Update},
	{"INCL", "Si", common, Update},
	{"LEN", "a?i", common, 0},
	{"LONG", "n", older, Total | Conversion},
	{"MAX", "t", older, Total},
	{"MIN", "t", older, Total},
	{"NEW", "P?iiiiiiii", common, Update},
	{"ODD", "i", common, Total | Conversion},
	{"ORD", "o", common, Partial | Conversion},
	{"SHORT", "n", older, Partial | Conversion},
	{"SIZE", "t", older, Total},

	{"ASR", "wi", revised, Partial},
	{"FLOOR", "r", revised, Partial | Conversion},
	{"FLT", "i", revised, Partial | Conversion},
	{"LSL", "wi", revised, Partial},
	{"PACK", "Ri", revised, 0},
	{"ROR", "wi", revised, Partial},
	{"UNPK", "RI", revised, 0},
	// obc adds the first of these, and Project Oberon the others.
	{"LSR", "wi", revised, Partial},
	{"ADC", "ii", revised, 0},
	{"LED", "i", revised, 0},
	{"SBC", "ii", revised, 0},
	{"UML", "ii", revised, 0},

	{"SYSTEM.ADR", "v", common, 0},
	{"SYSTEM.BIT", "ii", common, 0},
	{"SYSTEM.CC", "i", common, 0},
	{"SYSTEM.CLI", "", common, 0},
	{"SYSTEM.COND", "i", revised, 0},
	{"SYSTEM.COPY", "iii", revised, 0},
	{"SYSTEM.GET", "iV", common, 0},
	{"SYSTEM.GETREG", "iV", common, Register},
	{"SYSTEM.H", "i", revised, 0},
	{"SYSTEM.HALT", "i", common, 0},
	{"SYSTEM.LDPSR", "i", revised, 0},
	{"SYSTEM.LDREG", "iv", revised, Register},
	{"SYSTEM.LSH", "wi", common, Partial},
	{"SYSTEM.MOVE", "iii", common, 0},
	{"SYSTEM.NEW", "Pi", common, Update},
	{"SYSTEM.PORTIN", "iV", common, 0},
	{"SYSTEM.PORTOUT", "iv", common, 0},
	{"SYSTEM.PUT", "iv", common, 0},
	{"SYSTEM.PUTREG", "iv", common, Register},
	{"SYSTEM.REG", "i", revised, Register},
	{"SYSTEM.ROT", "wi", common, Partial},
	{"SYSTEM.SIZE", "t", common, Total},
	{"SYSTEM.STI", "", common, 0},
	{"SYSTEM.TYP", "v", pascal, 0},
	{"SYSTEM.VAL", "tv", common, Partial | Conversion},
}
