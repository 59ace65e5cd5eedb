package transform

import (
	"cmp"
	"slices"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// drafts are the given files, by the names of their modules in the model.
type drafts map[string]*draft

// checksByModule returns those of a model, by the names of their modules.
func checksByModule(program *model.Program) map[string][]*model.Check {
	checks := map[string][]*model.Check{}
	for _, check := range program.Checks {
		checks[check.Proc.Module] = append(checks[check.Proc.Module], check)
	}
	return checks
}

// A draft is one file on its way through the rounds. It implements rewrite.Journal.
type draft struct {
	original, present *source.File
	extent            source.Span // of the module in the original, which may hold others too
	history           edit.History
	book              ledger.Book
	edits             []Edit
	rejected          []Rejection
}

func newDraft(file *source.File) *draft { return &draft{original: file, present: file} }

func (d *draft) Book() *ledger.Book { return &d.book }

func (d *draft) Original() *source.File { return d.original }

func (d *draft) History() edit.History { return d.history }

func (d *draft) Made(proposals []*ledger.Proposal, step edit.Step, after *source.File) {
	for _, p := range proposals {
		d.edits = append(d.edits, d.editOf(p))
	}
	d.history, d.present = append(d.history, step), after
}

func (d *draft) Rejected(p *ledger.Proposal, objection error) {
	if r := (Rejection{d.editOf(p), objection.Error()}); !slices.Contains(d.rejected, r) {
		d.rejected = append(d.rejected, r)
	}
}

func (d *draft) editOf(p *ledger.Proposal) Edit {
	e := Edit{Position: d.position(p.Pos), Pass: Pass(p.Pass), Description: p.Description, Rule: Rule(p.Rule)}
	switch {
	case e.Rule != "":
	case slices.Contains(Rules(), Rule(e.Pass)):
		e.Rule = Rule(e.Pass)
	case len(d.edits) > 0: // it clears up, most likely after the nearest
		distance := func(other Edit) int {
			return max(other.Position.Line-e.Position.Line, e.Position.Line-other.Position.Line)
		}
		cause := slices.MinFunc(d.edits, func(a, b Edit) int { return distance(a) - distance(b) })
		e.Pass, e.Rule = cmp.Or(e.Pass, cause.Pass), cause.Rule
	}
	return e
}

// position returns the place in the original that an offset in the present text goes back to.
func (d *draft) position(offset int) source.Position {
	offset, _ = d.history.Back(offset)
	return d.original.Position(offset)
}
