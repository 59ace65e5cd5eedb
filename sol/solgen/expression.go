package solgen

import (
	"fmt"
	"slices"
	"strconv"
)

// value returns an expression of a sort that can stand after ":=".
func (s *scope) value(wanted sort, depth int) string {
	if depth == 0 {
		return s.leaf(wanted)
	}
	depth--
	var fitting []message
	for _, m := range s.messages[:s.rank] {
		if m.result == wanted || wanted == anything {
			fitting = append(fitting, m)
		}
	}
	return s.choose(
		choice{8, func() string { return s.leaf(wanted) }},
		choice{3, func() string { return operand(s.value(object, depth)) + " " + commonFields()[wanted].name }},
		choice{when(len(fitting) > 0, 4), func() string { return s.send(pick(s.generator, fitting), depth) }},
		choice{when(wanted == integer, 6), func() string { return s.arithmetic(depth) }},
		choice{when(wanted == anything, 2), func() string { return operand(s.condition(depth)) }},
		choice{1, func() string { return operand(s.assignment(s.variable(wanted), depth)) }},
		choice{1, func() string {
			return fmt.Sprintf("(if %s then %s else %s endif)", s.condition(depth), s.value(wanted, depth),
				s.value(wanted, depth))
		}},
		choice{when(s.careless, 1), s.gamble},
	)
}

func (s *scope) leaf(wanted sort) string {
	return s.choose(
		choice{5, func() string { return s.variable(wanted).name }},
		choice{when(wanted == integer, 5), func() string { return strconv.Itoa(s.IntN(9) - 2) }},
		choice{when(wanted == object, 3), s.fresh},
		choice{when(wanted == object, 1), func() string { return "self" }},
		choice{when(wanted == anything, 9), func() string { return s.leaf(object) }},
		choice{when(wanted == anything, 2), func() string { return s.leaf(integer) }},
		choice{when(wanted == anything, 2), func() string {
			return pick(s.generator, []string{"nil", "nil", "true", "false"})
		}},
	)
}

// gamble returns an expression of no known sort, which may itself trap.
func (s *scope) gamble() string {
	name := s.subject()
	return pick(s.generator, []string{
		name, name + " " + pick(s.generator, s.classes).special(), name + " peer", "7 / count",
	})
}

func (s *scope) variable(wanted sort) variable {
	return pick(s.generator, slices.DeleteFunc(slices.Clone(s.vars), func(v variable) bool { return v.sort != wanted }))
}

func (s *scope) fresh() string { return pick(s.generator, s.classes).name + " new init: log" }

func (s *scope) arithmetic(depth int) string {
	left := operand(s.value(integer, depth))
	if s.oneIn(3) {
		return fmt.Sprint(left, pick(s.generator, []string{" * ", " / "}), pick(s.generator, []int{2, 3, -2}))
	}
	return left + pick(s.generator, []string{" + ", " - "}) + operand(s.value(integer, depth))
}

func (s *scope) send(m message, depth int) string {
	return s.sendTo(operand(s.value(object, depth)), m, depth)
}

func (s *scope) sendTo(receiver string, m message, depth int) string {
	return receiver + " " + m.spell(func(param variable) string { return operand(s.value(param.sort, depth)) })
}

// subject returns a variable to test.
func (s *scope) subject() string {
	if s.tested == "" || s.oneIn(2) {
		s.tested = s.variable(pick(s.generator, []sort{object, anything})).name
	}
	return s.tested
}

func (s *scope) condition(depth int) string {
	compare := func(of sort, operators ...string) string {
		return operand(s.value(of, depth)) + " " + pick(s.generator, operators) + " " + operand(s.value(of, depth))
	}
	test := " instanceOf: " + pick(s.generator, s.classes).name
	return s.choose(
		choice{8, func() string { return s.subject() + test }},
		choice{3, func() string { return operand(s.value(anything, depth)) + test }},
		choice{1, func() string { return s.subject() + " instanceOf: Int" }},
		choice{2, func() string { return s.subject() + pick(s.generator, []string{" = nil", " <> nil"}) }},
		choice{1, func() string { return s.variable(anything).name }},
		choice{2, func() string { return compare(anything, "=", "<>") }},
		choice{4, func() string { return compare(integer, "<", "<=", "=", ">", ">=") }},
	)
}
