package obgen

import "strconv"

// A place is a designator that can be evaluated without a trap.
type place struct {
	text string
	sort
	key      *variable // the variable or field that it ends in, or whose element it is
	parent   *place    // nil for a whole variable
	index    *variable // that selects it, if one does
	writable bool

	known   *class // the value is of this class or of an extension
	present bool   // it is known not to be NIL
	fragile bool   // evaluating it is safe only as long as no pointer changes
	epoch   int
}

func (x place) mayBeNil() bool    { return x.nilable && !x.present }
func (x place) isVariable() bool  { return x.parent == nil }
func (x place) isReference() bool { return x.isVariable() && x.key.byReference }
func (x place) isUnaliased() bool { return x.isVariable() && x.key.unaliased }
func (x place) isOpen() bool      { return x.form == row && x.isVariable() && x.key.open }

// isCheckable reports whether IS and guards apply.
func (x place) isCheckable() bool { return x.form == pointer || x.form == record && x.isReference() }

// A fact says that a place is not NIL, and of a class.
type fact struct {
	place
	// lasting says that it holds to the end of the block. Nothing may assign to the variable there.
	lasting bool
}

// learn returns the fact that x is of class c just now.
func (g *generator) learn(x place, c *class) fact {
	if c.extends(x.known) || !x.known.extends(c) {
		x.known = c
	}
	x.present, x.epoch = true, g.epoch
	return fact{place: x}
}

func (g *generator) assume(facts ...fact) {
	for _, f := range facts {
		if f.epoch == g.epoch {
			f.lasting = f.isVariable() && (f.form == record || f.key.unaliased && g.chance(50))
			g.facts = append(g.facts, f)
		}
	}
}

func (g *generator) inForce(f fact) bool { return f.lasting || f.epoch == g.epoch }

// refined adds what the facts say about a place, and forgets what they no longer say.
func (g *generator) refined(x place) place {
	x.known, x.present, x.epoch = x.holds, false, g.epoch
	for _, f := range g.facts {
		if f.text == x.text && g.inForce(f) {
			x.present = true
			x.writable = x.writable && (!f.lasting || x.form == record)
			if f.known.extends(x.known) {
				x.known = f.known
			}
		}
	}
	return x
}

// usable reports whether a place that was found earlier can still be evaluated.
func (g *generator) usable(x place) bool { return !x.fragile || x.epoch == g.epoch }

func (g *generator) placeOf(v *variable) place {
	writable := !v.readOnly && (v.module == g.module || v.mark == "*" && !g.Oberon07)
	return g.refined(place{text: g.qualified(v.declared), sort: v.sort, key: v, writable: writable})
}

// guarded returns the text of x with the static type c, or with one that extends c.
func (g *generator) guarded(x place, c *class) string {
	if x.static.extends(c) {
		return x.text
	}
	return g.guard(x, c)
}

func (g *generator) guard(x place, c *class) string {
	return x.text + "(" + g.className(x.form, c) + ")"
}

// provenClass returns a visible class to which x can be guarded, the deepest one most often.
func (g *generator) provenClass(x place) *class {
	c := x.known
	for c != x.static && (!x.isCheckable() || !g.sees(c.declared) || g.chance(15)) {
		c = c.base
	}
	return c
}

func (g *generator) field(x place, viewedAs *class, f *variable) place {
	text := g.guarded(x, viewedAs)
	if x.form == pointer && g.chance(3) {
		text += "^"
	}
	return g.refined(place{
		text: text + "." + f.name, sort: f.sort, key: f, parent: &x,
		writable: (x.writable || x.form == pointer) && (f.module == g.module || f.mark == "*"),
		fragile:  x.fragile || x.nilable || !x.holds.extends(viewedAs),
	})
}

func (g *generator) element(x place) place {
	index := pick(g, g.variables, func(v *variable) bool { return v.form == integer && !v.byReference })
	text := g.literal(rowLength - 1)
	if index != nil && g.chance(50) {
		text = g.qualified(index.declared) + " MOD " + strconv.Itoa(rowLength)
	} else {
		index = nil
	}
	return g.refined(place{
		text: x.text + "[" + text + "]", sort: x.as(pointer), key: x.key, parent: &x, index: index,
		writable: x.writable, fragile: x.fragile,
	})
}

// part selects a field or an element, if x has any that can be reached safely.
func (g *generator) part(x place) (place, bool) {
	switch {
	case x.form == row:
		return g.element(x), true
	case x.form != pointer && x.form != record || x.mayBeNil():
		return x, false
	}
	c := g.provenClass(x)
	fields := c.fields
	if g.chance(50) {
		fields = c.allFields()
	}
	return g.field(x, c, pick(g, fields, func(f *variable) bool { return g.sees(f.declared) })), true
}

// start favours what was tested or declared last, as people do.
func (g *generator) start() place {
	if n := len(g.facts); n > 0 && g.chance(40) {
		if f := g.facts[g.between(max(n-2, 0), n-1)]; f.isVariable() {
			return g.placeOf(f.key)
		} else if g.inForce(f) {
			return f.place
		}
	}
	first := 0
	if g.chance(55) {
		first = max(len(g.variables)-5, 0)
	}
	return g.placeOf(oneOf(g, g.variables[first:]...))
}

// somePlace walks at random from variables along fields and elements.
func (g *generator) somePlace(wanted func(place) bool) (place, bool) {
	for try := 0; try < 12 && len(g.variables) > 0; try++ {
		x, ok := g.start(), true
		for length := 0; ok && length < 4; length++ {
			if wanted(x) && g.chance(65+10*length) {
				return x, true
			}
			x, ok = g.part(x)
		}
	}
	if v := pick(g, g.variables, func(v *variable) bool { return wanted(g.placeOf(v)) }); v != nil {
		return g.placeOf(v), true
	}
	return place{}, false
}

func (g *generator) nextEpoch() {
	g.epochs++
	g.epoch = g.epochs
}

// changed records a store to x.
func (g *generator) changed(x place) {
	g.proc.writes[x.key] = true
	if x.form != integer || x.isVariable() { // an integer variable may be an index
		g.nextEpoch()
	}
}
