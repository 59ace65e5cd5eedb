package obgen

import (
	"fmt"
	"strings"
)

// A sketch is a procedure that is small enough to be inlined, while it is being written.
type sketch struct {
	*scenarist
	formals, actuals []string
	numbers          []string // the integer variables that its body can name
	pointers         []string
}

// callSmallProcedure calls a new procedure, perhaps a bound one, with arguments that may be aliases
// of each other and of what its body changes. Then it prints all that the call may have changed.
func (s *scenarist) callSmallProcedure(x path) {
	numbers := []string{s.local("INTEGER", s.literal(9), "n", "k", "v"), s.global("total", "INTEGER")}
	numbers = append(numbers, s.spell(x)+".id", s.spell(s.watched())+".id")
	k := &sketch{scenarist: s}
	s.repeat(1, 3, func() { k.addParameter(x, numbers) })
	isFunction := s.chance(50)
	var callee string
	if receiver := s.guess(x); !s.Oberon07 && s.chance(30) {
		if receiver.anonymous || !s.dares(x, receiver) {
			receiver = s.root()
		}
		callee = s.viewAs(x, receiver) + "." + k.bind(receiver, isFunction)
	} else {
		callee = s.helper("Mix", nil, func(d declared) { k.declare(d, "", isFunction) })
	}
	switch call := callee + "(" + strings.Join(k.actuals, ", ") + ")"; {
	case !isFunction:
		s.line("%s", call)
	case s.chance(50):
		s.line("%s := %s", oneOf(s.generator, numbers[:2]...), call)
	default:
		s.say(call)
	}
	s.say(strings.Join(numbers[:3], " + "))
}

func (k *sketch) addParameter(x path, numbers []string) {
	name := []string{"k", "v", "x"}[len(k.formals)]
	mode, typeName, actual := oneOf(k.generator, "", "VAR "), "INTEGER", oneOf(k.generator, numbers...)
	if k.chance(40) {
		if x = oneOf(k.generator, x, k.watched()); x.readOnly || x.static != k.root() {
			mode = ""
		}
		typeName, actual = "$root", k.spell(x)
		k.pointers, k.numbers = append(k.pointers, name), append(k.numbers, name+".id")
	} else if k.numbers = append(k.numbers, name); mode == "" && k.chance(40) {
		actual = oneOf(k.generator, actual+" + 1", k.number(0))
	}
	k.formals, k.actuals = append(k.formals, mode+name+": "+typeName), append(k.actuals, actual)
}

// bind declares the procedure for a type, in that type's module, and returns its name.
func (k *sketch) bind(c *shape, isFunction bool) (name string) {
	home := k.current
	if c.module != k.module {
		home = k.base
	}
	d := declared{module: home.module, name: k.numbered("Peek")}
	if home != k.current || c.mark != "" && k.chance(40) {
		d.mark = "*"
	}
	k.within(home, func() {
		k.numbers = append(k.numbers, "self.id")
		k.declare(d, oneOf(k.generator, "(self: "+c.name+") ", "(VAR self: "+c.name+"Desc) "), isFunction)
	})
	return d.name
}

func (k *sketch) declare(d declared, receiver string, isFunction bool) {
	k.numbers = append(k.numbers, k.global("total", "INTEGER"))
	var statements []string
	k.repeat(weightIf(!isFunction, 1), 2, func() { statements = append(statements, k.statement()) })
	formals, result := "("+strings.ReplaceAll(strings.Join(k.formals, "; "), "$root", k.typeOf(k.root()))+")", ""
	if isFunction {
		formals, result = formals+": INTEGER", k.expression()
	}
	k.declareProcedure(d, formals, strings.Join(statements, "; "), result)
	last := k.module.procedures[len(k.module.procedures)-1]
	last.tail = strings.Replace(last.tail, "PROCEDURE ", "PROCEDURE "+receiver, 1)
}

func (k *sketch) variable() string { return oneOf(k.generator, k.numbers...) }

func (k *sketch) expression() string {
	return oneOf(k.generator, k.variable(), k.variable()+" + 1", k.variable()+" - "+k.variable(), k.literal(9))
}

func (k *sketch) statement() (text string) {
	pointer := func() string { return oneOf(k.generator, k.pointers...) }
	k.attempt(
		option{5, always(func() { text = k.variable() + " := " + k.expression() })},
		option{2, always(func() { text = "INC(" + k.variable() + ")" })},
		option{2, always(func() { text = k.service("Say") + "(0, " + k.expression() + ")" })},
		option{weightIf(len(k.pointers) > 0, 2), always(func() { text = pointer() + " := " + pointer() + ".next" })},
		option{1, always(func() { text = fmt.Sprintf("IF %s > 20 THEN %s END", k.variable(), k.statement()) })},
	)
	return text
}
