package checks

import (
	"slices"
	"strings"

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
	if !hasWithElse(u.Tree) || len(body.Tests) == 0 {
		return nil
	}
	for _, s := range body.Statements {
		stmt, ok := s.Stmt.(*syntax.If)
		if !ok {
			continue
		}
		for _, r := range flatRuns(u, body, s) {
			if c := fuse(u, stmt, r.first, r.arms); u.Editor.Allows(c) {
				changes = append(changes, c)
				break
			}
		}
	}
	return changes
}

func hasWithElse(tree *rewrite.Tree) bool {
	return tree.Has(types.WithStatement) && tree.Compilers.Reads(compiler.WithArms)
}

// asTest returns the IS test that a condition is, with its check; or nil.
func asTest(u *rewrite.Unit, cond syntax.Expr) (*syntax.Binary, *rewrite.Check) {
	test, ok := syntax.Unparen(cond).(*syntax.Binary)
	if !ok || test.Op != syntax.Is || !u.Facts.CheckAt(test.OpPos).HasOnePoint() {
		return nil, nil
	}
	return test, u.Facts.CheckAt(test.OpPos)
}

// armOf returns the heading of an arm that asks what a test does.
func armOf(editor *rewrite.Editor, test *syntax.Binary) string {
	return editor.Source(test.X) + ": " + editor.Source(test.Y) + " DO"
}

// asArm returns a branch as an arm, or nil if it cannot be one.
func asArm(u *rewrite.Unit, branch *syntax.Branch) *testedBranch {
	test, check := asTest(u, branch.Cond)
	if test == nil {
		return nil
	}
	r, possible := regionOf(u, regionPlan{check, test.X, u.Tree.TypeOf(test.Y), check.Node, []syntax.Node{branch.Body}})
	if with := repeatingWith(u, test, branch.Body); !possible && with != nil {
		r, possible = region{head: check, arms: []*syntax.WithArm{with.Arms[0]}}, true
	}
	if !possible {
		return nil
	}
	return &testedBranch{branch, test, r}
}

// repeatingWith returns the WITH that is the whole of a block and only repeats the test before it, or nil.
// Its statements are under WITH already, so nothing can speak against that.
func repeatingWith(u *rewrite.Unit, test *syntax.Binary, block *syntax.Block) *syntax.With {
	if len(block.Stmts) != 1 {
		return nil
	}
	with, ok := block.Stmts[0].(*syntax.With)
	if !ok || !isPlain(with) {
		return nil
	}
	v, arm := u.Tree.Variable(test.X), with.Arms[0]
	repeats := v != nil && u.Tree.Variable(arm.Var) == v && u.Tree.TypeOf(arm.Type) == u.Tree.TypeOf(test.Y)
	if !repeats || !isProperExtension(u.Tree.TypeOf(test.Y), u.Tree.TypeOf(test.X)) || !isSettled(u, arm) {
		return nil
	}
	return with
}

// fuse rewrites a run of branches. What comes before it gets the WITH as its ELSE part, and what
// comes after becomes an IF in the WITH's ELSE part.
func fuse(u *rewrite.Unit, stmt *syntax.If, first int, run []*testedBranch) *edit.Change {
	c := &edit.Change{Pos: run[0].Pos, Rule: Merge}
	c.Description = "merge the tests and guards on " + u.Editor.Source(run[0].test.X) + " into WITH"
	n := nesting{Unit: u, change: c, stmt: stmt}
	for i, branch := range run {
		keyword := "| "
		if i == 0 {
			keyword = "WITH "
		}
		if i == 0 && first > 0 {
			keyword = n.open(branch.Pos) + keyword
		}
		c.Replace(edit.Between(branch.Pos, branch.Body.Pos), keyword+armOf(u.Editor, branch.test))
		u.Editor.Claim(c, branch.head.Rewritten(nil))
		branch.removeGuards(u, c, nil)
		branch.removeArms(u, c)
	}
	next := first + len(run)
	if next < len(stmt.Branches) {
		pos := stmt.Branches[next].Pos
		c.Replace(edit.Between(pos, pos+len("ELSIF")), n.open(pos)+"IF")
	}
	if end := rewrite.EndOf(stmt); next == len(stmt.Branches) && stmt.Else == nil {
		c.Insert(end, "ELSE"+n.breakAt(end))
	}
	n.close()
	return c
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
	if rest := n.stmt.Else; rest != nil { // the chain may go on there, and its levels are not counted yet
		n.change.Claim(rest.Span)
	}
	if n.indented < n.depth-1 || !n.Editor.StartsLine(pos) || !n.Editor.StartsLine(rewrite.EndOf(n.stmt)) {
		return "ELSE "
	}
	n.indented, n.starts = n.indented+1, append(n.starts, pos)
	return "ELSE" + n.breakAt(pos)
}

// breakAt is Layout.Break for a line that has been indented.
func (n *nesting) breakAt(pos int) string {
	if !n.Editor.StartsLine(pos) {
		return " "
	}
	return n.Editor.Break(pos) + strings.Repeat(n.Editor.Level(), n.indented)
}

// close indents each level, and gives it its END.
func (n *nesting) close() {
	ends := append(slices.Clone(n.starts), n.stmt.End)[1:]
	for i, start := range n.starts {
		n.change.Reindent(edit.Between(start, ends[i]), "", strings.Repeat(n.Editor.Level(), i+1))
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
