package rewrite

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// An Editor writes the changes to a tree in the style of its text, and takes the claims about them.
type Editor struct {
	*edit.Layout
	// Protected is what the keep-comments cover.
	Protected edit.Kept

	tree      *Tree
	choice    Choice
	journal   Journal
	proposals map[*edit.Change]*ledger.Proposal
}

// Source returns the code of a node, without its comments.
func (ed *Editor) Source(n syntax.Node) string { return ed.Code(n.Range()) }

// Origin returns where a byte of the text stood in the original, or else where it was put in.
func (ed *Editor) Origin(pos int) (old int, existed bool) { return ed.journal.History().Back(pos) }

// IsRewritten reports whether the text differs from the original.
func (ed *Editor) IsRewritten() bool { return len(ed.journal.History()) > 0 }

func (ed *Editor) proposalOf(c *edit.Change) *ledger.Proposal {
	if ed.proposals[c] == nil {
		ed.proposals[c] = &ledger.Proposal{Change: c}
	}
	return ed.proposals[c]
}

// Claim says what a change does to a check whose text it deletes. Checks that it writes again are
// claimed in the order in which it writes them.
func (ed *Editor) Claim(c *edit.Change, claim ledger.Claim) {
	p := ed.proposalOf(c)
	p.Claims = append(p.Claims, claim)
}

// Folds says that the other checks whose text a change deletes are decided, or never run.
func (ed *Editor) Folds(c *edit.Change) { ed.proposalOf(c).Folds = true }
