package evaluation

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A compiler for C keeps calls and guards, but leaves out a load whose value it sees to make no difference, and with
// it the trap on NIL. What it can see is not known, so this file and variety.go name the cases in which the value
// does make a difference: it is stored, passed or returned, or chooses between statements that act, and on its way
// there only goes through operations that keep it varying.

// A Discard is an operand or a condition whose value may make no difference.
type Discard struct {
	source.Span
	// Access names the last field or type test in it that may trap on NIL, outside the arguments of calls; or is "".
	Access string
	// Beside counts the variables and calls of the other operand, or the statements that a condition chooses between.
	// A rewrite that changes this number may be the one that lets a compiler leave the access out.
	Beside int
}

// Discards returns those of a statement, but not of the statements in it.
func (a Account) Discards(stmt syntax.Stmt) []Discard { return a.discards(stmt, stmt.Range()) }

// MayDiscard reports whether the value of a part of a statement may make no difference there, as in
// "(p.n > 0) & FALSE". Nothing may then count on a trap on NIL in that part.
func (a Account) MayDiscard(stmt syntax.Stmt, part syntax.Expr) bool {
	return a.liesInDiscard(stmt, part)
}

func (a Account) liesInDiscard(root syntax.Node, part syntax.Expr) bool {
	span := part.Range()
	return slices.ContainsFunc(a.discards(root, span), func(d Discard) bool { return d.Contains(span.Pos) })
}

// discards looks at the expressions of a node that overlap a span.
func (a Account) discards(root syntax.Node, within source.Span) []Discard {
	f := &flow{Account: a}
	choice := func(head syntax.Expr, matters func() bool) {
		if span := head.Range(); span.Pos < within.End && within.Pos < span.End {
			if value := f.whole(head); !matters() {
				f.discard(value, statementsIn(root))
			}
		}
	}
	switch n := root.(type) {
	case syntax.Expr:
		f.whole(n)
	case *syntax.Assign:
		f.whole(n.Target)
		f.whole(n.Value)
	case *syntax.CallStmt:
		f.whole(n.Call)
	case *syntax.Return:
		if n.Value != nil {
			f.whole(n.Value)
		}
	case *syntax.For:
		f.whole(n.From)
		f.whole(n.To)
	case *syntax.Repeat:
		f.whole(n.Cond)
	case *syntax.While:
		for _, branch := range n.Branches {
			f.whole(branch.Cond)
		}
	case *syntax.If:
		for i, branch := range n.Branches {
			rest := n.Branches[i+1:]
			choice(branch.Cond, func() bool { return a.acts(branch.Body) || a.someBranchActs(rest, n.Else) })
		}
	case *syntax.Case:
		choice(n.Subject, func() bool { return a.someArmActs(n) })
	case *syntax.With:
		for i, arm := range n.Arms {
			if !a.someTypeArmActs(n.Arms[i:], n.Else) {
				f.found = append(f.found, Discard{arm.Var.Range(), "WITH", statementsIn(n)})
			}
		}
	}
	return f.found
}

// acts reports whether a block has a statement for which every compiler generates code.
func (a Account) acts(block *syntax.Block) bool {
	return slices.ContainsFunc(block.Stmts, func(stmt syntax.Stmt) bool {
		switch stmt := stmt.(type) {
		case *syntax.CallStmt:
			return !a.CallsCode(stmt.Call) && (a.Builtin(stmt.Call) != "ASSERT" || a.varies(stmt.Call.Args[0]))
		case *syntax.If:
			return a.someBranchActs(stmt.Branches, stmt.Else)
		case *syntax.While:
			return a.varies(stmt.Branches[0].Cond)
		case *syntax.Repeat:
			return a.acts(stmt.Body) || a.varies(stmt.Cond)
		case *syntax.Loop:
			return a.acts(stmt.Body)
		case *syntax.Case:
			return a.varies(stmt.Subject) && a.someArmActs(stmt)
		case *syntax.With:
			isDecided := func(arm *syntax.WithArm) bool { return a.TestsStaticType(arm.Var, arm.Type) }
			return a.acts(stmt.Arms[0].Body) ||
				!slices.ContainsFunc(stmt.Arms, isDecided) && a.someTypeArmActs(stmt.Arms, stmt.Else)
		}
		return true
	})
}

// CallsCode reports whether a node calls a code procedure. That is a macro, which may do nothing.
func (a Account) CallsCode(n syntax.Node) bool {
	call, ok := n.(*syntax.Call)
	if !ok {
		return false
	}
	proc, ok := a.module.ObjectOf(call.Fun).(*types.Proc)
	return ok && proc.Decl != nil && proc.Decl.Code.End > proc.Decl.Code.Pos
}

// someBranchActs looks no further than the first condition that a compiler may reduce to a constant.
func (a Account) someBranchActs(branches []*syntax.Branch, otherwise *syntax.Else) bool {
	for _, branch := range branches {
		if !a.varies(branch.Cond) {
			return false
		} else if a.acts(branch.Body) {
			return true
		}
	}
	return otherwise != nil && a.acts(otherwise.Body)
}

// Without ELSE, a CASE or a WITH traps where no arm matches.
func (a Account) someArmActs(stmt *syntax.Case) bool {
	return stmt.Else == nil || len(stmt.Arms) > 0 && a.acts(stmt.Else.Body) ||
		slices.ContainsFunc(stmt.Arms, func(arm *syntax.CaseArm) bool { return a.acts(arm.Body) })
}

func (a Account) someTypeArmActs(arms []*syntax.WithArm, otherwise *syntax.Else) bool {
	return otherwise == nil || a.acts(otherwise.Body) ||
		slices.ContainsFunc(arms, func(arm *syntax.WithArm) bool { return a.acts(arm.Body) })
}

func statementsIn(root syntax.Node) (count int) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		if _, ok := n.(syntax.Stmt); ok {
			count++
		}
		_, isExpression := n.(syntax.Expr)
		return !isExpression
	})
	return count
}
