package solgen

import "fmt"

// maxDepth is how far statements nest.
const maxDepth = 2

// A scope makes the body of one method.
type scope struct {
	*generator
	class    *class
	rank     int // the messages before this one are sent freely, the others only for fuel
	vars     []variable
	counters *[]string // the instance variables that the class needs for its loops
	tested   string    // the variable of the last test, which the next one often tests again
}

func (s *scope) body(m message) string {
	statements := []string{s.note()}
	if s.class.parent != nil && s.oneIn(2) {
		statements = append(statements, s.sendTo("super", m, 0))
	}
	depth := min(s.Size-1, 1)
	for range 1 + s.IntN(min(s.Size, 3)) {
		statements = append(statements, s.statement(depth))
	}
	return sequence(append(statements, s.value(m.result, depth))...)
}

func (s *scope) note() string { return fmt.Sprint("log note: ", s.mark()) }

func (s *scope) block(depth int) string {
	statements := []string{s.note()}
	for range s.IntN(3) {
		statements = append(statements, s.statement(depth))
	}
	return indent(sequence(statements...))
}

func (s *scope) statement(depth int) string {
	inner, cyclic := min(depth, 1), depth > 0 && !s.Acyclic
	return s.choose(
		choice{6, func() string { return s.assignment(pick(s.generator, s.vars), inner) }},
		choice{3, func() string { return s.setter(inner) }},
		choice{1, func() string { return "log note: " + operand(s.value(integer, inner)) }},
		choice{when(s.rank > 0, 5), func() string { return s.send(pick(s.generator, s.messages[:s.rank]), inner) }},
		choice{when(depth > 0, 7), func() string {
			return conditional(s.condition(inner), s.block(depth-1), s.block(depth-1))
		}},
		choice{when(depth > 0, 1), s.guardedSend},
		choice{when(depth > 0, 2), s.containers},
		choice{when(cyclic, 2), func() string { return s.loop(depth - 1) }},
		choice{when(cyclic, 2), s.recursion},
	)
}

func (s *scope) assignment(v variable, depth int) string {
	return v.name + " := " + s.value(v.sort, depth)
}

func (s *scope) setter(depth int) string {
	field := pick(s.generator, commonFields())
	return fmt.Sprintf("%s %s: %s", operand(s.value(object, depth)), field.name, operand(s.value(field.sort, depth)))
}

func conditional(condition, then, otherwise string) string {
	return "if " + condition + " then\n" + then + "\nelse\n" + otherwise + "\nendif"
}

// guardedSend sends a message that only a test makes safe. In a careless program something may
// change the variable between the two.
func (s *scope) guardedSend() string {
	name, c := s.subject(), pick(s.generator, s.classes)
	then := name + " " + c.special()
	if s.careless {
		then = sequence(s.statement(0), then)
	}
	return conditional(name+" instanceOf: "+c.name, indent(then), s.block(0))
}

// containers puts objects of two classes into two others, which may be one, and tests what comes out.
func (s *scope) containers() string {
	first, second := s.variable(object).name, s.variable(object).name
	fill := func(name string) string { return fmt.Sprintf("%s := (%s) item: (%s)", name, s.fresh(), s.fresh()) }
	statements := []string{fill(first), fill(second)}
	if s.oneIn(2) {
		sharing := pick(s.generator, []string{"%s item: %s item", "%s peer: %s; %[1]s peer item: self", "%s := %s"})
		statements = append(statements, fmt.Sprintf(sharing, first, second))
	}
	test := pick(s.generator, []string{first, second}) + " item instanceOf: " + pick(s.generator, s.classes).name
	return sequence(append(statements, conditional(test, s.block(0), s.block(0)))...)
}

// loop ends because it spends fuel, or counts in a variable of its own. Only a recursive send can
// reset that, and it spends fuel too.
func (s *scope) loop(depth int) string {
	if s.oneIn(3) {
		return "while log spend do\n" + s.block(depth) + "\ndone"
	}
	counter := fmt.Sprint("i", s.mark())
	*s.counters = append(*s.counters, counter)
	body := sequence(s.block(depth), fmt.Sprintf("  %s := %[1]s + 1", counter))
	if s.oneIn(2) {
		return fmt.Sprintf("%s := 0;\nrepeat\n%s\nuntil %[1]s >= %[3]d", counter, body, 1+s.IntN(3))
	}
	return fmt.Sprintf("%s := 0;\nwhile %[1]s < %d do\n%s\ndone", counter, s.IntN(4), body)
}

func (s *scope) recursion() string {
	return conditional("log spend", indent(s.send(pick(s.generator, s.messages), 0)), s.block(0))
}
