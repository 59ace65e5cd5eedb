package obgen

import "fmt"

// disturb writes something that may make stale what is known of a path. The guess stays, so that
// code goes on to rely on it.
func (s *scenarist) disturb(x path) {
	r, other := s.routine, s.watched()
	defer func(before *shape) { r.guesses[x.key()], r.disturbed[x.key()] = before, true }(r.guesses[x.key()])
	field := func(name string) func() bool {
		return always(func() { s.line("%s.%s := %s.%[2]s", s.spell(x), name, s.spell(other)) })
	}
	s.attempt(
		option{4, func() bool { return s.store(x) }},
		option{3, func() bool { return s.store(other) }},
		option{15, func() bool { return x.argument != nil && s.store(*x.argument) }},
		option{3, func() bool { return x.parent != nil && s.store(*x.parent) }},
		option{4, func() bool {
			value, _ := s.value(x)
			return s.storeThroughAlias(x, value)
		}},
		option{3, func() bool { return s.storeSometimes(x) }},
		option{5, func() bool { return s.callInOddPlace(x) }},
		option{4, func() bool { return s.overwriteWhole(x.start()) }},
		option{weightIf(!x.readOnly && x.parent == nil, 1), always(func() {
			s.line("NEW(%s); %[1]s.next := %[1]s", x.text)
		})},
		option{weightIf(x.start().index != "", 8), always(func() {
			s.assignScalar(x.start().index, "INTEGER", "1 - "+x.start().index)
		})},
		option{weightIf(len(r.flags) > 0, 4), always(func() {
			flag := oneOf(s.generator, r.flags...).text
			s.assignScalar(flag, "BOOLEAN", oneOf(s.generator, "TRUE", "~"+flag, s.evidence(other).text))
		})},
		option{1, field("handle")},
		option{1, field("kind")},
		option{2, always(func() {
			s.assignScalar(s.spell(x)+".kind", "INTEGER", fmt.Sprint(s.someShape(s.root()).tag))
		})},
		option{2, always(func() { s.overwrite(x, x.static) })},
		option{1, always(func() { s.overwrite(x.start(), x.start().static) })},
	)
}

// assignScalar changes a variable in the open, or through a VAR parameter.
func (s *scenarist) assignScalar(target, typeName, value string) {
	if s.chance(55) {
		s.line("%s := %s", target, value)
		return
	}
	s.line("%s(%s, %s)", s.helper("Set", nil, func(d declared) {
		s.declareProcedure(d, fmt.Sprintf("(VAR x: %s; y: %[1]s)", typeName), "x := y", "")
	}), target, value)
}

func (s *scenarist) storeSometimes(x path) bool {
	if x.readOnly {
		return false
	}
	value := oneOf(s.generator, "NIL", s.fresh(s.someShape(x.static)))
	s.line("IF %s = 0 THEN %s := %s END", s.choice(3), s.spell(x), value)
	if c := s.likely(x); value == "NIL" && c != nil && s.chance(60) {
		s.passAddress(x, c)
	}
	return true
}

func (s *scenarist) storeThroughAlias(x path, value string) bool {
	if x.readOnly || x.static != s.root() {
		return false
	}
	if x.parent != nil && s.chance(60) {
		alias := s.local(s.typeOf(x.owner), "NIL", "alias")
		s.line("%s := %s; %[1]s.%[3]s := %s", alias, s.viewAs(*x.parent, x.owner), x.text, value)
		return true
	}
	setter := s.helper("Set", nil, func(d declared) {
		s.declareProcedure(d, fmt.Sprintf("(VAR x: %s; y: %[1]s)", s.typeOf(s.root())), "x := y", "")
	})
	s.line("%s(%s, %s)", setter, s.spell(x), value)
	return true
}

// overwrite assigns a whole record, which traps unless the object is of just the static type.
func (s *scenarist) overwrite(x path, from *shape) {
	c := s.guess(x)
	if from.base != nil && from.base.extends(x.static) {
		c = from.base
	} else if !s.dares(x, c) {
		c = x.static
	}
	source := s.someShape(c)
	if from.extends(c) && from.base != nil {
		source = from
	}
	s.line("%s^ := %s^", s.viewAs(x, c), s.local(s.typeOf(source), s.fresh(source), "blank"))
}
