package obgen

import "fmt"

// useStack stores an object on top of a stack, and tests it there. As a near miss, the index changes in
// between: in the open, in the value that is stored, or under another name.
func (s *scenarist) useStack() {
	root, below := s.typeOf(s.root()), s.fresh(s.root())
	stack, top := s.global(s.numbered("stack"), "ARRAY 2 OF "+root), s.global(s.numbered("top"), "INTEGER")
	element, move := stack+"["+top+"]", fmt.Sprintf("%s := 1 - %[1]s", top)
	value, between, argument := "item", "k := 1 - k", s.global("beside", "INTEGER")
	switch s.random.IntN(4) {
	case 0:
		between = move
	case 1:
		shift := s.declare(s.numbered("Shift"), false, 0)
		value = s.declareProcedure(shift, "(): "+root, move, s.fresh(s.favourite)).name + "()"
	case 2:
		argument = top
	}
	push := s.declare(s.numbered("Push"), false, 0)
	s.define(push.definition(), push.name, &routine{}, func() string {
		s.line("%s := %s; %s", element, value, between)
		head := fmt.Sprintf("IF %s IS %s THEN", element, s.typeOf(s.favourite))
		s.compound(clause{head: head, body: s.block(func() { s.say("1") })})
		return "(item: " + root + "; VAR k: INTEGER)"
	})
	s.line("%s[0] := %s; %[1]s[1] := %[2]s", stack, below)
	s.line("%s(%s, %s)", push.name, s.fresh(s.favourite), argument)
}
