package obgen

import (
	"cmp"
	"slices"
	"strings"
)

// The budgets, in executed statements, of a call of a procedure.
const (
	pureBudget     = 12
	indirectBudget = 40
	directBudget   = 160
	bodyBudget     = 1600
)

func (g *generator) declareProcedures() {
	var later []func() // procedures whose place among the others does not matter
	add := func(n *node) { g.module.procedures = append(g.module.procedures, n) }
	g.repeat(1, 1+g.Size, func() { add(g.setter()) })
	watched := pick(g, g.variables, func(v *variable) bool { return v.sort == g.sorts[0] && v.module == g.module })
	add(g.setterOf(&setter{key: watched, sort: watched.sort, isHook: true}))
	g.repeat(1, 1+g.Size/2, func() { add(g.pureFunction()) })
	if !g.Oberon07 {
		g.repeat(weightIf(!g.Small, 1), 1+g.Size/4, func() { add(g.method()) })
		for _, p := range g.overriders() {
			later = append(later, func() { add(g.define(p)) })
		}
		if !g.Small && g.chance(50) {
			p := g.heading("Visit", true)
			add(g.declaration(g.newUnit(), "PROCEDURE ^ %s%s", p.definition(), g.formals(p)))
			g.procedures = append(g.procedures, p)
			later = append(later, func() { add(g.define(p)) })
		}
	}
	g.repeat(weightIf(!g.Small || g.isClient, 2), 1+weightIf(!g.Small || g.isClient, 2), func() { add(g.handler()) })
	g.repeat((g.Size+1)/2, g.Size+1, func() {
		add(oneOf(g, g.ordinary, g.ordinary, g.aliased)())
		if len(later) > 0 {
			later[0]()
			later = later[1:]
		}
	})
	if g.chance(30 + weightIf(g.Library && !g.isClient, 50)) {
		add(g.notifier(watched))
	}
	for _, define := range later {
		define()
	}
}

func (g *generator) newProcedure(stem string) *procedure {
	return &procedure{
		declared: declared{module: g.module, name: g.numbered(stem)}, outer: g.proc, writes: map[*variable]bool{},
	}
}

// heading invents the parameters and the result of a procedure with effects.
func (g *generator) heading(stem string, indirect bool) *procedure {
	p := g.newProcedure(stem)
	p.indirect = indirect
	g.repeat(1, 3, func() { g.addParameter(p, g.someParameter(p)) })
	if g.chance(35) {
		p.result = oneOf(g, sort{form: integer}, sort{form: boolean}, sort{form: boolean}, g.pointerSort(),
			g.pointerSort())
	}
	g.exportProcedure(p, 55)
	return p
}

func (g *generator) someParameter(p *procedure) *variable {
	v := &variable{sort: g.someSort()}
	switch v.form {
	case record:
		v.sort, v.byReference = recordOf(oneOf(g, g.message, g.message, g.message, g.cell)), g.Oberon07 || g.chance(85)
		if g.ComponentPascal && (!v.byReference || g.chance(20)) { // an extensible record cannot be copied
			v.byReference, v.readOnly, v.mode = true, true, "IN"
		}
	case row:
		v.byReference, v.open = g.Oberon07 || g.chance(80), g.chance(50)
	case pointer, integer:
		// A VAR parameter is modelled on a variable, or on another parameter, that it can alias.
		model := pick(g, slices.Concat(g.variables, p.parameters), func(m *variable) bool {
			return m.form == v.form && !m.unaliased && (m.byReference || !m.isParameter)
		})
		if model != nil && g.chance(50) {
			v.sort, v.byReference, v.favourite = model.sort, true, model
		}
	}
	return v
}

func (g *generator) addParameter(p *procedure, v *variable) *variable {
	v.declared = declared{module: g.module, name: g.freeName(usualNames(v.form), p.hasTaken)}
	v.isParameter = true
	if !v.byReference {
		v.habit, v.unaliased = g.someHabit(v.sort), v.form == pointer && g.chance(70)
	}
	p.parameters, p.names = append(p.parameters, v), append(p.names, v.name)
	return v
}

func (g *generator) copyParameters(p, model *procedure) {
	for _, v := range model.parameters {
		g.addParameter(p, &variable{
			sort: v.sort, byReference: v.byReference, mode: v.mode, readOnly: v.mode == "IN", open: v.open,
			favourite: v.favourite,
		})
	}
	p.result, p.pure, p.indirect = model.result, model.pure, true
}

func (g *generator) exportProcedure(p *procedure, percent int) {
	exportable := g.proc.outer == nil && p.result.exportable() &&
		!slices.ContainsFunc(p.parameters, func(v *variable) bool { return !v.exportable() })
	p.declared = g.declare(p.name, exportable, percent+weightIf(g.Library, 15))
}

func (g *generator) formals(p *procedure) string {
	var sections []string
	previous := ""
	for _, v := range p.parameters {
		prefix, typeName := "", g.typeName(v.sort)
		if v.byReference {
			prefix = cmp.Or(v.mode, "VAR") + " "
		}
		if v.open {
			typeName = "ARRAY OF " + g.qualified(g.cell.declared)
		}
		if last := len(sections) - 1; previous == prefix+typeName {
			sections[last] = strings.Replace(sections[last], ":", ", "+v.name+":", 1)
		} else {
			sections = append(sections, prefix+v.name+": "+typeName)
		}
		previous = prefix + typeName
	}
	text := "(" + strings.Join(sections, "; ") + ")"
	if p.result.form != nothing {
		text += ": " + g.typeName(p.result)
	}
	return text
}

// offer defines a procedure and lets those after it call it.
func (g *generator) offer(p *procedure) *node {
	definition := g.define(p)
	g.procedures = append(g.procedures, p)
	return definition
}

func (g *generator) ordinary() *node {
	p := g.heading(oneOf(g, "Show", "Move", "Scan", "Work"), false)
	if !g.Small && g.chance(25) {
		p.countdown = g.addParameter(p, &variable{sort: sort{form: integer}, readOnly: true})
	}
	return g.offer(p)
}

func (g *generator) handler() *node {
	p := g.newProcedure("Handle")
	p.signature = g.signatures[len(g.procedures)%len(g.signatures)]
	g.copyParameters(p, p.signature)
	g.exportProcedure(p, 30)
	return g.offer(p)
}

func (g *generator) pureHeading() *procedure {
	p := g.newProcedure("Get")
	p.pure, p.result = true,
		oneOf(g, sort{form: integer}, sort{form: integer}, sort{form: boolean}, g.pointerSort(), g.pointerSort())
	g.repeat(0, 2, func() { g.addParameter(p, &variable{sort: oneOf(g, sort{form: integer}, g.pointerSort())}) })
	g.exportProcedure(p, 50)
	return p
}

func (g *generator) pureFunction() *node { return g.offer(g.pureHeading()) }

// method binds a new procedure to a class of this module: to the oldest one as often as not.
func (g *generator) method() *node {
	var p *procedure
	if g.chance(30) {
		p = g.pureHeading()
	} else {
		p = g.heading("Draw", true)
		// With these, voc may find the types cyclic.
		p.parameters = slices.DeleteFunc(p.parameters, func(v *variable) bool {
			return v.form == action || v.sort == recordOf(g.cell)
		})
	}
	own := slices.DeleteFunc(slices.Clone(g.classes), func(c *class) bool { return c.module != g.module })
	p.bound, p.indirect = oneOf(g, own[0], oneOf(g, own...)), true
	if p.bound.mark == "" {
		p.mark = ""
	}
	g.methods = append(g.methods, p)
	return g.offer(p)
}

// overriders plans the overriding procedures of this module, those of a base first.
func (g *generator) overriders() (planned []*procedure) {
	for _, c := range g.classes {
		for _, first := range g.procedures {
			hidden := first.mark == "" && c.mark != "" // voc lets no exported type override a private procedure
			inherits := c.module == g.module && first.bound != nil && c.base.extends(first.bound)
			if !inherits || hidden || !g.chance(40+weightIf(g.isClient, 35)) {
				continue
			}
			p := g.newProcedure("")
			p.name, p.mark, p.bound = first.name, first.mark, c
			for _, version := range g.methods {
				if version.name == p.name && c.extends(version.bound) {
					p.overrides = version
				}
			}
			g.copyParameters(p, first)
			g.methods, planned = append(g.methods, p), append(planned, p)
		}
	}
	return planned
}
