package obgen

import "slices"

// A condition is a Boolean expression, and what its outcome shows.
type condition struct {
	text       string
	precedence precedence
	yes, no    []fact
}

type precedence uint8

const (
	factor precedence = iota
	conjunction
	disjunction
	relation
)

func (c condition) operandOf(b precedence) string {
	if c.precedence > b {
		return "(" + c.text + ")"
	}
	return c.text
}

func (c condition) negated() condition {
	return condition{"~" + c.operandOf(factor), factor, c.no, c.yes}
}

// and generates its right side where the left one has held.
func (g *generator) and(left condition, next func() condition) condition {
	right := g.under(left.yes, next)
	text := left.operandOf(conjunction) + " & " + right.operandOf(factor)
	return condition{text: text, precedence: conjunction, yes: slices.Concat(left.yes, right.yes)}
}

func (g *generator) or(left condition, next func() condition) condition {
	right := g.under(left.no, next)
	text := left.operandOf(disjunction) + " OR " + right.operandOf(conjunction)
	return condition{text: text, precedence: disjunction, no: slices.Concat(left.no, right.no)}
}

func (g *generator) under(facts []fact, next func() condition) (c condition) {
	g.block(func() {
		g.assume(facts...)
		c = next()
	})
	return c
}

// condition may call procedures with effects if asked to: & and OR fix their order.
func (g *generator) condition(depth int, effects bool) condition {
	next := func() condition { return g.condition(depth-1, effects) }
	if depth > 0 {
		switch n := g.random.IntN(100); {
		case n < 25:
			return g.and(next(), next)
		case n < 35:
			return g.or(next(), next)
		case n < 42:
			return g.or(next().negated(), next)
		case n < 50:
			return next().negated()
		}
	}
	return g.simpleCondition(effects)
}

func (g *generator) simpleCondition(effects bool) condition {
	switch n := g.random.IntN(100); {
	case n < 50:
		if x, c, ok := g.subject(); ok {
			return g.typeTest(x, c)
		}
	case n < 58:
		if x, ok := g.somePlace(func(x place) bool { return x.form == pointer }); ok {
			return g.comparison(x)
		}
	case n < 70:
		if text, ok := g.booleanCall(effects); ok {
			return condition{text: text}
		}
	case n < 80:
		return condition{text: "ODD(Trace.lines)"}
	case n < 82:
		return condition{text: oneOf(g, "TRUE", "FALSE")}
	}
	text := g.integer(1) + oneOf(g, " < ", " <= ", " > ", " >= ", " = ", " # ") + g.integer(1)
	return condition{text: text, precedence: relation}
}

func (g *generator) comparison(x place) condition {
	isComparable := func(y place) bool { return y.form == pointer && y.static == x.static }
	if y, ok := g.somePlace(isComparable); ok && g.chance(40) {
		return condition{text: x.text + oneOf(g, " = ", " # ") + y.text, precedence: relation}
	}
	c := g.notNil(x)
	if g.chance(40) {
		return condition{x.text + " = NIL", relation, c.no, c.yes}
	}
	return c
}

func (g *generator) notNil(x place) condition {
	return condition{text: x.text + " # NIL", precedence: relation, yes: []fact{g.learn(x, x.known)}}
}

func (g *generator) bareTest(x place, c *class) condition {
	return condition{text: x.text + " IS " + g.className(x.form, c), precedence: relation, yes: []fact{g.learn(x, c)}}
}

func (g *generator) typeTest(x place, c *class) condition {
	if !x.mayBeNil() {
		return g.bareTest(x, c)
	}
	return g.and(g.notNil(x), func() condition { return g.bareTest(x, c) })
}

// subject returns a place and a class to test it for.
func (g *generator) subject() (place, *class, bool) {
	return g.subjectThat(func(place) bool { return true })
}

func (g *generator) subjectThat(wanted func(place) bool) (place, *class, bool) {
	x, ok := g.somePlace(func(x place) bool { return x.isCheckable() && wanted(x) })
	if !ok {
		return x, nil, false
	}
	c := g.testedClass(x)
	return x, c, c != nil
}

// testedClass is a proper extension of the static type, or nil. Compilers differ on the others.
func (g *generator) testedClass(x place) *class {
	fits := func(c *class) bool { return c != nil && c != x.static && c.extends(x.static) && g.sees(c.declared) }
	for _, likely := range []*class{x.known, x.key.habit} {
		if fits(likely) && g.chance(60) {
			return likely
		}
	}
	if c := pick(g, g.classes, func(c *class) bool { return fits(c) && c.base == x.static }); c != nil && g.chance(50) {
		return c
	}
	return pick(g, g.classes, fits)
}
