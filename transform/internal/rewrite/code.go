package rewrite

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Survey knows the code procedures of a module, which see its text, and the procedures that depend
// on the machine. It holds until the module changes.
type Survey struct {
	*Unit
	code       string               // the text of all code procedures
	raw        map[*types.Proc]bool // those that touch memory or registers
	seenByCode map[*types.Var]bool
	lent       map[*types.Var]bool
	uses       map[types.Object][]syntax.Expr
}

// Survey looks at the module as it stands.
func (u *Unit) Survey() *Survey {
	if u.allBodies(); u.tree.survey != nil {
		return u.tree.survey
	}
	s := &Survey{Unit: u, raw: map[*types.Proc]bool{}, seenByCode: map[*types.Var]bool{}, lent: map[*types.Var]bool{}}
	u.tree.survey = s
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

// Uses is Unit.Uses for rules that ask about most objects: it finds those of all in one go.
func (s *Survey) Uses(object types.Object) []syntax.Expr {
	if s.uses == nil {
		s.uses = map[types.Object][]syntax.Expr{}
		for _, body := range s.Bodies() {
			s.EachUse(body.Block, func(use syntax.Expr, used types.Object) { s.uses[used] = append(s.uses[used], use) })
		}
	}
	return s.uses[object]
}

// NamedInCode reports whether the text of a code procedure has a name, be it as part of Module_name.
func (s *Survey) NamedInCode(name string) bool {
	joins := func(b byte) bool { return b != '_' && isWordByte(b) }
	for rest := s.code; ; {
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
func (s *Survey) isSeenByCode(v *types.Var) bool {
	if _, known := s.seenByCode[v]; !known {
		s.seenByCode[v] = s.NamedInCode(v.Name) || slices.ContainsFunc(s.Uses(v), s.InCodeCall)
	}
	return s.seenByCode[v]
}

// IsRaw reports whether a procedure uses addresses or registers, and so may depend on its frame.
func (s *Survey) IsRaw(proc *types.Proc) bool { return s.raw[proc] }

// InCodeCall reports whether an expression is part of an argument to a code procedure.
func (u *Unit) InCodeCall(e syntax.Expr) bool { return u.Within(e, u.CallsCode) }

// Within reports whether an expression around another matches.
func (u *Unit) Within(e syntax.Expr, matches func(syntax.Node) bool) bool {
	parent, ok := u.Parent(e).(syntax.Expr)
	return ok && (matches(parent) || u.Within(parent, matches))
}
