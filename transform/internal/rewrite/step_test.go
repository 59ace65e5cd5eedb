package rewrite_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/rewrite"
)

// Of the guards in this module the first may fail, and the second cannot.
const module = `MODULE M;
TYPE Shape* = POINTER TO S; S* = RECORD id: INTEGER END;
  Circle* = POINTER TO RECORD (S) END; Rect* = POINTER TO RECORD (S) END;
PROCEDURE Do*(s: Shape): INTEGER;
BEGIN INC(s(Circle).id); RETURN s(Circle).id
END Do;
END M.`

type journal struct {
	book       ledger.Book
	objections []string
	original   *source.File
	history    edit.History
}

func (j *journal) Book() *ledger.Book     { return &j.book }
func (j *journal) Original() *source.File { return j.original }
func (j *journal) History() edit.History  { return j.history }

func (j *journal) Made(_ []*ledger.Proposal, step edit.Step, _ *source.File) {
	j.history = append(j.history, step)
}

func (j *journal) Rejected(_ *ledger.Proposal, objection error) {
	j.objections = append(j.objections, objection.Error())
}

// A guardRule fills the change for one guard.
type guardRule func(u *rewrite.Unit, c *edit.Change, guard *syntax.Call)

// apply runs a rule on each guard that the module was written with, and returns the statements that result.
func apply(t *testing.T, rule guardRule) (statements string, objections []string) {
	t.Helper()
	program := oberon.Check([]*source.File{source.NewFile("M.Mod", module)}, oberon.Config{Dialect: types.Oberon2})
	lowered, err := program.Model(oberon.LowerOptions{})
	if err != nil {
		t.Fatal(err)
	}
	found, err := flow.Analysis.Run(lowered.Program, facts.Options{})
	if err != nil {
		t.Fatal(err)
	}
	j := journal{original: program.Module("M").File}
	known := &rewrite.Knowledge{Program: program, Model: lowered, Types: found}
	j.book.StartRound(found, lowered.Checks)
	eachGuard := func(u *rewrite.Unit, body *rewrite.Body) (changes []*edit.Change) {
		for _, guard := range body.Guards {
			c := &edit.Change{Pos: guard.Pos}
			rule(u, c, guard)
			changes = append(changes, c)
		}
		return changes
	}
	passes := []rewrite.Pass{{Claims: true, BodyRules: []rewrite.BodyRule{eachGuard}}}
	u := rewrite.NewRewriter(program.Module("M"), known, &j, passes, rewrite.Permissions{})
	for u.Step() {
		if behind, err := known.Follow([]*types.Module{u.Tree.Module}); len(behind) > 0 || err != nil {
			t.Fatal(behind, err)
		}
		j.book.Tie(found, lowered.Checks)
	}
	return strings.TrimSpace(u.Editor.Source(u.Tree.Procs[0].Decl.Body)), j.objections
}

func parentheses(guard *syntax.Call) source.Span { return edit.Between(guard.Lparen, guard.End) }

func TestWrongRulesAreLeftOut(t *testing.T) {
	const unchanged = "INC(s(Circle).id); RETURN s(Circle).id"
	for name, c := range map[string]struct {
		rule            guardRule
		want, objection string
	}{
		"calls every guard proven": {
			func(u *rewrite.Unit, c *edit.Change, guard *syntax.Call) {
				c.Delete(parentheses(guard))
				u.Editor.Claim(c, u.Facts.Proven(u.Facts.CheckAt(guard.Lparen)))
			},
			"INC(s(Circle).id); RETURN s.id", "s(Circle) is not proven: it may fail",
		},
		"calls every guard dead": {
			func(u *rewrite.Unit, c *edit.Change, guard *syntax.Call) {
				c.Delete(parentheses(guard))
				u.Editor.Folds(c)
			},
			"INC(s(Circle).id); RETURN s.id", "a run may reach it",
		},
		"says nothing": {
			func(_ *rewrite.Unit, c *edit.Change, guard *syntax.Call) { c.Delete(parentheses(guard)) },
			unchanged, "would be lost",
		},
		"lets a guard cover itself": {
			func(u *rewrite.Unit, c *edit.Change, guard *syntax.Call) {
				c.Delete(parentheses(guard))
				u.Editor.Claim(c, u.Facts.CheckAt(guard.Lparen).CoveredBy(u.Facts.CheckAt(guard.Lparen)))
			},
			unchanged, "does not stay",
		},
		"promises to write a guard again": {
			func(u *rewrite.Unit, c *edit.Change, guard *syntax.Call) {
				c.Delete(parentheses(guard))
				u.Editor.Claim(c, u.Facts.CheckAt(guard.Lparen).Rewritten(nil))
			},
			unchanged, "is not written again",
		},
		"changes the type": {
			func(_ *rewrite.Unit, c *edit.Change, guard *syntax.Call) { c.Replace(guard.Args[0].Range(), "Rect") },
			unchanged, "a check for Rect would be added",
		},
		"adds a guard": {
			func(_ *rewrite.Unit, c *edit.Change, guard *syntax.Call) { c.Insert(guard.Lparen, "(Shape)") },
			unchanged, "a check for Shape would be added",
		},
	} {
		got, objections := apply(t, c.rule)
		if got != c.want || len(objections) == 0 || !strings.Contains(objections[0], c.objection) {
			t.Errorf("a rule that %s gives %q with %q; want %q with %q", name, got, objections, c.want, c.objection)
		}
	}
}

// What a compiler would refuse is left out too, but shows no fault in the rule.
func TestRefusalsAreNoRejections(t *testing.T) {
	for _, text := range []string{"missing.", "SYSTEM.VAL(Circle, s); "} {
		got, objections := apply(t, func(_ *rewrite.Unit, c *edit.Change, guard *syntax.Call) {
			c.Insert(guard.Pos, text)
		})
		if strings.Contains(got, text) || len(objections) > 0 {
			t.Errorf("inserting %q gives %q with %q", text, got, objections)
		}
	}
}
