package obgen

import "fmt"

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
