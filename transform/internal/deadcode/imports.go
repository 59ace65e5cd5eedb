package deadcode

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// startsAnyway reports whether the bodies of all modules would run in the same order without the
// i-th import. Some compilers start imports as they are listed, and others by the alphabet.
// SYSTEM stays, since some compilers want it for more than its names.
func startsAnyway(u *rewrite.Unit, i int) bool {
	dropped := u.Tree.Syntax.Imports[i]
	module := u.Facts.Program.Module(dropped.Name.Name)
	switch {
	case module == nil || dropped.Name.Name == "SYSTEM":
		return false
	case !slices.ContainsFunc(evaluation.AsListed(module), func(m *types.Module) bool { return !evaluation.IsIdle(m) }):
		return true
	}
	return slices.ContainsFunc(u.Tree.Syntax.Imports[:i], func(earlier *syntax.Import) bool {
		other := u.Facts.Program.Module(earlier.Name.Name)
		comesFirst := other != nil && other.Name < module.Name && earlier.Alias.Name < dropped.Alias.Name
		return comesFirst && slices.Contains(evaluation.AsListed(other), module)
	})
}

// removeImport deletes an entry of the import list, and reports whether it may.
func removeImport(u *rewrite.Unit, c *edit.Change, imported *types.Import) bool {
	list := u.Tree.Syntax.Imports
	i := slices.IndexFunc(list, func(entry *syntax.Import) bool { return entry.Contains(imported.Pos) })
	if i < 0 || u.Tree.NamedInCode(list[i].Name.Name) || !startsAnyway(u, i) {
		return false
	}
	if len(list) > 1 {
		removeFromList(u, c, list, i)
	} else {
		u.Editor.RemoveParagraph(c, u.Tree.Syntax.ImportList)
	}
	return true
}
