package checks

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// narrowDeclarations declares private slots with the type that they are checked for, if all that
// is stored in them has that type or can be given it.
func narrowDeclarations(u *rewrite.Unit) (changes []*edit.Change) {
	n := newNarrower(u)
	for _, body := range u.Facts.BodiesWithChecks() {
		n.start(body)
	}
	for _, family := range n.families {
		if family.mergedInto == nil {
			changes = append(changes, n.change(family))
		}
	}
	return changes
}

// A narrowing is a slot with a type that it might get.
type narrowing struct {
	slot
	typ types.Type
}

// A family is slots that get a type together, since some of them feed others.
type family struct {
	typeName   syntax.Expr
	members    []slot
	guards     []*syntax.Call      // which they no longer need
	withs      []rewrite.Statement // likewise
	mergedInto *family
}

func (f *family) present() *family {
	for f.mergedInto != nil {
		f = f.mergedInto
	}
	return f
}

// A narrower finds the families of a module. It looks at each narrowing once.
type narrower struct {
	slots
	families   []*family
	familyOf   map[narrowing]*family
	impossible map[narrowing]bool
	lists      map[*syntax.VarDecl]*family // by the list of variables that it changes

	// The family that is being tried, and the earlier ones that it needs.
	trial  *family
	typ    types.Type
	needed []*family
}

func newNarrower(u *rewrite.Unit) *narrower {
	return &narrower{
		slots: slots{Unit: u}, familyOf: map[narrowing]*family{}, impossible: map[narrowing]bool{},
		lists: map[*syntax.VarDecl]*family{},
	}
}

// start tries the slots on which a body has proven guards, or a WITH that serves as one. It
// reports whether any of them can be narrowed.
func (n *narrower) start(body *rewrite.Body) (found bool) {
	for _, guard := range body.Guards {
		if isIdle(n.Unit, guard) && n.try(guard.Fun, guard.Args[0]) {
			found = true
		}
	}
	for _, sw := range typeSwitches(n.Unit, body) {
		if only := sw.arms[0]; len(sw.arms) == 1 && only.Holds() && n.try(only.subject, only.typ) {
			found = true
		}
	}
	return found
}

func (n *narrower) try(operand, typeName syntax.Expr) (possible bool) {
	n.trial, n.typ, n.needed = &family{typeName: typeName}, n.Tree.TypeOf(typeName), nil
	if !isProperExtension(n.typ, n.Tree.TypeOf(operand)) {
		return false
	}
	if !n.include(slotOf(n.Tree, operand)) {
		for _, member := range n.trial.members {
			delete(n.familyOf, narrowing{member, n.typ})
		}
		return false
	}
	if len(n.trial.members) > 0 {
		n.accept()
	}
	return true
}

// accept makes one family of the trial, those that it needs, and those that change the same lists
// of variables for the same type.
func (n *narrower) accept() {
	for _, member := range n.trial.members {
		if v, ok := member.object.(*types.Var); ok && v.Kind != types.Field {
			if other := n.lists[v.Decl]; other != nil && n.Tree.TypeOf(other.typeName) == n.typ {
				n.needed = append(n.needed, other)
			}
			n.lists[v.Decl] = n.trial
		}
	}
	n.families = append(n.families, n.trial)
	for _, other := range n.needed {
		older, newer := other.present(), n.trial.present()
		if older != newer {
			older.members, older.guards = append(older.members, newer.members...), append(older.guards, newer.guards...)
			older.withs = append(older.withs, newer.withs...)
			newer.mergedInto = older
		}
	}
}

// include adds a slot to the trial, with all those that feed it, and reports whether that is possible.
func (n *narrower) include(h slot) bool {
	key := narrowing{h, n.typ}
	if f := n.familyOf[key]; f != nil {
		n.needed = append(n.needed, f)
		return true
	}
	if n.impossible[key] || !n.mayRedeclare(h) {
		return false
	}
	n.familyOf[key], n.trial.members = n.trial, append(n.trial.members, h)
	objects := func(use syntax.Expr) bool { return !n.admitUse(h, use) }
	lacksType := func(source syntax.Expr) bool { return !n.admitSource(source) }
	n.impossible[key] = slices.ContainsFunc(n.uses(h), objects) || slices.ContainsFunc(n.implicitSources(h), lacksType)
	return !n.impossible[key]
}

func (n *narrower) mayRedeclare(h slot) bool {
	d, private := n.declarationOf(h)
	// A type that is spelled out would be two types, were its list of names split.
	isNamed := private && rewrite.Is[*syntax.NamedType](d.spelling)
	isAlike := isPointer(n.typ) == isPointer(d.typ) && (isPointer(d.typ) || d.list != nil && d.list.ByRef)
	isWider := isNamed && isAlike && isProperExtension(n.typ, d.typ)
	return isWider && n.Tree.MeansHere(n.trial.typeName, d.scope, d.pos)
}

func (n *narrower) admitUse(h slot, use syntax.Expr) bool {
	if v, ok := h.object.(*types.Var); ok && n.Tree.TypeOf(use) != v.Type {
		return true // under WITH
	}
	switch parent := n.Tree.Parent(use).(type) {
	case *syntax.Assign:
		if parent.Target == use && isPointer(n.typ) {
			return n.admitSource(parent.Value)
		}
	case *syntax.CallStmt:
		return true
	case *syntax.Call:
		if n.Tree.Meaning(parent).Guard && extends(n.typ, n.Tree.TypeOf(parent)) {
			n.trial.guards = append(n.trial.guards, parent)
			return isIdle(n.Unit, parent) && fits(n.Unit, parent, n.typ)
		}
		if formal := n.Tree.Formal(use); formal != nil && formal.Kind == types.RefParam && isPointer(n.typ) {
			_, isDeclared := n.Tree.ObjectOf(parent.Fun).(*types.Proc)
			return isDeclared && n.include(slot{object: formal})
		}
	case *syntax.WithArm, *syntax.Case:
		if typeName := testedAs(n.Tree, use); n.Tree.TypeOf(typeName) == n.typ {
			s := n.Tree.BodyOf(use).StatementAround(use)
			if with, ok := s.Stmt.(*syntax.With); ok && isPlain(with) {
				n.trial.withs = append(n.trial.withs, s)
			}
			return n.Facts.CheckAt(typeName.Range().Pos).Holds() // unwrapArms takes the others
		}
	}
	return fits(n.Unit, use, n.typ)
}

func (n *narrower) admitSource(e syntax.Expr) bool {
	return assignable(n.typ, n.Tree.TypeOf(e)) || n.include(slotOf(n.Tree, e))
}

// mostNamed is how many slots the description of a change spells out.
const mostNamed = 8

func (n *narrower) change(f *family) *edit.Change {
	c, typeName := &edit.Change{Rule: Narrow}, n.Editor.Source(f.typeName)
	var names []string
	split := map[*syntax.VarDecl]bool{}
	for i, member := range f.members {
		d, _ := n.declarationOf(member)
		if names = append(names, d.name); i == 0 {
			c.Pos = d.pos
		}
		if d.list == nil {
			c.Replace(d.spelling.Range(), typeName)
		} else if !split[d.list] {
			split[d.list] = true
			n.redeclare(c, d.list, f)
		}
	}
	for _, guard := range f.guards {
		removeGuard(n.Editor, c, guard, n.Facts.Proven(n.Facts.CheckAt(guard.Lparen)))
	}
	for _, s := range f.withs {
		n.Editor.ReplaceByBlock(c, s, s.Stmt.(*syntax.With).Arms[0].Body)
		n.Editor.Folds(c)
	}
	if len(names) > mostNamed {
		names = append(names[:mostNamed], "and others")
	}
	c.Description = "declare " + strings.Join(names, ", ") + " as " + typeName
	return c
}

// redeclare splits a list of names where their types now differ. Their order stays.
func (n *narrower) redeclare(c *edit.Change, list *syntax.VarDecl, f *family) {
	typeOf := func(name *syntax.IdentDef) string {
		own := n.familyOf[narrowing{slot{object: n.Tree.ObjectOf(name.Name)}, n.Tree.TypeOf(f.typeName)}]
		if own != nil && own.present() == f {
			return n.Editor.Source(f.typeName)
		}
		return n.Editor.Source(list.Type)
	}
	separator := ";"
	if list.ByRef {
		separator = "; VAR"
	}
	last := len(list.Names) - 1
	for i, name := range list.Names[:last] {
		if typeOf(name) != typeOf(list.Names[i+1]) {
			comma := n.Editor.NextToken(name.End)
			c.Insert(name.End, ": "+typeOf(name))
			c.Replace(edit.Between(comma, comma+1), n.Editor.Respell(edit.Between(comma, comma+1), separator))
		}
	}
	c.Replace(list.Type.Range(), typeOf(list.Names[last]))
}
