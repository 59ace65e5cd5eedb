package transform

import (
	"fmt"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/solpass"
)

// SOL rewrites a program, and returns the rewritten program too. The language has no guards and
// no static calls, so the passes Guards and Devirtualize find nothing.
func SOL(program *sol.Program, options Options) (*Result, *sol.Program, error) {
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
		if !options.runs(rule.pass) {
			continue
		}
		if changes := edit.Compatible(rule.find()); len(changes) > 0 {
			return true, p.apply(rule.pass, changes)
		}
	}
	return false, nil
}

func (p *solProgram) apply(pass Pass, changes []*edit.Change) error {
	text, step := edit.NewLayout(p.File, p.Syntax.Comments).Apply(changes)
	next, err := sol.Check(p.File.WithText(text))
	if err != nil {
		return fmt.Errorf("the rewritten program has errors, which is a fault in typeflow:\n%w", err)
	}
	p.Program = next
	p.draft.record(pass, changes, step, next.File)
	return nil
}
