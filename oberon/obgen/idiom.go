package obgen

// The idioms that rewrites look for. Each ends in exploit, which turns it into a near miss half
// of the time.

// exploit writes code for a place that is known to be of class c.
func (g *generator) exploit(x place, c *class) {
	g.repeat(1, 2, func() { g.use(x, c) })
	switch n := g.random.IntN(100); {
	case n < 50 && x.form == pointer:
		g.nearMiss(x, c)
	case n < 70:
		g.statement()
		g.use(x, c)
	case n < 85:
		g.use(x, c)
	}
}

// use relies on x being of class c while that is certain, and otherwise finds out.
func (g *generator) use(x place, c *class) {
	if !g.usable(x) {
		return
	}
	x = g.refined(x)
	if x.mayBeNil() || !x.known.extends(c) || g.chance(18) {
		g.probe(x, c)
		return
	}
	own := g.field(x, c, c.fields[0])
	switch n := g.random.IntN(100); {
	case n < 15 && own.writable:
		g.store(own, "("+own.text+" + "+g.integerFactor()+") MOD 100")
	case n < 30:
		g.say(g.guard(x, atLeast(x, c)) + ".id") // a guard that the context does not need
	case n < 42:
		g.say("(" + own.text + " + " + g.field(x, c, c.fields[0]).text + ") MOD 100")
	case n < 50 && x.form == pointer && g.depth < maxDepth:
		g.together(func() { g.say(g.copyOf(pointerTo(c), g.guarded(x, c)).name + "." + own.key.name) })
	default:
		g.say(own.text)
	}
}

// atLeast returns c, unless the static type of x is an extension of it.
func atLeast(x place, c *class) *class {
	if x.static.extends(c) {
		return x.static
	}
	return c
}

// probe prints whether x is of class c, and which object it is.
func (g *generator) probe(x place, c *class) {
	if x.static.extends(c) {
		if c = g.testedClass(x); c == nil {
			return
		}
	}
	g.compound(
		g.branch("IF", g.typeTest(x, c), func() { g.say(g.guarded(x, oneOf(g, c, x.static)) + ".id") }),
		g.otherwise(func() { g.say("0") }),
	)
}

// nearMiss changes x behind its back and uses it again.
func (g *generator) nearMiss(x place, c *class) {
	if !g.usable(x) {
		return
	}
	x = g.refined(x)
	switch n := g.random.IntN(100); {
	case n < 35 && x.isAnchored() && !x.mayBeNil() && x.known.extends(c) && c.extends(x.holds) && !x.fragile:
		// Another object of the same class: the guard still holds, but a saved copy is stale.
		if g.storeByStealth(x, g.pointerValue(x.holding(c))) {
			g.assume(g.learn(g.refined(x), c))
		}
	case n < 48 && !g.Small && !x.fragile && g.depth < maxDepth:
		g.loop(func() {
			g.use(x, c)
			g.meddle(g.refined(x))
		})
	case n < 60:
		g.compound(g.branch("IF", g.condition(0, false), func() { g.meddle(g.refined(x)) }))
	default:
		g.meddle(x)
	}
	if g.hazardous && !x.static.extends(c) && g.chance(35) {
		g.whenLate(func() { g.say(g.guard(x, c) + "." + oneOf(g, "id", c.fields[0].name)) })
	}
	g.repeat(1, 2, func() { g.use(x, c) })
}

// testThenUse is "IF x IS T THEN … x(T) … END", with variations of the condition.
func (g *generator) testThenUse() bool {
	x, c, ok := g.subject()
	if !ok {
		return false
	}
	test, more := g.typeTest(x, c), func() condition { return g.condition(0, false) }
	use, other := func() { g.exploitOrNarrow(x, c) }, func() { g.statements(0, 1) }
	switch n := g.random.IntN(100); {
	case n < 20:
		test = g.and(test, more)
	case n < 28:
		test = g.and(more(), func() condition { return test })
	case n < 34:
		test = g.or(test, more)
	case n < 46:
		if test = test.negated(); g.chance(50) {
			test = g.or(test, more)
		}
		g.compound(g.branch("IF", test, func() { g.say("0") }), g.otherwise(func() {
			g.assume(test.no...)
			use()
		}))
		return true
	}
	arms := []clause{g.branch("IF", test, use)}
	if g.chance(50) {
		arms = append(arms, g.otherwise(other))
	}
	g.compound(arms...)
	return true
}

// chain tests one place for several classes, of which a later one may be shadowed by an earlier.
func (g *generator) chain() bool {
	x, c, ok := g.subjectThat(func(x place) bool { return !x.mayBeNil() })
	if !ok {
		return false
	}
	var arms []clause
	start, tested := g.epoch, map[*class]bool{}
	for keyword, tries := "IF", g.between(2, 6); tries > 0; tries, c = tries-1, g.testedClass(x) {
		if tested[c] && g.chance(92) {
			continue
		}
		g.alternative(start, func() {
			test := g.bareTest(x, c)
			if g.chance(12) {
				test = g.and(test, func() condition { return g.condition(0, false) })
			}
			arms = append(arms, g.branch(keyword, test, func() { g.exploitOrNarrow(x, c) }))
		})
		keyword, tested[c] = "ELSIF", true
	}
	if g.chance(60) {
		g.alternative(start, func() { arms = append(arms, g.otherwise(func() { g.probe(x, c) })) })
	}
	g.compound(arms...)
	return true
}

// alternative writes an arm that starts from an earlier epoch, since the arms before it have not run.
func (g *generator) alternative(start int, write func()) {
	g.epoch = start
	write()
	g.nextEpoch()
}

// provenUse guards a place that only ever holds one class.
func (g *generator) provenUse() bool {
	x, ok := g.somePlace(func(x place) bool {
		return x.isCheckable() && !x.mayBeNil() && x.known != x.static && g.sees(x.known.declared)
	})
	if ok {
		g.exploit(x, x.known)
	}
	return ok
}

func (g *generator) assignThenUse() bool {
	x, ok := g.somePlace(func(x place) bool { return x.form == pointer && x.writable && x.isAnchored() && !x.fragile })
	if !ok {
		return false
	}
	c := g.extensionOf(x.holds)
	if habit := x.key.habit; habit != nil && habit.extends(x.holds) && g.sees(habit.declared) {
		c = habit
	}
	g.store(x, g.pointerValue(x.holding(c)))
	g.assume(g.learn(g.refined(x), c))
	g.exploit(x, c)
	return true
}

func (g *generator) earlyExit() bool {
	x, c, ok := g.subject()
	if !ok || !g.canLeave() {
		return false
	}
	test := g.typeTest(x, c).negated()
	g.compound(g.branch("IF", test, func() {
		g.say("0")
		g.leave()
	}))
	g.assume(test.no...)
	g.exploit(x, c)
	return true
}

// rememberedTest keeps the outcome of a test in a variable, which may go stale.
func (g *generator) rememberedTest() bool {
	x, c, ok := g.subjectThat(func(x place) bool { return !x.fragile })
	if ok {
		g.together(func() {
			test := g.typeTest(x, c)
			test.text = g.copyOf(sort{form: boolean}, test.text).name
			g.variables = g.variables[:len(g.variables)-1] // nothing else assigns to it
			if x.form == pointer && g.chance(50) {
				g.meddle(x)
			}
			g.compound(g.branch("IF", test, func() { g.use(x, c) }))
		})
	}
	return ok
}

// changeInCondition is "IF (x IS T) & Set(x, …) & (x IS T) THEN".
func (g *generator) changeInCondition() bool {
	x, c, ok := g.subjectThat(func(x place) bool { return x.form == pointer && !x.fragile })
	if !ok {
		return false
	}
	test := g.typeTest(x, c)
	p, call := g.setterCall(x, g.valueFor(x.sort, nil), func(p *procedure) bool { return p.result.form == boolean })
	if p == nil {
		return false
	}
	combine := oneOf(g, g.and, g.and, g.or)
	test = combine(test, func() condition { return condition{text: call} })
	if g.chance(50) {
		test = combine(test, func() condition { return g.typeTest(g.refined(x), c) })
	}
	g.compound(g.branch("IF", test, func() { g.use(x, c) }), g.otherwise(func() { g.use(x, c) }))
	return true
}

// copyObject overwrites a field by assigning to the whole record.
func (g *generator) copyObject() {
	g.together(func() {
		source := g.copyOf(g.sorts[0], g.pointerValue(g.sorts[0]))
		source.readOnly = true
		target := g.copyOf(g.sorts[0], g.made(g.cell))
		next, c := g.field(g.placeOf(target), g.cell, g.cell.fields[1]), g.extensionOf(g.cell)
		if next.writable {
			g.store(next, g.made(c))
		}
		if g.sees(next.key.declared) {
			g.probe(next, c)
			defer g.probe(next, c)
		}
		g.line("%s^ := %s^", target.name, source.name)
		g.nextEpoch()
	})
}
