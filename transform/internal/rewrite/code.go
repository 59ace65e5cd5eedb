package rewrite

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A survey knows the code procedures of a module, which see its text, and the procedures that depend on the machine.
type survey struct {
	code       string               // the text of all code procedures
	raw        map[*types.Proc]bool // those that touch memory or registers
	seenByCode map[*types.Var]bool
	lent       map[*types.Var]bool
}

func (t *Tree) survey() *survey {
	if t.surveyed != nil {
		return t.surveyed
	}
	s := &survey{raw: map[*types.Proc]bool{}, seenByCode: map[*types.Var]bool{}, lent: map[*types.Var]bool{}}
	t.surveyed = s
	for _, proc := range t.Procs {
		if code := t.File.Slice(proc.Decl.Code); code != "" {
			s.code += " " + code
		}
	}
	for _, call := range t.SystemCalls {
		onlyCalculates := t.CallsOne(call, types.Total|types.Partial)
		if body := t.BodyOf(call); body != nil && !onlyCalculates {
			for proc := body.Proc; proc != nil; proc = proc.Owner {
				s.raw[proc] = true
			}
		}
	}
	return s
}

// NamedInCode reports whether the text of a code procedure has a name, be it as part of Module_name.
func (t *Tree) NamedInCode(name string) bool {
	joins := func(b byte) bool { return b != '_' && isWordByte(b) }
	for rest := t.survey().code; ; {
		before, after, found := strings.Cut(rest, name)
		if !found {
			return false
		}
		if before != "" && !joins(before[len(before)-1]) && (after == "" || !joins(after[0])) {
			return true
		}
		rest = after
	}
}

// isSeenByCode reports whether a code procedure names a variable, or gets its name in an argument.
func (t *Tree) isSeenByCode(v *types.Var) bool {
	if _, known := t.survey().seenByCode[v]; !known {
		t.survey().seenByCode[v] = t.NamedInCode(v.Name) || slices.ContainsFunc(t.Uses(v), t.InCodeCall)
	}
	return t.survey().seenByCode[v]
}

// IsRaw reports whether a procedure uses addresses or registers, and so may depend on its frame.
func (t *Tree) IsRaw(proc *types.Proc) bool { return t.survey().raw[proc] }

// InCodeCall reports whether an expression is part of an argument to a code procedure.
func (t *Tree) InCodeCall(e syntax.Expr) bool { return t.Within(e, t.CallsCode) }

// Within reports whether an expression around another matches.
func (t *Tree) Within(e syntax.Expr, matches func(syntax.Node) bool) bool {
	parent, ok := t.Parent(e).(syntax.Expr)
	return ok && (matches(parent) || t.Within(parent, matches))
}
