package calls

import (
	"regexp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// maxDepth is how many calls deep TrapsOnNil follows a parameter.
const maxDepth = 4

// TrapsOnNil reports whether a procedure, given NIL for a parameter, traps before it has done
// anything that could be seen. A call of it then need not look at that argument first.
//
// Only a plain access to a field counts. One in the operand of a test or in a callee does not,
// since a pass may yet drop it on the strength of the fact that the parameter was never NIL.
func TrapsOnNil(param *types.Var) bool { return trapsOnNil(param, maxDepth) }

func trapsOnNil(param *types.Var, depth int) bool {
	proc := param.Owner
	if proc == nil || proc.Module.Origin != types.Given || proc.Decl.Body == nil || depth == 0 {
		return false
	}
	f := follower{proc.Module, evaluation.Of(proc.Module), param, depth}
	for _, stmt := range proc.Decl.Body.Stmts {
		if head := evaluation.Head(stmt); head != nil && f.followsIn(stmt, head) {
			return true
		}
		if !f.isUnseen(stmt) {
			break
		}
	}
	return false
}

type follower struct {
	*types.Module
	evaluation.Account
	param *types.Var
	depth int
}

// isUnseen reports whether a statement does no more than set another variable of the procedure.
func (f follower) isUnseen(stmt syntax.Stmt) bool {
	assign, ok := stmt.(*syntax.Assign)
	if !ok {
		return false
	}
	v, _ := f.ObjectOf(assign.Target).(*types.Var)
	isOwn := v != nil && v.Owner == f.param.Owner && (v.Kind == types.Local || v.Kind == types.ValueParam)
	return isOwn && v != f.param && f.Effects(assign.Value, nil)&evaluation.Acts == 0
}

// followsIn reports whether evaluating the head of a statement follows the parameter for certain, and
// before any call.
func (f follower) followsIn(stmt syntax.Stmt, head syntax.Node) (follows bool) {
	isFirst := func(e syntax.Expr) bool { return f.IsCertain(head, e) && f.PrecedesCalls(head, e) }
	ignored := map[syntax.Node]bool{}
	syntax.Inspect(head, func(n syntax.Node) bool {
		if follows || ignored[n] {
			return false
		}
		switch n := n.(type) {
		case *syntax.Binary:
			return n.Op != syntax.Is
		case *syntax.Call:
			ignored[n.Fun] = true
			for i, arg := range n.Args {
				updates := f.Builtin(n) == "INC" || f.Builtin(n) == "DEC"
				ignored[arg] = f.TakesVariable(n, i) && !updates || f.Builtin(n) == "VAL"
				follows = follows || f.passesOn(n, i) && isFirst(arg)
			}
		case *syntax.Selector, *syntax.Index:
			e := n.(syntax.Expr)
			follows = !types.IsStructured(f.TypeOf(e)) && f.liesInTarget(e) && isFirst(e) && !f.MayDiscard(stmt, e)
		}
		return true
	})
	return follows
}

// liesInTarget reports whether a designator is a part of what the parameter points to.
func (f follower) liesInTarget(e syntax.Expr) bool {
	var whole syntax.Expr
	switch e := e.(type) {
	case *syntax.Selector:
		whole = e.X
	case *syntax.Index:
		whole = e.X
	default:
		return false
	}
	if f.Meaning(e).Mode != types.Variable || f.Calls(e) {
		return false
	}
	return f.ObjectOf(whole) == f.param || types.IsStructured(f.TypeOf(whole)) && f.liesInTarget(whole)
}

// passesOn reports whether the parameter is the i-th argument for an ordinary procedure that traps on NIL.
func (f follower) passesOn(call *syntax.Call, i int) bool {
	callee, ok := f.ObjectOf(call.Fun).(*types.Proc)
	if !ok || callee.Receiver != nil || f.ObjectOf(call.Args[i]) != f.param || i >= len(callee.Signature.Params) {
		return false
	}
	formal := callee.Signature.Params[i]
	_, isPointer := formal.Type.(*types.Pointer)
	return isPointer && formal.Kind == types.ValueParam && trapsOnNil(formal, f.depth-1)
}

// Forwarded returns the ordinary procedure of which a bound one is a mere wrapper, or nil. It also
// reports whether the receiver is passed on, before the parameters.
func Forwarded(method *types.Proc) (target *types.Proc, withReceiver bool) {
	m, body := method.Module, method.Decl.Body
	if method.Receiver == nil || body == nil || len(body.Stmts) != 1 {
		return nil, false
	}
	var call *syntax.Call
	switch stmt := body.Stmts[0].(type) {
	case *syntax.CallStmt:
		call = stmt.Call
	case *syntax.Return:
		call, _ = stmt.Value.(*syntax.Call)
	}
	if call == nil || !rewrite.Is[*syntax.Ident](call.Fun) {
		return nil, false
	}
	target, ok := m.ObjectOf(call.Fun).(*types.Proc)
	if !ok || target.Owner != nil || target.Decl.Body == nil || target.Signature.Result != method.Signature.Result {
		return nil, false
	}
	passed := method.Signature.Params
	if withReceiver = len(call.Args) > len(passed); withReceiver {
		passed = append([]*types.Var{method.Receiver}, passed...)
	}
	isArgument := func(arg syntax.Expr, v *types.Var) bool { return m.ObjectOf(arg) == v }
	if !slices.EqualFunc(call.Args, passed, isArgument) || !slices.EqualFunc(target.Signature.Params, passed, Alike) {
		return nil, false
	}
	return target, withReceiver
}

// Alike reports whether two parameters take an argument in the same way. A mark, or a flag in brackets, may say that
// no copy is made.
func Alike(a, b *types.Var) bool {
	hasSameMode := a.Kind == b.Kind && a.IsReadOnly() == b.IsReadOnly() && a.Decl.Out == b.Decl.Out
	if !hasSameMode || a.Type.String() != b.Type.String() {
		return false
	}
	array, isArray := a.Type.(*types.Array)
	isOpen := isArray && array.Len < 0
	return (a.Type == b.Type || isOpen) && flagsOf(a) == flagsOf(b)
}

var flag = regexp.MustCompile(`\[[^]]*]`)

func flagsOf(param *types.Var) string {
	return strings.Join(flag.FindAllString(param.Module.File.Slice(param.Decl.Span), -1), "")
}
