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

func (u *Unit) survey() *survey {
	if u.allBodies(); u.tree.surveyed != nil {
		return u.tree.surveyed
	}
	s := &survey{raw: map[*types.Proc]bool{}, seenByCode: map[*types.Var]bool{}, lent: map[*types.Var]bool{}}
	u.tree.surveyed = s
	for _, proc := range u.Procs {
		if code := u.File.Slice(proc.Decl.Code); code != "" {
			s.code += " " + code
		}
	}
	for _, call := range u.SystemCalls {
		onlyCalculates := slices.Contains([]string{"VAL", "LSH", "ROT", "SIZE"}, u.Builtin(call))
		if body := u.BodyOf(call); body != nil && !onlyCalculates {
			for proc := body.Proc; proc != nil; proc = proc.Owner {
				s.raw[proc] = true
			}
		}
	}
	return s
}

// NamedInCode reports whether the text of a code procedure has a name, be it as part of Module_name.
func (u *Unit) NamedInCode(name string) bool {
	joins := func(b byte) bool { return b != '_' && isWordByte(b) }
	for rest := u.survey().code; ; {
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
func (u *Unit) isSeenByCode(v *types.Var) bool {
	if _, known := u.survey().seenByCode[v]; !known {
		u.survey().seenByCode[v] = u.NamedInCode(v.Name) || slices.ContainsFunc(u.Uses(v), u.InCodeCall)
	}
	return u.survey().seenByCode[v]
}

// IsRaw reports whether a procedure uses addresses or registers, and so may depend on its frame.
func (u *Unit) IsRaw(proc *types.Proc) bool { return u.survey().raw[proc] }

// InCodeCall reports whether an expression is part of an argument to a code procedure.
func (u *Unit) InCodeCall(e syntax.Expr) bool { return u.Within(e, u.CallsCode) }

// Within reports whether an expression around another matches.
func (u *Unit) Within(e syntax.Expr, matches func(syntax.Node) bool) bool {
	parent, ok := u.Parent(e).(syntax.Expr)
	return ok && (matches(parent) || u.Within(parent, matches))
}
