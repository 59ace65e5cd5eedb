// Package rewrite is what the passes on Oberon share: a module under rewriting with the facts
// about it, a view of its tree from below, edits that keep to its style, and the step that makes them.
//
// A rule proposes changes, and says what becomes of the checks that they delete. A change is made
// if the validator confirms that, the ledger balances, and the checker and the strict gate take the
// new text. Otherwise it is left out, so a rule need not foresee what a compiler refuses.
//
// After each step the procedures that it has edited are lowered and solved again, so the facts that a rule reads
// are about the very text that it sees.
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
	Known     *Knowledge

	Program *oberon.Program
	tree    *tree

	checks    map[*ledger.Entry]*Check
	graphs    map[*model.Proc]*available.Graph
	constants map[*model.Proc]map[int]model.Literal // by the position of a variable's use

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
	// History leads from the Original to the present text.
	Original() *source.File
	History() edit.History
	// Made is told of a step, with the text that it gave.
	Made(proposals []*ledger.Proposal, step edit.Step, after *source.File)
	// Rejected is told of a change to the present text that the validator or the ledger objects to.
	Rejected(proposal *ledger.Proposal, objection error)
}

// NewUnit starts on a module of a program that has just been analysed.
func NewUnit(program *oberon.Program, m *types.Module, known *Knowledge, journal Journal) *Unit {
	u := &Unit{Program: program, Known: known, journal: journal, gate: strict.NewGate(m), refused: map[refusal]bool{}}
	u.become(m)
	return u
}

func (u *Unit) become(m *types.Module) {
	u.Module, u.Account, u.tree, u.validator = m, evaluation.Of(m), nil, validator.New(u.Known.Types)
	u.checks, u.graphs = map[*ledger.Entry]*Check{}, map[*model.Proc]*available.Graph{}
	u.constants = map[*model.Proc]map[int]model.Literal{}
	if u.Layout == nil {
		u.Layout = edit.NewLayout(m.File, m.Syntax.Comments)
	} else {
		u.Layout = u.Revised(m.File.Text, m.Syntax.Comments)
	}
	u.Protected = protectedIn(m, u.Layout)
}

// Origin returns where a byte of the present text stood in the original, or else where it was put in.
func (u *Unit) Origin(pos int) (old int, existed bool) { return u.journal.History().Back(pos) }

// IsRewritten reports whether the text differs from the original.
func (u *Unit) IsRewritten() bool { return len(u.journal.History()) > 0 }

// Source returns the code of a node, without its comments.
func (u *Unit) Source(n syntax.Node) string { return u.Code(n.Range()) }

// Covers reports whether one span lies within another.
func Covers(outer, inner source.Span) bool { return outer.Pos <= inner.Pos && inner.End <= outer.End }
