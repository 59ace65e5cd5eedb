package checks

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// A chain of ELSIFs that has other conditions among its tests becomes IFs and WITHs, each the whole
// ELSE part of the one before. No branch may end up more than maxLevels deeper by that. The levels are
// counted in the text as it stands, so the limit also holds over several runs.
const maxLevels = 2

// A run is neighbouring branches of an IF that can all be arms.
type run struct {
	first int
	arms  []*testedBranch
}

// flatRuns returns the runs that keep the chain flat enough, those first that save the most checks.
func flatRuns(u *rewrite.Unit, body *rewrite.Body, s rewrite.Statement) (flat []run) {
	stmt := s.Stmt.(*syntax.If)
	runs := gainfulRuns(u, stmt)
	if len(runs) == 0 {
		return nil
	}
	above, below := levelsAbove(body, s), levelsBelow(stmt)
	lastRegion := lastRegionIn(u.Tree, body, stmt)
	for _, r := range runs {
		levels, next := 0, r.first+len(r.arms)
		if r.first > 0 {
			levels++
		}
		if next < len(stmt.Branches) {
			levels++
		}
		deepest := above + levels + below
		if lastRegion >= next {
			deepest = max(deepest, above+levels+1)
		}
		if levels == 0 || deepest <= maxLevels {
			flat = append(flat, r)
		}
	}
	slices.SortStableFunc(flat, func(a, b run) int { return b.saving() - a.saving() })
	return flat
}

// saving returns how many more checks go than if each branch kept one guard.
func (r run) saving() (checks int) {
	for _, arm := range r.arms {
		checks += min(arm.gain(), 1)
	}
	return checks
}

// gainfulRuns returns those that lose a check. Branches that lose none come along if that spares a level.
func gainfulRuns(u *rewrite.Unit, stmt *syntax.If) (runs []run) {
	arms := make([]*testedBranch, len(stmt.Branches))
	for i, branch := range stmt.Branches {
		arms[i] = asArm(u, branch)
	}
	for first := 0; first < len(arms); {
		length := slices.Index(arms[first:], nil)
		if length < 0 {
			length = len(arms) - first
		}
		if r := (run{first, arms[first : first+length]}); r.saving() > 0 {
			runs = append(runs, r.trimmed(len(arms)))
		}
		first += length + 1
	}
	return runs
}

// trimmed leaves the branches that gain nothing in the IF before, and in the IF after.
func (r run) trimmed(branches int) run {
	for r.first > 0 && r.arms[0].gain() == 0 {
		r.first, r.arms = r.first+1, r.arms[1:]
	}
	for r.first+len(r.arms) < branches && r.arms[len(r.arms)-1].gain() == 0 {
		r.arms = r.arms[:len(r.arms)-1]
	}
	return r
}

// lastRegionIn returns the index of the last branch that may get a WITH of its own, and so another
// level, since it has several guards on records; or -1.
func lastRegionIn(tree *rewrite.Tree, body *rewrite.Body, stmt *syntax.If) int {
	for i, branch := range slices.Backward(stmt.Branches) {
		onRecords := 0
		for _, guard := range guardsIn(body.Guards, branch.Body.Span) {
			if _, isRecord := tree.TypeOf(guard).(*types.Record); isRecord {
				onRecords++
			}
		}
		if onRecords > 1 {
			return i
		}
	}
	return -1
}

// nextInChain returns the IF or WITH that continues a statement as the whole of its ELSE part, or nil.
func nextInChain(stmt syntax.Stmt) syntax.Stmt {
	otherwise := elseOf(stmt)
	if otherwise == nil || len(otherwise.Body.Stmts) != 1 {
		return nil
	}
	next := otherwise.Body.Stmts[0]
	leavesWith := rewrite.Is[*syntax.With](stmt) && rewrite.Is[*syntax.If](next)
	entersWith := rewrite.Is[*syntax.With](next) && elseOf(next) != nil
	if leavesWith || entersWith {
		return next
	}
	return nil
}

func elseOf(stmt syntax.Stmt) *syntax.Else {
	switch stmt := stmt.(type) {
	case *syntax.If:
		return stmt.Else
	case *syntax.With:
		return stmt.Else
	}
	return nil
}

func levelsAbove(body *rewrite.Body, s rewrite.Statement) (levels int) {
	for owner, found := body.OwnerOf(s.Block); found && nextInChain(owner.Stmt) == s.Stmt; levels++ {
		s = owner
		owner, found = body.OwnerOf(s.Block)
	}
	return levels
}

func levelsBelow(stmt syntax.Stmt) (levels int) {
	for stmt = nextInChain(stmt); stmt != nil; stmt = nextInChain(stmt) {
		levels++
	}
	return levels
}
