package rewrite

import (
	"slices"
	"sort"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/evaluation"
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

	firstID int           // of its expressions, which the parser numbers in a row
	parents []syntax.Node // by ID, from firstID; nil until it is indexed
	owners  map[*syntax.Block]Statement
}

// A Statement is one in its block.
type Statement struct {
	syntax.Stmt
	Block *syntax.Block
	Index int
}

// A Tree is a checked module, with its statements seen from below. Most bodies are of no interest to a given
// rule, so each is indexed when it is first asked for.
type Tree struct {
	*types.Module
	evaluation.Account

	bodies   []*Body // in the order of the text
	uses     map[types.Object][]syntax.Expr
	hasAll   bool // uses has every object
	discards map[syntax.Stmt][]evaluation.Discard
	surveyed *survey // nil until it is asked for
}

func newTree(m *types.Module) *Tree {
	t := &Tree{Module: m, Account: evaluation.Of(m), uses: map[types.Object][]syntax.Expr{}}
	t.discards = map[syntax.Stmt][]evaluation.Discard{}
	for _, proc := range m.Procs {
		if proc.Decl.Body != nil {
			t.bodies = append(t.bodies, &Body{Block: proc.Decl.Body, Proc: proc, Scope: proc.Scope})
		}
	}
	t.bodies = append(t.bodies, &Body{Block: m.Syntax.Body, Scope: m.Scope})
	slices.SortStableFunc(t.bodies, func(a, b *Body) int { return a.Pos - b.Pos })
	return t
}

// BodyOfProc returns the body of a procedure that has statements.
func (t *Tree) BodyOfProc(proc *types.Proc) *Body {
	return t.bodyAt(proc.Decl.Body.Stmts[0].Range().Pos)
}

// bodyAt returns the body in which a position lies, or nil.
func (t *Tree) bodyAt(pos int) *Body {
	bodies := t.bodies
	i := sort.Search(len(bodies)-1, func(i int) bool { return bodies[i].End > pos })
	if !bodies[i].Contains(pos) {
		return nil
	}
	return t.indexed(bodies[i])
}

// bodiesAround returns the bodies of the procedures in whose text some positions lie, the module's among them.
func (t *Tree) bodiesAround(positions []int) (around []*Body) {
	slices.Sort(positions)
	for _, body := range t.bodies {
		span := body.Span
		if body.Proc != nil {
			span = body.Proc.Decl.Span
		}
		if i, _ := slices.BinarySearch(positions, span.Pos); i < len(positions) && positions[i] <= span.End {
			around = append(around, t.indexed(body))
		}
	}
	return around
}

func (t *Tree) indexed(body *Body) *Body {
	if body.parents != nil {
		return body
	}
	first, end, statements := t.Syntax.ExprCount, 0, 0
	syntax.Inspect(body.Block, func(n syntax.Node) bool {
		switch n := n.(type) {
		case syntax.Expr:
			first, end = min(first, n.ID()), max(end, n.ID()+1)
		case *syntax.Block:
			statements += len(n.Stmts)
		}
		return true
	})
	body.firstID, body.parents = first, make([]syntax.Node, max(end-first, 0))
	body.Statements = make([]Statement, 0, statements)
	var parent syntax.Node
	var visit func(syntax.Node) bool
	visit = func(n syntax.Node) bool {
		if n == parent {
			return true
		}
		if e, ok := n.(syntax.Expr); ok {
			body.parents[e.ID()-first] = parent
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
		if call, ok := n.(*syntax.Call); ok && t.Meaning(call).Guard {
			body.Guards = append(body.Guards, call)
		}
		return false
	}
	visit(body.Block)
	return body
}

// Bodies returns those of all procedures, and last the module's.
func (t *Tree) Bodies() []*Body {
	for _, body := range t.bodies {
		t.indexed(body)
	}
	return t.bodies
}

// Parent returns the node of which an expression in a statement is a direct part.
func (t *Tree) Parent(e syntax.Expr) syntax.Node {
	if body := t.BodyOf(e); body != nil {
		return body.parents[e.ID()-body.firstID]
	}
	return nil
}

// BodyOf returns the body in which an expression stands.
func (t *Tree) BodyOf(e syntax.Expr) *Body { return t.bodyAt(e.Range().Pos) }

// fewObjects is how many are searched for one by one. After that, the uses of all are found in one go.
const fewObjects = 32

// Uses returns the expressions in statements that denote an object: names, and whole selections.
func (t *Tree) Uses(object types.Object) []syntax.Expr {
	if uses, known := t.uses[object]; known || t.hasAll {
		return uses
	}
	if t.hasAll = len(t.uses) == fewObjects; t.hasAll {
		clear(t.uses)
	} else {
		t.uses[object] = nil
	}
	for _, body := range t.bodies {
		declared := object.Declared()
		inScope := declared.Owner == nil || declared.Owner.Decl.Contains(body.Pos)
		if t.hasAll || inScope && strings.Contains(t.File.Slice(body.Span), declared.Name) {
			t.EachUse(body.Block, func(use syntax.Expr, used types.Object) {
				if t.hasAll || used == object {
					t.uses[used] = append(t.uses[used], use)
				}
			})
		}
	}
	return t.uses[object]
}

// StatementAround returns the innermost statement that a node lies in.
func (b *Body) StatementAround(n syntax.Node) (found Statement) {
	span := n.Range()
	for block := b.Block; block != nil; {
		i := sort.Search(len(block.Stmts), func(i int) bool { return block.Stmts[i].Range().End >= span.End })
		if i == len(block.Stmts) || !Covers(block.Stmts[i].Range(), span) {
			break
		}
		found, block = Statement{block.Stmts[i], block, i}, BlockAround(block.Stmts[i], span)
	}
	return found
}

// BlockAround returns the block of a statement in which a span lies, or nil.
func BlockAround(stmt syntax.Stmt, span source.Span) (found *syntax.Block) {
	var part syntax.Node = stmt
	switch stmt := stmt.(type) { // these may have thousands of parts
	case *syntax.If:
		part = partAround(stmt, stmt.Branches, span)
	case *syntax.Case:
		part = partAround(stmt, stmt.Arms, span)
	}
	syntax.Inspect(part, func(n syntax.Node) bool {
		block, isBlock := n.(*syntax.Block)
		covers := Covers(n.Range(), span)
		if isBlock && covers {
			found = block
		}
		return covers && !isBlock
	})
	return found
}

// partAround returns that of a statement's parts in which a span lies, or else the whole statement.
func partAround[Part syntax.Node](stmt syntax.Stmt, parts []Part, span source.Span) syntax.Node {
	i := sort.Search(len(parts), func(i int) bool { return parts[i].Range().End >= span.End })
	if i < len(parts) && Covers(parts[i].Range(), span) {
		return parts[i]
	}
	return stmt
}

// OwnerOf returns the statement of which a block is a part, unless it is the body itself.
func (b *Body) OwnerOf(block *syntax.Block) (owner Statement, found bool) {
	if b.owners == nil {
		b.owners = map[*syntax.Block]Statement{}
		for _, s := range b.Statements {
			for _, part := range PartsOf(s.Stmt).Blocks {
				b.owners[part] = s
			}
		}
	}
	owner, found = b.owners[block]
	return owner, found
}

// Parts are what a compound statement is made of.
type Parts struct {
	Headings []syntax.Expr
	Blocks   []*syntax.Block
	HasElse  bool
}

// PartsOf returns the expressions and blocks that stand directly in a compound statement.
func PartsOf(stmt syntax.Stmt) (parts Parts) {
	syntax.Inspect(stmt, func(n syntax.Node) bool {
		switch n := n.(type) {
		case syntax.Expr:
			parts.Headings = append(parts.Headings, n)
			return false
		case *syntax.Block:
			parts.Blocks = append(parts.Blocks, n)
			return false
		case *syntax.Else:
			parts.HasElse = true
		}
		return true
	})
	return parts
}

// EachUse calls visit for the names and whole selections under a node that denote an object.
func (t *Tree) EachUse(root syntax.Node, visit func(syntax.Expr, types.Object)) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		switch n := n.(type) {
		case *syntax.Ident:
			if object := t.ObjectOf(n); object != nil {
				visit(n, object)
			}
		case *syntax.Selector:
			t.EachUse(n.X, visit)
			visit(n, t.ObjectOf(n))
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
