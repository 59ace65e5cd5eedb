package transform

import (
	"fmt"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/solpass"
	"github.com/typeflow/typeflow/transform/internal/validator"
)

// SOL rewrites a program, and returns the rewritten program too. The language has no guards and
// no static calls, so the passes Guards and Devirtualize find nothing.
func SOL(program *sol.Program, options Options) (*Result, *sol.Program, error) {
	if err := options.complete(); err != nil {
		return nil, nil, err
	}
	p := &solProgram{program, newDraft(program.File)}
	result, err := runRounds(p, drafts{"": p.draft}, &options)
	if err != nil {
		return nil, nil, err
	}
	return result, p.Program, nil
}

type solProgram struct {
	*sol.Program
	draft *draft
}

func (p *solProgram) lower(*Options) (*model.Program, error) { return p.Lower(), nil }

// rewrite makes one step, with the first pass that finds anything.
func (p *solProgram) rewrite(found *facts.Result, options *Options) (bool, error) {
	unit := solpass.NewUnit(p.Program, found)
	for _, rule := range []struct {
		pass Pass
		find func() []*edit.Change
	}{{Tests, unit.Tests}, {DeadCode, unit.DeadCode}, {Inline, unit.Inline}, {Constants, unit.Constants}} {
		if !options.runs(rule.pass) || !options.takes(rule.pass.rules()[0]) {
			continue
		}
		if proposals := p.confirmed(rule.pass, p.allowed(unit, rule.find()), found); len(proposals) > 0 {
			return true, p.apply(proposals)
		}
	}
	return false, nil
}

// allowed returns the changes that no keep-comment forbids.
func (p *solProgram) allowed(unit *solpass.Unit, changes []*edit.Change) []*edit.Change {
	kept := unit.Kept(unit.EndOfConstruct)
	return slices.DeleteFunc(changes, func(c *edit.Change) bool {
		if !kept.Forbids(c) {
			return false
		}
		for _, entry := range p.draft.book.DeletedBy(c) {
			entry.Obstacle = ledger.KeepComment
		}
		return true
	})
}

// confirmed returns those of a pass's changes that do not touch each other, and that the validator takes.
func (p *solProgram) confirmed(pass Pass, changes []*edit.Change, found *facts.Result) (proposals []*ledger.Proposal) {
	judge := validator.New(found)
	for _, c := range edit.Compatible(changes) {
		c.Rule = string(pass.rules()[0])
		proposal := &ledger.Proposal{Change: c, Pass: string(pass), Folds: pass == Tests, Moves: pass != Tests}
		if objection := judge.Review(p.draft.Book(), proposal); objection != nil {
			p.draft.Rejected(proposal, objection)
		} else {
			proposals = append(proposals, proposal)
		}
	}
	return proposals
}

func (p *solProgram) apply(proposals []*ledger.Proposal) error {
	text, step := edit.NewLayout(p.File, p.Syntax.Comments).Apply(ledger.Changes(proposals))
	next, err := sol.Check(p.File.WithText(text))
	if err != nil {
		return fmt.Errorf("the rewritten program has errors, which is a fault in typeflow:\n%w", err)
	}
	posting, err := p.draft.book.Balance(ledger.Step{
		Proposals: proposals, Edits: step, Before: solTests(p.Program), After: solTests(next),
	})
	if err != nil {
		return fmt.Errorf("the ledger does not balance, which is a fault in typeflow: %w", err)
	}
	p.Program = next
	p.draft.book.Post(posting)
	p.draft.Made(proposals, step, next.File)
	return nil
}

// solTests counts the checks of a program for the ledger.
func solTests(program *sol.Program) (sites []ledger.Site) {
	count := func(e syntax.Expr) bool {
		if test, ok := e.(*syntax.InstanceOf); ok {
			sites = append(sites, ledger.Site{Pos: test.Keyword.Pos, Type: program.File.Slice(test.Class.Range())})
		}
		return true
	}
	for _, class := range program.Info.Classes {
		for _, method := range class.Decl.Methods {
			syntax.Inspect(method.Body, count)
		}
	}
	syntax.Inspect(program.Syntax.Main, count)
	slices.SortFunc(sites, func(a, b ledger.Site) int { return a.Pos - b.Pos })
	return sites
}
