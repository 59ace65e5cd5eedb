package obgen

import "fmt"

// whenLate holds a hazard back until the program has run for a while.
func (g *generator) whenLate(write func()) {
	lines := g.between(10*g.Size, 70*g.Size)
	if g.Small {
		lines /= 4
	}
	g.compound(clause{head: fmt.Sprintf("IF Trace.lines > %d THEN", lines), body: g.block(write)})
}

// hazard writes a statement that may trap, most often in a check that a rewrite would like to drop.
func (g *generator) hazard() {
	g.attempt(
		option{10, g.uncertainGuard},
		option{6, g.useOfNil},
		option{4, g.decidedButForNil},
		option{3, g.brokenPromise},
		option{weightIf(g.depth < maxDepth, 3), func() bool { return g.regionalGuard(false) }},
		option{weightIf(g.depth < maxDepth, 1), always(func() { g.caseStatement(false) })},
		option{2, g.uncertainCopy},
		option{2, g.uncertainArithmetic},
		option{2, g.assertion},
	)
}

// discard evaluates an integer: in the open, or where its value does not matter.
func (g *generator) discard(value string) {
	switch g.random.IntN(4) {
	case 0:
		g.line("%s := %s", g.temporary(sort{form: integer}).name, value)
	case 1:
		g.line("IF %s > 5 THEN END", value)
	default:
		g.say(value)
	}
}

func (g *generator) uncertainGuard() bool {
	x, c, ok := g.subjectThat(func(x place) bool { return !x.mayBeNil() })
	if ok {
		g.discard(g.guard(x, c) + "." + oneOf(g, "id", c.fields[0].name))
		g.assume(g.learn(x, c))
		g.exploit(x, c)
	}
	return ok
}

func (g *generator) useOfNil() bool {
	x, c, ok := g.subjectThat(place.mayBeNil)
	if !ok {
		return false
	}
	method := pick(g, g.procedures, func(p *procedure) bool {
		return p.bound != nil && x.static.extends(p.bound) && g.canCall(p)
	})
	return g.attempt(
		option{2, always(func() { g.compound(g.branch("IF", g.bareTest(x, c), func() { g.statements(0, 1) })) })},
		option{2, always(func() { g.line("%s := %s", g.temporary(pointerTo(x.static)).name, g.guard(x, c)) })},
		option{1, always(func() { g.say(x.text + ".id") })},
		option{weightIf(method != nil, 2), func() bool { return g.callAs(method, x.text+"."+method.name) }},
	)
}

// decidedButForNil checks a variable that holds one class or NIL, so that NIL alone keeps the check.
func (g *generator) decidedButForNil() bool {
	like, c, ok := g.subjectThat(func(x place) bool { return x.form == pointer })
	if !ok {
		return false
	}
	s := pointerTo(like.static)
	s.nilable = true
	x := g.placeOf(g.temporary(s))
	g.together(func() {
		g.store(x, g.made(c))
		g.whenLate(func() { g.store(x, "NIL") })
		if g.chance(60) {
			g.compound(g.branch("IF", g.bareTest(x, c), func() { g.say("1") }))
		} else {
			g.line("%s := %s", g.temporary(pointerTo(x.static)).name, g.guard(x, c))
		}
	})
	return true
}

// brokenPromise stores another class where only one is expected, so that a guard far away fails.
func (g *generator) brokenPromise() bool {
	x, ok := g.somePlace(func(x place) bool { return x.form == pointer && x.writable && x.holds != x.static })
	if ok {
		g.store(x, g.pointerValue(pointerTo(x.static)))
	}
	return ok
}

func (g *generator) uncertainCopy() bool {
	isObject := func(x place) bool { return x.form == pointer && !x.mayBeNil() }
	x, found := g.somePlace(isObject)
	y, ok := g.somePlace(func(y place) bool { return found && isObject(y) && y.static.extends(x.static) })
	if ok = ok && (!g.ComponentPascal || x.static.isFinal); ok {
		g.line("%s^ := %s^", x.text, y.text)
		g.nextEpoch()
	}
	return ok
}

func (g *generator) uncertainArithmetic() bool {
	n, ok := g.somePlace(func(x place) bool { return x.form == integer })
	if !ok {
		return false
	}
	if a, ok := g.somePlace(func(x place) bool { return x.form == row && !x.nilable }); ok && g.chance(70) {
		g.say(fmt.Sprintf("%s[%s MOD %d].id", a.text, n.text, rowLength+2))
	} else {
		g.discard(fmt.Sprintf("7 DIV (%s MOD 3)", n.text))
	}
	return true
}

func (g *generator) assertion() bool {
	x, c, ok := g.subject()
	if !ok {
		return false
	}
	test := g.typeTest(x, c)
	if g.Oberon07 || g.chance(60) {
		g.line("ASSERT(%s)", test.text)
	} else {
		g.line("IF %s THEN HALT(20) END", test.negated().text)
	}
	g.assume(test.yes...)
	g.exploit(x, c)
	return true
}
