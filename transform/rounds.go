package transform

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
)

// A rewritable is a program of either language, as it stands between two rounds.
type rewritable interface {
	lower(*Options) (*model.Program, error)
	// rewrite makes the changes that some facts allow, and reports whether there were any.
	// The notes of the further analyses that it needs are added to theirs.
	rewrite(*facts.Result, *Options) (bool, error)
}

// runRounds analyses the whole program and rewrites it, in turn, until a round finds nothing.
func runRounds(program rewritable, drafts drafts, options *Options) (*Result, error) {
	result := &Result{}
	for round := 1; ; round++ {
		lowered, err := program.lower(options)
		if err != nil {
			return nil, err
		}
		found, err := result.analyse(lowered, options, round)
		if err != nil {
			return nil, err
		}
		checks := checksByModule(lowered)
		for name, d := range drafts {
			d.book.StartRound(found, checks[name])
		}
		changed, err := program.rewrite(found, options)
		if err != nil {
			return nil, err
		}
		if result.note(found.Notes); !changed {
			result.conclude(drafts, options)
			return result, nil
		}
		for _, d := range drafts {
			d.book.EndRound()
		}
	}
}

func (r *Result) conclude(drafts drafts, options *Options) {
	for _, d := range drafts {
		r.Edits = append(r.Edits, d.edits...)
		r.Rejected = append(r.Rejected, d.rejected...)
		r.Ledger = append(r.Ledger, d.entries(options)...)
	}
	r.Files = drafts.wholeFiles()
	slices.SortStableFunc(r.Edits, func(a, b Edit) int { return a.Position.Compare(b.Position) })
	slices.SortStableFunc(r.Rejected, func(a, b Rejection) int { return a.Position.Compare(b.Position) })
	slices.SortStableFunc(r.Ledger, func(a, b *Entry) int { return a.Position.Compare(b.Position) })
	for _, entry := range r.Ledger {
		if entry.Kept != nil {
			r.Kept = append(r.Kept, *entry.Kept)
		}
	}
	slices.SortStableFunc(r.Kept, func(a, b Kept) int { return a.Position.Compare(b.Position) })
	for _, rejected := range r.Rejected {
		r.Notes = append(r.Notes, rejected.String())
	}
	r.noteShadowed()
}

// noteShadowed warns that the diff may take away the evidence of a fault.
func (r *Result) noteShadowed() {
	gone := slices.DeleteFunc(slices.Clone(r.Ledger), func(e *Entry) bool { return !e.isShadowed || e.Kept != nil })
	if len(gone) > 0 {
		const note = "%s: an arm is removed because an earlier one takes its type (%d in all); " +
			"that is often a fault, so run 'typeflow lint' before you merge"
		r.Notes = append(r.Notes, fmt.Sprintf(note, gone[0].Position, len(gone)))
	}
}
