package deadcode

import (
	"slices"
	"sync"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// leftovers are the variables and imports that rewrites left unused. Those that never had a use
// are their author's business.
type leftovers struct {
	history      *edit.History
	usedOriginal func() map[int]bool
}

func newLeftovers(original *types.Module, history *edit.History) leftovers {
	return leftovers{history, sync.OnceValue(func() map[int]bool { return usedDeclarations(original) })}
}

// usedDeclarations returns the positions of those of a module's names that it uses.
func usedDeclarations(m *types.Module) map[int]bool {
	used := map[int]bool{}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Ident); ok {
			if object := m.ObjectOf(name); object != nil && object.Declared().Module == m {
				used[object.Declared().Pos] = true
			}
		}
		return !rewrite.Is[*syntax.IdentDef](n) && !rewrite.Is[*syntax.Import](n)
	})
	return used
}

func (l leftovers) drop(u *rewrite.Unit) (changes []*edit.Change) {
	if len(*l.history) == 0 {
		return nil
	}
	survey, used := u.Survey(), usedDeclarations(u.Module)
	isLeftover := func(name *syntax.Ident) bool {
		if used[name.Pos] || survey.NamedInCode(name.Name) {
			return false
		}
		old, existed := l.history.Back(name.Pos)
		return !existed || l.usedOriginal()[old]
	}
	for _, body := range u.Bodies() {
		if body.Proc == nil {
			changes = append(changes, dropVariables(u, u.Syntax.Decls, isLeftover)...)
		} else if !survey.IsRaw(body.Proc) {
			changes = append(changes, dropVariables(u, body.Proc.Decl.Decls, isLeftover)...)
		}
	}
	for i, imported := range u.Syntax.Imports {
		if isLeftover(imported.Alias) && !survey.NamedInCode(imported.Name.Name) && startsAnyway(u, i) {
			changes = append(changes, dropImport(u, i))
		}
	}
	return changes
}

func dropVariables(u *rewrite.Unit, decls []syntax.Decl, isLeftover func(*syntax.Ident) bool) (changes []*edit.Change) {
	sections := map[source.Span][]*syntax.VarDecl{}
	for _, decl := range decls {
		if decl, ok := decl.(*syntax.VarDecl); ok {
			sections[decl.Section] = append(sections[decl.Section], decl)
		}
	}
	for _, decl := range decls {
		decl, ok := decl.(*syntax.VarDecl)
		for i := 0; ok && i < len(decl.Names); i++ {
			if name := decl.Names[i]; name.Export == syntax.Private && isLeftover(name.Name) {
				c := &edit.Change{Pos: name.Pos, Description: "drop the variable " + name.Name.Name + ", which is no longer used"}
				if len(decl.Names) > 1 {
					removeFromList(u, c, decl.Names, i)
				} else {
					removeDeclaration(u, c, decl, sections[decl.Section])
				}
				changes = append(changes, c)
			}
		}
	}
	return changes
}

// removeFromList deletes one of several items, and a comma.
func removeFromList[Item syntax.Node](u *rewrite.Unit, c *edit.Change, items []Item, i int) {
	c.Claim(edit.Between(items[0].Range().Pos, items[len(items)-1].Range().End))
	item := items[i].Range()
	if i+1 < len(items) {
		u.Remove(c, edit.Between(item.Pos, u.NextToken(item.End)+len(",")))
	} else {
		u.Rewrite(c, edit.Between(items[i-1].Range().End, item.End), "")
	}
}

// removeDeclaration deletes a declaration of variables, and VAR with the last one of a section.
func removeDeclaration(u *rewrite.Unit, c *edit.Change, decl *syntax.VarDecl, section []*syntax.VarDecl) {
	c.Claim(decl.Section)
	semicolon, _ := u.SemicolonAfter(decl)
	span := edit.Between(decl.Pos, semicolon.End)
	if u.StartsLine(decl.Pos) || decl == section[0] { // else a comment that ends the line is about others too
		span.End = u.Extent(decl).End
	}
	u.Discard(c, span)
	switch next := u.Trim(edit.Between(span.End, len(u.Text))).Pos; {
	case len(section) == 1 && len(u.Comments(edit.Between(decl.Section.Pos, decl.Pos))) > 0:
		u.Remove(c, decl.Section)
		u.Remove(c, span)
	case len(section) == 1:
		u.RemoveParagraph(c, edit.Between(decl.Section.Pos, span.End))
	case decl == section[0] && !u.StartsLine(decl.Pos) && next == section[1].Pos:
		c.Delete(edit.Between(decl.Pos, next))
	default:
		u.Remove(c, span)
	}
}

// startsAnyway reports whether the bodies of all modules would run in the same order without the
// i-th import. Some compilers start imports as they are listed, and others by the alphabet.
// SYSTEM stays, since some compilers want it for more than its names.
func startsAnyway(u *rewrite.Unit, i int) bool {
	dropped := u.Syntax.Imports[i]
	module := u.Program.Module(dropped.Name.Name)
	if module == nil || module.Origin == types.BuiltIn {
		return dropped.Name.Name != "SYSTEM"
	}
	return slices.ContainsFunc(u.Syntax.Imports[:i], func(earlier *syntax.Import) bool {
		other := u.Program.Module(earlier.Name.Name)
		return other != nil && other.Name < module.Name && earlier.Alias.Name < dropped.Alias.Name && imports(other, module, map[*types.Module]bool{})
	})
}

func imports(m, wanted *types.Module, seen map[*types.Module]bool) bool {
	if seen[m] {
		return false
	}
	seen[m] = true
	return slices.ContainsFunc(m.Imports, func(next *types.Module) bool { return next == wanted || imports(next, wanted, seen) })
}

func dropImport(u *rewrite.Unit, i int) *edit.Change {
	list := u.Syntax.Imports
	c := &edit.Change{Pos: list[i].Pos, Description: "drop the import of " + list[i].Name.Name + ", which is no longer used"}
	if len(list) > 1 {
		removeFromList(u, c, list, i)
	} else {
		u.RemoveParagraph(c, u.Syntax.ImportList)
	}
	return c
}
