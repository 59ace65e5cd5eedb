package obgen

import (
	"fmt"
	"maps"
	"slices"
)

// A routine is a procedure of a scenario while it is being written.
type routine struct {
	watched   []path
	guesses   map[string]*shape // what paths probably hold, by their keys
	disturbed map[string]bool   // the guesses that may have gone stale
	flags     []assertion       // BOOLEAN variables

	types, locals, starts, nested []*node // each local gets its first value in starts
	name                          string  // if it takes a pointer, and so can call itself
	result                        string
	level                         int // of calls, from a scenario
	onlyLooks                     bool
	// dispatches says that it may call handlers and bound procedures. They may not, so every run ends.
	dispatches bool
	isNested   bool
}

// define adds a procedure to the module, or to the current procedure. write returns its formal parameters.
func (s *scenarist) define(head, name string, r *routine, write func() string) {
	outer, outerScope := s.routine, s.scope
	if r.guesses == nil {
		r.guesses = map[string]*shape{}
	}
	r.disturbed = map[string]bool{}
	s.routine, s.depth = r, 0
	var formals string
	body := s.block(func() {
		formals = write()
		if r.result != "" && !s.Oberon07 {
			needed(s.line("RETURN %s", r.result))
		}
	})
	s.routine, s.scope = outer, outerScope
	clauses := []clause{
		{head: "PROCEDURE " + head + formals + ";"},
		{head: "TYPE", body: r.types, list: declarations},
		{head: "VAR", body: r.locals, list: declarations},
		{body: r.nested, list: declarations},
		{head: "BEGIN", body: slices.Concat(r.starts, body)},
	}
	if r.result != "" && s.Oberon07 {
		clauses = append(clauses, clause{head: "RETURN " + r.result})
	}
	n := &node{unit: s.newUnit(), clauses: clauses, tail: "END " + name}
	if r.isNested {
		outer.nested = append(outer.nested, n)
	} else {
		s.module.procedures = append(s.module.procedures, n)
	}
}

// local declares a variable and gives it a first value. Shrink deletes both or neither.
func (s *scenarist) local(typeName, first string, names ...string) string {
	name, u, r := s.unique(names...), s.newUnit(), s.routine
	r.locals = append(r.locals, s.declaration(u, "%s: %s", name, typeName))
	if first != "" {
		r.starts = append(r.starts, s.declaration(u, "%s := %s", name, first))
	}
	return name
}

// parameter watches a new pointer parameter, and returns its declaration.
func (s *scenarist) parameter(mode string, place *storage) string {
	place.narrowable = mode == ""
	x := s.watch(path{storage: place, text: s.unique(variableNames...)})
	return mode + x.text + ": " + s.typeOf(place.static)
}

// callee starts a procedure that goes on with what the current one watches, as far as it can name that.
func (s *scenarist) callee() *routine {
	caller := s.routine
	r := &routine{
		watched: caller.globals(), guesses: maps.Clone(caller.guesses), level: caller.level + 1,
		dispatches: caller.dispatches,
	}
	if !s.Oberon07 && caller.level == 0 && s.chance(25) {
		r.isNested, r.watched = true, nil
		for _, x := range caller.watched {
			if start := x.start(); !start.readOnly {
				start.narrowable = false
				r.watched = append(r.watched, x)
			}
		}
	}
	return r
}

func (x path) start() path {
	for x.parent != nil {
		x = *x.parent
	}
	return x
}

// pass hands a path to a new procedure, in one of the ways that there are, and returns the arguments.
// The callee watches its parameter last.
func (s *scenarist) pass(x path, likely *shape) (formal, actual string) {
	place := &storage{static: s.root(), habit: likely}
	switch n := s.random.IntN(10); {
	case x.wholeAs != "" && n < 6:
		mode, name := oneOf(s.generator, "", "VAR "), s.unique("all", "group")
		part := x.through(name)
		if mode == "" && s.Oberon07 {
			part.storage = &storage{static: x.static, habit: x.habit, readOnly: true}
		}
		s.watch(part)
		return mode + name + ": " + x.wholeAs, x.whole
	case n < 4 && !x.readOnly && x.static == s.root():
		return s.parameter("VAR ", place), s.spell(x)
	}
	return s.parameter("", place), s.spell(x)
}

// subroutine declares a procedure that takes a path and does something, and returns a call of it.
func (s *scenarist) subroutine(x path, resultType string, write func()) (call string) {
	r, likely := s.callee(), s.likely(x)
	d := s.declare(s.numbered("Step"), !r.isNested && x.wholeAs == "", 20)
	s.define(d.definition(), d.name, r, func() string {
		formal, actual := s.pass(x, likely)
		if x.isGlobal {
			r.watched[len(r.watched)-1].argument = &x
		}
		if actual != x.whole {
			r.name = d.name
		}
		call = d.name + "(" + actual + ")"
		write()
		if resultType != "" {
			return fmt.Sprintf("(%s): %s", formal, resultType)
		}
		return "(" + formal + ")"
	})
	return call
}

// recurse now and then lets a procedure call itself, a few times in a run, and look again afterwards.
func (s *scenarist) recurse() {
	x := s.watched()
	if s.routine.name == "" || x.readOnly || x.static != s.root() || s.chance(65) {
		return
	}
	calls := s.global("calls", "INTEGER")
	s.line("IF %s < 2 THEN INC(%[1]s); %s(%s) END", calls, s.routine.name, s.spell(x))
	s.look(s.watched())
}

// effect returns a call of a function that prints, changes something and gives 0 or 1.
func (s *scenarist) effect(x path) string {
	return s.subroutine(x, "INTEGER", func() {
		s.say("0")
		s.disturb(s.watched())
		s.routine.result = s.literal(1)
	})
}

func (s *scenarist) canCall() bool { return s.routine.level < 2 && !s.routine.onlyLooks }

// callInOddPlace makes a call with effects where a rewrite may overlook it, or a compiler skip it.
// Nothing beside it in the statement can tell when it is made.
func (s *scenarist) callInOddPlace(x path) bool {
	if !s.canCall() {
		return false
	}
	call := s.effect(x)
	guarded := func(head string) func() bool {
		return always(func() { s.compound(clause{head: head, body: s.block(func() { s.look(x) })}) })
	}
	line := func(format string, operand func() string) func() bool {
		return always(func() { s.line(format, operand(), call) })
	}
	numbers := func() string { return s.global("numbers", "ARRAY 2 OF INTEGER") }
	counter := func() string { return s.local("INTEGER", "", "k") }
	return s.attempt(
		option{2, always(func() { s.say(oneOf(s.generator, call, "ABS("+call+")", call+" * 0", call+" MOD 1")) })},
		option{1, always(func() { s.say(s.constant("Zero", "0", "1") + " * " + call) })},
		option{1, line("%s[%s] := 1", numbers)},
		option{1, line("INC(%s[%s])", numbers)},
		option{1, line("%s := %s", counter)},
		option{1, line("%s := {%s}", func() string { return s.local("SET", "", "set") })},
		option{1, line("FOR %s := %s TO 0 DO END", counter)},
		option{1, always(func() { s.line("ASSERT(%s >= 0)", call) })},
		option{1, guarded("IF " + call + " IN {0, 1} THEN")},
		option{1, guarded("CASE " + call + " OF 0, 1:")},
		option{1, func() bool { return guarded("FOR " + counter() + " := 0 TO " + call + " DO")() }},
		option{1, func() bool { return guarded("FOR " + counter() + " := " + call + " TO " + s.effect(x) + " DO")() }},
		option{4, always(func() { s.measure(call) })},
	)
}

// measure takes the length of a row that a call selects.
func (s *scenarist) measure(call string) {
	table, length := "", "INTEGER"
	if !s.Oberon07 {
		length = "LONGINT"
	}
	if s.Oberon07 || s.chance(50) {
		table = s.global("grid", "ARRAY 2, 3 OF CHAR")
	} else {
		table = s.once("open", func() string {
			s.atStart(func() { needed(s.line("NEW(rows, 2, 3)")) })
			return s.global("rows", "POINTER TO ARRAY OF ARRAY OF CHAR")
		})
	}
	if s.chance(50) {
		s.line("%s := LEN(%s[%s])", s.local(length, "", "len"), table, call)
	} else {
		s.compound(clause{
			head: fmt.Sprintf("IF LEN(%s[%s]) > 2 THEN", table, call), body: s.block(func() { s.say("3") }),
		})
	}
}
