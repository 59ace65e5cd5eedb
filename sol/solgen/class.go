package solgen

import (
	"fmt"
	"slices"
	"strings"
)

// A sort is what the generator knows about a value.
type sort uint8

const (
	integer  sort = iota
	object        // of a generated class, and initialised
	anything      // also nil or a truth value
	sortCount
)

type variable struct {
	name string
	sort sort
}

// commonFields are the instance variables that all classes have and give access to.
func commonFields() []variable {
	return []variable{{"count", integer}, {"peer", object}, {"item", anything}}
}

type class struct {
	name   string
	parent *class
	fields []variable // with the inherited ones
}

// special is the message that only the class and its subclasses understand. It gives an integer.
func (c *class) special() string { return "only" + c.name }

type message struct {
	name   string
	params []variable
	result sort
}

// spell returns the message with a text for each parameter.
func (m message) spell(arg func(variable) string) string {
	if len(m.params) == 0 {
		return m.name
	}
	args := make([]string, len(m.params))
	for i, param := range m.params {
		args[i] = arg(param)
	}
	return m.name + ": " + strings.Join(args, " with: ")
}

// plan settles the classes and messages, so that any method can use any of them.
func (g *generator) plan() {
	for i := range 2 + g.IntN(g.Size+1) {
		c := &class{name: fmt.Sprint("C", i), fields: commonFields()}
		if i > 0 && !g.oneIn(4) {
			c.parent = pick(g, g.classes)
			c.fields = slices.Clone(c.parent.fields)
		}
		if g.oneIn(2) {
			c.fields = append(c.fields, variable{fmt.Sprint("extra", i), anything})
		}
		g.classes = append(g.classes, c)
	}
	for i := range min(g.Size, maxMessages) {
		m := message{name: fmt.Sprint("m", i), result: g.anySort()}
		for _, name := range []string{"p", "q"}[:g.IntN(3)] {
			m.params = append(m.params, variable{name, g.anySort()})
		}
		g.messages = append(g.messages, m)
	}
}

func (g *generator) anySort() sort { return sort(g.IntN(int(sortCount))) }

func (g *generator) class(c *class) string {
	var methods, counters []string
	if c.parent == nil {
		methods = accessors()
	}
	methods = append(methods, fmt.Sprintf("method %s log note: %d", c.special(), g.mark()))
	for rank, m := range g.messages {
		if c.parent == nil || g.oneIn(2) {
			s := &scope{
				generator: g, class: c, rank: rank, vars: slices.Concat(c.fields, m.params), counters: &counters,
			}
			heading := "method " + m.spell(func(v variable) string { return v.name })
			methods = append(methods, heading+"\n"+indent(s.body(m)))
		}
	}
	return declaration(c, counters, methods)
}

func accessors() []string {
	methods := []string{"method init: shared log := shared; count := 0; peer := self; self"}
	for _, field := range commonFields() {
		methods = append(methods, fmt.Sprintf("method %s %[1]s\nmethod %[1]s: value %[1]s := value; self", field.name))
	}
	return methods
}

func (g *generator) mainClass() string {
	parent := g.classes[0]
	c := &class{
		name: "Main", parent: parent,
		fields: slices.Concat(parent.fields, []variable{{"other", object}, {"spare", anything}}),
	}
	var counters []string
	s := &scope{generator: g, class: c, rank: len(g.messages), vars: c.fields, counters: &counters}
	body := []string{
		"self init: Log new init", "other := " + s.fresh(), "peer := " + s.fresh(), "item := " + s.value(anything, 0),
	}
	for range 1 + 2*g.Size {
		body = append(body, s.statement(min(g.Size, maxDepth)))
	}
	body = append(body, "log note: count", "log sum")
	return declaration(c, counters, []string{"method run\n" + indent(sequence(body...))})
}

func declaration(c *class, counters, methods []string) string {
	heading, names, own := "class "+c.name, []string{"log"}, c.fields
	if c.parent != nil {
		heading, names, own = heading+" inherits "+c.parent.name, nil, c.fields[len(c.parent.fields):]
	}
	for _, field := range own {
		names = append(names, field.name)
	}
	if names = append(names, counters...); len(names) > 0 {
		heading += "\n  var " + strings.Join(names, " ")
	}
	return heading + "\n" + indent(strings.Join(methods, "\n")) + "\nend " + c.name
}

// mark returns a number that no other place in the program has.
func (g *generator) mark() int {
	g.marks++
	return g.marks
}
