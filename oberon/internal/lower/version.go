package lower

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/oberon/internal/unknown"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A version is a module as some rewrites have left it.
type version struct {
	*types.Module
	original *types.Module
	// The results of outline and followedScalars, which all versions share. They are nil until the first rewrite.
	outline, followed []string
}

// outline lists what the graphs and the summaries of other procedures depend on, and a rewrite may change: which
// procedures and records there are, which variables procedures share, and which cells hold the elements of arrays.
func outline(m *types.Module) []string {
	lines := []string{}
	addShared := func(variables []*types.Var) {
		for _, v := range variables {
			if v.Captured {
				lines = append(lines, v.Name)
			}
		}
	}
	addShared(m.Globals)
	for _, record := range m.Records {
		lines = append(lines, fmt.Sprint(len(record.Fields), len(record.Methods)))
	}
	for _, proc := range m.Procs {
		lines = append(lines, proc.Name, fmt.Sprint(proc.Export, proc.UsedAsValue, len(proc.Signature.Params)))
		addShared(proc.Locals)
	}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		if array, ok := n.(*syntax.ArrayType); ok {
			lines = append(lines, m.File.Slice(array.Elem.Range()))
		}
		_, isCode := n.(*syntax.Block)
		return !isCode
	})
	return lines
}

// followedScalars finds the flags of a module, and names those of its shared scalars that the model follows.
func (l *lowering) followedScalars(m *types.Module) (followed []string) {
	l.findFlags(m)
	add := func(variables []*types.Var) {
		for _, v := range variables {
			if (v.Captured || v.Owner == nil) && (l.flags[v] || namesElements(v)) {
				followed = append(followed, v.Name)
			}
		}
	}
	add(m.Globals)
	for _, proc := range m.Procs {
		add(proc.Locals)
	}
	return followed
}

// editedIn returns the procedures whose graphs a next version changes, and nil for the body. Those that share an
// outermost procedure go together. All are edited if a declaration is that all can see.
func (v *version) editedIn(next *types.Module) (edited []*types.Proc) {
	all := !slices.Equal(declarationsOf(v.Module), declarationsOf(next))
	differs := func(before, after syntax.Node) bool {
		return all || v.File.Slice(before.Range()) != next.File.Slice(after.Range())
	}
	isEdited := false
	for i, proc := range next.Procs {
		if proc.Owner == nil {
			isEdited = differs(v.Procs[i].Decl, proc.Decl)
		}
		if isEdited && proc.Decl.Body != nil {
			edited = append(edited, proc)
		}
	}
	if differs(v.Syntax.Body, next.Syntax.Body) {
		edited = append(edited, nil)
	}
	return edited
}

// declarationsOf returns the text of each declaration at the top of a module, of a procedure only the heading.
func declarationsOf(m *types.Module) (texts []string) {
	for _, decl := range m.Syntax.Decls {
		span := decl.Range()
		if proc, ok := decl.(*syntax.ProcDecl); ok {
			span.End = proc.HeadingEnd
		} else {
			texts = append(texts, fmt.Sprint(span.Pos))
		}
		texts = append(texts, m.File.Slice(span))
	}
	return texts
}

// isCoveredBy reports whether the next version has kept all imports, and all that gives addresses away.
func (v *version) isCoveredBy(next *version) bool {
	keepsUnknown := !v.MentionsUnknown || unknown.In(v.Module).IsWithin(unknown.In(next.Module))
	return len(v.Imports) == len(next.Imports) && len(v.SystemCalls) <= len(next.SystemCalls) && keepsUnknown
}
