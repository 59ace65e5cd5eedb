package rewrite

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A Body is the statements of a procedure or of the module.
type Body struct {
	*syntax.Block
	Proc  *types.Proc // nil for the module's
	Scope *types.Scope
	// Statements has those at every depth, outer ones first.
	Statements []Statement
	// Tests and Guards are in the order of the text.
	Tests  []*syntax.Binary
	Guards []*syntax.Call
}

// A Statement is one in its block.
type Statement struct {
	syntax.Stmt
	Block *syntax.Block
	Index int
}

// A tree is the module's statements seen from below.
type tree struct {
	bodies  []*Body
	parents []syntax.Node // by expression
	bodyOf  []*Body       // by expression
	uses    map[types.Object][]syntax.Expr
}

func (u *Unit) indexed() *tree {
	if u.tree == nil {
		count := u.Syntax.ExprCount
		u.tree = &tree{parents: make([]syntax.Node, count), bodyOf: make([]*Body, count)}
		for _, proc := range u.Procs {
			if proc.Decl.Body != nil {
				u.index(&Body{Block: proc.Decl.Body, Proc: proc, Scope: proc.Scope})
			}
		}
		u.index(&Body{Block: u.Syntax.Body, Scope: u.Scope})
	}
	return u.tree
}

func (u *Unit) index(body *Body) {
	t := u.tree
	t.bodies = append(t.bodies, body)
	var parent syntax.Node
	var visit func(syntax.Node) bool
	visit = func(n syntax.Node) bool {
		if n == parent {
			return true
		}
		if e, ok := n.(syntax.Expr); ok {
			t.parents[e.ID()], t.bodyOf[e.ID()] = parent, body
		}
		switch n := n.(type) {
		case *syntax.Ident, *syntax.Literal:
			return false
		case *syntax.Block:
			for i, stmt := range n.Stmts {
				body.Statements = append(body.Statements, Statement{stmt, n, i})
			}
		case *syntax.Binary:
			if n.Op == syntax.Is {
				body.Tests = append(body.Tests, n)
			}
		}
		outer := parent
		parent = n
		syntax.Inspect(n, visit)
		parent = outer
		if call, ok := n.(*syntax.Call); ok && u.Meaning(call).Guard {
			body.Guards = append(body.Guards, call)
		}
		return false
	}
	visit(body.Block)
}

// Bodies returns those of all procedures, and last the module's.
func (u *Unit) Bodies() []*Body { return u.indexed().bodies }

// Parent returns the node of which an expression in a statement is a direct part.
func (u *Unit) Parent(e syntax.Expr) syntax.Node { return u.indexed().parents[e.ID()] }

// BodyOf returns the body in which an expression stands.
func (u *Unit) BodyOf(e syntax.Expr) *Body { return u.indexed().bodyOf[e.ID()] }

// Uses returns the expressions in statements that denote an object: names, and whole selections.
func (u *Unit) Uses(object types.Object) []syntax.Expr {
	t := u.indexed()
	if t.uses == nil {
		t.uses = map[types.Object][]syntax.Expr{}
		for _, body := range t.bodies {
			u.EachUse(body.Block, func(e syntax.Expr, object types.Object) { t.uses[object] = append(t.uses[object], e) })
		}
	}
	return t.uses[object]
}

// EachUse calls visit for the names and whole selections under a node that denote an object.
func (u *Unit) EachUse(root syntax.Node, visit func(syntax.Expr, types.Object)) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Ident:
			if object := u.ObjectOf(n); object != nil {
				visit(n, object)
			}
		case *syntax.Selector:
			u.EachUse(n.X, visit)
			visit(n, u.ObjectOf(n))
			return false
		}
		return true
	})
}

// Contains reports whether a node, or one under it, matches.
func Contains(root syntax.Node, matches func(syntax.Node) bool) (found bool) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		found = found || matches(n)
		return !found
	})
	return found
}

// Is reports whether a node is of a kind.
func Is[Kind syntax.Node](n syntax.Node) bool {
	_, ok := n.(Kind)
	return ok
}
