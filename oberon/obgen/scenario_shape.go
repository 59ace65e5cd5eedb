package obgen

import (
	"fmt"
	"slices"
	"strings"
)

// A shape is a pointer type of a scenario. Each has a tag, a handler and a constructor.
type shape struct {
	declared
	base      *shape
	tag       int
	size      string // its own integer field
	link      string // its own pointer field
	linked    *storage
	anonymous bool // its record has no name, so nothing extends it
}

func (c *shape) extends(base *shape) bool {
	for c != nil && c != base {
		c = c.base
	}
	return c != nil
}

func (c *shape) companion(prefix, suffix string) declared {
	return declared{c.module, prefix + c.name + suffix, c.mark}
}

// shapeNames turn, with a small first letter, into words that C or a library has taken.
var shapeNames = []string{
	"Circle", "Rect", "Text", "Inline", "Register", "Union", "Int", "Auto", "Typeof", "Restrict", "Linux", "Asm",
	"State", "Label", "HTTPLink", "Static", "Unix",
}

func (s *scenarist) root() *shape { return s.shapes[0] }

func (s *scenarist) typeOf(c *shape) string { return s.qualified(c.declared) }

// someShape returns a visible extension of a type, or the type itself.
func (s *scenarist) someShape(base *shape) *shape {
	return pick(s.generator, s.shapes, func(c *shape) bool { return s.canName(c) && c.extends(base) })
}

func (s *scenarist) canName(c *shape) bool { return c != nil && s.sees(c.declared) }

// declareShapes adds types to the hierarchy, with all that belongs to them.
func (s *scenarist) declareShapes(count int) {
	first := len(s.shapes)
	if first == 0 {
		s.shapes = []*shape{
			{declared: s.public(oneOf(s.generator, "Any", "Any", "Item", "Widget")), size: "id", link: "own"},
		}
	}
	exported := 60 + weightIf(s.module.name == "Base", 100)
	for range count {
		base := pick(s.generator, s.shapes, func(c *shape) bool { return !c.anonymous })
		if len(s.shapes) < 3 && s.chance(70) {
			base = s.root()
		}
		s.shapes = append(s.shapes, &shape{
			declared: s.declare(s.unique(shapeNames...), base.mark != "", exported), base: base, tag: s.between(1, 9),
			size: s.numbered("size"), link: s.numbered("link"), anonymous: s.chance(10),
		})
	}
	s.favourite = oneOf(s.generator, s.shapes[1], s.shapes[len(s.shapes)-1])
	added := s.shapes[first:]
	s.declareRecords(added)
	for _, c := range added {
		s.declareConstructor(c)
	}
	if first == 0 {
		s.hasMethod = !s.Oberon07 && s.chance(50)
	}
	if s.hasMethod {
		s.declareMethods(added)
	}
}

// declareRecords puts the pointer types first, or each before its record.
func (s *scenarist) declareRecords(shapes []*shape) {
	pointersFirst := s.chance(50)
	pointer := func(c *shape) {
		if !c.anonymous {
			s.declareType(c.declared, "POINTER TO "+c.companion("", "Desc").name)
		}
	}
	for _, c := range shapes {
		if pointersFirst {
			pointer(c)
		}
	}
	for _, c := range shapes {
		if !pointersFirst {
			pointer(c)
		}
		if c.linked = (&storage{static: s.root(), habit: oneOf(s.generator, c, s.favourite)}); c.base == nil {
			c.linked.habit = s.favourite
		}
		if c.anonymous {
			s.declareType(c.declared, "POINTER TO "+s.recordOf(c))
		} else {
			s.declareType(c.companion("", "Desc"), s.recordOf(c))
		}
	}
}

func (s *scenarist) recordOf(c *shape) string {
	mark, root := "", s.typeOf(s.root())
	if s.isOpen {
		mark = "*"
	}
	linkMark := mark
	if s.module.name != "Base" {
		linkMark = ""
	}
	fields := fmt.Sprintf("%s*: INTEGER; %s%s%s: %s", c.size, s.hidingField(), c.link, linkMark, root)
	if c.base != nil {
		return fmt.Sprintf("RECORD (%s) %s END", s.qualified(c.base.companion("", "Desc")), fields)
	}
	s.declareType(s.public("Handler"), "PROCEDURE (o: "+root+")")
	s.declareType(s.public("Lock"), "RECORD depth*: INTEGER END")
	return fmt.Sprintf("RECORD %s; kind%s: INTEGER; next%[2]s: %s; handle%[2]s: Handler; lock*: Lock END", fields, mark,
		root)
}

// hidingField now and then declares a field with the name of a type.
func (s *scenarist) hidingField() string {
	if key := "field " + s.favourite.name; !s.names[key] && s.chance(8) {
		s.names[key] = true
		return s.favourite.name + ": BOOLEAN; "
	}
	return ""
}

// declareConstructor also declares the handler that it installs, which counts on the type of its object.
func (s *scenarist) declareConstructor(c *shape) {
	handler := c.companion("Handle", "")
	handler.mark = ""
	s.newHandler(handler, c)
	fields := []string{"VAR p: " + c.name + "; BEGIN NEW(p); p.id := id; p.next := p"}
	fields = append(fields, fmt.Sprintf("p.kind := %d; p.handle := %s", c.tag, handler.name))
	for part := c; part.base != nil; part = part.base {
		fields = append(fields, fmt.Sprintf("p.%s := id + %d", part.size, part.tag))
	}
	s.declareProcedure(c.companion("New", ""), "(id: INTEGER): "+c.name, strings.Join(fields, "; "), "p")
}

// declareMethods binds Act to the root and to some extensions, and Enter to the record that each embeds.
func (s *scenarist) declareMethods(shapes []*shape) {
	if shapes[0] == s.root() {
		s.module.procedures = append(s.module.procedures,
			s.declaration(s.newUnit(), "PROCEDURE (VAR l: Lock) Enter*; BEGIN Say(0, 0) END Enter"))
	}
	for _, c := range shapes {
		if c.anonymous || c.base != nil && s.chance(55) { // voc's code for the former crashes
			continue
		}
		s.define(fmt.Sprintf("(self: %s) Act*", c.name), "Act", &routine{}, func() string {
			s.watch(path{text: "self", storage: &storage{static: c, readOnly: true}})
			formal := s.parameter("", &storage{static: s.root()})
			if c.base != nil && s.chance(40) {
				s.line("self.Act^(%s)", s.routine.watched[1].text)
			}
			s.steps(1, 2)
			return "(" + formal + ")"
		})
	}
}

// callOddMethod binds a procedure and calls it. Its parameter has the type of its receiver, which
// voc may find cyclic, or a type without a name.
func (s *scenarist) callOddMethod() bool {
	c := pick(s.generator, s.shapes, func(c *shape) bool { return c.module == s.module && !c.anonymous })
	if c == nil || s.Oberon07 {
		return false
	}
	d := s.declare(s.numbered("Each"), c.mark != "", 60)
	if c.base != nil && s.chance(50) {
		s.module.procedures = append(s.module.procedures, s.declaration(s.newUnit(),
			"PROCEDURE (VAR self: %sDesc) %s(tail: %[1]s); "+
				"BEGIN self.own := tail; %[3]s(0, self.own(%[1]s).%[4]s) END %[5]s",
			c.name, d.definition(), s.service("Say"), c.size, d.name))
		s.line("%s.%s(%s)", s.local(s.typeOf(c), s.fresh(c), "obj"), d.name, s.fresh(c))
		return true
	}
	typeName := oneOf(s.generator, "POINTER TO "+c.name+"Desc", "PROCEDURE (n: INTEGER)", "POINTER TO ARRAY 2 OF CHAR")
	s.module.procedures = append(s.module.procedures, s.declaration(s.newUnit(),
		"PROCEDURE (self: %s) %s(odd: %s); BEGIN IF odd = NIL THEN %s(0, self.id) END END %s",
		c.name, d.definition(), typeName, s.service("Say"), d.name))
	s.line("%s.%s(NIL)", s.local(s.typeOf(c), s.fresh(c), "obj"), d.name)
	return true
}

func (s *scenarist) fresh(c *shape) string {
	return fmt.Sprintf("%s(%d)", s.qualified(c.companion("New", "")), s.between(1, 60))
}

// anyObject returns a call that gives an object of any type, and of the favourite one most often.
func (s *scenarist) anyObject() string {
	return s.once("any", func() string {
		shapes := slices.DeleteFunc(slices.Clone(s.shapes), func(c *shape) bool { return !s.canName(c) })
		if s.canName(s.favourite) {
			shapes = append(shapes, s.favourite, s.favourite, s.favourite)
		}
		var arms []string
		for i, c := range shapes {
			arms = append(arms, fmt.Sprintf("%d: p := %s", i, s.fresh(c)))
		}
		root := s.typeOf(s.root())
		body := fmt.Sprintf("VAR p: %s; BEGIN CASE %s OF %s END", root, s.choice(len(arms)), strings.Join(arms, " | "))
		return s.declareProcedure(s.declare("Some", false, 0), "(): "+root, body, "p").name + "()"
	})
}
