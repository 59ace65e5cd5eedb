package evaluation

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// ShortCircuits reports whether a node is & or OR. Only these order their operands.
func ShortCircuits(n syntax.Node) bool {
	binary, ok := n.(*syntax.Binary)
	return ok && (binary.Op == syntax.And || binary.Op == syntax.Or)
}

// Unsequenced returns the direct parts of a node that a compiler may evaluate in any order, and may
// interleave. All of them come before the node's own operation.
func Unsequenced(n syntax.Node) []syntax.Expr {
	switch n := n.(type) {
	case *syntax.Assign:
		return []syntax.Expr{n.Target, n.Value}
	case *syntax.For:
		return []syntax.Expr{n.From, n.To}
	case *syntax.Index:
		return []syntax.Expr{n.X, n.Index}
	case *syntax.Call:
		return append([]syntax.Expr{n.Fun}, n.Args...)
	case *syntax.Binary:
		if !ShortCircuits(n) {
			return []syntax.Expr{n.X, n.Y}
		}
	case *syntax.Set:
		var bounds []syntax.Expr
		for _, element := range n.Elems {
			if bounds = append(bounds, element.Low); element.High != nil {
				bounds = append(bounds, element.High)
			}
		}
		return bounds
	}
	return nil
}

// MaySkip reports whether a node may be evaluated without one of its direct operands. Nothing may
// count on a call or a trap in such an operand.
//
// Besides the right operand of & and OR, these are the argument of LEN, a factor beside 0, the set after
// an element that is out of range and the operand of a test for its own static type, which voc leaves
// out; and the condition of ASSERT, which an option switches off. So is a left operand
// without calls, if the right one is a constant that decides, and an argument of a code procedure.
func (a Account) MaySkip(parent syntax.Node, operand syntax.Expr) bool {
	switch parent := parent.(type) {
	case *syntax.Call:
		name := a.Builtin(parent)
		return name == "LEN" || name == "ASSERT" || a.CallsCode(parent) && operand != parent.Fun
	case *syntax.Binary:
		switch parent.Op {
		case syntax.And, syntax.Or:
			value, folded := a.Folded(parent.Y)
			return operand == parent.Y || folded && (value != 0) == (parent.Op == syntax.Or) && !a.Calls(operand)
		case syntax.Times:
			return operand == parent.X && a.isZeroFactor(parent.Y) || operand == parent.Y && a.isZeroFactor(parent.X)
		case syntax.In:
			return operand == parent.Y && a.module.Meaning(parent.X).Mode != types.Constant
		case syntax.Is:
			return a.TestsStaticType(parent.X, parent.Y)
		}
	}
	return false
}

func (a Account) isZeroFactor(e syntax.Expr) bool {
	if a.kindOf(e) != types.Integer {
		return false
	}
	value, folded := a.Folded(e)
	return folded && value == 0
}

// TestsStaticType reports whether a check asks for the type that its operand is declared to have.
// Some compilers then take the declaration at its word, and do not look at the operand.
func (a Account) TestsStaticType(operand, typeName syntax.Expr) bool {
	static := types.RecordOf(a.module.TypeOf(operand))
	return static != nil && static == types.RecordOf(a.module.TypeOf(typeName))
}

// MayRepeat reports whether a node may evaluate one of its direct operands more than once. voc's
// macros do so with the operand of a guard, a receiver and the element before IN, and Oberon-07's
// report with the limit of FOR.
func (a Account) MayRepeat(parent syntax.Node, operand syntax.Expr) bool {
	if a.module.Compilers.Every(func(c *compiler.Compiler) bool { return c.EvaluatesOnce }) {
		return false
	}
	switch parent := parent.(type) {
	case *syntax.Call:
		return operand == parent.Fun && a.module.Meaning(parent).Guard
	case *syntax.Selector:
		bound, ok := a.module.ObjectOf(parent).(*types.Proc)
		return ok && bound.Receiver != nil && operand == parent.X
	case *syntax.Binary:
		return operand == parent.X && parent.Op == syntax.In
	case *syntax.For:
		return operand == parent.To && !a.module.Has(types.FixedLimit)
	}
	return false
}

// IsCertain reports whether every evaluation of root evaluates a part of it. The root is an
// expression, an assignment, a call or a RETURN.
func (a Account) IsCertain(root syntax.Node, part syntax.Expr) bool {
	path := pathTo(root, part)
	for i := 1; i < len(path); i++ {
		if operand, ok := path[i].(syntax.Expr); ok && a.MaySkip(path[i-1], operand) {
			return false
		}
	}
	_, isCall := part.(*syntax.Call)
	return len(path) > 0 && (isCall || !a.liesInDiscard(root, part))
}

// PrecedesCalls reports whether every compiler evaluates a part of root before it makes any call
// there, other than those in the part itself.
func (a Account) PrecedesCalls(root syntax.Node, part syntax.Expr) bool {
	path := pathTo(root, part)
	for i, n := range path[:max(len(path)-1, 0)] {
		rivals := Unsequenced(n)
		if ShortCircuits(n) {
			rivals = []syntax.Expr{n.(*syntax.Binary).X}
		}
		if slices.ContainsFunc(rivals, func(e syntax.Expr) bool { return e != path[i+1] && a.Calls(e) }) {
			return false
		}
	}
	return len(path) > 0
}

// Head returns what a statement evaluates first, and whenever it runs: all of a simple statement,
// or the first condition or the subject of a compound one. It is nil for the others, and for an IF
// that has nothing to choose between.
func Head(stmt syntax.Stmt) syntax.Node {
	switch stmt := stmt.(type) {
	case *syntax.Assign, *syntax.CallStmt, *syntax.Return:
		return stmt
	case *syntax.If:
		hasStatements := func(branch *syntax.Branch) bool { return !isEmpty(branch.Body) }
		if slices.ContainsFunc(stmt.Branches, hasStatements) || stmt.Else != nil && !isEmpty(stmt.Else.Body) {
			return stmt.Branches[0].Cond
		}
	case *syntax.While:
		return stmt.Branches[0].Cond
	case *syntax.Case:
		return stmt.Subject
	}
	return nil
}

// pathTo returns the nodes from a root down to a part of it, or nil if it has no such part.
func pathTo(root syntax.Node, part syntax.Expr) (path []syntax.Node) {
	span, found := part.Range(), false
	syntax.Inspect(root, func(n syntax.Node) bool {
		if outer := n.Range(); found || span.Pos < outer.Pos || outer.End < span.End {
			return false
		}
		path, found = append(path, n), n == syntax.Node(part)
		return !found
	})
	if !found {
		return nil
	}
	return path
}
