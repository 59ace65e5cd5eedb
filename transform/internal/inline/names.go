package inline

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// translateNames spells the names that the body takes from outside so that they mean the same at the
// call, and reports whether all can be.
func (s *site) translateNames() bool {
	var retyped []types.Object
	for stmt, nested := s.stmt, true; nested; stmt, nested = s.Caller.OwnerOf(stmt.Block) {
		retyped = append(retyped, narrowed(s.Tree, stmt.Stmt)...)
	}
	possible := true
	syntax.Inspect(s.t.body.Block, func(n syntax.Node) bool {
		e, isExpr := n.(syntax.Expr)
		if isExpr && s.isBarred(e) {
			possible = false
		}
		if !possible || !isExpr || !s.isFreeName(e) {
			return possible
		}
		name, visible := s.nameOf(e)
		possible = visible && !slices.Contains(retyped, s.t.Tree.ObjectOf(e))
		s.renaming.Replace(e.Range(), name)
		return false
	})
	return possible
}

// isFreeName reports whether an expression of the body is a name, qualified or not, that is declared outside it.
func (s *site) isFreeName(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Selector:
		_, isQualified := s.t.Tree.ObjectOf(e.X).(*types.Import)
		return isQualified
	case *syntax.Ident:
		object := s.t.Tree.ObjectOf(e)
		return !isMemberName(s.t.Tree, e) && (object == nil || object.Declared().Owner != s.t.proc)
	}
	return false
}

// isMemberName reports whether an expression is the name after a full stop.
func isMemberName(tree *rewrite.Tree, e syntax.Expr) bool {
	selection, ok := tree.Parent(e).(*syntax.Selector)
	return ok && selection.Name == e
}

// nameOf returns how a name of the callee's module is written at the call, if it can be.
func (s *site) nameOf(e syntax.Expr) (name string, visible bool) {
	qualified, ok := e.(*syntax.Selector)
	if !ok {
		if object := s.t.Tree.ObjectOf(e); object != nil {
			return s.NameOf(object, s.Site)
		}
		return "", false
	}
	alias, visible := s.AliasOf(s.t.Tree.ObjectOf(qualified.X).(*types.Import).Imported, s.Site)
	return alias + "." + qualified.Name.Name, visible
}

// isBarred reports whether an expression of the body does what only the callee's module may: it
// selects a private member, or assigns to what is read-only elsewhere.
func (s *site) isBarred(e syntax.Expr) bool {
	object := s.t.Tree.ObjectOf(e)
	if s.t.Tree.Module == s.Module || object == nil {
		return false
	}
	declared := object.Declared()
	if declared.Module != s.t.Tree.Module || declared.Owner != nil {
		return false
	}
	v, isVariable := object.(*types.Var)
	isGlobal := isVariable && v.Kind == types.Global
	isReadOnly := declared.Export == syntax.ReadOnly || isGlobal && !s.Tree.Has(types.WritableImports)
	leadsToStore := func(store rewrite.Store) bool { return rewrite.Covers(store.Text.Range(), e.Range()) }
	return declared.Export == syntax.Private || isReadOnly && slices.ContainsFunc(s.stores, leadsToStore)
}
