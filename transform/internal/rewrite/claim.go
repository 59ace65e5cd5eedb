package rewrite

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

func (u *Unit) proposalOf(c *edit.Change) *ledger.Proposal {
	if u.proposals[c] == nil {
		u.proposals[c] = &ledger.Proposal{Change: c}
	}
	return u.proposals[c]
}

// Claim says what a change does to a check whose text it deletes. Checks that it writes again are
// claimed in the order in which it writes them.
func (u *Unit) Claim(c *edit.Change, claim ledger.Claim) {
	p := u.proposalOf(c)
	p.Claims = append(p.Claims, claim)
}

// Folds says that the other checks whose text a change deletes are decided, or never run.
func (u *Unit) Folds(c *edit.Change) { u.proposalOf(c).Folds = true }

// Proven is the claim that a check's outcome is known.
func (u *Unit) Proven(check *Check) ledger.Claim { return u.journal.Book().Prove(check.Entry) }

// CoveredBy is the claim that another check does the work of this one.
func (c *Check) CoveredBy(other *Check) ledger.Claim {
	return ledger.Claim{Entry: c.Entry, Fate: ledger.Covered, By: other.Entry}
}

// Rewritten is the claim that a check is written again: in its place, or before an earlier statement.
func (c *Check) Rewritten(earlier *model.Mark) ledger.Claim {
	return ledger.Claim{Entry: c.Entry, Fate: ledger.Kept, Earlier: earlier}
}
