package rewrite

import (
	"slices"

	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/price"
)

// A Choice says which changes the user wants. The zero value wants all.
type Choice struct {
	// Tidy wants the changes that pay, and Rules all changes of some rules.
	Tidy  bool
	Rules []string
}

func (ch Choice) takesAllOf(rule string) bool {
	return rule == "" || !ch.Tidy && len(ch.Rules) == 0 || slices.Contains(ch.Rules, rule)
}

// Allows reports whether the user wants a change. If not, the checks that it would remove are told why they stay.
// Each change is asked about before it is made. A rule that has alternatives, or bundles changes, asks for itself too.
func (u *Unit) Allows(c *edit.Change) bool {
	obstacle := u.obstacleTo(c)
	if obstacle == ledger.NoObstacle {
		return true
	}
	stays := map[*ledger.Entry]bool{}
	for _, claim := range u.proposalOf(c).Claims {
		stays[claim.Entry] = claim.Fate == ledger.Kept
	}
	for _, entry := range u.journal.Book().DeletedBy(c) {
		if !stays[entry] {
			entry.Obstacle, entry.Rule = obstacle, c.Rule
		}
	}
	return false
}

func (u *Unit) obstacleTo(c *edit.Change) ledger.Obstacle {
	switch {
	case u.Protected.Forbids(c):
		return ledger.KeepComment
	case u.Choice.takesAllOf(c.Rule):
		return ledger.NoObstacle
	case !u.Choice.Tidy:
		return ledger.RuleIsOff
	case !price.IsTidy(price.Passages(u.Syntax, u.Layout, c)):
		return ledger.Untidy
	}
	return ledger.NoObstacle
}

// endOfConstruct returns where the largest statement, branch or declaration ends that starts at a position,
// or after the bar there. If none does, it returns the position.
func (u *Unit) endOfConstruct(pos int) int {
	if pos < len(u.Text) && u.Text[pos] == '|' {
		pos = u.NextToken(pos + 1)
	}
	end := pos
	syntax.Inspect(u.Syntax, func(n syntax.Node) bool {
		span := n.Range()
		if span.Pos == pos && !Is[*syntax.Block](n) {
			end = max(end, u.PreviousToken(span.End))
		}
		return span.Contains(pos)
	})
	return end
}
