package obgen

import (
	"fmt"
	"slices"
)

// define writes a procedure whose heading is settled.
func (g *generator) define(p *procedure) *node {
	outer := g.scope
	g.scope = scope{variables: g.variables, procedures: slices.Clip(g.procedures), proc: p, turns: 1}
	head := "PROCEDURE " + g.receiver(p) + p.definition() + g.formals(p) + g.attributes(p) + ";"
	locals := g.planLocals(p)
	g.hideOuter()
	g.variables = append(g.variables, p.parameters...)
	if p.receiver != nil {
		g.variables = append(g.variables, p.receiver)
	}
	var nested []*node
	switch {
	case p.sets != nil:
		g.setterBody(p)
	case p.pure:
		g.pureBody(p)
	default:
		nested = g.body(p, locals)
	}
	clauses := []clause{
		{head: head},
		{head: "VAR", body: p.locals, list: declarations},
		{body: nested, list: declarations},
	}
	clauses = append(clauses, g.ending(p)...)
	g.scope = outer
	oneLine := p.cost < 3 && g.chance(g.module.style.dense)
	return &node{unit: g.newUnit(), clauses: clauses, tail: "END " + p.name, oneLine: oneLine}
}

func (g *generator) receiver(p *procedure) string {
	if p.bound == nil {
		return ""
	}
	p.receiver = &variable{
		declared: declared{module: g.module, name: "self"}, sort: pointerTo(p.bound), isParameter: true, readOnly: true,
	}
	if p.bound.isMessage {
		p.receiver.sort, p.receiver.byReference, p.receiver.readOnly = recordOf(p.bound), true, false
		return fmt.Sprintf("(VAR self: %s) ", p.bound.name)
	}
	return fmt.Sprintf("(self: %s) ", p.bound.name)
}

func (g *generator) planLocals(p *procedure) (locals []*variable) {
	if p.sets == nil && !p.pure {
		g.repeat(0, 3-weightIf(g.Small, 2), func() {
			v := g.newVariable(g.someSort())
			v.unaliased = v.form == pointer && g.chance(60)
			locals = append(locals, v)
		})
	}
	return locals
}

// ending returns the statements, with the last RETURN of a function.
func (g *generator) ending(p *procedure) []clause {
	if p.result.form == nothing {
		return []clause{{head: "BEGIN", body: g.out}}
	}
	if p.returns == "" {
		p.returns = g.valueFor(p.result, nil)
	}
	if g.Oberon07 {
		return []clause{{head: "BEGIN", body: g.out}, {head: "RETURN " + p.returns}}
	}
	needed(g.line("RETURN %s", p.returns))
	return []clause{{head: "BEGIN", body: g.out}}
}

func (g *generator) body(p *procedure, locals []*variable) (nested []*node) {
	if p.budget = directBudget; p.indirect {
		p.budget = indirectBudget
	}
	for _, v := range locals {
		g.introduce(v)
	}
	var captured *variable
	if p.outer.outer == nil && !g.Small {
		captured = pick(g, slices.Concat(locals, p.parameters), func(v *variable) bool {
			return !g.Oberon07 && g.isSettable(v)
		})
		if captured != nil && g.chance(50) {
			nested = append(nested, g.setterOf(&setter{key: captured, sort: captured.sort}))
		}
		if !p.indirect && g.chance(25) {
			nested = append(nested, g.ordinary())
		}
	}
	g.say(g.integerFactor())
	if p.overrides != nil && g.chance(60) {
		g.superCall(p)
	}
	if captured != nil && captured.form == pointer && g.chance(50) {
		g.missNarrowly(g.placeOf(captured), g.storeBySetter)
	}
	if p.opening != nil {
		p.opening()
	}
	if p.indirect && g.chance(30+weightIf(g.isClient, 50)) {
		g.callBack()
	}
	g.statements(1, 2+weightIf(!p.indirect, 1))
	for _, inner := range g.procedures {
		if inner.outer == p && !inner.called {
			g.callStatement(inner)
		}
	}
	if p.countdown != nil {
		g.recurse(p)
		g.statement()
		p.cost *= maxCountdown + 1
	}
	return nested
}

const maxCountdown = 2

func (g *generator) recurse(p *procedure) {
	g.compound(clause{head: "IF " + p.countdown.name + " > 0 THEN", body: g.block(func() {
		g.statements(0, 1)
		if text, ok := g.callText(p, p.name); ok {
			g.useCall(p, text)
		}
	})})
}

// pureBody is small enough to be inlined, and assigns to nothing but its own local.
func (g *generator) pureBody(p *procedure) {
	p.budget = pureBudget
	value := func() string { return g.valueFor(p.result, nil) }
	switch n := g.random.IntN(3); {
	case n == 0 && !g.Oberon07:
		c := g.condition(1, false)
		g.compound(g.branch("IF", c, func() { g.line("RETURN %s", value()) }))
		g.assume(c.no...)
	case n == 1:
		result := g.copyOf(p.result, value())
		g.compound(g.branch("IF", g.condition(1, false), func() {
			g.line("%s := %s", result.name, value())
			g.nextEpoch()
		}))
		p.returns = result.name
	}
}
