package obgen

import "fmt"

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
		option{weightIf(r.dispatches, 1), always(s.useStack)},
		option{weightIf(r.dispatches, 2), always(func() { s.callHook(x) })},
		option{nest, always(func() { s.selectByTag(x) })},
		option{2, always(func() { s.lookInFunction(x) })},
		option{weightIf(r.dispatches && r.level == 0, 3), s.callOddMethod},
		option{4, always(s.calculate)},
		option{weightIf(r.dispatches, 3), always(s.riskNil)},
		option{weightIf(r.dispatches && r.level == 0, 4), s.tripCompiler},
		option{weightIf(r.dispatches, 10), always(func() { s.relate(x) })},
		option{weightIf(r.dispatches, 2), always(s.buildByHand)},
		option{weightIf(r.dispatches && s.chance(10), 1), always(s.callOneOfMany)},
		option{weightIf(r.dispatches, 6), always(func() { s.callSmallProcedure(x) })},
		option{weightIf(!s.Oberon07 && r.result == "" && r.level == 0, 1), then(s.leaveUnless)},
	)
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
