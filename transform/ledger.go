package transform

import (
	"fmt"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// An Entry says what became of one check of the original.
type Entry struct {
	Position source.Position // as that of the check's model.Site
	Kind     model.CheckKind
	Text     string
	Fate     Fate

	// Pass and Edit say which rewrite removed the check or, if it is kept, last moved it. Both are
	// empty if none did.
	Pass Pass
	Edit string

	// Fact is what proves a proven check, such as "s is always Circle or Disc".
	Fact string
	// By is the kept check that does the work of a covered one.
	By *Entry
	// Kept is a kept check as it stands in the result.
	Kept *Kept

	isShadowed bool
}

// A Fate is how a check ends.
type Fate string

// The fates.
const (
	FateProven  Fate = "proven"  // removed, since its outcome is known
	FateCovered Fate = "covered" // removed, since a kept check looks at the same value
	FateDropped Fate = "dropped" // removed with code that never runs, or whose value is not used
	FateKept    Fate = "kept"
)

// A Rejection is a rewrite that was left out because the validator did not confirm it.
type Rejection struct {
	Edit
	Objection string
}

func (r Rejection) String() string {
	return fmt.Sprintf("%s: the validator left out %q, since %s", r.Position, r.Description, r.Objection)
}

// entries returns the ledger of a file after the last round.
func (d *draft) entries(options *Options) []*Entry {
	entries := make([]*Entry, len(d.book.Entries))
	published := map[*ledger.Entry]*Entry{}
	for i, e := range d.book.Entries {
		outcome := e.Outcome()
		entries[i] = &Entry{
			Position: d.original.Position(e.Original.Pos), Kind: e.Original.Kind, Text: e.Original.Text,
			Fate: Fate(outcome.Fate), Pass: Pass(e.Pass), Edit: e.Edit, Fact: outcome.Fact,
			isShadowed: e.Original.IsShadowed,
		}
		published[e] = entries[i]
		if e.Fate == ledger.Kept {
			entries[i].Kept = d.kept(e, options)
		}
	}
	for e, entry := range published {
		if entry.Fate == FateCovered {
			entry.By = published[e.Outcome().By]
		}
	}
	return entries
}

func (d *draft) kept(e *ledger.Entry, options *Options) *Kept {
	if len(e.Copies) == 0 { // it is in the text, and no longer in the model
		return &Kept{Position: d.position(e.Pos), Kind: e.Original.Kind, Text: e.Original.Text, Reason: Unreached}
	}
	check := e.Copies[0]
	reason := options.whyKept(check, e.Judgement, e.Obstacle)
	kept := &Kept{
		Position: d.position(e.Pos), Kind: check.Kind, Text: ledger.Text(d.present, check.Span), Reason: reason,
	}
	if reason == Untidy || reason == RuleIsOff {
		kept.Rule = Rule(e.Rule)
	}
	return kept
}
