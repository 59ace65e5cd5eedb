package obgen

import "slices"

// meddle writes code that may change the value of x, most often without naming it.
func (g *generator) meddle(x place) {
	g.attempt(
		option{10, func() bool { return g.storeByStealth(x, g.valueFor(x.sort, nil)) }},
		option{6, func() bool { return g.changePath(x) }},
		option{6, func() bool { return g.callWriter(x) }},
		option{2, g.callVariable},
		option{2, func() bool { return x.writable && g.assign(x) }},
		option{weightIf(x.isVariable() && canAllocate(x), 2), always(func() { g.allocateAt(x) })},
		option{1, g.callSomething},
	)
}

// storeByStealth stores a value in one place that is x, or may be.
func (g *generator) storeByStealth(x place, value string) bool {
	return g.attempt(
		option{3, func() bool { return g.storeBySetter(x, value) }},
		option{3, func() bool { return g.storeByCopiedPointer(x, value) }},
		option{4, func() bool { return g.storeToAlias(x, value) }},
	)
}

func (g *generator) storeBySetter(x place, value string) bool {
	p, text := g.setterCall(x, value, func(*procedure) bool { return true })
	if p != nil {
		g.useCall(p, text)
	}
	return p != nil
}

func (g *generator) storeByCopiedPointer(x place, value string) bool {
	isInObject := !x.isVariable() && x.parent.form == pointer
	if !x.writable || !isInObject || !slices.Contains(x.parent.static.allFields(), x.key) {
		return false
	}
	g.together(func() {
		owner := pointerTo(x.parent.static)
		g.store(g.field(g.placeOf(g.copyOf(owner, x.parent.text)), owner.static, x.key), value)
	})
	return true
}

func (g *generator) storeToAlias(x place, value string) bool {
	fits := func(y place) bool { return y.writable && y.sort == x.sort && y.text != x.text }
	likely := pick(g, g.variables, func(v *variable) bool {
		return (v == x.key.favourite || v.favourite == x.key) && fits(g.placeOf(v))
	})
	if likely != nil && g.chance(75) {
		g.store(g.placeOf(likely), value)
		return true
	}
	y, ok := g.somePlace(func(y place) bool {
		return fits(y) && !y.isUnaliased() && (y.key == x.key || x.isReference() || y.isReference())
	})
	if ok {
		g.store(y, value)
	}
	return ok
}

// changePath changes the index, or the pointer, record or array, by way of which x is reached.
func (g *generator) changePath(x place) bool {
	if x.index != nil && g.chance(60) {
		if index := g.placeOf(x.index); index.writable {
			return g.assign(index)
		}
	}
	if x.isVariable() {
		return false
	}
	parent := g.refined(*x.parent)
	if parent.form == pointer && g.chance(30) && g.storeByStealth(parent, g.valueFor(parent.sort, nil)) {
		return true
	}
	return parent.writable && g.assign(parent) || g.changePath(parent)
}

func (g *generator) callWriter(x place) bool {
	return g.callStatement(pick(g, g.procedures, func(p *procedure) bool {
		writesIt := p.writes[x.key] || p.writes[x.key.favourite] || x.parent != nil && p.writes[x.parent.key]
		return g.canCall(p) && writesIt
	}))
}

// isAnchored reports whether x still names the same place after a store to any one pointer that
// storeByStealth may choose.
func (x place) isAnchored() bool {
	return x.isVariable() || x.parent.isVariable() && (x.parent.form != pointer || x.parent.key.unaliased)
}
