package obgen

import (
	"fmt"
	"slices"
)

func (s *scenarist) steps(least, most int) { s.repeat(least, most, func() { s.step(s.watched()) }) }

// step writes a statement of a scenario about a path.
func (s *scenarist) step(x path) {
	r := s.routine
	nest := max(3-s.depth-r.level, 0)
	then := func(first func(path)) func() bool {
		return always(func() {
			first(x)
			s.missOrLook(x)
		})
	}
	s.attempt(
		option{10, always(func() { s.look(x) })},
		option{5, then(s.look)},
		option{4, always(func() { s.disturb(x) })},
		option{3, then(s.remember)},
		option{3, then(s.copy)},
		option{2, then(s.assert)},
		option{2, always(func() { s.store(s.watch(s.newPath())) })},
		option{4 * nest, always(func() { s.branchOn(x) })},
		option{nest, func() bool { return s.narrow(x, func() { s.steps(1, 2) }) }},
		option{nest, always(func() { s.loopOver(x) })},
		option{weightIf(s.canCall(), 2*nest+weightIf(x.wholeAs != "", 15)), always(func() {
			s.line("%s", s.subroutine(x, "", func() {
				if parameter := s.routine.watched[len(s.routine.watched)-1]; s.chance(50) {
					s.look(parameter)
					s.missOrLook(parameter)
				}
				s.steps(1, 2)
				s.recurse()
			}))
		})},
		option{weightIf(r.dispatches, 5), always(func() { s.send(x) })},
		option{weightIf(r.dispatches, nest), always(s.useContainers)},
		option{weightIf(r.dispatches, nest), always(s.useTasks)},
		option{weightIf(r.dispatches, 2), always(func() { s.callHook(x) })},
		option{nest, always(func() { s.selectByTag(x) })},
		option{2, always(func() { s.lookInFunction(x) })},
		option{weightIf(r.dispatches && r.level == 0, 3), s.callOddMethod},
		option{4, always(s.calculate)},
		option{weightIf(!s.Oberon07 && r.result == "" && r.level == 0, 1), then(s.leaveUnless)},
	)
}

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
		option{weightIf(x.parent == nil && !s.routine.onlyLooks, bold/2), always(func() { s.look(s.watch(s.storedField(x))) })},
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
		option{4, func() bool { return s.storeThroughAlias(x) }},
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
		option{2, always(func() { s.assignScalar(s.spell(x)+".kind", "INTEGER", fmt.Sprint(s.someShape(s.root()).tag)) })},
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

func (s *scenarist) storeThroughAlias(x path) bool {
	if x.readOnly || x.static != s.root() {
		return false
	}
	value, _ := s.value(x)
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

// copy watches a new variable that gets the value of a path: as it is, guarded, or through a function.
func (s *scenarist) copy(x path) {
	place, value := &storage{static: s.root(), habit: x.habit}, s.spell(x)
	likely, c := s.likely(x), s.guess(x)
	if !s.canName(place.habit) {
		place.habit = nil
	}
	switch n := s.random.IntN(10); {
	case n < 5 && s.dares(x, c):
		if c.base.extends(x.static) && s.chance(50) {
			c = c.base
		}
		place, value = &storage{static: c}, s.guarded(x, c)
	case n > 7:
		value = s.helper("Get", nil, func(d declared) {
			result := oneOf(s.generator, "x", "x", "x.next")
			s.declareProcedure(d, fmt.Sprintf("(x: %s): %[1]s", s.typeOf(s.root())), "", result)
		}) + "(" + value + ")"
	}
	y := s.watch(s.newLocal(place))
	s.line("%s := %s", y.text, value)
	s.routine.guesses[y.key()] = likely
	if s.chance(50) {
		s.attempt(
			option{1, func() bool { return s.narrow(y, func() { s.missOrLook(x) }) }},
			option{1, func() bool { return s.narrow(y, func() { s.overwrite(x, y.static) }) }},
			option{1, always(func() {
				a := s.test(y, s.guess(y))
				s.compound(clause{head: "IF " + a.text + " THEN", body: s.block(func() { s.missOrLook(x) })})
			})},
		)
	}
}

func (s *scenarist) assert(x path) {
	a := s.condition(x, 2)
	if s.chance(50) {
		s.line("ASSERT(%s)", a.text)
		s.believe(a)
		return
	}
	// One that is seldom reached may as well be false.
	inner := s.someSwitch() + " OR " + s.test(x, s.someShape(x.static)).factor()
	s.line("IF %s = 0 THEN ASSERT((%s) & %s) END", s.choice(5), inner, a.factor())
}

func (s *scenarist) leaveUnless(x path) {
	a := s.condition(x, 1)
	s.compound(clause{head: "IF ~" + a.factor() + " THEN", body: s.block(func() { s.line("RETURN") })})
	s.believe(a)
}

func (s *scenarist) believe(a assertion) {
	if a.suggests != nil {
		s.routine.guesses[a.about.key()], s.routine.disturbed[a.about.key()] = a.suggests, false
	}
}

func (s *scenarist) branchOn(x path) {
	var arms []clause
	for keyword := "IF"; keyword == "IF" || s.chance(35); keyword = "ELSIF" {
		a := s.condition(x, 2)
		arms = append(arms, clause{head: keyword + " " + a.text + " THEN", body: s.under(a, func() {
			s.missOrLook(x)
			s.steps(0, 1)
		})})
		if keyword == "ELSIF" {
			arms[len(arms)-1].unit = s.newUnit()
		}
	}
	if s.chance(50) {
		arms = append(arms, s.otherwise(func() { s.steps(1, 1) }))
	}
	s.compound(arms...)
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

// selectByTag writes a CASE on the field that constructors set.
func (s *scenarist) selectByTag(x path) {
	c := s.guess(x)
	rest := clause{head: "ELSE", body: s.block(func() { s.look(x) })}
	if s.Oberon07 {
		rest.head = fmt.Sprintf("| -1 .. %d, %d .. 10:", c.tag-1, c.tag+1)
	}
	head := fmt.Sprintf("CASE %s.kind OF %d:", s.spell(x), c.tag)
	s.compound(clause{head: head, body: s.under(assertion{about: x, suggests: c}, func() { s.missOrLook(x) })}, rest)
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

func (s *scenarist) loopOver(x path) {
	k := s.local("INTEGER", "", "k", "i")
	body := func() {
		s.look(x)
		s.step(x)
	}
	if s.chance(35) {
		head := fmt.Sprintf("FOR %s := 0 TO 1 DO", k)
		s.compound(clause{head: head, body: s.block(body)})
		return
	}
	a := s.condition(x, 1)
	counted := func() {
		body()
		needed(s.line("INC(%s)", k))
	}
	s.together(func() {
		needed(s.line("%s := 0", k))
		if s.chance(50) {
			s.compound(clause{head: fmt.Sprintf("WHILE %s & (%s < 2) DO", a.factor(), k), body: s.under(a, counted)})
		} else {
			until := fmt.Sprintf("UNTIL %s OR (%s > 1)", a.factor(), k)
			s.emit(&node{clauses: []clause{{head: "REPEAT", body: s.block(counted)}}, tail: until})
		}
	})
}

// send calls an object's handler or bound procedure: with the object itself, or with another.
func (s *scenarist) send(x path) {
	receiver, argument := s.spell(x), s.spell(oneOf(s.generator, x, x, x, s.watched()))
	s.attempt(
		option{4, always(func() { s.line("%s.handle(%s)", receiver, argument) })},
		option{weightIf(s.hasMethod, 4), always(func() { s.line("%s.Act(%s)", receiver, argument) })},
		option{1, always(func() {
			other := s.spell(s.watched())
			s.line("%s.handle := %s.handle; %[1]s.handle(%[1]s)", receiver, other)
		})},
		option{2, always(func() {
			saved := s.local(s.service("Handler"), "NIL", "h")
			s.line("%s := %s.handle", saved, receiver)
			s.repeat(0, 1, func() { s.disturb(x) })
			s.line("%s(%s)", saved, s.spell(x))
		})},
	)
}
