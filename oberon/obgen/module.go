package obgen

import "slices"

// traceModule writes the module through which a program prints, and counts its fuel.
func (g *generator) traceModule() {
	mark, separator := "-", ";"
	if g.Oberon07 {
		mark, separator = "*", ""
	}
	tree := g.declaration(0, `MODULE Trace;
  IMPORT Out;
  VAR lines%s, fuel: INTEGER;

  PROCEDURE Say*(label, value: INTEGER);
  BEGIN lines := lines MOD 9000 + 1; Out.Int(label, 0); Out.Int(value, 3); Out.Ln
  END Say;

  PROCEDURE Refuel*;
  BEGIN fuel := 4
  END Refuel;

  PROCEDURE Spend*(): BOOLEAN;
  BEGIN IF fuel > 0 THEN DEC(fuel) END%s
    RETURN fuel > 0
  END Spend;

BEGIN lines := 0; fuel := 4
END Trace.`, mark, separator)
	if g.ComponentPascal {
		tree.tail = pascalTrace
	}
	g.modules = []*module{{name: "Trace", alias: "Trace", style: style{lineEnd: "\n"}, tree: tree}}
}

func (g *generator) generateModule(name string) {
	m := &module{name: name, unseen: g.isClient, style: g.someStyle()}
	body := &procedure{writes: map[*variable]bool{}}
	g.module, g.proc, g.out, g.facts, g.turns = m, body, nil, nil, 1
	imported := g.importList()

	g.declareConstants()
	g.declareClasses()
	g.declareGlobals() // with no budget for calls, which could lead to code that reads them
	g.declareProcedures()
	g.moduleBody()
	var closing []*node
	if g.ComponentPascal {
		g.random.Shuffle(len(m.types), func(i, j int) { m.types[i], m.types[j] = m.types[j], m.types[i] })
		g.nextEpoch() // other modules run in between
		g.facts, body.cost = nil, 0
		closing = g.block(func() { g.statements(0, 2) })
	}

	m.tree = &node{tail: "END " + name + ".", clauses: []clause{
		{head: "MODULE " + name + ";"},
		{head: "IMPORT", body: imported, list: imports},
		{head: "CONST", body: m.constants, list: declarations},
		{head: "TYPE", body: m.types, list: declarations},
		{head: "VAR", body: body.locals, list: declarations},
		{body: m.procedures, list: declarations},
		{head: "BEGIN", body: g.out},
	}}
	if closing != nil {
		m.tree.clauses = append(m.tree.clauses, clause{head: "CLOSE", body: closing})
	}
	if !g.inMain() {
		m.tree.unit = g.newUnit()
	}
	g.modules = append(g.modules, m)
	g.forgetPrivate()
}

func (g *generator) inMain() bool { return g.module.name == "Main" }

func (g *generator) importList() (list []*node) {
	for i, m := range g.modules {
		entry := g.declaration(m.tree.unit, "%s", m.name)
		if m.alias = m.name; i > 0 && g.chance(30) {
			m.alias = m.name[:1]
			entry.tail = m.alias + " := " + m.name
		}
		list = append(list, entry)
	}
	return list
}

func (g *generator) forgetPrivate() {
	g.variables = slices.DeleteFunc(g.variables, func(v *variable) bool { return v.mark == "" })
	g.procedures = slices.DeleteFunc(g.procedures, func(p *procedure) bool { return p.mark == "" })
	g.sorts = slices.DeleteFunc(g.sorts, func(s sort) bool { return !s.exportable() })
}

func (g *generator) declareConstants() {
	for _, name := range []string{"Limit", "Level"}[:g.between(0, 2)] {
		d := g.declare(name, true, 50)
		g.module.constants = append(g.module.constants,
			g.declaration(g.newUnit(), "%s = %d", d.definition(), g.between(0, 9)))
		g.constants = append(g.constants, d)
	}
}

func (g *generator) declareGlobals() {
	sorts := []sort{{form: integer}, g.sorts[0], g.pointerSort()}
	if !g.Small {
		sorts = append(sorts, g.sorts[0], g.pointerSort(), recordOf(g.extensionOf(g.message)), g.rowSort())
		g.repeat(1, 3, func() { sorts = append(sorts, g.someSort()) })
	}
	for _, s := range sorts {
		v := g.newVariable(s)
		g.export(v, 45)
		g.introduce(v)
	}
}

// export marks a global or a field by chance.
func (g *generator) export(v *variable, percent int) {
	v.declared = g.declare(v.name, v.exportable(), percent)
	if v.mark != "" && !g.Oberon07 && g.chance(20) {
		v.mark = "-"
	}
}

// moduleBody calls most of what nothing has called yet, and in Main all that a library offers.
func (g *generator) moduleBody() {
	g.proc.budget = bodyBudget
	g.repeat(0, 2, func() {
		v := g.newVariable(g.pointerSort())
		v.unaliased = true
		g.introduce(v)
	})
	rounds := 1
	if g.inMain() && !g.Small {
		rounds = 2
	}
	for range rounds {
		for _, i := range g.random.Perm(len(g.procedures)) {
			g.exercise(g.procedures[i])
		}
	}
	g.statements(1, g.Size)
	if g.inMain() {
		g.finale()
	}
}

func (g *generator) exercise(p *procedure) {
	if g.isClient && g.chance(40) {
		g.intrude()
	}
	if g.chance(12) {
		g.statement()
	}
	wanted := !p.called && (g.inMain() || p.mark == "") || g.inMain() && p.sets == nil && !p.pure && g.chance(50)
	if !wanted || g.chance(5) {
		return
	}
	g.proc.cost = 0 // the body's budget holds for each call on its own
	if p.indirect || p.unbounded {
		g.line("Trace.Refuel")
	}
	for range 3 {
		if g.callStatement(p) {
			return
		}
	}
}

// finale prints what the variables hold in the end, and gives hazards a last chance.
func (g *generator) finale() {
	for _, v := range g.variables {
		if x := g.placeOf(v); x.form == pointer && !x.mayBeNil() {
			g.say(x.text + ".id")
		}
	}
	if g.hazardous {
		g.repeat(3, 6, g.hazard)
	}
}

// intrude does, as a client, what a library's own code never does: it stores objects and
// procedures of its own in the library's variables and fields.
func (g *generator) intrude() {
	x, ok := g.somePlace(func(x place) bool { return x.writable && x.key.module != g.module && x.form > boolean })
	if ok {
		g.assign(x)
	}
}
