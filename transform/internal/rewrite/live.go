package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// A liveSet has a bit for each variable whose present value may yet be read.
type liveSet uint64

// maxLive is how many variables are followed. Any others count as always live.
const maxLive = 64

type liveness struct {
	*Unit
	variables []*types.Var
	atExit    liveSet // of the innermost LOOP
	dead      func(Statement)
}

// DeadStores returns the assignments in a body whose value is never read. Only that body may name
// the variables.
func (u *Unit) DeadStores(body *Body, variables []*types.Var) (stores []Statement) {
	l := liveness{Unit: u, variables: variables, dead: func(s Statement) { stores = append(stores, s) }}
	l.block(body.Block, 0)
	return stores
}

// ReadsUnset reports whether a block may read one of some variables before it has assigned it.
func (u *Unit) ReadsUnset(block *syntax.Block, variables []*types.Var) bool {
	return len(variables) > maxLive || liveness{Unit: u, variables: variables}.block(block, 0) != 0
}

func (l liveness) bit(n syntax.Node) liveSet {
	if v := l.Variable(n); v != nil {
		if i := slices.Index(l.variables, v); i >= 0 && i < maxLive {
			return 1 << i
		}
	}
	return 0
}

func (l liveness) reads(root syntax.Node) (live liveSet) {
	syntax.Inspect(root, func(n syntax.Node) bool {
		live |= l.bit(n)
		return true
	})
	return live
}

// block returns what is live before a block, given what is after it.
func (l liveness) block(block *syntax.Block, live liveSet) liveSet {
	for i, stmt := range slices.Backward(block.Stmts) {
		live = l.statement(Statement{stmt, block, i}, live)
	}
	return live
}

func (l liveness) statement(s Statement, after liveSet) liveSet {
	switch stmt := s.Stmt.(type) {
	case *syntax.Assign:
		if target := l.bit(stmt.Target); target != 0 {
			if after&target == 0 && l.dead != nil {
				l.dead(s)
			}
			return after&^target | l.reads(stmt.Value)
		}
	case *syntax.CallStmt:
		if args := stmt.Call.Args; l.Builtin(stmt.Call) == "NEW" && len(args) == 1 && l.bit(args[0]) != 0 {
			return after &^ l.bit(args[0])
		}
	case *syntax.Return:
		return l.reads(stmt)
	case *syntax.Exit:
		return l.atExit
	case *syntax.While:
		return l.loop(func(l liveness, again liveSet) liveSet { return l.choice(stmt, again) | after })
	case *syntax.Repeat:
		return l.loop(func(l liveness, again liveSet) liveSet { return l.block(stmt.Body, again|after|l.reads(stmt.Cond)) })
	case *syntax.Loop:
		l.atExit = after
		return l.loop(func(l liveness, again liveSet) liveSet { return l.block(stmt.Body, again) })
	case *syntax.For:
		test := after | l.bit(stmt.Var) | l.reads(stmt.To)
		head := l.loop(func(l liveness, again liveSet) liveSet { return l.block(stmt.Body, again|test) | test })
		return head&^l.bit(stmt.Var) | l.reads(stmt.From) | l.reads(stmt.To)
	default:
		return l.choice(stmt, after)
	}
	return after | l.reads(s.Stmt)
}

// choice is for a statement that runs one of its blocks or, without ELSE, perhaps none.
func (l liveness) choice(stmt syntax.Stmt, after liveSet) (live liveSet) {
	parts := PartsOf(stmt)
	for _, heading := range parts.Headings {
		live |= l.reads(heading)
	}
	for _, block := range parts.Blocks {
		live |= l.block(block, after)
	}
	if !parts.HasElse {
		live |= after
	}
	return live
}

// loop returns what is live at a loop's head. One round finds it, and a second reports dead stores.
func (l liveness) loop(round func(l liveness, again liveSet) liveSet) liveSet {
	silent := l
	silent.dead = nil
	head := round(silent, 0)
	if l.dead != nil {
		round(l, head)
	}
	return head
}
