package types

import (
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// For some compilers a scope starts at the declaration, and for others it is the whole block. Where a name means one
// thing by the first rule and another by the second, nothing may be concluded from it, so the module is left alone.

// eitherMeaning returns the object for a name that has an outer declaration, and an inner one further on.
func (c *checker) eitherMeaning(name *syntax.Ident, outer, later Object) Object {
	c.noteAmbiguity(name)
	if c.module.Compilers.Every(func(c *compiler.Compiler) bool { return c.ScopeIsWholeBlock }) {
		return later
	}
	return outer
}

// mindEarlyUses looks for the name of a type in the declarations up to its own, if it hides an outer name. Compilers
// differ there too, above all on the base of a pointer.
func (c *checker) mindEarlyUses(typeName *syntax.Ident, decls []syntax.Decl) {
	if c.current.outer.Lookup(typeName.Name) == nil {
		return
	}
	for _, d := range decls {
		syntax.Inspect(d, func(n syntax.Node) bool {
			if t, ok := n.(*syntax.NamedType); ok {
				if name, ok := t.Name.(*syntax.Ident); ok && name.Name == typeName.Name && !isAliasOf(d, t) {
					c.noteAmbiguity(name)
				}
			}
			_, isProcedure := n.(*syntax.ProcDecl) // its names are looked up later
			return !isProcedure
		})
	}
}

// isAliasOf reports whether a declaration only gives a type another name, as in "INTEGER = INTEGER".
func isAliasOf(d syntax.Decl, t *syntax.NamedType) bool {
	alias, ok := d.(*syntax.TypeDecl)
	return ok && alias.Type == syntax.Type(t)
}

func (c *checker) noteAmbiguity(name *syntax.Ident) {
	c.leaveAlone(name.Pos, name.Name+" is declared again further on, and compilers differ on which is meant")
}
