// Package ledger keeps count of the checks in a file while it is rewritten. It serves both languages.
//
// Each check of the original has an entry, which is open for as long as the text has the check.
// A change that deletes the text of a check must say, by a claim, what becomes of it. After each
// step the checks in the new text are counted, and the step stands only if the books balance: each
// check is still there, has moved, or has been given its fate; and there is none besides.
//
// The ledger takes claims at their word. Package validator does not.
package ledger

import (
	"slices"
	"sort"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

// A Fate is how a check ends.
type Fate string

// The fates. Package transform describes them.
const (
	Kept    Fate = "kept"
	Proven  Fate = "proven"
	Covered Fate = "covered"
	Dropped Fate = "dropped"
)

// An Entry is one check.
type Entry struct {
	Original Original
	// Pos is its site in the present text, while it is kept.
	Pos int
	// Copies are its forms in the model: one, unless lowering repeats the text. It has none if nothing is
	// known about it.
	Copies    []*model.Check
	Judgement facts.Judgement // on them

	Fate       Fate
	Pass, Edit string // of the last change that had a claim on it
	Fact       string // if it is proven
	By         *Entry // if it is covered
	// Obstacle says why a rule that would have removed it in this round has not.
	Obstacle Obstacle
	Rule     string // that rule, if the user has not allowed its change
}

// An Obstacle is a reason to keep a check that the verdict on it does not show.
type Obstacle uint8

// The obstacles.
const (
	NoObstacle  Obstacle = iota
	NoGoodForm           // a compiler would refuse the code without it, or it has no good form
	Unconfirmed          // the validator has rejected the change
	BesideCall           // a call beside it may change its operand
	Untidy               // the change does not pay
	RuleIsOff            // the user has chosen other rules
	KeepComment          // the change would alter a line that the user protects
)

// An Original is a check as it was written.
type Original struct {
	Pos  int
	Kind model.CheckKind
	Text string
	// IsShadowed says that an earlier arm takes its type.
	IsShadowed bool
}

// A Claim says what a change does to a check. With the fate Kept, it writes the check anew.
type Claim struct {
	Entry *Entry
	Fate  Fate
	Fact  string

	// By is the check whose value takes the place of this one's operand. A covered check has one, and
	// a proven one may.
	By *Entry
	// Variable is the variable of the program, if any, that carries the value from there to here.
	Variable *model.Place
	// Earlier, if set, is the statement before which the operand is now evaluated.
	Earlier *model.Mark
	// AssertsSet says that the change writes an assertion which traps on NIL where the guard did.
	AssertsSet bool
}

// A Book has the entries of one file.
type Book struct {
	Entries []*Entry // in the order of the original
	open    []*Entry // in the order of the present text
	program *model.Program
}

// StartRound ties the open entries to the checks of a new analysis. The first round makes the entries.
func (b *Book) StartRound(found *facts.Result, checks []*model.Check) {
	if b.program == nil {
		b.enter(checks)
	}
	for _, e := range b.open {
		e.Obstacle = NoObstacle
	}
	b.Tie(found, checks)
}

// Tie gives the open entries their checks in the model of the present text, and the verdicts. It reports whether all
// that was proven of them still is.
func (b *Book) Tie(found *facts.Result, checks []*model.Check) (isAsSharp bool) {
	b.program, isAsSharp = found.Program, true
	for _, e := range b.open {
		e.Copies = nil
	}
	for _, check := range checks {
		if e := b.At(check.Pos); e != nil {
			e.Copies = append(e.Copies, check)
		}
	}
	for _, e := range b.open {
		if old := e.Judgement; len(e.Copies) > 0 {
			e.Judgement = found.Judge(e.Copies...)
			isAsSharp = isAsSharp && !isWeaker(e.Judgement, old)
		}
	}
	return isAsSharp
}

func isWeaker(j, old facts.Judgement) bool {
	mayTrapAnew := j.MayBeUndefined && !old.MayBeUndefined || j.OperandMayTrap && !old.OperandMayTrap
	return (old.Verdict == facts.Holds || old.Verdict == facts.Fails) && (j.Verdict == facts.Undecided || mayTrapAnew)
}

// EndRound lets go of the model, which is large.
func (b *Book) EndRound() {
	b.program = &model.Program{}
	for _, e := range b.Entries {
		e.Copies = nil
	}
}

func (b *Book) enter(checks []*model.Check) {
	for _, check := range checks {
		original := Original{check.Pos, check.Kind, Text(check.Proc.File, check.Span), check.ShadowedBy() != nil}
		b.Entries = append(b.Entries, &Entry{Original: original, Pos: check.Pos, Fate: Kept})
	}
	slices.SortFunc(b.Entries, byPos)
	b.Entries = slices.CompactFunc(b.Entries, func(a, b *Entry) bool { return a.Pos == b.Pos })
	b.open = slices.Clone(b.Entries)
}

func byPos(a, b *Entry) int { return a.Pos - b.Pos }

// Text returns a span of a file on one line.
func Text(file *source.File, span source.Span) string {
	return strings.Join(strings.Fields(file.Slice(span)), " ")
}

// In returns the open entries whose sites lie in a span of the present text.
func (b *Book) In(span source.Span) []*Entry {
	from := func(pos int) int {
		return sort.Search(len(b.open), func(i int) bool { return b.open[i].Pos >= pos })
	}
	return b.open[from(span.Pos):from(max(span.Pos, span.End))]
}

// At returns the open entry whose site is at a position, or nil.
func (b *Book) At(pos int) *Entry {
	if found := b.In(edit.Between(pos, pos+1)); len(found) > 0 {
		return found[0]
	}
	return nil
}

// DeletedBy returns the open entries whose sites a change deletes, in the order of the text.
func (b *Book) DeletedBy(c *edit.Change) (deleted []*Entry) {
	for _, e := range c.Edits {
		deleted = append(deleted, b.In(e.Span)...)
	}
	slices.SortFunc(deleted, byPos)
	return slices.Compact(deleted)
}

// Outcome returns the entry that settles a check: its own, or that of the check which covered it
// if that was removed in turn.
func (e *Entry) Outcome() *Entry {
	for e.Fate == Covered && e.By.Fate != Kept {
		e = e.By
	}
	return e
}
