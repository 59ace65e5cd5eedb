package ledger

import (
	"errors"
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/transform/internal/edit"
)

// A Proposal is a change with its claims.
type Proposal struct {
	*edit.Change
	Pass   string
	Claims []Claim
	// Folds says that the checks which the change deletes without a claim are decided, or never run.
	Folds bool
	// Moves says the same of those that it does not write again elsewhere. The rule that moves code
	// need not know what is in it, but nobody confirms what becomes of that.
	Moves bool
}

// Changes returns the changes of some proposals.
func Changes(proposals []*Proposal) []*edit.Change {
	changes := make([]*edit.Change, len(proposals))
	for i, p := range proposals {
		changes[i] = p.Change
	}
	return changes
}

// Complete adds the claims that a proposal implies, and fails unless it then has one for each check
// that it deletes and for no other.
func (b *Book) Complete(p *Proposal) error {
	claimed := map[*Entry]bool{}
	for _, claim := range p.Claims {
		if claimed[claim.Entry] {
			return fmt.Errorf("%s is given two fates", claim.Entry.Original.Text)
		}
		claimed[claim.Entry] = true
	}
	for _, e := range b.DeletedBy(p.Change) {
		switch {
		case claimed[e]:
			delete(claimed, e)
		case p.Folds || p.Moves:
			p.Claims = append(p.Claims, b.Fold(e))
		default:
			return fmt.Errorf("%s would be lost", e.Original.Text)
		}
	}
	if len(claimed) > 0 {
		return errors.New("a check is given a fate, and stays in the text")
	}
	return nil
}

// A Site is a check as a count of some text finds it.
type Site struct {
	Pos  int
	Type string // the name of the type that it asks for
}

// A Step is some completed proposals, made together. Before and After have all checks in the parts
// of the text that it touches, in order.
type Step struct {
	Proposals     []*Proposal
	Edits         edit.Step
	Before, After []Site
}

// A Posting is what a step will do to the book.
type Posting struct {
	step  Step
	moved map[*Entry]int // to their new sites
}

// Balance compares the checks that a step leaves with those that its claims promise.
func (b *Book) Balance(step Step) (*Posting, error) {
	posting := &Posting{step, map[*Entry]int{}}
	history := edit.History{step.Edits}
	typeAt := map[int]string{}
	for _, site := range step.Before {
		typeAt[site.Pos] = site.Type
	}
	awaited := awaitedBy(step.Proposals)
	stayed := map[int]bool{}
	for _, site := range step.After {
		old, existed := history.Back(site.Pos)
		if existed && typeAt[old] == site.Type {
			stayed[old] = true
		} else if e := awaited[old].take(site, typeAt); e != nil && !existed {
			posting.moved[e] = site.Pos
		} else {
			return nil, fmt.Errorf("a check for %s would be added", site.Type)
		}
	}
	for _, p := range step.Proposals {
		for _, claim := range p.Claims {
			if _, moved := posting.moved[claim.Entry]; claim.Fate == Kept && !moved {
				return nil, fmt.Errorf("%s is not written again", claim.Entry.Original.Text)
			}
			stayed[claim.Entry.Pos] = true
		}
	}
	for _, site := range step.Before {
		if e := b.At(site.Pos); e != nil && !stayed[site.Pos] {
			return nil, fmt.Errorf("%s would be lost", e.Original.Text)
		}
	}
	return posting, coversStay(step.Proposals)
}

// A queue has the checks that one change may write again, in the order in which they are to come.
type queue struct{ entries []*Entry }

// awaitedBy returns the queue of each change, under the position of each of its edits.
func awaitedBy(proposals []*Proposal) map[int]*queue {
	queues := map[int]*queue{}
	for _, p := range proposals {
		q := &queue{}
		for _, claim := range p.Claims {
			if claim.Fate == Kept || p.Moves {
				q.entries = append(q.entries, claim.Entry)
			}
		}
		for _, e := range p.Edits {
			queues[e.Pos] = q
		}
	}
	return queues
}

// take returns the first awaited check that asks for the type of a new site, or nil.
func (q *queue) take(site Site, typeAt map[int]string) *Entry {
	if q == nil {
		return nil
	}
	i := slices.IndexFunc(q.entries, func(e *Entry) bool { return typeAt[e.Pos] == site.Type })
	if i < 0 {
		return nil
	}
	e := q.entries[i]
	copy(q.entries[1:], q.entries[:i])
	q.entries = q.entries[1:]
	return e
}

// coversStay fails if a check is covered by one that is gone, or goes in the same step.
func coversStay(proposals []*Proposal) error {
	going := map[*Entry]bool{}
	for _, p := range proposals {
		for _, claim := range p.Claims {
			going[claim.Entry] = claim.Fate != Kept
		}
	}
	for _, p := range proposals {
		for _, claim := range p.Claims {
			if claim.Fate == Covered && (claim.By.Fate != Kept || going[claim.By]) {
				return fmt.Errorf("%s is covered by a check that does not stay", claim.Entry.Original.Text)
			}
		}
	}
	return nil
}

// Post enters a step that has been made. The entries are then to be tied to the checks of the new text.
func (b *Book) Post(posting *Posting) {
	history := edit.History{posting.step.Edits}
	for _, e := range b.open {
		e.Pos = history.Forward(e.Pos)
	}
	for _, p := range posting.step.Proposals {
		for _, claim := range p.Claims {
			e := claim.Entry
			e.Pass, e.Edit = p.Pass, p.Description
			if pos, moved := posting.moved[e]; moved {
				e.Pos = pos
			} else {
				e.Fate, e.Fact, e.By = claim.Fate, claim.Fact, claim.By
			}
		}
	}
	b.open = slices.DeleteFunc(b.open, func(e *Entry) bool { return e.Fate != Kept })
	slices.SortFunc(b.open, byPos)
}
