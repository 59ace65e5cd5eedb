package obgen

import (
	"fmt"
	"strings"
)

// relate lets a fact travel: something else comes to stand for a test of a path, and under that the
// path is tested again. More often than not, a write in between makes the first say nothing of the second.
func (s *scenarist) relate(x path) {
	if x.readOnly || x.static != s.root() || x.habit != nil {
		x = s.watch(s.unknownPath())
	}
	s.line("%s := %s", s.spell(x), s.anyObject())
	s.routine.guesses[x.key()] = nil
	c := s.guess(x)
	evidence, x := s.standIn(x, c)
	probe := func() {
		s.compound(clause{head: "IF " + s.test(x, c).text + " THEN", body: s.block(func() { s.say("1") })},
			s.otherwise(func() { s.say("0") }))
	}
	when := s.random.IntN(5)
	if when < 2 {
		s.replace(x)
	}
	s.compound(clause{head: "IF " + evidence + " THEN", body: s.block(func() {
		if when == 2 {
			s.replace(x)
		}
		probe()
	})}, s.otherwise(probe))
}

// unknownPath returns a new path that may hold anything.
func (s *scenarist) unknownPath() (x path) {
	switch s.random.IntN(4) {
	case 0:
		x = s.newGlobal()
	case 1:
		x = s.newElement()
	default:
		x = s.newLocal(&storage{static: s.root()})
	}
	if x.habit = nil; s.chance(35) {
		s.store(x)
		x = s.nextOf(x)
	}
	return x
}

// standIn writes what relates a condition to the type of a path. It returns both, since the path may be another.
func (s *scenarist) standIn(x path, c *shape) (evidence string, about path) {
	about = x
	flag := func() string {
		if s.chance(30) {
			return s.global("found", "BOOLEAN")
		}
		return s.local("BOOLEAN", "FALSE", "ok")
	}
	other := func() path { return s.newLocal(&storage{static: s.root()}) }
	s.attempt(
		option{3, always(func() {
			evidence = flag()
			s.line("%s := %s", evidence, oneOf(s.generator, s.test(x, c).text, s.predicate(x, c)))
		})},
		option{2, always(func() {
			evidence = flag()
			s.line("%s := FALSE; IF %s THEN %[1]s := TRUE END", evidence, s.test(x, c).text)
		})},
		option{3, always(func() {
			y := other()
			s.line("%s := %s", y.text, s.spell(x))
			if evidence = s.test(y, c).text; s.chance(40) {
				evidence, about = s.test(x, c).text, y
			}
		})},
		option{2, always(func() {
			y := other()
			s.line("IF %s = 0 THEN %s := %s END", s.choice(2), y.text, s.spell(x))
			evidence = fmt.Sprintf("(%s = %s) & %s", s.spell(x), y.text, s.test(y, c).factor())
		})},
		option{2, always(func() {
			first, second := flag(), flag()
			s.line("%s := %s; %s := %[1]s", first, s.test(x, c).text, second)
			evidence = second + oneOf(s.generator, "", " = TRUE", " = FALSE", " # TRUE", " # FALSE")
		})},
		option{2, always(func() { evidence = s.predicate(x, c) })},
		option{weightIf(x.isGlobal, 4), always(func() { evidence = s.askAboutGlobal(x, c) })},
		option{2, always(func() { evidence = s.fetch(x, c) })},
		option{2, always(func() { // a copy that moves its own source
			about = s.nextOf(x)
			s.line("%s := %s; %[1]s.next := %[2]s", s.spell(about), s.anyObject())
			s.line("%s := %s", s.spell(x), s.spell(about))
			evidence = s.test(x, c).text
		})},
	)
	return evidence, about
}

// askAboutGlobal returns a call of a function that tests a path by itself, and may change it afterwards.
func (s *scenarist) askAboutGlobal(x path, c *shape) string {
	body := "VAR ok: BOOLEAN; BEGIN ok := " + s.test(x, c).text
	if s.chance(40) {
		body += "; " + s.spell(x) + " := " + s.anyObject()
	}
	return s.declareProcedure(s.declare(s.numbered("Ask"), false, 0), "(): BOOLEAN", body, "ok").name + "()"
}

// fetch returns a call of a function that says whether it has stored an object in a path, and not always truly.
func (s *scenarist) fetch(x path, c *shape) string {
	body := fmt.Sprintf("VAR ok: BOOLEAN; BEGIN ok := %s; IF %s = 0 THEN x := %s; ok := TRUE END",
		oneOf(s.generator, "FALSE", "FALSE", s.choice(2)+" = 0"), s.choice(2), s.fresh(c))
	formals := "(VAR x: " + s.typeOf(s.root()) + "): BOOLEAN"
	d := s.declareProcedure(s.declare(s.numbered("Fetch"), false, 0), formals, body, "ok")
	return d.name + "(" + s.spell(x) + ")"
}

// replace makes a path hold any other object: by a store to it or to what leads to it, here or in a callee.
func (s *scenarist) replace(x path) {
	if x.parent != nil && !x.parent.readOnly && x.parent.static == s.root() && s.chance(35) {
		x = *x.parent
	}
	s.attempt(
		option{3, always(func() { s.line("%s := %s", s.spell(x), s.anyObject()) })},
		option{3, func() bool { return s.storeThroughAlias(x, s.anyObject()) }},
		option{weightIf(x.isGlobal, 5), always(func() {
			d := s.declare(s.numbered("Renew"), true, 20)
			s.line("%s", s.declareProcedure(d, "", s.spell(x)+" := "+s.anyObject(), "").name)
		})},
		option{weightIf(x.index != "", 4), always(func() { s.assignScalar(x.index, "INTEGER", "1 - "+x.index) })},
		option{2, always(func() { s.disturb(x) })},
	)
}

// buildByHand makes an object whose field is set late, on some paths only, or after others have seen it.
func (s *scenarist) buildByHand() {
	root, c := s.typeOf(s.root()), s.favourite
	t := s.local(root, "NIL", "made")
	inspect := func(object string) string {
		s.labels++
		test := oneOf(s.generator, "%s.next = NIL", "%s.next IS "+s.typeOf(c))
		return fmt.Sprintf("IF "+test+" THEN %s(%d, 1) END", object, s.service("Say"), s.labels)
	}
	inCallee := func(write func(object string) string) string {
		d := s.declare(s.numbered("Prepare"), true, 20)
		return s.declareProcedure(d, "(o: "+root+")", write("o"), "").name + "(" + t + ")"
	}
	set := func(object string) string {
		text := object + ".next := " + s.fresh(c)
		return oneOf(s.generator, text, text, "IF "+s.choice(3)+" > 0 THEN "+text+" END")
	}
	actions := []string{"NEW(" + t + ")"}
	s.attempt(
		option{4, always(func() {})},
		option{1, always(func() { actions = append(actions, inCallee(inspect)) })},
		option{1, always(func() {
			alias := oneOf(s.generator, s.global("newest", root), s.local(root, "NIL", "alias"))
			actions = append(actions, alias+" := "+t, inspect(alias))
		})},
	)
	if s.chance(50) {
		actions = append(actions, set(t))
	} else {
		actions = append(actions, inCallee(set))
	}
	s.line("%s", strings.Join(append(actions, inspect(t)), "; "))
}

// crowdSize is more callees, and more objects, than an analysis is likely to keep apart.
const crowdSize = 36

// callOneOfMany gives a path one of very many objects with handlers of their own, and calls that.
func (s *scenarist) callOneOfMany() {
	x := s.watch(s.newLocal(&storage{static: s.root()}))
	arms, opening := make([]clause, crowdSize), "CASE "+s.choice(crowdSize)+" OF"
	for i := range arms {
		c := s.someShape(s.root())
		expected := oneOf(s.generator, c, c, c, s.favourite)
		s.labels++
		body := fmt.Sprintf("IF o IS %s THEN %s(%d, 1) END", s.typeOf(expected), s.service("Say"), s.labels)
		handler := s.declareProcedure(s.declare(s.numbered("Work"), false, 0), "(o: "+s.typeOf(s.root())+")", body, "")
		install := fmt.Sprintf("%s := %s; %[1]s.handle := %[3]s", x.text, s.fresh(c), handler.name)
		arms[i].head, opening = fmt.Sprintf("%s %d: %s", opening, i, install), "|"
	}
	s.compound(arms...)
	s.send(x)
}
