package checks

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// freeVariable returns a local that has the type of a group's guards, and whose value nothing needs
// where they stand; or nil.
func (h *hoister) freeVariable(g group) *types.Var {
	if h.body.Proc == nil {
		return nil
	}
	extent := h.extentOf(g)
	for _, object := range h.body.Scope.Objects() {
		v, ok := object.(*types.Var)
		if !ok || v.Kind != types.Local || v.Type != h.Tree.TypeOf(g.first) || v.Captured || h.isTaken(v, extent) {
			continue
		}
		needs := func(use syntax.Expr) bool { return overlap(h.needOf(v, use), extent) }
		if !h.Tree.IsRaw(v.Owner) && !h.Tree.NamedInCode(v.Name) && !slices.ContainsFunc(h.Tree.Uses(v), needs) {
			return v
		}
	}
	return nil
}

// extentOf returns the whole statements in which a group needs its variable.
func (h *hoister) extentOf(g group) source.Span {
	return through(g.at, g.guards[len(g.guards)-1])
}

// through returns the span from a statement to the end of that one in its block which holds a later node.
func through(s rewrite.Statement, n syntax.Node) source.Span {
	rest := s.Block.Stmts[s.Index:]
	i, _ := slices.BinarySearchFunc(rest, n.Range().End, func(stmt syntax.Stmt, end int) int {
		return stmt.Range().End - end
	})
	return edit.Between(s.Range().Pos, rest[i].Range().End)
}

// needOf returns the statements in which a variable must be left alone for the sake of one use: those from
// the last assignment that every run passes on its way there. Without one, it is the whole body.
func (h *hoister) needOf(v *types.Var, use syntax.Expr) source.Span {
	s := h.body.StatementAround(use)
	if h.targetOf(s.Stmt) == use {
		return s.Range()
	}
	if h.Tree.MayBeAssigned(use) || h.Tree.InCodeCall(use) { // its address may be kept
		return h.body.Span
	}
	for found := true; found; s, found = h.body.OwnerOf(s.Block) {
		for _, earlier := range slices.Backward(s.Block.Stmts[:s.Index]) {
			if target := h.targetOf(earlier); target != nil && h.Tree.Variable(target) == v {
				return edit.Between(earlier.Range().Pos, s.Range().End)
			}
		}
	}
	return h.body.Span
}

// targetOf returns what an assignment or NEW sets, or nil.
func (h *hoister) targetOf(stmt syntax.Stmt) syntax.Expr {
	switch stmt := stmt.(type) {
	case *syntax.Assign:
		return stmt.Target
	case *syntax.CallStmt:
		if h.Tree.Builtin(stmt.Call) == "NEW" {
			return stmt.Call.Args[0]
		}
	}
	return nil
}

// A loan is a variable of the program that holds a guarded value in some statements.
type loan struct {
	variable *types.Var
	extent   source.Span
}

func (h *hoister) isTaken(v *types.Var, extent source.Span) bool {
	return slices.ContainsFunc(h.loans, func(l loan) bool { return l.variable == v && overlap(l.extent, extent) })
}

// isSetIn reports whether the text assigns a variable in a span, or is about to.
func (h *hoister) isSetIn(v *types.Var, span source.Span) bool {
	return h.isTaken(v, span) || slices.ContainsFunc(h.Tree.Uses(v), func(use syntax.Expr) bool {
		return overlap(use.Range(), span) && h.Tree.MayBeAssigned(use)
	})
}

func overlap(a, b source.Span) bool { return a.Pos < b.End && b.Pos < a.End }

// withoutCopies ends a group before a guard that the program keeps in a variable of its own. A second
// variable would only be copied to that one, which can serve the guards after it.
func (h *hoister) withoutCopies(g group) group {
	end := slices.IndexFunc(g.guards, func(guard *syntax.Call) bool {
		assign, ok := h.Tree.Parent(guard).(*syntax.Assign)
		if !ok || assign.Value != syntax.Expr(guard) || h.Tree.TypeOf(assign.Target) != h.Tree.TypeOf(g.first) {
			return false
		}
		v := h.Tree.Variable(assign.Target)
		return v != nil && v.Kind == types.Local
	})
	if end >= 0 {
		g.guards = g.guards[:end]
	}
	return g
}
