package inline

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// isOutOfReach reports whether an expression is a variable that no called code can change.
func (s *site) isOutOfReach(e syntax.Expr) bool {
	v := s.Variable(e)
	return v != nil && !v.Captured && s.Confined(v)
}

// reads returns the parts of an operand whose values called code could change. A variable that is
// assigned or passed by reference is not read.
func (s *site) reads(operand syntax.Expr) (parts []syntax.Expr) {
	syntax.Inspect(operand, func(n syntax.Node) bool {
		e, ok := n.(syntax.Expr)
		if !ok || s.Meaning(e).Mode != types.Variable || s.isOutOfReach(e) {
			return true
		}
		isSelected := rewrite.Is[*syntax.Selector](s.Parent(e))
		element, isIndexed := s.Parent(e).(*syntax.Index)
		isWhole := rewrite.IsStructured(s.TypeOf(e)) && (isSelected || isIndexed && element.X == e)
		if !isWhole && !isMemberName(s.Unit, e) && !s.MayBeAssigned(e) {
			parts = append(parts, e)
		}
		return true
	})
	return parts
}

// isFixed reports whether it cannot be seen if an operand is evaluated before a call or after it.
func (s *site) isFixed(operand syntax.Expr) bool {
	return s.Effects(operand, nil) == 0 && len(s.reads(operand)) == 0
}

func (s *site) mayStoreToAny(target syntax.Expr, reads []syntax.Expr) bool {
	return slices.ContainsFunc(reads, func(read syntax.Expr) bool { return s.mayStoreTo(target, read) })
}

// mayStoreTo reports whether a store of the body may change something that the caller reads.
func (s *site) mayStoreTo(target, read syntax.Expr) bool {
	isReference := func(u *rewrite.Unit, e syntax.Expr) bool {
		v := u.Variable(e)
		return v != nil && v.Kind == types.RefParam || rewrite.Is[*syntax.Call](e) || rewrite.Is[*syntax.Paren](e)
	}
	switch {
	case rewrite.IsStructured(s.t.TypeOf(target)) || rewrite.IsStructured(s.TypeOf(read)):
		return true
	case isReference(s.t.Unit, target) || isReference(s.Unit, read) || overlays(s.t.Unit) || overlays(s.Unit):
		return true
	case rewrite.KindOf(s.t.TypeOf(target)) == types.Byte || rewrite.KindOf(s.TypeOf(read)) == types.Byte:
		return true
	case rewrite.Is[*syntax.Index](target):
		return rewrite.Is[*syntax.Index](read)
	}
	return s.t.ObjectOf(target) == s.ObjectOf(read)
}

// overlays reports whether a module may make one piece of memory pass for another.
func overlays(u *rewrite.Unit) bool {
	return slices.ContainsFunc(u.SystemCalls, func(call *syntax.Call) bool {
		name := u.Builtin(call)
		return name == "ADR" || name == "VAL" && !types.Assignable(u.TypeOf(call.Args[1]), u.TypeOf(call))
	})
}

// mayChangeBefore reports whether the body may change what an argument gives before it gets to a use.
func (s *site) mayChangeBefore(use, arg syntax.Expr) bool {
	reads := s.reads(arg)
	if len(reads) == 0 {
		return false
	}
	stmt, loops := s.t.body.StatementAround(use), s.t.hasLoop()
	callsFirst := func(call *syntax.Call) bool {
		isBeside := s.t.body.StatementAround(call).Stmt == stmt.Stmt
		return loops || (call.Pos < use.Range().Pos || isBeside) && !rewrite.Covers(call.Span, use.Range())
	}
	storesFirst := func(target syntax.Expr) bool {
		comesFirst := loops || s.t.body.StatementAround(target).Range().End <= use.Range().Pos
		return comesFirst && s.mayStoreToAny(target, reads)
	}
	return slices.ContainsFunc(s.t.invocations, callsFirst) || slices.ContainsFunc(s.t.stores, storesFirst)
}

// isEntangled reports whether it can be seen in which order the call and the operands beside it are
// evaluated. A compiler need not choose the same order for a call as for its body.
func (s *site) isEntangled() bool {
	isFormula := isMereFormula(s.t.proc) && len(s.prologue) == 0
	for e := syntax.Expr(s.Call); e != nil; e, _ = s.Parent(e).(syntax.Expr) {
		parent := s.Parent(e)
		mayRepeat := rewrite.Is[*syntax.For](parent) || s.MayRepeat(parent, e)
		if rewrite.Is[*syntax.Range](parent) || mayRepeat && !isFormula {
			return true
		}
		for _, other := range evaluation.Unsequenced(parent) {
			if other != e && s.interferes(other, isFormula) {
				return true
			}
		}
	}
	return false
}

// isMereFormula reports whether a procedure is known to do no more than work out one expression.
func isMereFormula(proc *types.Proc) bool {
	if proc == nil || proc.Module.Origin != types.Given || proc.Decl.Body == nil || len(proc.Decl.Body.Stmts) != 1 {
		return false
	}
	leave, ok := proc.Decl.Body.Stmts[0].(*syntax.Return)
	return ok && leave.Value != nil && evaluation.Of(proc.Module).Effects(leave.Value, nil)&evaluation.Acts == 0
}

func (s *site) interferes(other syntax.Expr, isFormula bool) bool {
	acts := func(n syntax.Node) bool {
		return s.Invokes(n) && (!isFormula || !isMereFormula(s.calleeOf[n.(*syntax.Call)]))
	}
	switch {
	case rewrite.Contains(other, acts):
		return true
	case len(s.t.invocations) > 0 || s.t.hasLoop() || slices.ContainsFunc(s.args, s.Calls):
		return !s.isFixed(other)
	}
	reads := s.reads(other)
	return slices.ContainsFunc(s.t.stores, func(target syntax.Expr) bool { return s.mayStoreToAny(target, reads) })
}
