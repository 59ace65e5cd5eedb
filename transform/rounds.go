package transform

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// A rewritable is a program of either language, as it stands between two rounds.
type rewritable interface {
	lower(*Options) (*model.Program, error)
	// rewrite makes the changes that some facts allow, and reports whether there were any.
	rewrite(*facts.Result, *Options) (bool, error)
}

// runRounds analyses the whole program and rewrites it, in turn, until a round finds nothing.
func runRounds(program rewritable, drafts drafts, options *Options) (*Result, error) {
	if err := options.complete(); err != nil {
		return nil, err
	}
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
		changed, err := program.rewrite(found, options)
		if err != nil {
			return nil, err
		}
		if !changed {
			result.conclude(found, drafts, options)
			return result, nil
		}
	}
}

// drafts are the given files, by the names of their modules in the model.
type drafts map[string]*draft

// A draft is one file on its way through the rounds.
type draft struct {
	original, present *source.File
	history           edit.History
	edits             []Edit
}

func newDraft(file *source.File) *draft { return &draft{original: file, present: file} }

func (d *draft) record(pass Pass, changes []*edit.Change, step edit.Step, after *source.File) {
	for _, change := range changes {
		d.edits = append(d.edits, Edit{d.position(change.Pos), pass, change.Description})
	}
	d.history, d.present = append(d.history, step), after
}

// position returns the place in the original that an offset in the present text goes back to.
func (d *draft) position(offset int) source.Position {
	offset, _ = d.history.Back(offset)
	return d.original.Position(offset)
}

func (r *Result) conclude(found *facts.Result, drafts drafts, options *Options) {
	for _, d := range drafts {
		r.Files = append(r.Files, File{d.original, d.present})
		r.Edits = append(r.Edits, d.edits...)
	}
	for _, site := range found.CheckSites() {
		check := site.Check
		position := drafts[check.Proc.Module].position(check.Pos)
		r.Kept = append(r.Kept, Kept{position, check.Kind, site.Text(), options.whyKept(check, found.Judge(check))})
	}
	r.sort()
}

func (r *Result) sort() {
	slices.SortFunc(r.Files, func(a, b File) int { return strings.Compare(a.Before.Path, b.Before.Path) })
	slices.SortStableFunc(r.Edits, func(a, b Edit) int { return a.Position.Compare(b.Position) })
	slices.SortStableFunc(r.Kept, func(a, b Kept) int { return a.Position.Compare(b.Position) })
}
