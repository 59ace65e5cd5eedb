package calls

import (
	"regexp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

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
