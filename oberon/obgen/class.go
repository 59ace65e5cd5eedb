package obgen

import (
	"fmt"
	"slices"
	"strings"
)

// declareClasses adds to both hierarchies, and writes the constructors of the new cells.
func (g *generator) declareClasses() {
	first := len(g.classes)
	if g.cell == nil {
		g.declareRoots()
	}
	most := 3
	if g.Small {
		most = 2
	}
	g.repeat(2, most+weightIf(first == 0 && !g.Small, 1), func() {
		g.extend(g.cell, "Leaf", "Pair", "Circle", "Rect", "Frame", "Text")
	})
	g.repeat(weightIf(first == 0, 1), most-1, func() { g.extend(g.message, "DrawMsg", "CopyMsg", "MoveMsg") })

	if first == 0 {
		for _, signature := range g.signatures {
			g.module.procedures = append(g.module.procedures, g.idleProcedure(signature))
		}
	}
	for _, c := range g.classes[first:] {
		if !c.isMessage {
			g.module.procedures = append(g.module.procedures, g.initialiser(c), g.constructor(c))
		}
	}
}

func (g *generator) declareType(d declared, definition string) {
	g.module.types = append(g.module.types, g.declaration(g.newUnit(), "%s = %s", d.definition(), definition))
}

func (g *generator) public(name string) declared { return declared{g.module, name, "*"} }

// declareRoots gives Cell the first name in the alphabet, or voc finds its types cyclic.
func (g *generator) declareRoots() {
	g.cell, g.message = &class{declared: g.public("Cell")}, &class{declared: g.public("Message"), isMessage: true}
	g.classes, g.rowType = []*class{g.cell, g.message}, g.public("Row")
	plain, optional := pointerTo(g.cell), pointerTo(g.cell)
	optional.nilable = true
	g.sorts = []sort{plain, optional}
	g.declareType(g.cell.declared, "POINTER TO CellDesc")
	g.declareType(g.rowType, fmt.Sprintf("ARRAY %d OF Cell", rowLength))

	g.addField(g.message, "id", sort{form: integer})
	g.addField(g.message, "item", plain)
	g.declareRecord(g.message)
	g.declareSignature("Command", &variable{sort: plain}, &variable{sort: sort{form: integer}})
	g.declareSignature("Handler", &variable{sort: plain}, &variable{sort: recordOf(g.message), byReference: true})

	g.addField(g.cell, "id", sort{form: integer})
	g.addField(g.cell, "next", plain)
	for _, s := range []sort{optional, recordOf(g.message), g.actionSort()} {
		if !g.Small && g.chance(65) {
			g.addField(g.cell, g.numbered("part"), s)
		}
	}
	g.declareRecord(g.cell)
}

func (g *generator) declareSignature(name string, parameters ...*variable) {
	signature := &procedure{declared: g.public(name), parameters: parameters, indirect: true}
	for i, v := range parameters {
		v.name = []string{"s", "m"}[i]
	}
	g.signatures = append(g.signatures, signature)
	g.declareType(signature.declared, "PROCEDURE "+g.formals(signature))
}

// addField exports the integer, and all of a message, which has no initialiser to do the rest.
func (g *generator) addField(c *class, name string, s sort) {
	f := &variable{declared: g.public(name), sort: s, habit: g.someHabit(s)}
	if !c.isMessage && s.form != integer {
		g.export(f, 60)
	}
	c.fields = append(c.fields, f)
}

func (g *generator) declareRecord(c *class) {
	base := ""
	if c.base != nil {
		base = "(" + g.qualified(c.base.record()) + ") "
	} else if g.ComponentPascal && !c.isMessage {
		base = g.declareAbstractRoot()
	}
	if g.ComponentPascal && !c.isMessage {
		g.redefineThis(c)
	}
	var fields []string
	for _, f := range c.fields {
		fields = append(fields, f.definition()+": "+g.typeName(f.sort))
	}
	g.declareType(c.record(), g.attribute(c)+"RECORD "+base+strings.Join(fields, "; ")+" END")
}

func (g *generator) extend(root *class, names ...string) {
	name := g.freeName(names, func(name string) bool {
		return slices.ContainsFunc(g.classes, func(c *class) bool { return c.module == g.module && c.name == name })
	})
	base := oneOf(g, root, g.extensionOf(root), g.extensionOf(root))
	if base.isFinal {
		base = base.base
	}
	c := &class{declared: g.declare(name, base.mark != "", 75), base: base, isMessage: root.isMessage}
	c.isFinal = g.ComponentPascal && g.chance(40)
	g.addField(c, g.numbered("size"), sort{form: integer})
	if s := oneOf(g, g.pointerSort(), g.pointerSort(), g.rowSort()); s.exportable() && !g.Small && g.chance(60) {
		g.addField(c, g.numbered("part"), s)
	}
	g.classes = append(g.classes, c)
	if !c.isMessage {
		g.declareType(c.declared, "POINTER TO "+c.record().name)
		if g.chance(60) {
			narrow := oneOf(g, g.sorts[0].holding(c), g.sorts[0].holding(c), pointerTo(base).holding(c), pointerTo(c))
			narrow.nilable = g.chance(15)
			g.sorts = append(g.sorts, narrow)
		}
	}
	g.declareRecord(c)
}

func (g *generator) pointerSort() sort {
	if g.chance(45) {
		return g.sorts[0]
	}
	return oneOf(g, g.sorts...)
}

func (g *generator) rowSort() sort {
	if s := g.pointerSort(); s.static == g.cell {
		return s.as(row)
	}
	return g.sorts[0].as(row)
}

func (g *generator) actionSort() sort {
	return sort{form: action, signature: oneOf(g, g.signatures...)}
}

func (g *generator) someSort() sort {
	switch n := g.random.IntN(20); {
	case n < 10:
		return g.pointerSort()
	case n < 14:
		return sort{form: integer}
	case n < 17:
		return recordOf(g.extensionOf(g.message))
	case n < 18:
		return g.rowSort()
	}
	return g.actionSort()
}

func (g *generator) someHabit(s sort) *class {
	if s.form != pointer && s.form != row || !g.chance(30) {
		return nil
	}
	if c := g.extensionOf(s.holds); c != s.holds {
		return c
	}
	return nil
}

// idleProcedure is a value for procedure variables that exists before any object does.
func (g *generator) idleProcedure(signature *procedure) *node {
	d := signature.companion()
	return g.declaration(g.newUnit(), "PROCEDURE %s%s; BEGIN Trace.Say(0, s.id) END %s", d.definition(),
		g.formals(signature), d.name)
}

func (p *procedure) companion() declared { return declared{p.module, "Idle" + p.name, "*"} }

func (g *generator) initialiser(c *class) *node {
	d := c.companion("Init", "")
	body := g.block(func() {
		if c.base != nil {
			needed(g.line("%s(p, id)", g.qualified(c.base.companion("Init", ""))))
		}
		for _, f := range c.fields {
			g.initialise("p."+f.name, f, func(f *variable, s sort) string { return g.firstValue(c, f, s) })
		}
	})
	head := fmt.Sprintf("PROCEDURE %s(p: %s; id: INTEGER);", d.definition(), c.name)
	return &node{unit: g.newUnit(), clauses: []clause{{head: head}, {head: "BEGIN", body: body}}, tail: "END " + d.name}
}

// firstValue makes objects only of classes that are older than c, so that making c ends.
func (g *generator) firstValue(c *class, f *variable, s sort) string {
	switch {
	case s.form == integer && f.name == "id":
		return "id"
	case s.form == integer:
		return fmt.Sprintf("(id + %d) MOD 100", g.between(1, 50))
	case s.form == action:
		return g.qualified(s.signature.companion())
	case f.habit != nil && g.sees(f.habit.declared) && slices.Index(g.classes, f.habit) < slices.Index(g.classes, c):
		return g.made(f.habit)
	case s.nilable:
		return "NIL"
	case c.extends(s.holds):
		return "p"
	}
	return g.made(s.holds)
}

func (g *generator) constructor(c *class) *node {
	d, separator := c.companion("New", ""), ";"
	if g.Oberon07 {
		separator = ""
	}
	return g.declaration(g.newUnit(),
		"PROCEDURE %s(id: INTEGER): %s; VAR p: %[2]s; BEGIN NEW(p); Init%[2]s(p, id)%s RETURN p END %s",
		d.definition(), c.name, separator, d.name)
}

func (g *generator) made(c *class) string {
	return fmt.Sprintf("%s(%d)", g.qualified(c.companion("New", "")), g.between(0, 99))
}
