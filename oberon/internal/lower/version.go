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
	outline  *outline // nil until it is needed
}

// An outline is what the graphs and the summaries of other procedures depend on, and a rewrite may change.
// The model can follow a version whose outline has lost parts, and not one whose outline has gained any.
type outline struct {
	procs    []string
	shared   []string // the variables that procedures share, and the element types of arrays
	followed []string // see followedScalars
}

func outlineOf(m *types.Module) *outline {
	o := &outline{}
	addShared := func(owner string, variables []*types.Var) {
		for _, v := range variables {
			if v.Captured {
				o.shared = append(o.shared, owner+v.Name)
			}
		}
	}
	addShared("", m.Globals)
	for _, proc := range m.Procs {
		name := fullName(proc)
		o.procs = append(o.procs, fmt.Sprint(name, proc.Export, proc.UsedAsValue, len(proc.Signature.Params)))
		addShared(name, proc.Locals)
	}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		if array, ok := n.(*syntax.ArrayType); ok {
			o.shared = append(o.shared, m.File.Slice(array.Elem.Range()))
		}
		_, isCode := n.(*syntax.Block)
		return !isCode
	})
	return o
}

func fullName(proc *types.Proc) string {
	switch {
	case proc.Record != nil:
		return recordName(proc.Record) + "." + proc.Name
	case proc.Owner != nil:
		return fullName(proc.Owner) + "." + proc.Name
	}
	return proc.Name
}

// indexesIn returns where each member of a list stands in another, and reports whether they all do, in order.
func indexesIn(whole, part []string) (indexes []int, isPart bool) {
	for i, member := range whole {
		if len(indexes) < len(part) && member == part[len(indexes)] {
			indexes = append(indexes, i)
		}
	}
	return indexes, len(indexes) == len(part)
}

// predecessors returns what each procedure of a next version is in this one. It reports whether the model can follow.
func (v *version) predecessors(next *version) (procs []*types.Proc, canFollow bool) {
	indexes, hasProcs := indexesIn(v.outline.procs, next.outline.procs)
	for _, i := range indexes {
		procs = append(procs, v.Procs[i])
	}
	_, hasShared := indexesIn(v.outline.shared, next.outline.shared)
	return procs, hasProcs && hasShared && len(v.Records) == len(next.Records)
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
func (v *version) editedIn(next *types.Module, predecessors []*types.Proc) (edited []*types.Proc) {
	sameHeading := func(a, b *types.Proc) bool { return a.Owner != nil || headingOf(a) == headingOf(b) }
	all := !slices.Equal(declarationsOf(v.Module), declarationsOf(next)) ||
		!slices.EqualFunc(predecessors, next.Procs, sameHeading)
	differs := func(before, after syntax.Node) bool {
		return all || v.File.Slice(before.Range()) != next.File.Slice(after.Range())
	}
	isEdited := false
	for i, proc := range next.Procs {
		if proc.Owner == nil {
			isEdited = differs(predecessors[i].Decl, proc.Decl)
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

func headingOf(proc *types.Proc) string {
	return proc.Module.File.Text[proc.Decl.Pos:proc.Decl.HeadingEnd]
}

// A declaration is a text with its position.
type declaration struct {
	pos  int
	text string
}

// declarationsOf returns those of a module's constants, types and variables.
func declarationsOf(m *types.Module) (list []declaration) {
	for _, decl := range m.Syntax.Decls {
		if _, isProc := decl.(*syntax.ProcDecl); !isProc {
			list = append(list, declaration{decl.Range().Pos, m.File.Slice(decl.Range())})
		}
	}
	return list
}

// isKeptBy reports whether the next version has all of the outline and the imports, and all that gives addresses away.
func (v *version) isKeptBy(next *version) bool {
	return len(v.Procs) == len(next.Procs) && len(v.outline.shared) == len(next.outline.shared) &&
		len(v.Imports) == len(next.Imports) && len(v.SystemCalls) <= len(next.SystemCalls) &&
		(!v.MentionsUnknown || unknown.In(v.Module).IsWithin(unknown.In(next.Module)))
}
