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
func (u *Unit) DeclareVariables(c *edit.Change, body *Body, declarations []string) {
	if len(declarations) == 0 {
		return
	}
	decls, after, start := u.Syntax.Decls, max(u.Syntax.HeadingEnd, u.Syntax.ImportList.End), u.Syntax.Pos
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
		semicolon, _ := u.SemicolonAfter(last)
		after = semicolon.End
	}
	variables, continues := last.(*syntax.VarDecl)
	indent := u.Indent(start) + u.Level()
	if continues {
		if indent = u.Indent(variables.Pos); u.OneLine(edit.Between(variables.Section.Pos, variables.Pos)) {
			indent += u.Level()
		}
	} else {
		text = "VAR " + text
	}
	lineEnd := u.endOfLineAfter(after)
	endsSharedLine := continues && !u.StartsLine(variables.Pos) && lineEnd == u.SkipBlanks(after)
	if hasRoom := after-u.LineStart(after)+len(text) < longLine; lineEnd < 0 || endsSharedLine && hasRoom {
		c.Insert(after, " "+text)
	} else {
		c.Insert(lineEnd, u.Newline+indent+text)
	}
}

// endOfLineAfter returns where the line ends if only comments follow a position on it, or else -1.
func (u *Unit) endOfLineAfter(pos int) int {
	for {
		pos = u.SkipBlanks(pos)
		comments := u.Comments(edit.Between(pos, pos+1))
		switch {
		case len(comments) > 0:
			pos = comments[0].End
		case pos == u.LineEnd(pos):
			return pos
		default:
			return -1
		}
	}
}

// System returns the name under which SYSTEM is known in a scope, or will be after ImportSystem. It
// reports whether a cast can be written there.
func (u *Unit) System(scope *types.Scope) (name string, usable bool) {
	if !u.Compilers.Reads(compiler.SystemVal) {
		return "", false
	}
	if imported := u.systemImport(); imported != nil {
		_, usable = scope.Lookup(imported.Alias.Name).(*types.Import)
		return imported.Alias.Name, usable
	}
	return "SYSTEM", !u.Syntax.Bare && scope.Lookup("SYSTEM") == nil
}

func (u *Unit) systemImport() *syntax.Import {
	for _, imported := range u.Syntax.Imports {
		if imported.Name.Name == "SYSTEM" {
			return imported
		}
	}
	return nil
}

// ImportSystem adds SYSTEM to the imports, if it is not there.
func (u *Unit) ImportSystem(c *edit.Change) {
	switch lineEnd := u.endOfLineAfter(u.Syntax.HeadingEnd); {
	case u.systemImport() != nil:
	case len(u.Syntax.Imports) > 0:
		c.Insert(u.Syntax.Imports[0].Pos, "SYSTEM, ")
	case lineEnd >= 0:
		c.Insert(lineEnd, u.Newline+u.Indent(u.NextToken(lineEnd))+"IMPORT SYSTEM;")
	default:
		c.Insert(u.Syntax.HeadingEnd, " IMPORT SYSTEM;")
	}
}
