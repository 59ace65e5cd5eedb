package deadcode

import (
	"slices"
	"strings"
	"sync"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/strict"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Leftovers returns the rule that removes the declarations which rewrites have left unused, given the
// module as its author wrote it. Those that never had a use are their author's business.
// Constants, types and procedures go only if a compiler would refuse them.
func Leftovers(original *types.Module) rewrite.Rule {
	l := leftovers{sync.OnceValue(func() []types.Object { return strict.Unused(original) })}
	return l.drop
}

type leftovers struct {
	neverUsed func() []types.Object
}

func (l leftovers) drop(u *rewrite.Unit) (changes []*edit.Change) {
	if !u.Editor.IsRewritten() {
		return nil
	}
	unused := slices.DeleteFunc(strict.Unused(u.Tree.Module), func(o types.Object) bool {
		return l.wasNeverUsed(u.Editor, o)
	})
	if len(unused) == 0 {
		return nil
	}
	for _, object := range unused {
		declared := object.Declared()
		c := &edit.Change{Pos: declared.Pos}
		if kind := l.remove(u, c, object); kind != "" && !u.Tree.NamedInCode(declared.Name) {
			c.Description = "drop the " + kind + " " + declared.Name + ", which is no longer used"
			changes = append(changes, c)
		}
	}
	return changes
}

func (l leftovers) wasNeverUsed(editor *rewrite.Editor, object types.Object) bool {
	old, existed := editor.Origin(object.Declared().Pos)
	return existed && slices.ContainsFunc(l.neverUsed(), func(o types.Object) bool { return o.Declared().Pos == old })
}

// mustAllGo reports whether a compiler that refuses unused declarations could build the original.
func (l leftovers) mustAllGo(tree *rewrite.Tree) bool {
	isTolerated := func(object types.Object) bool {
		_, isImport := object.(*types.Import)
		return isImport
	}
	return tree.Compilers.Refuses(compiler.UnusedDeclaration) &&
		!slices.ContainsFunc(l.neverUsed(), func(object types.Object) bool { return !isTolerated(object) })
}

// remove adds the edits that delete a declaration, and returns the word for its kind; or "" if it is to stay.
func (l leftovers) remove(u *rewrite.Unit, c *edit.Change, object types.Object) (kind string) {
	switch object := object.(type) {
	case *types.Import:
		if removeImport(u, c, object) {
			return "import of"
		}
	case *types.Var:
		if !dependsOnFrame(u.Tree, object.Owner) {
			removeVariable(u, c, object)
			return "variable"
		}
	case *types.Proc:
		if l.mustAllGo(u.Tree) && !object.CalledUnseen {
			u.Editor.RemoveProcedure(c, object)
			return "procedure"
		}
	default:
		if l.mustAllGo(u.Tree) {
			removeDeclaration(u, c, object)
			return "declaration of"
		}
	}
	return ""
}

// dependsOnFrame reports whether a procedure may count on where its variables lie: it reads
// registers, or takes the address of one of them.
func dependsOnFrame(tree *rewrite.Tree, proc *types.Proc) bool {
	isOwn := func(n syntax.Node) bool { return tree.Variable(n) != nil && tree.Variable(n).Owner == proc }
	return proc != nil && slices.ContainsFunc(tree.SystemCalls, func(call *syntax.Call) bool {
		seesFrame := tree.CallsOne(call, types.Register) || tree.Builtin(call) == "ADR" && rewrite.Contains(call, isOwn)
		return seesFrame && proc.Decl.Contains(call.Pos)
	})
}

func removeVariable(u *rewrite.Unit, c *edit.Change, v *types.Var) {
	if names := v.Decl.Names; len(names) > 1 {
		i := slices.IndexFunc(names, func(name *syntax.IdentDef) bool { return name.Contains(v.Pos) })
		removeFromList(u, c, names, i)
	} else {
		removeDeclaration(u, c, v)
	}
}

// removeFromList deletes one of several items, and a comma. Its neighbours stay for now, so that the
// last of a list knows that it is.
func removeFromList[Item syntax.Node](u *rewrite.Unit, c *edit.Change, items []Item, i int) {
	c.Claim(edit.Between(items[max(i-1, 0)].Range().Pos, items[min(i+1, len(items)-1)].Range().End))
	item := items[i].Range()
	if i+1 < len(items) {
		u.Editor.Remove(c, edit.Between(item.Pos, u.Editor.NextToken(item.End)+len(",")))
	} else {
		c.Delete(edit.Between(items[i-1].Range().End, item.End))
	}
}

// removeDeclaration deletes that of a constant, a type or a variable, and the keyword of its
// section with the last one there.
func removeDeclaration(u *rewrite.Unit, c *edit.Change, object types.Object) {
	decls := u.Tree.Syntax.Decls
	if owner := object.Declared().Owner; owner != nil {
		decls = owner.Decl.Decls
	}
	i := slices.IndexFunc(decls, func(d syntax.Decl) bool { return d.Range().Contains(object.Declared().Pos) })
	keyword, isFirst := keywordBefore(u.Editor, decls[i])
	semicolon, _ := u.Editor.SemicolonAfter(decls[i])
	endsSections := i+1 == len(decls) || rewrite.Is[*syntax.ProcDecl](decls[i+1])
	isLast := endsSections || u.Editor.NextToken(semicolon.End) < decls[i+1].Range().Pos

	span := edit.Between(decls[i].Range().Pos, semicolon.End)
	if u.Editor.StartsLine(span.Pos) || isFirst { // else a comment that ends the line is about others too
		span.End = u.Editor.Extent(decls[i]).End
	}
	// Neighbours go one at a time, so that the last of a section knows that it is.
	c.Claim(edit.Between(keyword.Pos, u.Editor.NextToken(span.End)))
	u.Editor.Discard(c, span)
	switch next := u.Editor.Trim(edit.Between(span.End, len(u.Editor.Text))).Pos; {
	case isFirst && isLast && len(u.Editor.Comments(edit.Between(keyword.Pos, span.Pos))) > 0:
		u.Editor.Remove(c, keyword)
		u.Editor.Remove(c, span)
	case isFirst && isLast:
		u.Editor.RemoveParagraph(c, edit.Between(keyword.Pos, span.End))
	case isFirst && !u.Editor.StartsLine(span.Pos) && next == decls[i+1].Range().Pos:
		c.Delete(edit.Between(span.Pos, next))
	default:
		u.Editor.Remove(c, span)
	}
}

// keywordBefore returns the CONST, TYPE or VAR that stands right before a declaration, or else an
// empty span at its start.
func keywordBefore(editor *rewrite.Editor, decl syntax.Decl) (source.Span, bool) {
	pos := decl.Range().Pos
	end := editor.BackSpace(pos)
	for _, comment := range slices.Backward(editor.Comments(edit.Between(0, pos))) {
		if comment.End < end {
			break
		}
		end = editor.BackSpace(comment.Pos)
	}
	for _, keyword := range []string{"CONST", "TYPE", "VAR"} {
		if strings.HasSuffix(editor.Text[:end], keyword) {
			return edit.Between(end-len(keyword), end), true
		}
	}
	return edit.Between(pos, pos), false
}
