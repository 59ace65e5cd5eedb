package obgen

import (
	"fmt"
	"slices"
	"strings"
)

// runsPerScenario is on how many seeds of its choices each scenario is run.
const runsPerScenario = 4

// A scenarist writes a program of scenarios. It declares most things when code first needs them.
type scenarist struct {
	*generator
	base, current *library // the first module, and the one being written
	routine       *routine

	shapes    []*shape // the root first, and each after its base
	favourite *shape   // what most objects are, and most checks ask for
	isOpen    bool     // the root's fields are exported
	hasMethod bool
	names     map[string]bool
	switches  [][2]string
}

// A library is a module with the parts that still grow.
type library struct {
	*module
	imports, variables, body []*node
	once                     map[string]string // the names of what is declared at most once
	exported                 []path
}

func (g *generator) scenarioProgram() Program {
	s := &scenarist{generator: g, names: map[string]bool{}}
	g.proc = &procedure{}
	isSplit := g.chance(35)
	s.isOpen = isSplit || g.chance(40)
	if isSplit {
		s.begin("Base")
		s.declareShapes(2)
	}
	var siblings []*library
	if isSplit && g.chance(50) {
		siblings = s.siblings()
	}
	home := s.begin(map[bool]string{false: "Main", true: "Lib"}[g.Library])
	s.declareShapes(3 - weightIf(isSplit, 2))
	scenarios := make([]declared, 1+g.Size)
	for i := range scenarios {
		scenarios[i] = s.scenario(siblings != nil)
	}
	parts := slices.Concat([]*library{s.base}, siblings, []*library{home})
	if g.Library {
		parts = append(parts, s.client(home))
	}
	inputs := s.dispatch(scenarios)
	p := Program{MayTrap: true, Inputs: inputs, Switches: s.switches, dialect: g.dialect(), wide: g.Wide}
	for _, l := range slices.Compact(parts) {
		p.modules = append(p.modules, l.finished())
	}
	return p
}

// begin starts a module that imports all those before it, in any order.
func (s *scenarist) begin(name string) *library {
	l := &library{module: &module{name: name, alias: name, style: s.someStyle()}, once: map[string]string{}}
	for _, i := range s.random.Perm(len(s.modules)) {
		l.imports = append(l.imports, s.declaration(s.newUnit(), "%s", s.modules[i].name))
	}
	s.modules = append(s.modules, l.module)
	if s.enter(l); s.base == nil {
		s.base = l
		s.declareServices()
	}
	return l
}

func (s *scenarist) enter(l *library) { s.current, s.module = l, l.module }

// within writes declarations into another module.
func (s *scenarist) within(l *library, write func()) {
	outer := s.current
	s.enter(l)
	write()
	s.enter(outer)
}

func (l *library) finished() *module {
	l.tree = &node{tail: "END " + l.name + ".", clauses: []clause{
		{head: "MODULE " + l.name + ";"},
		{head: "IMPORT", body: l.imports, list: imports},
		{head: "CONST", body: l.constants, list: declarations},
		{head: "TYPE", body: l.types, list: declarations},
		{head: "VAR", body: l.variables, list: declarations},
		{body: l.procedures, list: declarations},
		{head: "BEGIN", body: l.body},
	}}
	return l.module
}

// declareServices gives the first module the procedures that print and that choose.
func (s *scenarist) declareServices() {
	l := s.current
	l.imports = append(l.imports, s.declaration(0, "In, Out"))
	l.variables = append(l.variables, s.declaration(0, "state: INTEGER"))
	l.body = append(l.body, s.declaration(0, "In.Int(state)"))
	s.declareProcedure(s.public("Say"), "(label, value: INTEGER)", `Out.Int(label, 0); Out.Char(" "); `+
		"Out.Int(value, 0); Out.Ln", "")
	s.declareProcedure(s.public("Choice"), "(n: INTEGER): INTEGER", "state := (state * 29 + 11) MOD 1009",
		"state MOD n")
	s.declareProcedure(s.public("Scenario"), "(): INTEGER", "", "state DIV 100")
}

func (s *scenarist) service(name string) string {
	return s.qualified(declared{s.base.module, name, "*"})
}

func (s *scenarist) choice(n int) string { return fmt.Sprintf("%s(%d)", s.service("Choice"), n) }

func (s *scenarist) say(value string) {
	s.labels++
	s.line("%s(%d, %s)", s.service("Say"), s.labels, value)
}

// declareProcedure adds a procedure of one line. Its statements may start with "VAR …; BEGIN".
func (s *scenarist) declareProcedure(d declared, formals, statements, result string) declared {
	body := statements
	switch {
	case result != "" && statements != "" && !s.Oberon07:
		body += "; RETURN " + result
	case result != "":
		body = strings.TrimSpace(body + " RETURN " + result)
	}
	isBare := s.Oberon07 && statements == ""
	if !isBare && !strings.HasPrefix(body, "VAR") {
		body = "BEGIN " + body
	}
	n := s.declaration(s.newUnit(), "PROCEDURE %s%s; %s END %s", d.definition(), formals, body, d.name)
	s.module.procedures = append(s.module.procedures, n)
	return d
}

// helper declares a small procedure that names no variable, in the first module if it can be there.
func (s *scenarist) helper(stem string, needs *shape, write func(d declared)) string {
	l := s.current
	if (needs == nil || needs.module == s.base.module) && s.chance(60) {
		l = s.base
	}
	percent := 25 + weightIf(l != s.current, 100)
	var d declared
	s.within(l, func() {
		d = s.declare(s.numbered(stem), true, percent)
		write(d)
	})
	return s.qualified(d)
}

// once returns the name of something that a module declares when it is first needed.
func (s *scenarist) once(key string, declare func() string) string {
	if _, found := s.current.once[key]; !found {
		s.current.once[key] = declare()
	}
	return s.current.once[key]
}

// unique returns one of some names that nothing in the program has yet.
func (s *scenarist) unique(names ...string) string {
	name := s.freeName(names, func(name string) bool { return s.names[name] })
	s.names[name] = true
	return name
}

func (s *scenarist) global(name, typeName string) string {
	return s.once(name, func() string {
		s.current.variables = append(s.current.variables, s.declaration(s.newUnit(), "%s: %s", name, typeName))
		return name
	})
}

func (s *scenarist) namedType(name, definition string) string {
	return s.once(name, func() string {
		s.declareType(s.public(name), definition)
		return name
	})
}

// constant declares a named constant, which a maintainer may give the other value.
func (s *scenarist) constant(name, value, other string) string {
	return s.once(name, func() string {
		s.module.constants = append(s.module.constants, s.declaration(s.newUnit(), "%s = %s", name, value))
		if pair := [2]string{name + " = " + value, name + " = " + other}; !slices.Contains(s.switches, pair) {
			s.switches = append(s.switches, pair)
		}
		return name
	})
}

// atStart adds statements to the body of the current module.
func (s *scenarist) atStart(write func()) {
	written := s.block(write)
	s.current.body = append(s.current.body, written...)
}

// siblings writes two modules that do not import each other, and whose bodies set the same variables.
func (s *scenarist) siblings() (written []*library) {
	root := s.root().name
	s.base.variables = append(s.base.variables, s.declaration(s.newUnit(), "last*: %s; mode*: INTEGER", root))
	s.declareProcedure(s.public("Install"), "(x: "+root+"; n: INTEGER)", "last := x; mode := n", "")
	for i, name := range []string{"Zeta", "Alpha"} {
		l := s.begin(name)
		l.imports = []*node{s.declaration(0, "Base")}
		s.atStart(func() { s.line("Base.Install(%s, %d)", s.fresh(s.someShape(s.root())), i) })
		written = append(written, l)
	}
	return written
}

func (s *scenarist) scenario(hasSiblings bool) declared {
	d := s.declare(s.numbered("Play"), true, 20+weightIf(s.Library, 100))
	s.define(d.definition(), d.name, &routine{dispatches: true}, func() string {
		parameter := s.parameter("", &storage{static: s.root()})
		if s.chance(15) { // it hides what a small procedure may name
			r, u := s.routine, s.newUnit()
			r.locals = append(r.locals, s.declaration(u, "total: INTEGER"))
			r.starts = append(r.starts, s.declaration(u, "total := 3"))
		}
		if hasSiblings {
			s.watch(path{text: "Base.last", storage: &storage{static: s.root(), readOnly: true}, isGlobal: true})
			s.compound(clause{head: "IF Base.mode = 1 THEN", body: s.block(func() { s.say("1") })})
		}
		s.repeat(1, 2, func() { s.store(s.watch(s.newPath())) })
		s.steps(3, 6)
		return "(" + parameter + ")"
	})
	return d
}

// client starts an unseen main module, which may extend the library's types and write its variables.
func (s *scenarist) client(of *library) *library {
	l := s.begin("Main")
	l.unseen = true
	s.shapes = slices.DeleteFunc(s.shapes, func(c *shape) bool { return c.mark == "" })
	if s.isOpen {
		s.declareShapes(1)
	}
	for _, x := range of.exported {
		s.atStart(func() { s.line("IF %s = 0 THEN Lib.%s := %s END", s.choice(2), x.text, s.anyObject()) })
	}
	return l
}

// dispatch ends the body of Main, and returns the inputs that run each scenario.
func (s *scenarist) dispatch(scenarios []declared) (inputs []string) {
	which := s.global("which", "INTEGER")
	first := s.declaration(0, "%s := %s()", which, s.service("Scenario"))
	// Only the bodies of modules that make no choice run before this statement.
	s.current.body = slices.Insert(s.current.body, weightIf(s.current == s.base, 1), first)
	for i, d := range scenarios {
		call := fmt.Sprintf("%s(%s)", s.qualified(d), s.anyObject())
		s.atStart(func() {
			s.compound(clause{head: fmt.Sprintf("IF %s = %d THEN", which, i), body: s.block(func() {
				s.repeat(1, 2, func() { s.line("%s", call) })
			})})
		})
		for range runsPerScenario {
			inputs = append(inputs, fmt.Sprintf("%d\n", 100*i+s.between(0, 99)))
		}
	}
	return inputs
}
