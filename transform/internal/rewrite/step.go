package rewrite

import (
	"errors"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// A refusal is a change that has been tried and left out.
type refusal struct {
	pos         int // in the original
	description string
}

func (r *Rewriter) refusalOf(c *edit.Change) refusal {
	pos, _ := r.Editor.Origin(c.Pos)
	return refusal{pos, c.Description}
}

func (r *Rewriter) wasRefused(c *edit.Change) bool {
	return len(r.refused) > 0 && r.refused[r.refusalOf(c)]
}

// admit returns those of a rule's changes that are wanted, and yet to be tried.
func (r *Rewriter) admit(pass Pass, changes []*edit.Change) (proposals []*ledger.Proposal) {
	for _, c := range changes {
		if !r.wasRefused(c) && r.Editor.Allows(c) {
			p := r.Editor.proposalOf(c)
			p.Pass, p.Moves = pass.Name, !pass.Claims
			proposals = append(proposals, p)
		}
	}
	return proposals
}

// step makes those proposals that do not touch each other, or else leaves one out. It reports
// whether the text has changed.
func (r *Rewriter) step(proposals []*ledger.Proposal) bool {
	var confirmed []*ledger.Proposal
	for _, c := range edit.Compatible(ledger.Changes(proposals)) {
		p := r.Editor.proposals[c]
		if objection := r.validator.Review(r.journal.Book(), p); objection != nil {
			r.refuse(p, rejection{objection})
		} else {
			confirmed = append(confirmed, p)
		}
	}
	if len(confirmed) == 0 {
		return false
	}
	next, err := r.try(confirmed)
	if err != nil {
		r.refuse(r.culprit(confirmed, err))
		return false
	}
	r.journal.Book().Post(next.posting)
	r.journal.Made(confirmed, next.step, next.File)
	for i, pos := range r.unsettled {
		r.unsettled[i] = edit.History{next.step}.Forward(pos)
	}
	r.become(next.Module, r.Facts.Knowledge, r.Editor.Revised(next.File.Text, next.Syntax.Comments))
	return true
}

// A rejection is an objection of the validator or the ledger. It points to a fault in a rule, as one
// of the checker or the gate does not.
type rejection struct{ error }

func (r *Rewriter) refuse(p *ledger.Proposal, objection error) {
	r.refused[r.refusalOf(p.Change)] = true
	obstacle := ledger.NoGoodForm
	if rejected, ok := errors.AsType[rejection](objection); ok {
		obstacle = ledger.Unconfirmed
		r.journal.Rejected(p, rejected.error)
	}
	for _, entry := range r.journal.Book().DeletedBy(p.Change) {
		entry.Obstacle = obstacle
	}
}

// A breach is a place in a new text that some compiler refuses, traced back to the present text.
type breach struct {
	pos    int
	reason string
}

func (b breach) Error() string { return b.reason }

// culprit returns a proposal that keeps a step from standing. Mostly that is the one next to the
// breach; otherwise it is the first with which those before it no longer pass.
func (r *Rewriter) culprit(proposals []*ledger.Proposal, objection error) (*ledger.Proposal, error) {
	if b, ok := errors.AsType[breach](objection); ok && len(proposals) > 1 {
		suspect := slices.MinFunc(proposals, func(p, q *ledger.Proposal) int {
			return distance(p.Change, b.pos) - distance(q.Change, b.pos)
		})
		if _, err := r.try([]*ledger.Proposal{suspect}); err != nil {
			return suspect, err
		}
	}
	good, bad := 0, len(proposals)
	for bad-good > 1 {
		middle := (good + bad) / 2
		if _, err := r.try(proposals[:middle]); err == nil {
			good = middle
		} else {
			bad, objection = middle, err
		}
	}
	return proposals[good], objection
}

// distance returns how far a position is from the nearest edit of a change.
func distance(c *edit.Change, pos int) int {
	nearest := max(c.Pos-pos, pos-c.Pos)
	for _, e := range c.Edits {
		nearest = min(nearest, max(e.Pos-pos, pos-e.End, 0))
	}
	return nearest
}

// A version is the module as a step would leave it.
type version struct {
	*types.Module
	step    edit.Step
	posting *ledger.Posting
}

// try returns the module with some changes made, or what speaks against that.
func (r *Rewriter) try(proposals []*ledger.Proposal) (*version, error) {
	changes := ledger.Changes(proposals)
	if slices.ContainsFunc(changes, (*edit.Change).LosesCode) {
		return nil, rejection{errors.New("its edits overlap, and would lose new code")}
	}
	text, step := r.Editor.Apply(changes)
	if text == r.Editor.Text {
		return nil, errors.New("nothing changes")
	}
	breachAt := func(pos int, reason string) error {
		old, _ := edit.History{step}.Back(pos)
		return breach{old, reason}
	}
	m, diagnostics := r.Facts.Program.Recheck(r.Tree.Module, text)
	if m == nil {
		isError := func(d source.Diagnostic) bool { return d.Severity == source.Error }
		first := diagnostics[slices.IndexFunc(diagnostics, isError)]
		return nil, breachAt(first.Offset, first.Message)
	}
	if r.altersString(m) || !r.Editor.KeepsComments(changes, text, m.Syntax.Comments) {
		return nil, errors.New("a string or a comment would change")
	}
	if r.Editor.strandsDeclaration(m) {
		return nil, errors.New("a protected declaration would lose its last use")
	}
	replaced, written := step.Spans()
	if b := r.gate.Objection(m, written); b != nil {
		return nil, breachAt(b.Pos, b.Reason)
	}
	posting, err := r.journal.Book().Balance(ledger.Step{
		Proposals: proposals, Edits: step,
		Before: checksAround(r.Tree.Module, replaced), After: checksAround(m, written),
	})
	if err != nil {
		return nil, rejection{err}
	}
	return &version{m, step, posting}, nil
}

// altersString reports whether a string that runs on to another line has taken in indentation.
func (r *Rewriter) altersString(m *types.Module) bool {
	return slices.ContainsFunc(m.Syntax.RunOn, func(span source.Span) bool {
		return !strings.Contains(r.Editor.Text, m.File.Slice(span))
	})
}
