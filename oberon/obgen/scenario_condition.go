package obgen

import "fmt"

// An assertion is a condition of a scenario, with what it suggests of a path when it is TRUE.
type assertion struct {
	text     string
	isFactor bool
	about    path
	suggests *shape
}

func (a assertion) factor() string {
	if a.isFactor {
		return a.text
	}
	return "(" + a.text + ")"
}

func (s *scenarist) test(x path, c *shape) assertion {
	return assertion{text: s.spell(x) + " IS " + s.typeOf(c), about: x, suggests: c}
}

// condition combines evidence on a path with other conditions.
func (s *scenarist) condition(x path, depth int) assertion {
	if depth == 0 || s.chance(55) {
		return s.evidence(x)
	}
	a, b := s.condition(x, depth-1), s.sideCondition()
	first, second := a.factor(), b.factor()
	if s.chance(40) {
		first, second = second, first
	}
	switch n := s.random.IntN(10); {
	case n < 5:
		a.text = first + " & " + second
	case n < 8:
		a.text = first + " OR " + second
	case n < 9:
		return assertion{text: "~" + a.factor(), isFactor: true}
	default:
		a = s.test(x, s.guess(x)) // it has no effect, so the order of the operands does not show
		a.text = a.factor() + oneOf(s.generator, " = ", " # ") + s.switchOrTest(x)
	}
	a.isFactor = false
	return a
}

func (s *scenarist) switchOrTest(x path) string {
	if s.chance(50) {
		return s.test(x, s.guess(x)).factor()
	}
	return s.someSwitch()
}

func (s *scenarist) someSwitch() string {
	if s.chance(50) {
		return s.constant("On", "TRUE", "FALSE")
	}
	return s.constant("Off", "FALSE", "TRUE")
}

func (s *scenarist) sideCondition() (a assertion) {
	x := s.watched()
	s.attempt(
		option{3, always(func() { a = s.evidence(x) })},
		option{3, always(func() { a = assertion{text: s.someSwitch(), isFactor: true} })},
		option{2, always(func() { a.text = s.choice(3) + " > 0" })},
		option{2, always(func() { a.text = s.number(1) + " > " + s.literal(20) })},
		option{1, always(func() { a.text = s.spell(x) + " # NIL" })},
		option{weightIf(s.canCall(), 2), always(func() { a.text = s.effect(x) + " = 0" })},
	)
	return a
}

// evidence returns one of the ways in which programs find out the type of a value.
func (s *scenarist) evidence(x path) assertion {
	c, r := s.guess(x), s.routine
	a := s.test(x, c)
	other := s.watched()
	isComparable := other.key() != x.key() && (other.static.extends(x.static) || x.static.extends(other.static))
	s.attempt(
		option{12, always(func() {})},
		option{weightIf(len(r.flags) > 0, 10), always(func() { a = oneOf(s.generator, r.flags...) })},
		option{2, always(func() { a.text = fmt.Sprintf("%s.kind = %d", s.spell(x), c.tag) })},
		option{2, always(func() { a.text, a.isFactor = s.predicate(x, c), true })},
		option{weightIf(isComparable, 2), always(func() {
			a.text, a.suggests = s.spell(x)+" = "+s.spell(other), s.likely(other)
		})},
	)
	return a
}

// predicate returns a call of a function whose result says something of its argument, or only seems to.
func (s *scenarist) predicate(x path, c *shape) string {
	byReference := !x.readOnly && x.static == s.root() && s.chance(25)
	return s.helper("Is", c, func(d declared) {
		test, mode, body := "x IS "+s.typeOf(c), "", ""
		if byReference {
			mode = "VAR "
		}
		result := oneOf(s.generator, test, test, test, "(x # NIL) & ("+test+")", "~("+test+")",
			"x.next IS "+s.typeOf(c),
			"("+test+") OR (x.id > 30)", "("+test+") & (x.id > 10)", "ok", "ok")
		if result == "ok" {
			change := "x := x.next"
			if !s.routine.onlyLooks { // a handler stands before the constructors
				change = "x := " + s.fresh(oneOf(s.generator, c, s.root()))
			}
			body = "VAR ok: BOOLEAN; BEGIN " + oneOf(s.generator, "ok := "+test, "ok := "+test+"; "+change,
				change+"; ok := "+test, "IF "+test+" THEN ok := TRUE ELSE ok := FALSE END")
		}
		s.declareProcedure(d, fmt.Sprintf("(%sx: %s): BOOLEAN", mode, s.typeOf(s.root())), body, result)
	}) + "(" + s.spell(x) + ")"
}

// remember keeps the outcome of a condition in a variable, which may go stale.
func (s *scenarist) remember(x path) {
	a, r := s.condition(x, 1), s.routine
	name := ""
	switch n := s.random.IntN(4); {
	case n == 0 && len(r.flags) > 0:
		name = oneOf(s.generator, r.flags...).text
	case n == 1:
		name = s.global("found", "BOOLEAN")
	default:
		name = s.local("BOOLEAN", "FALSE", "ok", "done")
	}
	s.line("%s := %s", name, a.text)
	a.text, a.isFactor = name, true
	r.flags = append(r.flags, a)
}

// under writes the statements that run when a condition holds.
func (s *scenarist) under(a assertion, write func()) []*node {
	return s.block(func() {
		if a.suggests != nil {
			r, key := s.routine, a.about.key()
			defer func(before *shape) { r.guesses[key] = before }(r.guesses[key])
			s.believe(a)
		}
		write()
	})
}
