package rewrite

import (
	"slices"
	"strconv"
	"strings"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/strict"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

const (
	maxName  = 28 // older compilers take 31 characters, and a number may be added
	longLine = 90
)

// FreshName returns the first of the wishes that means nothing in a scope and is not taken, or
// failing that the first with a number.
func FreshName(scope *types.Scope, taken []string, wishes ...string) string {
	free := func(name string) bool {
		return scope.Lookup(name) == nil && !syntax.IsReserved(name) && strict.IsSafeName(name)
	}
	for _, wish := range wishes {
		if len(wish) <= maxName && free(wish) && !slices.Contains(taken, wish) {
			return wish
		}
	}
	taken = slices.Sorted(slices.Values(taken))
	for n := 2; ; n++ {
		name := wishes[0][:min(len(wishes[0]), maxName)] + strconv.Itoa(n)
		if _, isTaken := slices.BinarySearch(taken, name); !isTaken && free(name) {
			return name
		}
	}
}

// DeclareVariables adds declarations such as "c: Circle" to the procedure or module of a body.
func (ed *Editor) DeclareVariables(c *edit.Change, body *Body, declarations []string) {
	if len(declarations) == 0 {
		return
	}
	module := ed.tree.Syntax
	decls, after, start := module.Decls, max(module.HeadingEnd, module.ImportList.End), module.Pos
	if body.Proc != nil {
		decls, after, start = body.Proc.Decl.Decls, body.Proc.Decl.HeadingEnd, body.Proc.Decl.Pos
	}
	var last syntax.Decl
	for _, decl := range decls {
		if !Is[*syntax.ProcDecl](decl) {
			last = decl
		}
	}
	text := strings.Join(declarations, "; ") + ";"
	if last != nil {
		semicolon, _ := ed.SemicolonAfter(last)
		after = semicolon.End
	}
	variables, continues := last.(*syntax.VarDecl)
	indent := ed.Indent(start) + ed.Level()
	if continues {
		if indent = ed.Indent(variables.Pos); ed.OneLine(edit.Between(variables.Section.Pos, variables.Pos)) {
			indent += ed.Level()
		}
	} else {
		text = "VAR " + text
	}
	lineEnd := ed.endOfLineAfter(after)
	endsSharedLine := continues && !ed.StartsLine(variables.Pos) && lineEnd == ed.SkipBlanks(after)
	if hasRoom := after-ed.LineStart(after)+len(text) < longLine; lineEnd < 0 || endsSharedLine && hasRoom {
		c.Insert(after, " "+text)
	} else {
		c.Insert(lineEnd, ed.Newline+indent+text)
	}
}

// endOfLineAfter returns where the line ends if only comments follow a position on it, or else -1.
func (ed *Editor) endOfLineAfter(pos int) int {
	for {
		pos = ed.SkipBlanks(pos)
		comments := ed.Comments(edit.Between(pos, pos+1))
		switch {
		case len(comments) > 0:
			pos = comments[0].End
		case pos == ed.LineEnd(pos):
			return pos
		default:
			return -1
		}
	}
}

// System returns the name under which SYSTEM is known in a scope, or will be after ImportSystem. It
// reports whether a cast can be written there.
func (t *Tree) System(scope *types.Scope) (name string, usable bool) {
	if !t.Compilers.Reads(compiler.SystemVal) {
		return "", false
	}
	if imported := t.systemImport(); imported != nil {
		_, usable = scope.Lookup(imported.Alias.Name).(*types.Import)
		return imported.Alias.Name, usable
	}
	return "SYSTEM", !t.Syntax.Bare && scope.Lookup("SYSTEM") == nil
}

func (t *Tree) systemImport() *syntax.Import {
	for _, imported := range t.Syntax.Imports {
		if imported.Name.Name == "SYSTEM" {
			return imported
		}
	}
	return nil
}

// ImportSystem adds SYSTEM to the imports, if it is not there.
func (ed *Editor) ImportSystem(c *edit.Change) {
	switch lineEnd := ed.endOfLineAfter(ed.tree.Syntax.HeadingEnd); {
	case ed.tree.systemImport() != nil:
	case len(ed.tree.Syntax.Imports) > 0:
		c.Insert(ed.tree.Syntax.Imports[0].Pos, "SYSTEM, ")
	case lineEnd >= 0:
		c.Insert(lineEnd, ed.Newline+ed.Indent(ed.NextToken(lineEnd))+"IMPORT SYSTEM;")
	default:
		c.Insert(ed.tree.Syntax.HeadingEnd, " IMPORT SYSTEM;")
	}
}
