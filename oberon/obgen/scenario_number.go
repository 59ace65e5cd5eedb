package obgen

import "fmt"

// number returns a small integer factor that has no effect, but may trap.
func (s *scenarist) number(depth int) (text string) {
	x := s.watched()
	c := s.guess(x)
	s.attempt(
		option{2, always(func() { text = s.literal(9) })},
		option{2, always(func() { text = s.constant("Zero", "0", "1") })},
		option{2, always(func() { text = s.spell(x) + ".id" })},
		option{weightIf(s.dares(x, c), 3), always(func() { text = s.guarded(x, c) + ".id" })},
		option{2, always(func() { text = s.global("at", "INTEGER") })},
		option{3, always(func() {
			index := s.spell(x) + ".id MOD 3"
			if s.chance(60) {
				index = s.local("INTEGER", s.choice(3), "j")
			}
			text = s.global("numbers", "ARRAY 2 OF INTEGER") + "[" + index + "]"
		})},
		option{4 * depth, always(func() { text = s.formula() + "(" + s.number(depth-1) + ")" })},
		option{1, always(func() { text = s.counter() })},
		option{depth, always(func() {
			text = "(" + s.number(depth-1) + oneOf(s.generator, " + ", " - ") + s.number(0) + ")"
		})},
	)
	return text
}

// formula declares a function that is small enough to be inlined.
func (s *scenarist) formula() string {
	return s.helper("Calc", nil, func(d declared) {
		result := oneOf(s.generator, "k", "k + k", "7", "k MOD 3", "9 - k", "-k", "k * 0", "20 DIV (k + 1)", "k * ",
			"k * ")
		if result == "k * " {
			result += s.constant("Zero", "0", "1")
		}
		s.declareProcedure(d, "(k: INTEGER): INTEGER", "", result)
	})
}

// calculate writes what the passes on scalars look for.
func (s *scenarist) calculate() {
	s.attempt(
		option{3, always(func() { s.say(s.number(2)) })},
		option{2, always(func() { s.say(s.formula() + "(" + s.number(0) + ")") })},
		option{2, always(func() {
			n := s.local("INTEGER", "0", "n")
			s.line("%s := %s", n, s.number(2))
			s.repeat(0, 1, func() { s.say(n) })
		})},
		option{3, always(s.countUnderConstants)},
		option{2, always(s.assertByFunction)},
		option{8, always(s.leanOnForm)},
		option{weightIf(s.Oberon07, 4), always(s.truncate)},
		option{weightIf(!s.Oberon07, 2+weightIf(s.Wide, 10)), always(s.widen)},
	)
}

// countUnderConstants changes a variable under a condition that a compiler works out, and then reads it.
func (s *scenarist) countUnderConstants() {
	n, head := s.local("INTEGER", "0", "n"), ""
	s.attempt(
		option{1, always(func() { head = "IF " + s.someSwitch() + " THEN" })},
		option{1, always(func() {
			a, b := s.between(1, 4), s.between(1, 4)
			head = fmt.Sprintf("IF 0.%d + 0.%d %s 0.%d THEN", a, b, oneOf(s.generator, "=", "#", "<", ">"), a+b)
		})},
		option{1, always(func() {
			bounds, step := oneOf(s.generator, "1 TO 2", "2 TO 1"), s.constant("Stride", "1", "-1")
			head = fmt.Sprintf("FOR %s := %s BY %s DO", s.local("INTEGER", "", "k"), bounds, step)
		})},
	)
	s.compound(clause{head: head, body: s.block(func() { s.line("%s := 1", n) })})
	s.compound(clause{head: "IF " + n + " = 1 THEN", body: s.block(func() { s.say("1") })},
		s.otherwise(func() { s.say(n) }))
}

func (s *scenarist) assertByFunction() {
	allowed := s.helper("Allowed", nil, func(d declared) {
		result := s.someSwitch() + oneOf(s.generator, " & ", " OR ") + "(k >= 0)"
		s.declareProcedure(d, "(k: INTEGER): BOOLEAN", "", result)
	})
	s.line("IF %s = 0 THEN ASSERT(%s(%s)) END", s.choice(4), allowed, s.number(0))
}

// truncate passes a large number through a narrow parameter, result or variable, as Oberon-07 allows.
func (s *scenarist) truncate() {
	narrow, n := oneOf(s.generator, "BYTE", "SHORTINT"), s.local("INTEGER", "0", "n")
	s.line("%s := %s", n, oneOf(s.generator, "70001", s.spell(s.watched())+".id * 3001"))
	if s.chance(30) {
		small := s.local(narrow, "0", "low")
		s.line("%s := %s; %[2]s := %[1]s", small, n)
	} else {
		low := s.helper("Low", nil, func(d declared) {
			s.declareProcedure(d, oneOf(s.generator, "(k: INTEGER): "+narrow, "(k: "+narrow+"): INTEGER"), "", "k")
		})
		s.line("%s := %s(%[1]s)", n, low)
	}
	s.say(n)
}

// widen computes a product that only fits because one factor is a LONGINT.
func (s *scenarist) widen() {
	scale := 1000
	if s.Wide {
		scale = 1 << 30
	}
	product, id := s.local("LONGINT", "0", "bytes"), s.spell(s.watched())+".id"
	if s.chance(50) {
		factor := s.local("LONGINT", fmt.Sprint(scale), "unit")
		id = oneOf(s.generator, id, "ENTIER("+id+" / 1)")
		s.line("%s := %s * %s", product, id, factor)
	} else {
		long := s.helper("Long", nil, func(d declared) { s.declareProcedure(d, "(k: INTEGER): LONGINT", "", "k") })
		s.line("%s := %s(%s) * %d", product, long, id, scale)
	}
	s.say(fmt.Sprintf("SHORT(%s DIV %d)", product, scale))
}

// counter returns a call of a function that reads a variable of its module, which others may not see.
func (s *scenarist) counter() string {
	return s.helper("Count", nil, func(d declared) {
		s.declareProcedure(d, "(): INTEGER", "", s.global("at", "INTEGER")+oneOf(s.generator, "", " + 1"))
	}) + "()"
}
