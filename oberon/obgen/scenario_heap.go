package obgen

import (
	"fmt"
	"strings"
)

// declareContainer declares a type Box with NewBox, Put and Get, and returns the field that holds its storage.
func (s *scenarist) declareContainer() string {
	root, private := s.typeOf(s.root()), func(name string) declared { return s.declare(name, false, 0) }
	store, put, get := "RECORD item: "+root+" END", "b.store.item := x", "b.store.item"
	create := "NEW(b.store)"
	switch s.random.IntN(3) {
	case 0:
		store = "RECORD items: ARRAY 2 OF " + root + " END"
		put, get = "b.store.items[1] := b.store.items[0]; b.store.items[0] := x", "b.store.items[0]"
	case 1: // a list
		store = "RECORD item: " + root + "; rest: Store END"
		put = "VAR n: Store; BEGIN NEW(n); n.item := x; n.rest := b.store; b.store := n"
	}
	s.declareType(private("Store"), "POINTER TO StoreDesc")
	s.declareType(private("StoreDesc"), store)
	s.declareType(private("Box"), "POINTER TO BoxDesc")
	s.declareType(private("BoxDesc"), "RECORD store: Store END")
	s.declareProcedure(private("NewBox"), "(): Box", "VAR b: Box; BEGIN NEW(b); "+create, "b")
	s.declareProcedure(private("Put"), "(b: Box; x: "+root+")", put, "")
	s.declareProcedure(private("Get"), "(b: Box): "+root, "", get)
	return "store"
}

// useContainers fills two containers with objects of different types, and checks what comes out.
// Half of the time the two come to share their storage.
func (s *scenarist) useContainers() {
	store := s.once("container", s.declareContainer)
	a, b := s.local("Box", "NewBox()", "left"), s.local("Box", "NewBox()", "right")
	first, second := s.favourite, s.someShape(s.root())
	actions := []func(){
		func() { s.line("Put(%s, %s)", a, s.fresh(first)) },
		func() { s.line("Put(%s, %s)", b, s.fresh(second)) },
	}
	if s.chance(50) {
		sharing := oneOf(s.generator, "%[1]s := %[2]s", "%[1]s^ := %[2]s^", "%[1]s."+store+" := %[2]s."+store,
			"%[1]s."+store+"^ := %[2]s."+store+"^", "Put(%[1]s, Get(%[2]s))")
		text := fmt.Sprintf(sharing, oneOf(s.generator, []any{a, b}, []any{b, a})...)
		if s.chance(40) {
			text = fmt.Sprintf("IF %s = 0 THEN %s END", s.choice(2), text)
		}
		actions = append(actions, func() { s.line("%s", text) })
	}
	for _, i := range s.random.Perm(len(actions)) {
		actions[i]()
	}
	for i, box := range []string{a, b} {
		x := s.newLocal(&storage{static: s.root(), habit: []*shape{first, second}[i]})
		s.line("%s := Get(%s)", x.text, box)
		s.look(x)
	}
}

// newHandler declares a procedure of the type Handler that expects objects of one type.
func (s *scenarist) newHandler(d declared, expects *shape) string {
	s.define(d.definition(), d.name, &routine{onlyLooks: true}, func() string {
		formal := s.parameter("", &storage{static: s.root(), habit: expects})
		s.look(s.routine.watched[0])
		return "(" + formal + ")"
	})
	return d.name
}

// useTasks pairs procedures with the objects that they expect, and now and then mixes the pairs up.
func (s *scenarist) useTasks() {
	s.once("task", func() string {
		private := func(name string) declared { return s.declare(name, false, 0) }
		fields := fmt.Sprintf("work: %s; data: %s", s.service("Handler"), s.typeOf(s.root()))
		s.declareType(private("Task"), "POINTER TO TaskDesc")
		s.declareType(private("TaskDesc"), "RECORD "+fields+" END")
		s.declareProcedure(private("NewTask"), "("+fields+"): Task",
			"VAR t: Task; BEGIN NEW(t); t.work := work; t.data := data", "t")
		return s.declareProcedure(private("Run"), "(t: Task)", "t.work(t.data)", "").name
	})
	var tasks []any
	for _, c := range []*shape{s.favourite, s.someShape(s.root())} {
		work := s.newHandler(s.declare(s.numbered("Work"), true, 10), c)
		tasks = append(tasks, s.local("Task", fmt.Sprintf("NewTask(%s, %s)", work, s.fresh(c)), "task"))
	}
	run := func() {
		s.line(oneOf(s.generator, "Run(%s); Run(%s)", "%[1]s.work(%[1]s.data); %[2]s.work(%[2]s.data)"), tasks...)
	}
	s.repeat(0, 1, run)
	if s.chance(40) {
		s.deriveTask(tasks)
	}
	if s.chance(40) {
		s.runThroughCopies(tasks)
	}
	if s.chance(50) {
		s.line(oneOf(s.generator, "%s.data := %s.data", "%s.work := %s.work", "%s.work(%s.data)", "%s^ := %s^",
			"%[1]s := NewTask(%[1]s.work, %[2]s.data)"), tasks...)
	}
	run()
}

// runThroughCopies takes the procedure or the data out of a task before the call. As a near miss, the variable
// that has the task gets the other one in between.
func (s *scenarist) runThroughCopies(tasks []any) {
	take, call := "%[4]s := %[3]s.data", "%[3]s.work(%[4]s)"
	typeName := s.typeOf(s.root())
	if s.chance(50) {
		take, call, typeName = "%[4]s := %[3]s.work", "%[4]s(%[3]s.data)", s.service("Handler")
	}
	between := oneOf(s.generator, "", "", "%[3]s := %[2]s; ", "IF %[3]s = %[1]s THEN %[3]s := %[2]s END; ")
	code := "%[3]s := %[1]s; IF " + s.choice(3) + " = 0 THEN %[3]s := %[2]s END; " + take + "; " + between + call
	s.line(code, tasks[0], tasks[1], s.local("Task", "", "current"), s.local(typeName, "NIL", "part"))
}

// deriveTask copies the first of two tasks into a new one, which then gets the parts of the second. As a near miss,
// it gets only one, or is used before it has both.
func (s *scenarist) deriveTask(tasks []any) {
	steps := []string{"%[3]s.work := %[2]s.work", "%[3]s.data := %[2]s.data"}
	s.random.Shuffle(len(steps), func(i, j int) { steps[i], steps[j] = steps[j], steps[i] })
	if s.chance(50) {
		steps[1] = oneOf(s.generator, "%[3]s.work(%[3]s.data); "+steps[1], "Run(%[3]s); "+steps[1],
			"%[1]s := %[3]s; Run(%[1]s); "+steps[1], "IF "+s.choice(2)+" = 0 THEN "+steps[1]+" END")
	}
	code := "NEW(%[3]s); %[3]s^ := %[1]s^; " + strings.Join(steps, "; ") + "; Run(%[3]s)"
	s.line(code, tasks[0], tasks[1], s.local("Task", "", "derived"))
}

// callHook calls a procedure variable that has one value, or two, or may still be NIL.
func (s *scenarist) callHook(x path) {
	hook := s.global(s.numbered("hook"), s.service("Handler"))
	install := func() string {
		return hook + " := " + s.newHandler(s.declare(s.numbered("Work"), true, 10), s.guess(x))
	}
	if first := install(); s.chance(50) {
		s.atStart(func() { s.line("%s", first) })
	} else {
		s.line("IF %s > 0 THEN %s END", s.choice(2), first)
	}
	if s.chance(25) {
		s.line("IF %s = 0 THEN %s END", s.choice(2), oneOf(s.generator, install(), hook+" := NIL"))
	}
	s.line("%s(%s)", hook, s.spell(x))
}

// overwriteWhole changes a part of a record or array by way of the whole.
func (s *scenarist) overwriteWhole(x path) bool {
	if x.whole == "" || x.readOnly {
		return false
	}
	value := s.fresh(s.guess(x))
	isArray := strings.HasSuffix(x.text, "]")
	switch {
	case isArray && s.chance(50):
		fill := s.helper("Fill", nil, func(d declared) {
			formals := fmt.Sprintf("(VAR all: ARRAY OF %s; x: %[1]s)", s.typeOf(s.root()))
			s.declareProcedure(d, formals, "all[0] := x; all[1] := x", "")
		})
		s.line("%s(%s, %s)", fill, x.whole, oneOf(s.generator, value, s.anyObject()))
	case x.wholeAs != "":
		spare := s.local(x.wholeAs, "", "spare")
		parts := spare + ".item := " + s.anyObject()
		if isArray {
			parts = fmt.Sprintf("%s[0] := %s; %[1]s[1] := %[3]s", spare, s.anyObject(), value)
		}
		s.line("%s; %s := %s", parts, x.whole, spare)
	default:
		return false
	}
	return true
}
