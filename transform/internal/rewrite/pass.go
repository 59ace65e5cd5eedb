package rewrite

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/strict"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/validator"
)

// A Rule finds changes to a module as it stands. Those that touch each other are not made
// together, and the rule is asked again until it finds none.
type Rule func(*Unit) []*edit.Change

// A BodyRule is a Rule that looks at one body with checks, and changes only its procedure.
type BodyRule func(*Unit, *Body) []*edit.Change

// A Pass is rules under a name, each list in the order of preference.
type Pass struct {
	Name      string
	BodyRules []BodyRule
	Rules     []Rule
	// Claims says that its rules give each check that they delete a fate, for the validator to confirm.
	Claims bool
}

// A Journal is the record of a file, which lasts over all rounds.
type Journal interface {
	Book() *ledger.Book
	// History leads from the Original to the present text.
	Original() *source.File
	History() edit.History
	// Made is told of a step, with the text that it gave.
	Made(proposals []*ledger.Proposal, step edit.Step, after *source.File)
	// Rejected is told of a change to the present text that the validator or the ledger objects to.
	Rejected(proposal *ledger.Proposal, objection error)
}

// A Rewriter takes a module through the steps of one round.
type Rewriter struct {
	Unit      // as it stands
	passes    []Pass
	journal   Journal
	gate      *strict.Gate
	validator *validator.Validator
	refused   map[refusal]bool
	// unsettled has a position in each procedure in which body rules may still find something.
	unsettled []int
}

// NewRewriter starts on a module of a program that has just been analysed.
func NewRewriter(m *types.Module, known *Knowledge, journal Journal, passes []Pass, allowed Permissions) *Rewriter {
	r := &Rewriter{passes: passes, journal: journal, gate: strict.NewGate(m), refused: map[refusal]bool{}}
	r.Permissions = allowed
	r.become(m, known, edit.NewLayout(m.File, m.Syntax.Comments))
	for _, check := range r.Facts.ChecksIn(m.Syntax.Span) {
		r.unsettled = append(r.unsettled, check.Pos)
	}
	// The last round may have ended before the work on its last step.
	if history := journal.History(); len(history) > 0 {
		_, written := history[len(history)-1].Spans()
		for _, span := range written {
			r.unsettled = append(r.unsettled, span.Pos)
		}
	}
	return r
}

func (r *Rewriter) become(m *types.Module, known *Knowledge, layout *edit.Layout) {
	r.Tree, r.validator = newTree(m), validator.New(known.Types)
	r.Facts = newFacts(r.Tree, known, r.journal.Book())
	r.Editor = &Editor{layout, protectedIn(m, layout), r.Tree, r.Choice, r.journal, nil}
}

// Step makes the first changes that the passes find, and reports whether there were any. The facts must be
// brought up to date before the next step.
//
// Each body gets the first body rule that finds anything there. Two rules never work on one body at once, since each
// relies on the static types as they stand. The other rules have their turn when no body rule finds anything.
func (r *Rewriter) Step() bool {
	for {
		r.Editor.proposals = map[*edit.Change]*ledger.Proposal{}
		proposals := r.fromBodyRules()
		if len(proposals) == 0 {
			proposals = r.fromRules()
		}
		r.unsettled = r.unsettled[:0]
		for _, p := range proposals {
			for _, e := range p.Edits {
				r.unsettled = append(r.unsettled, e.Pos)
			}
		}
		if len(proposals) == 0 || r.step(proposals) {
			return len(proposals) > 0
		}
	}
}

func (r *Rewriter) fromBodyRules() (proposals []*ledger.Proposal) {
	for _, body := range r.Tree.bodiesAround(r.unsettled) {
		proposals = append(proposals, r.firstInBody(body)...)
	}
	return proposals
}

func (r *Rewriter) firstInBody(body *Body) []*ledger.Proposal {
	for _, pass := range r.passes {
		for _, rule := range pass.BodyRules {
			if found := r.admit(pass, rule(&r.Unit, body)); len(found) > 0 {
				return found
			}
		}
	}
	return nil
}

func (r *Rewriter) fromRules() []*ledger.Proposal {
	for _, pass := range r.passes {
		for _, rule := range pass.Rules {
			if found := r.admit(pass, rule(&r.Unit)); len(found) > 0 {
				return found
			}
		}
	}
	return nil
}
