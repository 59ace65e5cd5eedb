package rewrite

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// Extent returns the span of a declaration with its semicolon, and the comments that are about it.
func (ed *Editor) Extent(decl syntax.Node) source.Span {
	semicolon, _ := ed.SemicolonAfter(decl)
	return ed.WithComments(edit.Between(decl.Range().Pos, semicolon.End))
}

// RemoveProcedure deletes a procedure with its forward declaration and its comments.
func (ed *Editor) RemoveProcedure(c *edit.Change, proc *types.Proc) {
	if proc.Forward != nil {
		ed.RemoveParagraph(c, ed.Extent(proc.Forward))
	}
	ed.RemoveParagraph(c, ed.Extent(proc.Decl))
}

// FoldConditions returns the changes that take decided parts out of the conditions of IF and WHILE.
func (f Folder) FoldConditions(body *Body) (changes []*edit.Change) {
	var fold func(syntax.Expr)
	fold = func(e syntax.Expr) {
		if evaluation.ShortCircuits(e) {
			fold(e.(*syntax.Binary).X)
			fold(e.(*syntax.Binary).Y)
		} else if not, ok := e.(*syntax.Unary); ok {
			fold(not.X)
		} else if paren, ok := e.(*syntax.Paren); ok {
			fold(paren.X)
		} else if c := f.Fold(e); c != nil && slices.ContainsFunc(c.Edits, f.Editor.alters) {
			changes = append(changes, c)
		}
	}
	for _, s := range body.Statements {
		if Is[*syntax.If](s.Stmt) || Is[*syntax.While](s.Stmt) {
			for _, cond := range PartsOf(s.Stmt).Headings {
				fold(cond)
			}
		}
	}
	return changes
}

func (ed *Editor) alters(e edit.Edit) bool {
	return strings.Trim(ed.tree.File.Slice(e.Span), "()") != strings.Trim(e.Text, "()")
}

// Truth gives the value of TRUE and FALSE themselves. A declared constant is a switch that its
// maintainer may turn, so it decides nothing.
func (t *Tree) Truth(e syntax.Expr) (value, decided bool) {
	constant, ok := t.ObjectOf(e).(*types.Const)
	if !ok || constant.Module != nil || types.KindOf(constant.Type) != types.Boolean {
		return false, false
	}
	return constant.Value.Int != 0, true
}
