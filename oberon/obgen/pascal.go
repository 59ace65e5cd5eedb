package obgen

import "fmt"

// What only Component Pascal has. The root of the cells gets an abstract base there, and a method This, which each
// extension may redefine with a narrower result.

const pascalTrace = `MODULE Trace;
  IMPORT Log;
  VAR lines-, fuel: INTEGER;

  PROCEDURE Say*(label: INTEGER; value: LONGINT);
  BEGIN lines := lines MOD 9000 + 1; Log.Int(label); Log.Int(value); Log.Ln
  END Say;

  PROCEDURE Refuel*;
  BEGIN fuel := 4
  END Refuel;

  PROCEDURE Spend*(): BOOLEAN;
  BEGIN IF fuel > 0 THEN DEC(fuel) END;
    RETURN fuel > 0
  END Spend;

  PROCEDURE Length*(IN text: ARRAY OF CHAR): INTEGER;
  BEGIN Log.String(text); RETURN LEN(text$)
  END Length;

BEGIN fuel := 4
CLOSE Log.Int(lines); Log.Ln
END Trace.`

// attribute returns the word before RECORD, with its blank.
func (g *generator) attribute(c *class) string {
	if !g.ComponentPascal || c.isFinal {
		return ""
	}
	return "EXTENSIBLE "
}

// attributes returns those after the heading of a procedure.
func (g *generator) attributes(p *procedure) (text string) {
	if !g.ComponentPascal || p.bound == nil {
		return ""
	}
	if p.overrides == nil {
		text = ", NEW"
	}
	if !p.bound.isFinal {
		text += ", EXTENSIBLE"
	}
	return text
}

// declareAbstractRoot returns the base of the oldest cell.
func (g *generator) declareAbstractRoot() string {
	g.declareType(g.public("Thing"), "POINTER TO ABSTRACT RECORD END")
	g.module.procedures = append(g.module.procedures,
		g.declaration(0, "PROCEDURE (t: Thing) This*(): Thing, NEW, ABSTRACT"),
		g.declaration(0, "PROCEDURE (t: Thing) Touch*, NEW, EMPTY"),
		g.declaration(0, "PROCEDURE Find*(from: Cell; OUT found: Cell); "+
			"BEGIN IF ODD(from.id) THEN found := from END END Find"),
	)
	return "(Thing) "
}

// redefineThis gives a cell its version of the method, if it is the oldest or by chance.
func (g *generator) redefineThis(c *class) {
	if c.base == nil || g.chance(50) {
		attributes := g.attributes(&procedure{bound: c, overrides: &procedure{}})
		g.module.procedures = append(g.module.procedures,
			g.declaration(0, "PROCEDURE (self: %s) This*(): %[1]s%s; BEGIN RETURN self END This", c.name, attributes))
	}
}

// pascalStatement writes one that Oberon does not have.
func (g *generator) pascalStatement() bool {
	x, ok := g.somePlace(func(x place) bool { return x.form == pointer && !x.mayBeNil() })
	c := g.extensionOf(g.cell)
	if ok && g.chance(60) && g.sees(x.known.declared) {
		c = x.known
	}
	return ok && g.attempt(
		option{3, always(func() { g.throughAnyPointer(x, c) })},
		option{3, always(func() { g.startingAsNil(x, c) })},
		option{3, always(func() { g.throughOutParameter(x, c) })},
		option{3, always(func() { g.selectFromCall(x, c) })},
		option{1, always(func() { g.line("%s.Touch", x.text) })},
		option{1, always(g.joinStrings)},
		option{1, always(g.mixSizes)},
	)
}

// ownVariable declares one of a type that no sort has.
func (g *generator) ownVariable(stem, typeName string) string {
	name := g.numbered(stem)
	g.proc.locals, g.proc.lastType = append(g.proc.locals, &node{tail: name + ": " + typeName}), ""
	return name
}

// probeText prints the size that a value has if it is of a class.
func (g *generator) probeText(value, condition string, c *class) {
	name := g.qualified(c.declared)
	g.labels++
	g.line("IF %s(%s IS %s) THEN Trace.Say(%d, %[2]s(%[3]s).%[5]s) ELSE Trace.Say(%[4]d, -1) END",
		condition, value, name, g.labels%30000, c.fields[0].name)
}

func (g *generator) throughAnyPointer(x place, c *class) {
	g.together(func() {
		name := g.ownVariable("any", "ANYPTR")
		needed(g.line("%s := %s", name, x.text))
		g.probeText(name, "", c)
		g.say(fmt.Sprintf("%s(%s).id", name, g.qualified(g.cell.declared)))
	})
}

func (g *generator) startingAsNil(x place, c *class) {
	fresh := g.ownVariable("fresh", g.qualified(g.cell.declared))
	g.line("IF %s THEN %s := %s END", oneOf(g, "ODD(Trace.lines)", "Trace.lines > 3", "FALSE"), fresh, x.text)
	g.probeText(fresh, "("+fresh+" # NIL) & ", c)
}

func (g *generator) throughOutParameter(x place, c *class) {
	found := g.ownVariable("found", g.qualified(g.cell.declared))
	g.line("%s := %s", found, g.made(c))
	g.line("%s(%s, %s)", g.qualified(declared{g.cell.module, "Find", "*"}), x.text, found)
	g.probeText(found, "("+found+" # NIL) & ", c)
}

func (g *generator) selectFromCall(x place, c *class) {
	if c.extends(x.static) {
		g.probeText(x.text+".This()", "", c)
	}
	g.say(oneOf(g, x.text+".This().id", g.made(c)+"."+c.fields[0].name))
}

func (g *generator) joinStrings() {
	g.together(func() {
		text, short := g.ownVariable("text", "ARRAY 12 OF CHAR"), g.ownVariable("short", "ARRAY 4 OF SHORTCHAR")
		needed(g.line(`%s := "ab"; %s := %[1]s + CHR(ORD("a") + %[3]s MOD 26) + "λ"`, short, text, g.literal(99)))
		g.line(`%s := "<" + %[1]s + LONG(%s)`, text, short)
		g.say(fmt.Sprintf("Trace.Length(%s) + LEN(%s)", oneOf(g, text, text+"$", text+` + "é"`), text))
	})
}

func (g *generator) mixSizes() {
	g.together(func() {
		small, large := g.ownVariable("small", "BYTE"), g.ownVariable("large", "LONGINT")
		needed(g.line("%s := SHORT(SHORT(%s)); %s := %[1]s * %[1]s", small, g.integer(1), large))
		g.say(oneOf(g,
			large+" * 100000000L", fmt.Sprintf("MAX(%s, %s)", small, g.literal(99)),
			fmt.Sprintf("(-%s) DIV 7 + %s MOD (-3)", small, large), fmt.Sprintf("ORD(BITS(%s) * {1 .. 4})", small)))
	})
}
