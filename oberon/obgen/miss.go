package obgen

import "slices"

// missNarrowly makes sure that x is of one class, has another one stored there by the given
// means, and looks again. Those report whether x now holds either its old value or the new one.
// Unlike other near misses it does not wait for a test to hold by luck.
func (g *generator) missNarrowly(x place, store func(x place, value string) bool) {
	c := pick(g, g.classes, func(c *class) bool { return c.base.extends(x.holds) && g.sees(c.declared) })
	if !x.writable || x.fragile || c == nil {
		return
	}
	g.together(func() {
		g.store(x, g.made(c))
		if !x.isAnchored() || g.chance(40) {
			g.compound(g.branch("IF", g.typeTest(g.refined(x), c), func() { g.changeClass(x, c, store) }))
		} else {
			g.assume(g.learn(g.refined(x), c))
			g.changeClass(x, c, store)
		}
	})
}

func (g *generator) changeClass(x place, c *class, store func(x place, value string) bool) {
	g.use(x, c)
	other := oneOf(g, c, x.holds, x.holds, g.extensionOf(x.holds))
	if store(g.refined(x), g.made(other)) && other.extends(c) && x.isAnchored() {
		g.assume(g.learn(g.refined(x), c))
	}
	g.repeat(1, 2, func() { g.use(x, c) })
}

func (g *generator) certainMiss() bool {
	x, ok := g.somePlace(func(x place) bool {
		return x.form == pointer && x.writable && !x.fragile && !x.isUnaliased() && (!x.isVariable() || g.chance(50))
	})
	if !ok {
		return false
	}
	g.missNarrowly(x, func(x place, value string) bool {
		if g.chance(45) && g.changePath(x) {
			return false
		}
		if g.chance(70) && g.storeByStealth(x, value) {
			return true
		}
		g.meddle(x)
		return false
	})
	return true
}

// crossAliases changes a VAR parameter by way of what it may stand for, or the other way round.
func (g *generator) crossAliases(v *variable) {
	x := g.placeOf(v)
	y := g.placeOf(g.proc.parameters[0])
	if f := v.favourite; f != nil && slices.Contains(g.variables, f) {
		y = g.placeOf(f)
	}
	isCopy := func(y place) bool { return y.isVariable() && y.key.isParameter && !y.key.byReference }
	for try, whole := 0, y; try < 8 && (y.sort != x.sort || isCopy(y)); try++ {
		y, _ = g.part(whole)
	}
	if y.sort != x.sort || !y.writable || y.fragile {
		return
	}
	if g.chance(50) {
		x, y = y, x
	}
	g.missNarrowly(x, func(_ place, value string) bool {
		g.store(y, value)
		return true
	})
}

// aliased declares a procedure whose VAR parameter is likely to be another one, a global, or a
// part of another parameter.
func (g *generator) aliased() *node {
	p, plain := g.newProcedure("Swap"), g.sorts[0]
	last := &variable{sort: plain, byReference: true}
	switch g.random.IntN(5) {
	case 0, 1:
		last.favourite = pick(g, g.variables, func(v *variable) bool {
			return v.sort == plain && g.placeOf(v).writable
		})
		p.needs = last.favourite.name
	case 2:
		g.addParameter(p, oneOf(g, &variable{sort: plain}, &variable{sort: recordOf(g.message), byReference: true},
			&variable{sort: plain.as(row), byReference: true}))
	default:
		last.favourite = g.addParameter(p, &variable{sort: plain, byReference: true})
	}
	g.addParameter(p, last)
	p.takesPlaces, p.opening = true, func() { g.crossAliases(last) }
	g.exportProcedure(p, 55)
	return g.offer(p)
}

// notifier declares a procedure that looks at a global before and after it calls a procedure of
// its caller's choosing: a parameter, or one that is bound to a parameter.
func (g *generator) notifier(watched *variable) *node {
	p := g.newProcedure("Notify")
	p.needs = watched.name
	callback := g.addParameter(p, &variable{sort: g.actionSort()})
	receiver := g.addParameter(p, &variable{sort: g.sorts[0]})
	method := pick(g, g.procedures, func(m *procedure) bool { return m.bound == g.cell && !m.pure })
	p.opening = func() {
		g.missNarrowly(g.placeOf(watched), func(place, string) bool {
			if method == nil || g.chance(60) || !g.callAs(method, receiver.name+"."+method.name) {
				g.callAs(callback.signature, callback.name)
			}
			return false
		})
	}
	g.exportProcedure(p, 100)
	return g.offer(p)
}

// callBack changes the globals that notifiers look at.
func (g *generator) callBack() {
	for _, p := range g.procedures {
		if p.sets != nil && p.sets.isHook && g.chance(75) {
			g.callStatement(p)
		}
	}
}
