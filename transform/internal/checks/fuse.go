package checks

import (
	"cmp"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A testedBranch is a branch of IF whose condition is one IS test, and which could be an arm of WITH.
type testedBranch struct {
	*syntax.Branch
	test *syntax.Binary
	region
}

// fuseTests turns branches that test a variable, and then guard it, into arms of one WITH.
func fuseTests(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
	if !hasWithElse(u) || len(body.Tests) == 0 {
		return nil
	}
	for _, s := range body.Statements {
		stmt, ok := s.Stmt.(*syntax.If)
		if !ok {
			continue
		}
		arms := make([]*testedBranch, len(stmt.Branches))
		for i, branch := range stmt.Branches {
			arms[i] = asArm(u, branch)
		}
		if best, found := bestRun(u, body, s, arms); found {
			changes = append(changes, fuse(u, stmt, best))
		} else if c := takeOverTest(u, body, stmt); c != nil {
			changes = append(changes, c)
		}
	}
	return changes
}

func hasWithElse(u *rewrite.Unit) bool {
	return u.Dialect != types.Oberon07 && u.Compilers.Reads(compiler.WithArms)
}

// asTest returns the IS test that a condition is, with its check; or nil.
func asTest(u *rewrite.Unit, cond syntax.Expr) (*syntax.Binary, *rewrite.Check) {
	test, ok := syntax.Unparen(cond).(*syntax.Binary)
	if !ok || test.Op != syntax.Is || !u.CheckAt(test.OpPos).HasOnePoint() {
		return nil, nil
	}
	return test, u.CheckAt(test.OpPos)
}

// armOf returns the heading of an arm that asks what a test does: about a copy of its operand, if
// one is named.
func armOf(u *rewrite.Unit, copied string, test *syntax.Binary) string {
	return cmp.Or(copied, u.Source(test.X)) + ": " + u.Source(test.Y) + " DO"
}

// asArm returns a branch as an arm, or nil if it cannot be one.
func asArm(u *rewrite.Unit, branch *syntax.Branch) *testedBranch {
	test, check := asTest(u, branch.Cond)
	if test == nil {
		return nil
	}
	r, possible := regionOf(u, regionPlan{check, test.X, u.TypeOf(test.Y), check.Node, []syntax.Node{branch.Body}})
	if !possible {
		return nil
	}
	return &testedBranch{branch, test, r}
}

// takeOverTest handles "IF v IS T THEN WITH v: T DO … END END" where no new WITH on v would be safe.
// The one that is left narrows the same code as before.
func takeOverTest(u *rewrite.Unit, body *rewrite.Body, stmt *syntax.If) *edit.Change {
	branch := stmt.Branches[0]
	test, check := asTest(u, branch.Cond)
	if len(stmt.Branches) > 1 || test == nil || check.Undefined != model.OnlyNil {
		return nil
	}
	with := onlyRepeats(u, branch.Body, test, check)
	if with == nil || !u.OneLine(with.Span) && !u.StartsLine(with.Pos) { // the ELSE would have no line of its own
		return nil
	}
	c, inner := fuse(u, stmt, run{arms: []*testedBranch{{branch, test, region{head: check}}}}), with.Arms[0]
	u.Unwrap(c, body.StatementAround(inner.Var), with.Pos, inner.Body)
	u.Claim(c, u.Proven(u.CheckAt(inner.Type.Range().Pos)))
	return c
}

// onlyRepeats returns the WITH that is the whole of a block, if it only asks again what a test has; or nil.
func onlyRepeats(u *rewrite.Unit, block *syntax.Block, test *syntax.Binary, check *rewrite.Check) *syntax.With {
	if len(block.Stmts) != 1 {
		return nil
	}
	with, ok := block.Stmts[0].(*syntax.With)
	if !ok || len(with.Arms) > 1 || with.Else != nil {
		return nil
	}
	arm := with.Arms[0]
	inner := u.CheckAt(arm.Type.Range().Pos)
	isOnSame := inner.Holds() && inner.Operand == check.Operand && u.ObjectOf(arm.Var) == u.ObjectOf(test.X)
	if !isOnSame || u.TypeOf(arm.Type) != u.TypeOf(test.Y) {
		return nil
	}
	return with
}

func fuse(u *rewrite.Unit, stmt *syntax.If, r run) *edit.Change {
	c := &edit.Change{Pos: r.arms[0].Pos}
	c.Description = "merge the tests and guards on " + u.Source(r.arms[0].test.X) + " into WITH"
	r.nest(u, c, stmt, "", "")
	for _, arm := range r.arms {
		arm.removeGuards(u, c, nil)
	}
	return c
}

// nest makes a run into a WITH, on a copy if there is an assignment to one. What comes before the run
// gets the WITH as its ELSE part, and what comes after becomes an IF in the WITH's ELSE part.
func (r run) nest(u *rewrite.Unit, c *edit.Change, stmt *syntax.If, assignment, copied string) {
	n := nesting{Unit: u, change: c, stmt: stmt}
	keyword := ""
	if r.first > 0 {
		keyword = n.open(r.arms[0].Pos)
	}
	if assignment != "" {
		keyword += assignment + n.breakAt(r.arms[0].Pos)
	}
	keyword += "WITH "
	for _, branch := range r.arms {
		c.Replace(edit.Between(branch.Pos, branch.Body.Pos), keyword+armOf(u, copied, branch.test))
		u.Claim(c, branch.head.Rewritten(nil))
		keyword = "| "
	}
	next := r.first + len(r.arms)
	if next < len(stmt.Branches) {
		pos := stmt.Branches[next].Pos
		c.Replace(edit.Between(pos, pos+len("ELSIF")), n.open(pos)+"IF")
	}
	if end := rewrite.EndOf(stmt); next == len(stmt.Branches) && stmt.Else == nil {
		c.Insert(end, "ELSE"+n.breakAt(end))
	}
	n.close()
}

// A nesting moves the rest of a statement into its own ELSE part, once or more.
type nesting struct {
	*rewrite.Unit
	change *edit.Change
	stmt   *syntax.If
	// Of the levels, the first few are indented. The others start in the middle of a line.
	depth, indented int
	starts          []int // of the indented levels
}

// open starts a level at a position, and returns the ELSE to put there.
func (n *nesting) open(pos int) string {
	n.depth++
	n.change.Claim(n.stmt.Span)
	if n.indented < n.depth-1 || !n.StartsLine(pos) || !n.StartsLine(rewrite.EndOf(n.stmt)) {
		return "ELSE "
	}
	n.indented, n.starts = n.indented+1, append(n.starts, pos)
	return "ELSE" + n.breakAt(pos)
}

// breakAt is Layout.Break for a line that has been indented.
func (n *nesting) breakAt(pos int) string {
	if !n.StartsLine(pos) {
		return " "
	}
	return n.Break(pos) + strings.Repeat(n.Level(), n.indented)
}

// close indents each level, and gives it its END.
func (n *nesting) close() {
	ends := append(slices.Clone(n.starts), n.stmt.End)[1:]
	for i, start := range n.starts {
		n.Reindent(n.change, edit.Between(start, ends[i]), "", strings.Repeat(n.Level(), i+1))
	}
	for ; n.depth > 0; n.depth-- {
		gap := " "
		if n.depth == n.indented {
			n.indented--
			gap = n.breakAt(rewrite.EndOf(n.stmt))
		}
		n.change.Insert(n.stmt.End, gap+"END")
	}
}
