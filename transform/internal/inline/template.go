package inline

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/calls"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A template is a procedure whose body can stand elsewhere.
type template struct {
	*rewrite.Unit // the procedure's own module
	proc          *types.Proc
	body          *rewrite.Body
	// returns has the RETURN statements of a function. Each is the last statement on its path.
	returns []*syntax.Return

	uses        map[types.Object][]syntax.Expr
	invocations []*syntax.Call
}

// templateOf returns nil for a procedure that is large, or needs a frame of its own.
func (in *inliner) templateOf(proc *types.Proc) *template {
	block := proc.Decl.Body
	isSmall := block != nil && len(block.Stmts) > 0 && len(block.Stmts) <= hot.statements
	if !isSmall || proc.Forward != nil || proc.CalledUnseen || block.Flagged {
		return nil
	}
	hasOwnRules := func(param *types.Var) bool { return param.Decl.Out || param.IsReadOnly() }
	if slices.ContainsFunc(proc.Signature.Params, hasOwnRules) {
		return nil
	}
	if in.readers[proc.Module] == nil {
		in.readers[proc.Module] = rewrite.Reader(proc.Module)
	}
	t := &template{Unit: in.readers[proc.Module], proc: proc, uses: map[types.Object][]syntax.Expr{}}
	t.body = t.Tree.BodyOfProc(proc)
	isNoVariable := func(d syntax.Decl) bool { return !rewrite.Is[*syntax.VarDecl](d) }
	if len(t.body.Statements) > hot.statements || slices.ContainsFunc(proc.Decl.Decls, isNoVariable) {
		return nil
	}
	if proc.Signature.Result != nil && !t.findReturns(block) {
		return nil
	}
	t.Tree.EachUse(block, t.note)
	if rewrite.Contains(block, t.needsFrame) || in.Facts.MayReadUnset(proc) {
		// In the caller, such a local would hold what an earlier round of a loop left there.
		return nil
	}
	syntax.Inspect(block, func(n syntax.Node) bool {
		if t.Tree.Invokes(n) {
			t.invocations = append(t.invocations, n.(*syntax.Call))
		}
		return true
	})
	if slices.ContainsFunc(t.invocations, func(call *syntax.Call) bool { return t.Facts.OrderMatters(call, nil) }) {
		return nil
	}
	return t
}

func (t *template) note(use syntax.Expr, object types.Object) {
	t.uses[object] = append(t.uses[object], use)
}

// isFormula reports whether the body does no more than work out one expression.
func (t *template) isFormula() bool {
	return len(t.body.Stmts) == 1 && t.result() != nil && len(t.invocations) == 0
}

// findReturns reports whether every path through a block ends with a RETURN, in it or in its last IF.
func (t *template) findReturns(block *syntax.Block) bool {
	if len(block.Stmts) == 0 {
		return false
	}
	switch last := block.Stmts[len(block.Stmts)-1].(type) {
	case *syntax.Return:
		t.returns = append(t.returns, last)
		return last.Value != nil
	case *syntax.If:
		fallsOut := func(part *syntax.Block) bool { return !t.findReturns(part) }
		return last.Else != nil && !slices.ContainsFunc(rewrite.PartsOf(last).Blocks, fallsOut)
	}
	return false
}

// needsFrame reports whether a node depends on standing in a procedure of its own.
func (t *template) needsFrame(n syntax.Node) bool {
	switch n := n.(type) {
	case *syntax.If:
		return n.IsDirective()
	case *syntax.Return:
		return !slices.Contains(t.returns, n)
	case *syntax.Call:
		builtin, _ := t.Tree.ObjectOf(n.Fun).(*types.Builtin)
		isRaw := builtin != nil && builtin.System && (builtin.Name != "VAL" || t.Tree.MayBeAssigned(n))
		_, isSuper := calls.ReceiverOf(t.Tree.Module, n)
		return isRaw || isSuper || t.Tree.CallsCode(n)
	case syntax.Expr:
		return t.Tree.ObjectOf(n) == t.proc || types.IsUnknown(t.Tree.TypeOf(n))
	}
	return false
}

func (t *template) fits(l limit) bool {
	return len(t.body.Statements) <= l.statements && len(oneLine(t.Editor.Code(t.code()))) <= l.bytes
}

// code returns the span from the first statement to the last.
func (t *template) code() source.Span { return spanOf(t.body.Stmts) }

func spanOf(stmts []syntax.Stmt) source.Span {
	return edit.Between(stmts[0].Range().Pos, stmts[len(stmts)-1].Range().End)
}

// result returns the value of a function whose one RETURN is its last statement, or nil.
func (t *template) result() syntax.Expr {
	if last, ok := t.body.Stmts[len(t.body.Stmts)-1].(*syntax.Return); ok {
		return syntax.Unparen(last.Value)
	}
	return nil
}

func (t *template) hasLoop() bool { return rewrite.Contains(t.body.Block, isLoop) }

func isLoop(n syntax.Node) bool {
	switch n.(type) {
	case *syntax.While, *syntax.Repeat, *syntax.Loop, *syntax.For:
		return true
	}
	return false
}

func (t *template) hasChecks() bool {
	narrows := func(s rewrite.Statement) bool { return len(narrowed(t.Tree, s.Stmt)) > 0 }
	return len(t.body.Tests)+len(t.body.Guards) > 0 || slices.ContainsFunc(t.body.Statements, narrows)
}

// isNarrowed reports whether the body has a WITH on one of its variables, or a check on a record.
// Those need a variable of just that kind.
func (t *template) isNarrowed(v *types.Var) bool {
	_, isRecord := v.Type.(*types.Record)
	return isRecord && t.hasChecks() || slices.ContainsFunc(t.body.Statements, func(stmt rewrite.Statement) bool {
		return slices.Contains(narrowed(t.Tree, stmt.Stmt), types.Object(v))
	})
}

// narrowed returns the variables to which a WITH or type CASE gives another type.
func narrowed(tree *rewrite.Tree, stmt syntax.Stmt) (variables []types.Object) {
	switch stmt := stmt.(type) {
	case *syntax.With:
		for _, arm := range stmt.Arms {
			variables = append(variables, tree.ObjectOf(arm.Var))
		}
	case *syntax.Case:
		if types.RecordOf(tree.TypeOf(stmt.Subject)) != nil {
			variables = append(variables, tree.ObjectOf(stmt.Subject))
		}
	}
	return variables
}
