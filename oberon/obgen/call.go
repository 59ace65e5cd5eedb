package obgen

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// costOf assumes the worst of a callee that is not known yet.
func costOf(p *procedure) int {
	switch {
	case p.indirect && p.pure:
		return pureBudget
	case p.indirect:
		return indirectBudget
	}
	return p.cost + 1
}

// mayCycle reports whether a call of p from here could lead back here.
func (g *generator) mayCycle(p *procedure) bool {
	return (p.indirect || p.unbounded) && g.inIndirect() && (!p.pure || g.proc.pure)
}

func (g *generator) inIndirect() bool {
	return g.proc.indirect || g.proc.outer != nil && g.proc.outer.indirect
}

func (g *generator) canCall(p *procedure) bool {
	if g.mayCycle(p) {
		return !g.Small && !p.pure && (!g.narrowing || p.name != g.proc.name)
	}
	return g.proc.cost+g.turns*costOf(p) <= g.proc.budget && (!g.proc.pure || !p.indirect)
}

// callee returns what stands before the arguments in a call of p.
func (g *generator) callee(p *procedure) (string, bool) {
	if p.bound == nil {
		return g.qualified(p.declared), true
	}
	x, ok := g.somePlace(func(x place) bool {
		if p.bound.isMessage {
			return x.form == record && x.writable && x.known.extends(p.bound)
		}
		return x.form == pointer && !x.mayBeNil() && x.known.extends(p.bound)
	})
	if !ok {
		return "", false
	}
	if c := g.provenClass(x); c.extends(p.bound) && g.chance(40) {
		return g.guarded(x, c) + "." + p.name, true
	}
	return g.guarded(x, p.bound) + "." + p.name, true
}

// callText books the cost and the effects of a call, and returns its text.
func (g *generator) callText(p *procedure, callee string) (string, bool) {
	if !g.mayCycle(p) && p != g.proc {
		g.proc.cost += g.turns * costOf(p) // first, so that calls among the arguments come to an end
	}
	var arguments []string
	var passed []place
	for _, formal := range p.parameters {
		if !formal.byReference && formal.form != record && formal.form != row && !p.takesPlaces {
			arguments = append(arguments, g.valueArgument(p, formal))
			continue
		}
		x, ok := g.variableArgument(formal, passed)
		if !ok {
			return "", false
		}
		arguments, passed = append(arguments, x.text), append(passed, x)
		if formal.form == record && x.form == pointer && (!g.ComponentPascal || g.chance(50)) {
			arguments[len(arguments)-1] += "^"
		}
	}
	for _, x := range passed {
		g.proc.writes[x.key] = true
	}
	g.noteCall(p)
	return callee + "(" + strings.Join(arguments, ", ") + ")", true
}

func (g *generator) noteCall(p *procedure) {
	p.called = true
	if !p.pure {
		g.nextEpoch()
		g.proc.unbounded = g.proc.unbounded || (p.indirect || p.unbounded) && !g.mayCycle(p)
		maps.Copy(g.proc.writes, p.writes)
	}
}

func (g *generator) valueArgument(p *procedure, formal *variable) string {
	switch {
	case formal != p.countdown:
		return g.valueFor(formal.sort, formal.habit)
	case p == g.proc:
		return formal.name + " - 1"
	}
	return strconv.Itoa(g.between(0, maxCountdown))
}

// variableArgument likes to pass what the callee can also reach in another way.
func (g *generator) variableArgument(formal *variable, passed []place) (place, bool) {
	fits := func(x place) bool {
		switch {
		case formal.form == record && !formal.byReference && x.static != formal.static:
			return false // voc cannot pass an extension by value
		case formal.form == record && x.form == pointer:
			return x.static.extends(formal.static) && !x.mayBeNil()
		case formal.byReference && (!x.writable || x.isUnaliased()) || x.isOpen() && !formal.open:
			return false
		case formal.form == record:
			return x.form == record && x.static.extends(formal.static)
		}
		return x.sort == formal.sort
	}
	near := slices.Clone(passed)
	for _, x := range passed {
		for range 3 {
			if part, ok := g.part(x); ok {
				near = append(near, part)
			}
		}
	}
	if x := pick(g, near, fits); x.key != nil && g.chance(70) {
		return x, true
	}
	if slices.Contains(g.variables, formal.favourite) && g.chance(70) {
		if x := g.placeOf(formal.favourite); fits(x) {
			return x, true
		}
	}
	return g.somePlace(fits)
}

func (g *generator) someCall(wanted func(*procedure) bool) (string, bool) {
	p := pick(g, g.procedures, func(p *procedure) bool { return wanted(p) && g.canCall(p) && !g.mayCycle(p) })
	if p == nil || g.inCall > 1 {
		return "", false
	}
	g.inCall++
	defer func() { g.inCall-- }()
	callee, ok := g.callee(p)
	if !ok {
		return "", false
	}
	return g.callText(p, callee)
}

// accepts reports whether any value of one sort may be stored under another.
func (s sort) accepts(value sort) bool {
	return s.form == value.form &&
		(s.form != pointer ||
			value.static.extends(s.static) && value.holds.extends(s.holds) && (s.nilable || !value.nilable))
}

func (g *generator) pureCall(s sort) (string, bool) {
	return g.someCall(func(p *procedure) bool { return p.pure && s.accepts(p.result) })
}

func (g *generator) booleanCall(effects bool) (string, bool) {
	return g.someCall(func(p *procedure) bool { return p.result.form == boolean && (p.pure || effects) })
}

func (g *generator) callStatement(p *procedure) bool {
	if p == nil || !g.canCall(p) {
		return false
	}
	callee, ok := g.callee(p)
	return ok && g.callAs(p, callee)
}

func (g *generator) callAs(p *procedure, callee string) bool {
	text, ok := g.callText(p, callee)
	switch {
	case !ok:
	case g.mayCycle(p):
		g.compound(clause{head: "IF Trace.Spend() THEN", body: g.block(func() { g.useCall(p, text) })})
	default:
		g.useCall(p, text)
	}
	return ok
}

// useCall writes a call in a statement that evaluates nothing else.
func (g *generator) useCall(p *procedure, text string) {
	switch p.result.form {
	case nothing:
		g.line("%s", text)
	case integer:
		g.say(text)
	case boolean:
		g.compound(clause{head: "IF " + text + " THEN", body: g.block(func() { g.say("1") })})
	default:
		g.together(func() {
			result := g.placeOf(g.copyOf(p.result, text))
			if c := g.testedClass(result); c != nil {
				g.probe(result, c)
			}
		})
	}
}

func (g *generator) callSomething() bool {
	isWanted := func(p *procedure) bool { return !p.pure && g.canCall(p) && (!p.called || g.chance(40)) }
	return g.callStatement(pick(g, g.procedures, isWanted))
}

func (g *generator) callVariable() bool {
	x, ok := g.somePlace(func(x place) bool { return x.form == action })
	return ok && g.canCall(x.signature) && g.callAs(x.signature, x.text)
}

// superCall needs no fuel, since it only ever leads to an older procedure.
func (g *generator) superCall(p *procedure) {
	if text, ok := g.callText(p.overrides, "self."+p.name+"^"); ok {
		g.useCall(p.overrides, text)
	}
}
