package rewrite

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Survey knows what in a module can be reached in other ways than by its Oberon name. It holds
// until the module changes.
type Survey struct {
	*Unit
	code     string               // the text of all code procedures
	raw      map[*types.Proc]bool // those that touch memory or registers
	confined map[*types.Var]bool
	uses     map[types.Object][]syntax.Expr
}

// Survey looks at the module as it stands.
func (u *Unit) Survey() *Survey {
	s := &Survey{Unit: u, raw: map[*types.Proc]bool{}, confined: map[*types.Var]bool{}}
	for _, proc := range u.Procs {
		if code := u.File.Slice(proc.Decl.Code); code != "" {
			s.code += " " + code
		}
	}
	for _, call := range u.SystemCalls {
		if body := u.BodyOf(call); body != nil && !slices.Contains([]string{"VAL", "LSH", "ROT", "SIZE"}, u.Builtin(call)) {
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

// IsRaw reports whether a procedure uses addresses or registers, and so may depend on its frame.
func (s *Survey) IsRaw(proc *types.Proc) bool { return s.raw[proc] }

// Confined reports whether a variable holds one value, has no other name, and changes only where
// the module's text assigns it.
func (s *Survey) Confined(v *types.Var) bool {
	confined, known := s.confined[v]
	if !known {
		confined = v.Module == s.Module && v.Export == syntax.Private && v.Kind != types.RefParam && v.Kind != types.Field &&
			!IsStructured(v.Type) && !s.raw[v.Owner] && !s.NamedInCode(v.Name) && !slices.ContainsFunc(s.Uses(v), s.givesAway)
		s.confined[v] = confined
	}
	return confined
}

func (u *Unit) givesAway(use syntax.Expr) bool {
	switch parent := u.Parent(use).(type) {
	case *syntax.Assign, *syntax.For:
		return false
	case *syntax.Call:
		if slices.Contains([]string{"INC", "DEC", "INCL", "EXCL", "NEW"}, u.Builtin(parent)) {
			return false
		}
	}
	return u.MayBeAssigned(use) || u.InCodeCall(use)
}

// IsStructured reports whether a type is a record or an array.
func IsStructured(t types.Type) bool {
	switch t.(type) {
	case *types.Record, *types.Array:
		return true
	}
	return false
}

// Variable returns the variable that a plain name denotes, or nil.
func (u *Unit) Variable(n syntax.Node) *types.Var {
	if name, ok := n.(*syntax.Ident); ok {
		if v, ok := u.ObjectOf(name).(*types.Var); ok && v.Kind != types.Field {
			return v
		}
	}
	return nil
}

// CallsCode reports whether a node calls a code procedure. That may be a macro, which sees the
// text of its arguments and not just their values.
func (u *Unit) CallsCode(n syntax.Node) bool {
	call, ok := n.(*syntax.Call)
	if !ok {
		return false
	}
	proc, ok := u.ObjectOf(call.Fun).(*types.Proc)
	return ok && proc.Decl.Code.End > proc.Decl.Code.Pos
}

// InCodeCall reports whether an expression is part of an argument to a code procedure.
func (u *Unit) InCodeCall(e syntax.Expr) bool { return u.Within(e, u.CallsCode) }

// Within reports whether an expression around another matches.
func (u *Unit) Within(e syntax.Expr, matches func(syntax.Node) bool) bool {
	parent, ok := u.Parent(e).(syntax.Expr)
	return ok && (matches(parent) || u.Within(parent, matches))
}

// Destination returns the type of the variable, value parameter or result that takes the value of
// an expression as it is, or nil. Only there does the expression's own type not matter.
func (u *Unit) Destination(e syntax.Expr) types.Type {
	switch parent := u.Parent(e).(type) {
	case *syntax.Paren:
		return u.Destination(parent)
	case *syntax.Assign:
		if parent.Value == e {
			return u.TypeOf(parent.Target)
		}
	case *syntax.Return:
		return u.BodyOf(e).Proc.Signature.Result
	case *syntax.Call:
		if formal := u.Formal(e); formal != nil && formal.Kind == types.ValueParam && !u.CallsCode(parent) {
			return formal.Type
		}
	}
	return nil
}

// KindOf returns the kind of a basic type, and Invalid for any other.
func KindOf(t types.Type) types.Kind {
	if basic, ok := t.(*types.Basic); ok {
		return basic.Kind
	}
	return types.Invalid
}

// Compares reports whether a node is one of the six relations on values.
func Compares(n syntax.Node) bool {
	binary, ok := n.(*syntax.Binary)
	return ok && syntax.Equal <= binary.Op && binary.Op <= syntax.GreaterEqual
}

// OtherOperand returns the operand that is not the given one.
func OtherOperand(binary *syntax.Binary, e syntax.Expr) syntax.Expr {
	if binary.X == e {
		return binary.Y
	}
	return binary.X
}

// Respell returns a text that is to replace a node, kept apart from the keywords around that.
func (u *Unit) Respell(e syntax.Node, text string) string {
	span := e.Range()
	if isWordByte(u.Text[span.Pos-1]) && isWordByte(text[0]) {
		text = " " + text
	}
	if isWordByte(u.Text[span.End]) && isWordByte(text[len(text)-1]) {
		text += " "
	}
	return text
}
