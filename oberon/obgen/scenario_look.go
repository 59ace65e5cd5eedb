package obgen

import (
	"fmt"
	"slices"
)

// missOrLook looks at a path again, and half of the time changes something first.
func (s *scenarist) missOrLook(x path) {
	if s.chance(50) {
		s.disturb(x)
	}
	s.look(oneOf(s.generator, x, x, s.watched()))
}

// look checks a path: by a guard if its type can be guessed, or else by a test.
func (s *scenarist) look(x path) {
	c := s.guess(x)
	size := func() string { return s.viewAs(x, c) + "." + c.size }
	bold := weightIf(s.dares(x, c), 4)
	s.attempt(
		option{10, always(func() {
			a := s.evidence(x)
			s.compound(clause{head: "IF " + a.text + " THEN", body: s.under(a, func() {
				if a.about.key() == x.key() && a.suggests != nil && a.suggests.extends(x.static) {
					c = a.suggests
				}
				s.say(oneOf(s.generator, "1", size(), size()+" + "+size()))
			})}, s.otherwise(func() { s.say("0") }))
		})},
		option{3, func() bool { return s.narrow(x, func() { s.say(x.text + "." + x.static.size) }) }},
		option{2 * bold, always(func() { s.say(size()) })},
		option{bold, always(func() { s.say(size() + " + " + s.guarded(x, c) + ".id") })},
		option{bold, always(func() { s.say(s.guarded(x, c) + ".id") })},
		option{bold / 2, always(func() { s.line("INC(%s)", size()) })},
		option{weightIf(x.parent == nil && !s.routine.onlyLooks, bold/2), always(func() {
			s.look(s.watch(s.storedField(x)))
		})},
		option{bold / 2, always(func() { s.passAddress(x, c) })},
	)
}

func (s *scenarist) storedField(x path) path {
	field := s.fieldOf(x)
	s.store(field)
	return field
}

// passAddress follows a guarded pointer only to an address, so that nothing but the guard traps on NIL.
func (s *scenarist) passAddress(x path, c *shape) {
	if s.hasMethod && s.chance(70) {
		s.line("%s.lock.Enter", s.guarded(x, c))
	} else {
		s.line("%s(%s.lock.depth)", s.ignorer(), s.guarded(x, c))
	}
}

// ignorer returns a procedure that does not touch its VAR parameter, and so does not trap on it.
func (s *scenarist) ignorer() string {
	return s.once("ignorer", func() string {
		return s.declareProcedure(s.declare("Ignore", false, 0), "(VAR n: INTEGER)", s.service("Say")+"(0, 1)", "").name
	})
}

// narrow writes WITH, or a type CASE. Nothing assigns to the variable under it.
func (s *scenarist) narrow(x path, write func()) bool {
	c, outside := s.guess(x), *x.storage
	losesField := slices.ContainsFunc(s.routine.watched, func(y path) bool { return y.excludes(x.storage, c) })
	if x.parent != nil || !x.narrowable || c == x.static || losesField {
		return false
	}
	head, rest := "WITH "+x.text+": "+s.typeOf(c)+" DO", "ELSE"
	if s.Oberon07 {
		head, rest = "CASE "+x.text+" OF "+s.typeOf(c)+":", "| "+s.typeOf(x.static)+":"
	}
	isLikely := s.likely(x) == c
	x.static, x.readOnly = c, true
	arms := []clause{{head: head, body: s.block(write)}}
	x.static, x.readOnly = outside.static, outside.readOnly
	if !isLikely || s.chance(50) {
		arms = append(arms, clause{head: rest, body: s.block(func() { s.say("0") }), unit: s.newUnit()})
	}
	s.compound(arms...)
	return true
}

// lookInFunction passes a path to a function of one expression, with guards on its parameter or on its record.
func (s *scenarist) lookInFunction(x path) {
	c, actual := s.guess(x), s.spell(x)
	if !s.dares(x, c) {
		c = s.root()
	}
	s.say(s.helper("Size", c, func(d declared) {
		formal, guarded := "x: "+s.typeOf(s.root()), "x("+s.typeOf(c)+")"
		if !c.anonymous && s.chance(35) {
			formal, actual = "VAR x: "+s.qualified(s.root().companion("", "Desc")), actual+"^"
			guarded = "x(" + s.qualified(c.companion("", "Desc")) + ")"
		}
		if c == s.root() {
			guarded = "x"
		}
		result := fmt.Sprintf(oneOf(s.generator, "%s.%s", "%s.%s + %[1]s.id + %[1]s.kind"), guarded, c.size)
		s.declareProcedure(d, "("+formal+"): INTEGER", "", result)
	}) + "(" + actual + ")")
}
