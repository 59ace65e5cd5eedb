package types

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// Missing returns a stand-in for a module that was not found. Each of its names has the unknown type.
func Missing(name string) *Module {
	file := source.NewFile("<missing>/"+name+".Def", "")
	tree := &syntax.Module{File: file, Name: &syntax.Ident{Name: name}, Definition: true, Body: &syntax.Block{}}
	return &Module{
		Name: name, Origin: Interface, Dialect: Oberon2, File: file, Syntax: tree, Scope: &Scope{},
		Compilers: compiler.All, Incomplete: true, seesUnknown: true,
		meanings: meaningTable{entries: make([]Meaning, 1), index: make([]int32, 1)},
	}
}

// IsUnknown reports whether a missing module or an error has left a type unknown, or known in part: it is
// the unknown type itself, a record with an unknown base, or a pointer to or an array of one of these.
// A value of such a type passes every check.
func IsUnknown(t Type) bool {
	for range maxTypeDepth { // an array may hold pointers to itself
		switch u := t.(type) {
		case *Pointer:
			t = u.Base
		case *Array:
			t = u.Elem
		case *Record:
			return u.baseUnknown
		default:
			return isInvalid(t)
		}
	}
	return false
}

// DependsOnUnknown is like IsUnknown, but holds too for a procedure type that mentions an unknown one. Such a type
// may match others that it is not equal to.
func DependsOnUnknown(t Type) bool { return dependsOnUnknown(t, nil) }

func dependsOnUnknown(t Type, seen map[Type]bool) bool {
	switch t.(type) {
	case nil, *Basic, *Record:
		return IsUnknown(t)
	}
	if p, ok := t.(*Pointer); ok && is[*Record](p.Base) {
		return IsUnknown(p.Base)
	}
	if seen == nil {
		seen = map[Type]bool{}
	} else if seen[t] {
		return false
	}
	seen[t] = true
	switch t := t.(type) {
	case *Pointer:
		return dependsOnUnknown(t.Base, seen)
	case *Array:
		return dependsOnUnknown(t.Elem, seen)
	case *Signature:
		return dependsOnUnknown(t.Result, seen) ||
			slices.ContainsFunc(t.Params, func(param *Var) bool { return dependsOnUnknown(param.Type, seen) })
	}
	return false
}

// mayHaveMore reports whether a record may have members that are not known.
func (t *Record) mayHaveMore() bool {
	for ; t != nil; t = t.Base {
		if t.baseUnknown || t.inheritsUnknown || t.Module.Incomplete {
			return true
		}
	}
	return false
}

// mentionsUnknown reports whether a checked expression depends on something unknown.
func (c *checker) mentionsUnknown(e syntax.Expr) bool {
	found := false
	syntax.Inspect(e, func(n syntax.Node) bool {
		if part, ok := n.(syntax.Expr); ok {
			t := c.module.TypeOf(part)
			found = found || IsUnknown(t) || layoutOf(t).unknown
		}
		return !found
	})
	return found
}

// unknownCall checks "f(…)" where f has the unknown type. With a type as its argument it is a guard.
func (c *checker) unknownCall(e *syntax.Call) Meaning {
	c.skipArguments(e)
	if len(e.Args) == 1 && c.meaning(e.Args[0]).Mode == TypeExpr && !c.isCompilersOwn(e.Fun) {
		return Meaning{Type: c.module.TypeOf(e.Args[0]), Mode: Variable, Guard: true}
	}
	return invalid()
}

// isCompilersOwn reports whether an unknown name is predeclared, or from SYSTEM.
func (c *checker) isCompilersOwn(e syntax.Expr) bool {
	if name, ok := e.(*syntax.Ident); ok && c.module.ObjectOf(name) == nil {
		_, spec := c.module.Compilers.Declaring(name.Name)
		return spec != nil
	}
	name, ok := e.(*syntax.Selector)
	if !ok {
		return false
	}
	module, ok := c.module.ObjectOf(name.X).(*Import)
	return ok && module.Imported == c.system
}

// noteUnknown sets MentionsUnknown. Only a module with errors or extensions, or its importer, can have unknown types.
func (c *checker) noteUnknown() {
	m := c.module
	open := func(imported *Module) bool { return imported.seesUnknown }
	for _, d := range c.diagnostics {
		if d.Severity == source.Error {
			m.errors++
		}
	}
	hasOwn := m.seesUnknown || m.Incomplete || m.errors > 0 || m.CannotRun != nil
	if m.seesUnknown = hasOwn || slices.ContainsFunc(m.Imports, open); m.seesUnknown {
		isUnknown := func(e Meaning) bool { return DependsOnUnknown(e.Type) }
		m.MentionsUnknown = slices.ContainsFunc(m.meanings.entries, isUnknown) ||
			slices.ContainsFunc(m.Records, func(r *Record) bool { return len(r.Methods) > 0 && r.Base.mayHaveMore() })
	}
}
