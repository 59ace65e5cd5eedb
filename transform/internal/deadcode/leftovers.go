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
	if !u.IsRewritten() {
		return nil
	}
	unused := slices.DeleteFunc(strict.Unused(u.Module), func(o types.Object) bool { return l.wasNeverUsed(u, o) })
	if len(unused) == 0 {
		return nil
	}
	for _, object := range unused {
		declared := object.Declared()
		c := &edit.Change{Pos: declared.Pos}
		if kind := l.remove(u, c, object); kind != "" && !u.NamedInCode(declared.Name) {
			c.Description = "drop the " + kind + " " + declared.Name + ", which is no longer used"
			changes = append(changes, c)
		}
	}
	return changes
}

func (l leftovers) wasNeverUsed(u *rewrite.Unit, object types.Object) bool {
	old, existed := u.Origin(object.Declared().Pos)
	return existed && slices.ContainsFunc(l.neverUsed(), func(o types.Object) bool { return o.Declared().Pos == old })
}

// mustAllGo reports whether a compiler that refuses unused declarations could build the original.
func (l leftovers) mustAllGo(u *rewrite.Unit) bool {
	isTolerated := func(object types.Object) bool {
		_, isImport := object.(*types.Import)
		return isImport
	}
	return u.Compilers.Refuses(compiler.UnusedDeclaration) &&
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
		if !dependsOnFrame(u, object.Owner) {
			removeVariable(u, c, object)
			return "variable"
		}
	case *types.Proc:
		if l.mustAllGo(u) && !object.CalledUnseen {
			u.RemoveProcedure(c, object)
			return "procedure"
		}
	default:
		if l.mustAllGo(u) {
			removeDeclaration(u, c, object)
			return "declaration of"
		}
	}
	return ""
}

// dependsOnFrame reports whether a procedure may count on where its variables lie: it reads
// registers, or takes the address of one of them.
func dependsOnFrame(u *rewrite.Unit, proc *types.Proc) bool {
	isOwn := func(n syntax.Node) bool { return u.Variable(n) != nil && u.Variable(n).Owner == proc }
	return proc != nil && slices.ContainsFunc(u.SystemCalls, func(call *syntax.Call) bool {
		name := u.Builtin(call)
		seesFrame := strings.HasSuffix(name, "REG") || name == "ADR" && rewrite.Contains(call, isOwn)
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
		u.Remove(c, edit.Between(item.Pos, u.NextToken(item.End)+len(",")))
	} else {
		c.Delete(edit.Between(items[i-1].Range().End, item.End))
	}
}

// removeDeclaration deletes that of a constant, a type or a variable, and the keyword of its
// section with the last one there.
func removeDeclaration(u *rewrite.Unit, c *edit.Change, object types.Object) {
	decls := u.Syntax.Decls
	if owner := object.Declared().Owner; owner != nil {
		decls = owner.Decl.Decls
	}
	i := slices.IndexFunc(decls, func(d syntax.Decl) bool { return d.Range().Contains(object.Declared().Pos) })
	keyword, isFirst := keywordBefore(u, decls[i])
	semicolon, _ := u.SemicolonAfter(decls[i])
	endsSections := i+1 == len(decls) || rewrite.Is[*syntax.ProcDecl](decls[i+1])
	isLast := endsSections || u.NextToken(semicolon.End) < decls[i+1].Range().Pos

	span := edit.Between(decls[i].Range().Pos, semicolon.End)
	if u.StartsLine(span.Pos) || isFirst { // else a comment that ends the line is about others too
		span.End = u.Extent(decls[i]).End
	}
	// Neighbours go one at a time, so that the last of a section knows that it is.
	c.Claim(edit.Between(keyword.Pos, u.NextToken(span.End)))
	u.Discard(c, span)
	switch next := u.Trim(edit.Between(span.End, len(u.Text))).Pos; {
	case isFirst && isLast && len(u.Comments(edit.Between(keyword.Pos, span.Pos))) > 0:
		u.Remove(c, keyword)
		u.Remove(c, span)
	case isFirst && isLast:
		u.RemoveParagraph(c, edit.Between(keyword.Pos, span.End))
	case isFirst && !u.StartsLine(span.Pos) && next == decls[i+1].Range().Pos:
		c.Delete(edit.Between(span.Pos, next))
	default:
		u.Remove(c, span)
	}
}

// keywordBefore returns the CONST, TYPE or VAR that stands right before a declaration, or else an
// empty span at its start.
func keywordBefore(u *rewrite.Unit, decl syntax.Decl) (source.Span, bool) {
	pos := decl.Range().Pos
	end := u.BackSpace(pos)
	for _, comment := range slices.Backward(u.Comments(edit.Between(0, pos))) {
		if comment.End < end {
			break
		}
		end = u.BackSpace(comment.Pos)
	}
	for _, keyword := range []string{"CONST", "TYPE", "VAR"} {
		if strings.HasSuffix(u.Text[:end], keyword) {
			return edit.Between(end-len(keyword), end), true
		}
	}
	return edit.Between(pos, pos), false
}
