// Package rewrite is what the passes on Oberon share: a module under rewriting with the facts
// about it, a view of its tree from below, edits that keep to its style, and the step that makes them.
//
// A rule proposes changes, and says what becomes of the checks that they delete. A change is made
// if the validator confirms that, the ledger balances, and the checker and the strict gate take the
// new text. Otherwise it is left out, so a rule need not foresee what a compiler refuses.
//
// A module is rewritten many times on one analysis. That is sound because each rewrite keeps the
// behaviour, and so the facts about the text that it leaves in place. New text has no facts.
package rewrite

import (
	"github.com/typeflow/typeflow/analyses/available"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/strict"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/validator"
)

// A Unit is one module under rewriting.
type Unit struct {
	*types.Module
	*edit.Layout
	evaluation.Account
	Permissions
	// Protected is what the keep-comments of the present text cover.
	Protected edit.Kept
	Program   *oberon.Program
	// History leads from the text that was analysed to the present one.
	History edit.History

	analysed *source.File
	tree     *tree

	facts    *Facts
	checks   map[*ledger.Entry]*Check
	outdated map[*ledger.Entry]bool
	graphs   map[*model.Proc]*available.Graph
	lives    map[*model.Proc]*lives

	journal   Journal
	gate      *strict.Gate
	validator *validator.Validator
	proposals map[*edit.Change]*ledger.Proposal // of the step that is being prepared
	refused   map[refusal]bool
	// unsettled has the positions of the procedures in which body rules may still find something,
	// and moduleBody. It is nil before they have looked.
	unsettled []int
}

// Permissions say what the user allows the rules to do.
type Permissions struct {
	// Unchecked allows SYSTEM.VAL in the place of proven guards.
	Unchecked bool
	// ChangeExports allows changes to the interface. It is set only in a closed program.
	ChangeExports bool
	Choice        Choice
}

// A Journal is the record of a file, which lasts over all rounds.
type Journal interface {
	Book() *ledger.Book
	// Made is told of a step, with the text that it gave.
	Made(proposals []*ledger.Proposal, step edit.Step, after *source.File)
	// Rejected is told of a change to the present text that the validator or the ledger objects to.
	Rejected(proposal *ledger.Proposal, objection error)
}

// NewUnit starts on a module of a program that has just been analysed.
func NewUnit(program *oberon.Program, m *types.Module, facts *Facts, journal Journal) *Unit {
	u := &Unit{
		Program: program, analysed: m.File,
		facts: facts, checks: map[*ledger.Entry]*Check{}, outdated: map[*ledger.Entry]bool{},
		graphs: map[*model.Proc]*available.Graph{}, lives: map[*model.Proc]*lives{},
		journal: journal, gate: strict.NewGate(m), validator: validator.New(facts.Result), refused: map[refusal]bool{},
	}
	u.become(m)
	return u
}

func (u *Unit) become(m *types.Module) {
	u.Module, u.Account, u.tree = m, evaluation.Of(m), nil
	if u.Layout == nil {
		u.Layout = edit.NewLayout(m.File, m.Syntax.Comments)
	} else {
		u.Layout = u.Revised(m.File.Text, m.Syntax.Comments)
	}
	u.Protected = u.Kept(u.endOfConstruct)
}

// Source returns the code of a node, without its comments.
func (u *Unit) Source(n syntax.Node) string { return u.Code(n.Range()) }

// Covers reports whether one span lies within another.
func Covers(outer, inner source.Span) bool { return outer.Pos <= inner.Pos && inner.End <= outer.End }
