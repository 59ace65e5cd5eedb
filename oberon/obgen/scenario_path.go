package obgen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A storage is a variable, a field or the elements of an array, in a scenario.
type storage struct {
	static   *shape
	habit    *shape // what nearly every store puts there, if anything
	readOnly bool
	// narrowable says that all compilers take WITH on it.
	narrowable bool
}

// A path is a designator of a pointer. Its text differs from use to use in the guards on the way.
type path struct {
	*storage
	parent   *path
	argument *path  // that a parameter stands for, if its procedure can name that too
	owner    *shape // that declares the field, if there is a parent
	text     string // of the variable or of the field
	whole    string // the record or array variable that it is a part of, and that one's type
	wholeAs  string
	index    string // the variable that selects it, if one does
	isGlobal bool
}

func (x path) key() string {
	if x.parent == nil {
		return x.text
	}
	return x.parent.key() + "." + x.text
}

// excludes reports whether a path could not be written if a variable had a static type.
func (x path) excludes(variable *storage, c *shape) bool {
	for ; x.parent != nil; x = *x.parent {
		if x.parent.storage == variable && !c.extends(x.owner) && !x.owner.extends(c) {
			return true
		}
	}
	return false
}

// variableNames are those that a rewrite is likely to choose too.
var variableNames = []string{"s", "t", "p", "q", "circle", "rect", "text", "obj", "top", "nextCircle", "asRect", "x"}

// spell returns the text of a path, with the guards that it needs and some that it does not.
func (s *scenarist) spell(x path) string {
	if x.parent == nil {
		return x.text
	}
	text := s.viewAs(*x.parent, x.owner)
	if c := s.guess(*x.parent); x.parent.static.extends(x.owner) && s.chance(30) && s.dares(*x.parent, c) {
		text = s.guarded(*x.parent, c)
	}
	if s.chance(4) {
		text += "^"
	}
	return text + "." + x.text
}

func (s *scenarist) guarded(x path, c *shape) string { return s.spell(x) + "(" + s.typeOf(c) + ")" }

// viewAs returns the text of a path with a static type that has the fields of c, or with its own.
func (s *scenarist) viewAs(x path, c *shape) string {
	if x.static.extends(c) {
		return s.spell(x)
	}
	return s.guarded(x, c)
}

// likely returns what a path probably holds, or nil.
func (s *scenarist) likely(x path) *shape {
	for _, c := range []*shape{s.routine.guesses[x.key()], x.habit} {
		if s.canName(c) && c.extends(x.static) {
			return c
		}
	}
	return nil
}

// dares reports whether to write a guard. One that is likely to fail ends a run early, so it is rare.
func (s *scenarist) dares(x path, c *shape) bool {
	if s.likely(x).extends(c) {
		return !s.routine.disturbed[x.key()] || s.chance(40)
	}
	return s.chance(12)
}

// guess returns a type to check a path for.
func (s *scenarist) guess(x path) *shape {
	c := s.likely(x)
	switch {
	case c != nil && c != x.static && s.chance(85):
		if c.base != x.static && s.chance(20) {
			return c.base
		}
		return c
	case s.canName(s.favourite) && s.favourite.extends(x.static) && s.chance(65):
		return s.favourite
	}
	if c = s.someShape(x.static); c == x.static {
		c = s.someShape(x.static)
	}
	return c
}

func (s *scenarist) watch(x path) path {
	s.routine.watched = append(s.routine.watched, x)
	return x
}

// watched returns one of the paths that the procedure is about, the newest most often.
func (s *scenarist) watched() path {
	all := s.routine.watched
	return oneOf(s.generator, all[len(all)-1], oneOf(s.generator, all...))
}

func (s *scenarist) newStorage() *storage {
	return &storage{
		static: s.root(), habit: oneOf(s.generator, nil, nil, s.favourite, s.favourite, s.someShape(s.root())),
	}
}

func (s *scenarist) newPath() (x path) {
	s.attempt(
		option{4, always(func() { x = s.newLocal(s.newStorage()) })},
		option{3, always(func() { x = s.newGlobal() })},
		option{6, always(func() { x = s.fieldOf(s.watched()) })},
		option{3, always(func() { x = s.newElement() })},
		option{2, always(func() { x = s.newRecordField() })},
	)
	return x
}

func (s *scenarist) newLocal(place *storage) path {
	place.narrowable = true
	first := place.habit
	if first == nil {
		first = s.someShape(place.static)
	}
	return path{storage: place, text: s.local(s.typeOf(place.static), s.fresh(first), variableNames...)}
}

func (s *scenarist) newGlobal() path {
	d := s.declare(s.unique(variableNames...), true, 20)
	x := path{storage: s.newStorage(), text: d.name, isGlobal: true}
	s.current.variables = append(s.current.variables,
		s.declaration(s.newUnit(), "%s: %s", d.definition(), s.typeOf(s.root())))
	if d.mark != "" && !s.Oberon07 {
		s.current.exported = append(s.current.exported, x)
	}
	return x
}

func (s *scenarist) nextOf(x path) path {
	return path{parent: &x, owner: s.root(), text: "next", storage: &storage{static: s.root()}, isGlobal: x.isGlobal}
}

func (s *scenarist) fieldOf(x path) path {
	field := s.nextOf(x)
	owner := oneOf(s.generator, s.root(), s.guess(x))
	isVisible := owner.module == s.module || owner.module.name == "Base"
	if isVisible && s.chance(70) && (owner == s.root() || s.dares(x, owner)) {
		field.owner, field.text, field.storage = owner, owner.link, owner.linked
	}
	return field
}

func (s *scenarist) newElement() path {
	root := s.typeOf(s.root())
	x := path{storage: s.newStorage(), whole: s.unique("a", "row"), isGlobal: true}
	typeName := "ARRAY 2 OF " + root
	if s.chance(50) {
		typeName = s.namedType("Row", typeName)
		x.wholeAs = typeName
	}
	s.global(x.whole, typeName)
	s.atStart(func() {
		for i := range 2 {
			s.line("%s[%d] := %s", x.whole, i, s.fresh(s.habitOr(x, s.someShape(s.root()))))
		}
	})
	if s.chance(50) { // an alias, perhaps
		s.watch(s.indexed(x))
	}
	return s.indexed(x)
}

func (s *scenarist) indexed(x path) path {
	index := s.literal(1)
	switch s.random.IntN(5) {
	case 0:
		index = s.constant("Shown", "0", "1")
	case 1, 2:
		x.index = s.global("at", "INTEGER")
	case 3:
		x.index, x.isGlobal, x.wholeAs = s.local("INTEGER", s.choice(2), "j"), false, ""
	}
	x.text = x.whole + "[" + cmp.Or(x.index, index) + "]"
	return x
}

func (s *scenarist) newRecordField() path {
	x := path{storage: s.newStorage(), whole: s.unique("bag", "scene"), isGlobal: true}
	hiding := ""
	if s.chance(25) && s.favourite.module == s.module {
		hiding = s.favourite.name + ": BOOLEAN; "
	}
	typeName := fmt.Sprintf("RECORD %sitem: %s END", hiding, s.typeOf(s.root()))
	if s.chance(30) {
		return s.newLocalRecord(x.storage, typeName)
	}
	if s.chance(70) {
		x.wholeAs = s.numbered("Bag")
		s.declareType(s.declare(x.wholeAs, false, 0), typeName)
		typeName = x.wholeAs
	}
	x.text = s.global(x.whole, typeName) + ".item"
	return x
}

func (s *scenarist) newLocalRecord(place *storage, definition string) path {
	x, r, typeName := path{storage: place}, s.routine, s.numbered("Bag")
	r.types = append(r.types, s.declaration(s.newUnit(), "%s = %s", typeName, definition))
	x.text = s.local(typeName, "", "holder") + ".item"
	u := r.locals[len(r.locals)-1].unit
	r.starts = append(r.starts, s.declaration(u, "%s := %s", x.text, s.fresh(s.habitOr(x, s.root()))))
	return x
}

// through returns a part of a record or array, as a parameter that stands for the whole names it.
func (x path) through(parameter string) path {
	return path{storage: x.storage, text: parameter + strings.TrimPrefix(x.text, x.whole), index: x.index}
}

func (s *scenarist) habitOr(x path, otherwise *shape) *shape {
	if s.canName(x.habit) && x.habit.extends(x.static) {
		return x.habit
	}
	return otherwise
}

// value returns something to store in a path, and what that probably is. It nearly always keeps to the habit.
func (s *scenarist) value(x path) (text string, c *shape) {
	c = s.habitOr(x, nil)
	other := s.watched()
	switch isFree := c == nil || s.chance(10); {
	case isFree && x.static == s.root() && s.chance(30):
		return s.anyObject(), nil
	case isFree && other.static.extends(x.static) && s.chance(25):
		return s.spell(other), s.likely(other)
	case isFree:
		c = oneOf(s.generator, s.guess(x), s.someShape(x.static))
	case other.habit == c && other.static == x.static && s.chance(30):
		return s.spell(other), c
	}
	return s.fresh(c), c
}

func (s *scenarist) store(x path) bool {
	if x.readOnly {
		return false
	}
	target := s.spell(x)
	value, c := s.value(x)
	if c == x.static && x.static != s.root() && s.chance(30) {
		s.line("NEW(%s); %[1]s.next := %[1]s", target)
	} else {
		s.line("%s := %s", target, value)
	}
	s.routine.guesses[x.key()], s.routine.disturbed[x.key()] = c, c == nil
	return true
}

// globals returns the watched paths that another procedure of the module can name.
func (r *routine) globals() []path {
	return slices.DeleteFunc(slices.Clone(r.watched), func(x path) bool { return !x.isGlobal })
}
