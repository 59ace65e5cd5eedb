package obgen

import "fmt"

// All expressions but conditions are pure, so the order of their evaluation never shows.

// valueFor returns a value that may be stored under a sort, and follows the habit of the target.
// A library always does, so that its client is the first not to.
func (g *generator) valueFor(s sort, habit *class) string {
	switch s.form {
	case integer:
		return g.integer(2)
	case boolean:
		return g.condition(1, false).text
	case action:
		return g.actionValue(s)
	}
	if habit != nil && g.sees(habit.declared) && habit.extends(s.holds) {
		if g.Library && !g.isClient || !g.isClient && g.chance(88) {
			s = s.holding(habit)
		}
	}
	return g.pointerValue(s)
}

func (g *generator) pointerValue(s sort) string {
	if s.nilable && g.chance(25) {
		return "NIL"
	}
	if g.chance(15) {
		if text, ok := g.pureCall(s); ok {
			return text
		}
	}
	if g.chance(60) {
		x, ok := g.somePlace(func(x place) bool {
			return x.form == pointer && x.known.extends(s.holds) &&
				(!x.mayBeNil() || s.nilable && x.static.extends(s.static))
		})
		isWider := x.static != s.holds && s.holds.extends(x.static)
		if ok && isWider && !x.mayBeNil() && g.sees(s.holds.declared) && g.chance(30) {
			return g.guard(x, s.holds)
		} else if ok {
			return g.guarded(x, s.static)
		}
	}
	return g.made(g.favouriteClass(s.holds))
}

// favouriteClass makes a client prefer its own extensions, which the library has never seen.
func (g *generator) favouriteClass(base *class) *class {
	if g.isClient && g.chance(50) {
		if c := pick(g, g.classes, func(c *class) bool { return c.module == g.module && c.extends(base) }); c != nil {
			return c
		}
	}
	return g.extensionOf(base)
}

func (g *generator) actionValue(s sort) string {
	if g.chance(20) {
		if x, ok := g.somePlace(func(x place) bool { return x.sort == s }); ok {
			return x.text
		}
	}
	p := pick(g, g.procedures, func(p *procedure) bool {
		return p.signature == s.signature && (!g.isClient || p.module == g.module)
	})
	if p == nil {
		return g.qualified(s.signature.companion())
	}
	return g.qualified(p.declared)
}

func (g *generator) integer(depth int) string {
	if depth == 0 || g.chance(60) {
		return g.integerFactor()
	}
	x, y := g.integerFactor(), g.integerFactor()
	if g.chance(25) {
		x = "(" + g.integer(depth-1) + ")"
	}
	switch g.random.IntN(6) {
	case 0:
		return fmt.Sprintf("%s * %s MOD %d", x, y, g.between(7, 100))
	case 1:
		return fmt.Sprintf("%s DIV %d", x, g.between(1, 5))
	case 2:
		return fmt.Sprintf("ABS(%s - %s)", x, y)
	case 3:
		return fmt.Sprintf("(%s - %s) MOD %d", x, y, g.between(2, 100))
	}
	return fmt.Sprintf("(%s + %s) MOD 100", x, y)
}

func (g *generator) integerFactor() string {
	switch n := g.random.IntN(100); {
	case n < 55:
		if x, ok := g.somePlace(func(x place) bool { return x.form == integer }); ok {
			return x.text
		}
	case n < 67:
		if text, ok := g.pureCall(sort{form: integer}); ok {
			return text
		}
	case n < 75:
		if d := pick(g, g.constants, g.sees); d.name != "" {
			return g.qualified(d)
		}
	}
	return g.literal(oneOf(g, 3, 9, 99))
}

func (g *generator) say(value string) {
	g.labels++
	g.line("Trace.Say(%d, %s)", g.labels%30000, value)
}
