package obgen

import "fmt"

// riskNil follows a pointer that may be NIL where a compiler for C leaves the load out, or will once a rewrite has
// simplified the code beside it. A trap is lost if a rewrite counts on that load, or lets it be left out.
func (s *scenarist) riskNil() {
	c, root := s.visibleExtension(), s.typeOf(s.root())
	x, other := s.local(root, "NIL", "risky"), s.local(root, s.fresh(s.root()), "plain")
	never := other + " IS " + s.typeOf(c)
	s.line("IF %s > 0 THEN %s := %s END", s.choice(2), x, s.fresh(c))
	s.attempt(
		option{2, always(func() { s.loadInVain(x + "(" + s.typeOf(c) + ").id") })},
		option{2, always(func() {
			s.loadInVain(x + ".id")
			s.line("IF %s IS %s THEN %s END", x, s.typeOf(c), s.saying("1"))
		})},
		option{1, always(func() { s.line("IF (%s.id > 0) & (%s) THEN %s END", x, never, s.saying("1")) })},
		option{1, always(func() { s.line("IF %s.id > 0 THEN IF %s THEN %s END END", x, never, s.saying("1")) })},
		option{1, always(func() { s.line("%s(%s.id > 0)", s.tracer(), x) })},
	)
	s.say("2")
}

// loadInVain reads an integer whose value makes no difference.
func (s *scenarist) loadInVain(load string) {
	off := s.constant("Off", "FALSE", "TRUE")
	if s.chance(40) {
		s.line("IF %s < 0 THEN IF %s THEN %s END END", load, off, s.saying("3"))
		return
	}
	form := oneOf(s.generator, "ABS(%s) >= 0", "%s + 1 > %[1]s", "ODD(%s * 2)", "%s IN {}", "%s = %[1]s")
	s.line("%s := %s", s.global("vain", "BOOLEAN"), fmt.Sprintf(form, load))
}

// tracer declares a procedure that does nothing with its argument while a switch is off.
func (s *scenarist) tracer() string {
	body := fmt.Sprintf("IF b THEN IF %s THEN %s END END", s.constant("Off", "FALSE", "TRUE"), s.saying("4"))
	return s.declareProcedure(s.declare(s.numbered("Trace"), false, 0), "(b: BOOLEAN)", body, "").name
}

// saying is say for a statement inside a line.
func (s *scenarist) saying(value string) string {
	s.labels++
	return fmt.Sprintf("%s(%d, %s)", s.service("Say"), s.labels, value)
}

// visibleExtension returns a proper extension of the root that has a named record, if there is one.
func (s *scenarist) visibleExtension() *shape {
	if c := pick(s.generator, s.shapes[1:], func(c *shape) bool { return s.canName(c) && !c.anonymous }); c != nil {
		return c
	}
	return s.root()
}
