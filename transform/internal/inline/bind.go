package inline

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// bindAll finds what stands for each parameter and local: the argument itself, or a new variable.
func (s *site) bindAll() bool {
	for i, param := range s.proc.Signature.Params {
		arg := syntax.Unparen(s.call.Args[i])
		// An argument with a call is evaluated first, which must not matter to the others.
		entangled := func(other syntax.Expr) bool { return other != s.call.Args[i] && !s.isFixed(other) }
		if !s.OneLine(arg.Range()) || rewrite.Contains(arg, s.Invokes) && slices.ContainsFunc(s.call.Args, entangled) {
			return false
		}
		if s.canSubstitute(param, arg) {
			for _, use := range s.Uses(param) {
				s.renaming.Replace(use.Range(), s.parenthesised(s.Source(arg), arg, use))
			}
			continue
		}
		if !s.declare(param) {
			return false
		}
		s.prologue = append(s.prologue, param.Name+" := "+s.Source(arg))
	}
	for _, local := range s.proc.Locals {
		if target := s.targetFor(local); target != nil {
			s.rename(local, target.Name)
			s.delivered = true
		} else if !s.declare(local) {
			return false
		}
	}
	return true
}

// targetFor returns the variable that takes the call's result, if that is a local of the callee,
// and the body can work on the one in place of the other.
func (s *site) targetFor(local *types.Var) *types.Var {
	assign, ok := s.Parent(s.call).(*syntax.Assign)
	if !ok || len(s.body.Stmts) == 1 || s.Variable(s.result.Value) != local || !s.isOutOfReach(assign.Target) || !s.Confined(local) {
		return nil
	}
	target := s.Variable(assign.Target)
	isTarget := func(n syntax.Node) bool { return s.Variable(n) == target }
	if target.Type != local.Type || s.TypeOf(assign.Target) != local.Type || s.isNarrowed(local) || rewrite.Contains(s.call, isTarget) {
		return nil
	}
	return target
}

func (s *site) rename(v *types.Var, name string) {
	for _, use := range s.Uses(v) {
		s.renaming.Replace(use.Range(), name)
	}
}

// declare gives the caller one of the callee's variables, if its name means nothing there yet.
// A name that is made up would read worse than the call.
func (s *site) declare(v *types.Var) bool {
	typeName, isNamed := v.Decl.Type.(*syntax.NamedType)
	if v.Kind == types.RefParam || rewrite.IsStructured(v.Type) || !isNamed || s.NamedInCode(v.Name) {
		return false
	}
	if !s.MeansHere(typeName.Name, s.caller.Scope, s.call.Pos) || s.caller.Scope.Lookup(v.Name) != nil {
		return false
	}
	s.declarations = append(s.declarations, v.Name+": "+s.Source(typeName))
	return true
}

// canSubstitute reports whether an argument's text, in the place of each use of its parameter,
// gives the same value or variable, with the same traps.
func (s *site) canSubstitute(param *types.Var, arg syntax.Expr) bool {
	uses := s.Uses(param)
	if rewrite.Contains(arg, s.Invokes) || s.isNarrowed(param) {
		return false
	}
	if slices.ContainsFunc(uses, func(use syntax.Expr) bool { return !s.suits(param, arg, use) }) {
		return false
	}
	readAtOnce := !slices.ContainsFunc(uses, func(use syntax.Expr) bool { return !s.isReadAtOnce(use) })
	switch {
	case s.Meaning(arg).Mode == types.Constant, s.isOutOfReach(arg):
		return true
	case s.isLocation(arg):
		return param.Kind == types.RefParam || readAtOnce
	case len(uses) == 0:
		return s.Harmless(arg, false)
	}
	// Whatever may trap is evaluated once, and for certain. A mere address need not trap.
	mayBeSkipped := func(n syntax.Node) bool {
		return rewrite.ShortCircuits(n) || s.Builtin(n) == "ASSERT" || s.Builtin(n) == "LEN"
	}
	isValue := param.Kind == types.ValueParam && !rewrite.IsStructured(param.Type)
	return isValue && len(uses) == 1 && readAtOnce && !s.Within(uses[0], mayBeSkipped)
}

// isNarrowed reports whether the body has a WITH on one of its variables. Compilers refuse that on many
// variables that an argument could be.
func (s *site) isNarrowed(param *types.Var) bool {
	_, isRecord := param.Type.(*types.Record)
	return isRecord && s.hasChecks() || slices.ContainsFunc(s.body.Statements, func(stmt rewrite.Statement) bool {
		return slices.Contains(narrowed(s.Unit, stmt.Stmt), types.Object(param))
	})
}

// suits reports whether an argument has the type and the role that one use of its parameter needs.
func (s *site) suits(param *types.Var, arg, use syntax.Expr) bool {
	array, isArray := param.Type.(*types.Array)
	switch formal := s.Formal(use); {
	case isArray && array.Len < 0:
		return formal != nil && formal.Kind == param.Kind && formal.Type.String() == array.String()
	case param.Kind == types.RefParam:
		return s.TypeOf(arg) == param.Type && rewrite.KindOf(param.Type) != types.AnyPtr
	case rewrite.IsStructured(param.Type):
		return formal != nil && formal.Kind == types.ValueParam && formal.Type == param.Type
	}
	return !s.MayBeAssigned(use) && s.standsFor(use, arg, param.Type)
}

// standsFor reports whether an expression can replace one that has its value after conversion to a
// type. Arithmetic may be carried out in a wider type than its own, and a constant has a narrower one.
func (s *site) standsFor(old, e syntax.Expr, t types.Type) bool {
	meaning, kind := s.Meaning(e), rewrite.KindOf(t)
	isExact := meaning.Mode == types.Variable || meaning.Mode == types.Constant
	to := s.Destination(old)
	if to == t || isExact && kind == types.Integer && rewrite.KindOf(to) == kind && !t.(*types.Basic).Unsigned {
		return true
	}
	switch parent := s.Parent(old).(type) {
	case *syntax.Selector:
		field, isField := s.ObjectOf(parent).(*types.Var)
		if record := types.RecordOf(meaning.Type); isField && record != nil && meaning.Mode == types.Variable {
			return record.Member(field.Name, s.Module) == field
		}
	case *syntax.Binary:
		if meaning.Mode == types.Constant && rewrite.Compares(parent) && (kind == types.Integer || kind == types.Char) {
			other := rewrite.OtherOperand(parent, old)
			v := s.Variable(other)
			return s.Meaning(other).Mode == types.Variable && s.TypeOf(other) == t && (v == nil || v.Owner != s.proc)
		}
	}
	return meaning.Type == t && (meaning.Mode == types.Variable || meaning.Mode == types.Computed && kind == types.Boolean)
}

// isReadAtOnce reports whether the body evaluates an expression before it has changed anything.
func (s *site) isReadAtOnce(e syntax.Expr) bool {
	var first syntax.Node
	switch stmt := s.body.Stmts[0].(type) {
	case *syntax.Assign:
		return rewrite.Covers(stmt.Span, e.Range()) && !rewrite.Contains(stmt, s.Invokes)
	case *syntax.CallStmt:
		first = stmt.Call
	case *syntax.Return:
		first = stmt.Value
	case *syntax.If:
		first = stmt.Branches[0].Cond
	default:
		return false
	}
	return rewrite.Covers(first.Range(), e.Range()) && !rewrite.Contains(first, func(n syntax.Node) bool { return n != first && s.Invokes(n) })
}

// isLocation reports whether a designator is always the same variable, and takes no trap to find.
func (s *site) isLocation(e syntax.Expr) bool {
	return s.Meaning(e).Mode == types.Variable && s.Harmless(e, false) && !rewrite.Contains(e, rewrite.Is[*syntax.Call])
}

// isOutOfReach reports whether an expression is a variable that no called code can change.
func (s *site) isOutOfReach(e syntax.Expr) bool {
	v := s.Variable(e)
	return v != nil && !v.Captured && s.Confined(v)
}

// parenthesised returns the text of an expression as it must stand in the place of another.
func (s *site) parenthesised(text string, e, old syntax.Expr) string {
	outer := precedence(s.Parent(old))
	inner := precedence(e)
	if binary, ok := s.Parent(old).(*syntax.Binary); ok && rewrite.ShortCircuits(e) && binary.Op == e.(*syntax.Binary).Op {
		return text
	}
	if outer > 0 && inner > 0 && inner <= outer && inner != negation {
		return "(" + text + ")"
	}
	return text
}

// The operators bind in this order.
const (
	relation = iota + 1
	sum
	product
	negation
)

// precedence returns 0 for a node that is no operator.
func precedence(n syntax.Node) int {
	switch n := n.(type) {
	case *syntax.Unary:
		if n.Op == syntax.Not {
			return negation
		}
		return sum
	case *syntax.Binary:
		switch n.Op {
		case syntax.Plus, syntax.Minus, syntax.Or:
			return sum
		case syntax.Times, syntax.Slash, syntax.Div, syntax.Mod, syntax.And:
			return product
		}
		return relation
	}
	return 0
}
