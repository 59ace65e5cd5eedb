package obgen

func (g *generator) store(x place, value string) {
	g.changed(x)
	g.line("%s := %s", x.text, value)
}

func (g *generator) assignSomething() bool {
	x, ok := g.somePlace(func(x place) bool { return x.writable && (x.form != integer || g.chance(40)) })
	return ok && g.assign(x)
}

// assign stores any value that the sort of x allows.
func (g *generator) assign(x place) bool {
	if x.form != record && x.form != row {
		g.store(x, g.valueFor(x.sort, x.key.habit))
		return true
	}
	if x.isOpen() || x.form == record && x.isReference() { // the latter has an implicit guard
		return false
	}
	from, ok := g.somePlace(func(y place) bool {
		fits := y.sort == x.sort || x.form == record && y.form == record && y.static.extends(x.static)
		isCopied := x.form != record || !g.ComponentPascal || x.static.isFinal && y.static == x.static
		return fits && isCopied && y.text != x.text && !y.isOpen()
	})
	if ok {
		g.store(x, from.text)
	}
	return ok
}

// allocate uses NEW on a variable, whose static type a rewrite must therefore leave alone.
func (g *generator) allocate() bool {
	x, ok := g.somePlace(func(x place) bool { return x.isVariable() && canAllocate(x) })
	if ok {
		g.allocateAt(x)
	}
	return ok
}

func canAllocate(x place) bool { return x.form == pointer && x.writable && x.static == x.holds }

func (g *generator) allocateAt(x place) {
	g.changed(x)
	g.together(func() {
		needed(g.line("NEW(%s)", x.text))
		needed(g.line("%s(%s, %d)", g.qualified(x.static.companion("Init", "")), x.text, g.between(0, 99)))
	})
}

// A setter is a tiny procedure that stores its last argument: in a variable that it can see, in a
// field of its first argument, or, if it has no key, in its VAR parameter.
type setter struct {
	key     *variable
	isField bool
	isHook  bool // it is there for indirect procedures to call
	sort    sort
}

func (g *generator) isSettable(v *variable) bool {
	isWanted := v.form == pointer || v.form == integer && g.chance(30)
	return isWanted && v.module == g.module && !v.unaliased && !v.readOnly
}

func (g *generator) setter() *node {
	if v := pick(g, g.variables, g.isSettable); v != nil && g.chance(50) {
		return g.setterOf(&setter{key: v, sort: v.sort})
	}
	if f := pick(g, g.cell.fields, g.isSettable); f != nil && g.chance(40) {
		return g.setterOf(&setter{key: f, isField: true, sort: f.sort})
	}
	return g.setterOf(&setter{sort: g.pointerSort()})
}

func (g *generator) setterOf(s *setter) *node {
	p := g.newProcedure("Set")
	p.sets = s
	switch {
	case s.isField:
		g.addParameter(p, &variable{sort: g.sorts[0]})
	case s.key == nil:
		if target := g.addParameter(p, &variable{sort: s.sort, byReference: true}); g.ComponentPascal && g.chance(50) {
			target.mode = "OUT"
		}
	default:
		p.needs = s.key.name
	}
	g.addParameter(p, &variable{sort: s.sort})
	if g.chance(30) {
		p.result.form, p.returns = boolean, oneOf(g, "TRUE", "TRUE", "FALSE")
	}
	g.exportProcedure(p, 50+weightIf(s.isHook, 50))
	return g.offer(p)
}

func (g *generator) setterBody(p *procedure) {
	target := g.placeOf(p.parameters[0])
	if p.sets.isField {
		target = g.field(target, g.cell, p.sets.key)
	} else if p.sets.key != nil {
		target = g.placeOf(p.sets.key)
	}
	g.store(target, p.parameters[len(p.parameters)-1].name)
}

// setterCall returns a call that stores a value in x, if there is a wanted procedure for that.
func (g *generator) setterCall(x place, value string, wanted func(*procedure) bool) (*procedure, string) {
	p := pick(g, g.procedures, func(p *procedure) bool {
		switch s := p.sets; {
		case s == nil || s.sort != x.sort || !wanted(p):
			return false
		case s.key == nil:
			return x.writable && !x.isUnaliased()
		default:
			return s.key == x.key && (!s.isField || x.parent.form == pointer)
		}
	})
	if p == nil {
		return nil, ""
	}
	if p.sets.key == nil {
		value = x.text + ", " + value
	} else if p.sets.isField {
		value = x.parent.text + ", " + value
	}
	g.noteCall(p)
	g.changed(x)
	return p, g.qualified(p.declared) + "(" + value + ")"
}
