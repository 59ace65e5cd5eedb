package obgen

import "fmt"

// leanOnForm writes code whose result, under some compiler, depends on the form of an operand: on the order that
// the compiler chooses for it, on the width in which it is worked out, or on whether it is copied.
func (s *scenarist) leanOnForm() {
	isOberon2 := !s.Oberon07
	s.attempt(
		option{4, s.guardBesideCall},
		option{3, always(s.updateBesideCall)},
		option{2, always(s.addBesideCall)},
		option{3, always(s.lendResult)},
		option{2, always(s.askSet)},
		option{weightIf(isOberon2, 4), always(s.overflow)},
		// Only one compiler takes each of these.
		option{weightIf(isOberon2, 1), always(s.passAsBytes)},
		option{weightIf(isOberon2, 1), always(s.passUncopied)},
	)
}

// small declares a private procedure in the current module, and returns its name.
func (s *scenarist) small(stem, formals, statements, result string) string {
	return s.declareProcedure(s.declare(s.numbered(stem), false, 0), formals, statements, result).name
}

// large declares a procedure that is not inlined, since it is exported and calls another.
func (s *scenarist) large(stem, formals, statements, result string) string {
	statements += "; " + s.service("Say") + "(0, 0)"
	return s.declareProcedure(s.public(s.numbered(stem)), formals, statements, result).name
}

func (s *scenarist) sayWhether(cond string) {
	s.compound(clause{head: "IF " + cond + " THEN", body: s.block(func() { s.say("1") })},
		s.otherwise(func() { s.say("0") }))
}

// guardBesideCall compares a pointer, under a check that holds, with a call that changes it.
func (s *scenarist) guardBesideCall() bool {
	c := s.someShape(s.root())
	if c == s.root() || !s.canName(c) {
		return false
	}
	root := s.typeOf(s.root())
	latest := s.global(s.numbered("latest"), root)
	race := s.large("Race", "(): "+root, latest+" := "+s.fresh(c), latest) + "()"
	guard := latest + "(" + s.typeOf(c) + ")"
	s.line("%s := %s", latest, s.fresh(c))
	s.sayWhether(oneOf(s.generator, guard+" = "+race, race+" # "+guard))
	return true
}

// updateBesideCall has a call that changes the variable of INC or DEC, in a loop that only computes.
func (s *scenarist) updateBesideCall() {
	total, i := s.global("total", "INTEGER"), s.local("INTEGER", "", "i")
	race := s.small("Race", "(): INTEGER", "INC("+total+", 10)", s.global("at", "INTEGER"))
	s.compound(clause{head: "FOR " + i + " := 1 TO 6 DO", body: s.block(func() {
		s.line("%s(%s, %s())", oneOf(s.generator, "INC", "DEC"), total, race)
	})})
	s.say(total)
}

// addBesideCall reads a variable beside a call that changes it: through a VAR parameter, or with a known number.
func (s *scenarist) addBesideCall() {
	total, sum := s.global("total", "INTEGER"), s.global("sum", "INTEGER")
	race := s.large("Race", "(): INTEGER", "INC("+total+", 10)", total)
	if s.chance(50) {
		s.line("%s(%s)", s.small("Add", "(VAR v: INTEGER)", sum+" := v + "+race+"()", ""), total)
	} else {
		s.line("%s := (%s + %s) + %s()", sum, total, s.local("INTEGER", "3", "k"), race)
	}
	s.say(sum)
}

// lendResult takes the result of a function that passes its local both by reference and by value.
func (s *scenarist) lendResult() {
	total, n := s.global("total", "INTEGER"), s.local("INTEGER", "0", "n")
	exchange := s.small("Exchange", "(VAR old: INTEGER; new: INTEGER)", "old := "+total+"; "+total+" := new", "")
	next := s.small("Next", "(): INTEGER", "VAR v: INTEGER; BEGIN v := "+total+" + 1; "+exchange+"(v, v)", "v")
	s.line("%s := %s()", n, next)
	s.line("%s(%s, %s)", exchange, s.global("sum", "INTEGER"), total)
	s.say(n + " + " + s.global("sum", "INTEGER"))
}

// askSet has a call on the right of IN, whose left may be out of range.
func (s *scenarist) askSet() {
	total, i := s.global("total", "INTEGER"), s.local("INTEGER", "", "i")
	race := s.small("Race", "(): SET", "INC("+total+")", s.global("members", "SET"))
	s.compound(clause{head: "FOR " + i + " := 28 TO " + oneOf(s.generator, "31", "36", "36") + " DO",
		body: s.block(func() { s.line("%s := %s IN %s()", s.global("found", "BOOLEAN"), i, race) })})
	s.say(total)
}

// overflow has a product of more than 32 bits. One factor is a known number, or comes from a function.
func (s *scenarist) overflow() {
	hash := s.local("LONGINT", "0", "hash")
	s.line("%s := %s; %[1]s := %[1]s * 100003 + 3000000", hash, s.choice(9))
	var product string
	s.attempt(
		option{2, always(func() { product = hash + " * " + s.local("LONGINT", "4096", "k") })},
		option{1, always(func() {
			half := s.small("Half", "(k: LONGINT): LONGINT", "", oneOf(s.generator, "k DIV 2", "(k) DIV 3"))
			product = fmt.Sprintf("%s(%s) * %[2]s", half, hash)
		})},
		option{1, always(func() {
			product = s.small("Page", "(k: LONGINT): LONGINT", "", oneOf(s.generator, "k * 4096", "ASH(k, 12)"))
			product += "(" + hash + ")"
		})},
	)
	s.line("%s := %s MOD 1003", hash, product)
	s.say("SHORT(" + hash + ")")
}

func (s *scenarist) importSystem() {
	s.once("SYSTEM", func() string {
		s.current.imports = append(s.current.imports, s.declaration(0, "SYSTEM"))
		return "SYSTEM"
	})
}

// passAsBytes widens a number by passing it, and then passes it on as bytes.
func (s *scenarist) passAsBytes() {
	s.importSystem()
	write := s.large("Write", "(b: ARRAY OF SYSTEM.BYTE)", "IF LEN(b) > 2 THEN "+s.service("Say")+"(0, 1) END", "")
	long := s.small("Long", "(k: LONGINT)", write+oneOf(s.generator, "(k)", "((k))"), "")
	s.line("%s(%s)", long, s.global("tiny", "SHORTINT"))
}

// passUncopied copies a text by passing it, and then passes it on to a parameter that is no copy.
func (s *scenarist) passUncopied() {
	s.importSystem()
	line := s.global("line", "ARRAY 4 OF CHAR")
	log := s.large("Log", "(t: ARRAY [1] OF CHAR)", `t[0] := "x"`, "")
	s.line(`%s := "a"; %s(%[1]s)`, line, s.small("Tell", "(t: ARRAY OF CHAR)", log+"(t)", ""))
	s.say("ORD(" + line + "[0])")
}
