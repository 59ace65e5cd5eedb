package lsp

import (
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// mostLines is how much of a declaration is shown.
const mostLines = 20

// declarationOf returns that of an object, as its module spells it.
func declarationOf(object types.Object) string {
	d := object.Declared()
	switch object := object.(type) {
	case *types.Import:
		return "MODULE " + nameOf(object)
	case *types.Builtin:
		return "PROCEDURE " + d.Name + " (* predeclared *)"
	case *types.Proc:
		return excerpt(d.Module.File, source.Span{Pos: headingOf(object).Pos, End: headingOf(object).HeadingEnd})
	case *types.Var:
		if object.Decl == nil || object.Decl.Type == nil {
			return d.Name + ": " + object.Type.String()
		}
		return passingOf(object.Decl) + d.Name + ": " + excerpt(d.Module.File, object.Decl.Type.Range())
	case *types.Const:
		return "CONST " + definitionOf(d)
	}
	return "TYPE " + definitionOf(d)
}

func passingOf(param *syntax.VarDecl) string {
	switch {
	case param.In:
		return "IN "
	case param.Out:
		return "OUT "
	case param.ByRef:
		return "VAR "
	}
	return ""
}

// definitionOf returns the text that declares a constant or type, or else just its name.
func definitionOf(d *types.Declaration) string {
	text := d.Name
	if d.Module == nil || d.Module.Syntax == nil {
		return text
	}
	syntax.Inspect(d.Module.Syntax, func(n syntax.Node) bool {
		switch n.(type) {
		case *syntax.ConstDecl, *syntax.TypeDecl:
			if n.Range().Pos == d.Pos {
				text = excerpt(d.Module.File, n.Range())
			}
		}
		return n.Range().Contains(d.Pos)
	})
	return text
}

// excerpt returns a piece of text without the indentation of its first line, and not too long.
func excerpt(file *source.File, span source.Span) string {
	first, last := file.Position(span.Pos).Line, file.Position(span.End).Line
	_, opening := file.Line(first)
	indentation := opening[:len(opening)-len(strings.TrimLeft(opening, " \t"))]
	var lines []string
	for number := first; number <= last; number++ {
		if len(lines) == mostLines {
			return strings.Join(lines, "\n") + "\n…"
		}
		start, line := file.Line(number)
		line = line[min(max(span.Pos-start, 0), len(line)):min(span.End-start, len(line))]
		lines = append(lines, strings.TrimPrefix(line, indentation))
	}
	return strings.TrimSuffix(strings.Join(lines, "\n"), ";")
}
