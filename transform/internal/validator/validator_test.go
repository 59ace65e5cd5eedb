package validator_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
	"github.com/typeflow/typeflow/transform/internal/validator"
)

// A scene is some statements in which s is anything, c is a Circle, and n is a Circle or NIL.
type scene struct {
	checks []*ledger.Entry // in the order of the text
	book   ledger.Book
	judge  *validator.Validator
}

func newScene(t *testing.T, statements string) *scene {
	t.Helper()
	program := oberon.Check([]*source.File{source.NewFile("M.Mod", `MODULE M;
TYPE Shape* = POINTER TO S; S* = RECORD id: INTEGER; next*: Shape; lock: RECORD END END;
  Circle* = POINTER TO C; C* = RECORD (S) r: INTEGER END; Disc* = POINTER TO RECORD (C) END;
  Rect* = POINTER TO RECORD (S) w: INTEGER END;
VAR g*: Shape; k: INTEGER; b*: BOOLEAN; a: ARRAY 2 OF Shape; unit: Circle;
PROCEDURE Change(): INTEGER; BEGIN g := NIL; RETURN 1 END Change;
PROCEDURE Take(VAR x: INTEGER); END Take;
PROCEDURE Do*(s: Shape; VAR m: S; i: INTEGER); VAR c, n: Shape; held: Circle;
BEGIN NEW(held); c := held; n := NIL; IF b THEN n := c END;
  `+statements+`
END Do;
BEGIN NEW(unit); a[0] := unit END M.`)}, oberon.Config{})
	if program.Diagnostics.HasErrors() {
		t.Fatal(program.Diagnostics)
	}
	lowered, err := program.Lower(oberon.LowerOptions{})
	if err != nil {
		t.Fatal(err)
	}
	found, err := flow.Analysis.Run(lowered, facts.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := &scene{judge: validator.New(found)}
	s.book.StartRound(found, lowered.Checks)
	s.checks = s.book.Entries
	return s
}

// review asks about a change that deletes the checks of some claims.
func (s *scene) review(claims ...ledger.Claim) error {
	p := &ledger.Proposal{Change: &edit.Change{}, Claims: claims}
	for _, claim := range claims {
		p.Delete(edit.Between(claim.Entry.Pos, claim.Entry.Pos+1))
	}
	return s.judge.Review(&s.book, p)
}

func (s *scene) last() *ledger.Entry { return s.checks[len(s.checks)-1] }

// start returns the first statement of the scene.
func (s *scene) start() *model.Mark { return &s.last().Copies[0].Proc.Statements[5] }

// A verdict has the statements, and a part of the objection to the claim on them; or "" for none.
type verdicts map[string]string

func (v verdicts) hold(t *testing.T, claim func(*scene) error) {
	t.Helper()
	for statements, want := range v {
		switch err := claim(newScene(t, statements)); {
		case want == "" && err != nil:
			t.Errorf("%s: %v", statements, err)
		case want != "" && (err == nil || !strings.Contains(err.Error(), want)):
			t.Errorf("%s: got %v, want %q", statements, err, want)
		}
	}
}

func TestProven(t *testing.T) {
	verdicts{
		"k := c(Circle).r":                                        "",
		"k := s(Circle).r":                                        "may fail",
		"k := n(Circle).r":                                        "",
		"held := n(Circle)":                                       "may meet NIL",
		"Take(n(Circle).r)":                                       "may meet NIL",
		"n(Circle).r := Change()":                                 "may meet NIL",
		"k := Change() + n(Circle).r":                             "",
		"b := c IS Rect":                                          "",
		"b := n IS Circle":                                        "may trap",
		"IF s # NIL THEN b := s IS Rect END":                      "varies",
		"a[i] := c; b := a[i] IS Circle":                          "",
		"IF a[0] # NIL THEN b := a[0] IS Circle END":              "",
		"a[i] := c; IF b THEN a[0] := c END; b := a[i] IS Circle": "",
		"c.next := c; b := c.next IS Circle":                      "",
		"IF c = NIL THEN b := n.next IS Circle END":               "",
		"b := n^ IS C":                                            "may be NIL",
		"IF c = NIL THEN b := a[i + 1] IS Circle END":             "out of range",
	}.hold(t, func(s *scene) error { return s.review(ledger.Claim{Entry: s.last(), Fate: ledger.Proven}) })
}

func TestCovered(t *testing.T) {
	verdicts{
		"k := s(Circle).r; k := s(Circle).r":                        "",
		"k := s(Disc).r; k := s(Circle).r":                          "",
		"k := s(Circle).r; k := s(Disc).r":                          "asks for more",
		"k := s(Circle).r; k := g(Circle).r":                        "another location",
		"k := a[i + 1](Circle).r; k := a[i + 1](Circle).r":          "another location",
		"k := s(Circle).r; s := g; k := s(Circle).r":                "may change",
		"k := g(Circle).r; k := Change(); k := g(Circle).r":         "may change",
		"k := s(Circle).r; WHILE b DO k := s(Circle).r; s := g END": "may change",
		"IF b THEN k := s(Circle).r END; k := s(Circle).r":          "does not lead past",
		"IF s IS Circle THEN k := s(Circle).r END":                  "",
		"IF s IS Circle THEN ELSE k := s(Circle).r END":             "has failed",
		"IF s IS Circle THEN b := s IS Circle END":                  "outcome is needed",
		"k := s(Shape).id; k := s(Shape).id":                        "some compilers skip",
		"WITH n: Rect DO | n: Circle DO END":                        "",
		"WITH n: Circle DO | n: Disc DO END":                        "an arm may match",
		"WITH c: Rect DO | n: Circle DO END":                        "about another variable",
	}.hold(t, func(s *scene) error {
		claim := ledger.Claim{Entry: s.last(), Fate: ledger.Covered, By: s.checks[0]}
		if claim.Entry.Original.Kind == model.ArmCheck {
			claim.Entry, claim.By = claim.By, claim.Entry
		}
		return s.review(claim)
	})
}

func TestHolderMustKeepTheValue(t *testing.T) {
	verdicts{
		"held := s(Circle); k := s(Circle).r":               "",
		"held := s(Circle); held := unit; k := s(Circle).r": "holds its value may change",
		"unit := s(Circle); k := s(Circle).r":               "is not assigned",
	}.hold(t, func(s *scene) error {
		claim := ledger.Claim{Entry: s.last(), Fate: ledger.Covered, By: s.checks[0]}
		for _, cell := range s.last().Copies[0].Proc.Cells {
			if cell.Name == "held" {
				claim.Variable = cell.Place
			}
		}
		return s.review(claim)
	})
}

func TestMovedEarlier(t *testing.T) {
	verdicts{
		"k := s(Circle).r":                           "",
		"g.id := k + s.next(Circle).r":               "",
		"IF b THEN k := c(Circle).r END":             "",
		"b := c IS Circle":                           "no guard",
		"IF b THEN k := s(Circle).r END":             "may fail where",
		"b := b & (s(Circle).r > 0)":                 "may fail where",
		"k := s(Circle).r + Change()":                "may fail where",
		"IF b THEN k := s.next(Circle).r END":        "may be NIL where",
		"IF b THEN k := a[i](Circle).r END":          "cannot be evaluated",
		"WHILE b DO k := c(Circle).r; c := unit END": "may change",
	}.hold(t, func(s *scene) error {
		return s.review(ledger.Claim{Entry: s.last(), Fate: ledger.Kept, Earlier: s.start()})
	})
}

func TestDropped(t *testing.T) {
	verdicts{
		"IF m IS C THEN k := 1 END":                       "may reach",
		"IF (m IS C) OR (c IS Circle) THEN k := 1 END":    "",
		"IF (s IS Rect) OR (c IS Circle) THEN k := 1 END": "may trap",
		"IF c = NIL THEN k := s(Rect).w END":              "",
		"IF n = NIL THEN k := s(Rect).w END":              "may reach",
	}.hold(t, func(s *scene) error { return s.review(ledger.Claim{Entry: s.checks[0], Fate: ledger.Dropped}) })
}

// A check on something unknown is in no graph.
func TestNewChecksProveNothing(t *testing.T) {
	const twice = "k := c(Circle).r; k := c(Circle).r"
	withNew := func(index int, fate ledger.Fate) func(*scene) error {
		return func(s *scene) error {
			s.checks[index].Copies = nil
			return s.review(ledger.Claim{Entry: s.last(), Fate: fate, By: s.checks[0]})
		}
	}
	verdicts{twice: "nothing is known about c(Circle)"}.hold(t, withNew(1, ledger.Proven))
	verdicts{twice: "about the check that should cover it"}.hold(t, withNew(0, ledger.Covered))
	verdicts{twice: "about the check whose value it takes"}.hold(t, withNew(0, ledger.Proven))
}

func TestEachCheckHasOneFate(t *testing.T) {
	verdicts{"k := c(Circle).r": "two fates"}.hold(t, func(s *scene) error {
		claim := ledger.Claim{Entry: s.last(), Fate: ledger.Proven}
		return s.review(claim, claim)
	})
}

// No front end lowers an arm so, and the validator does not count on that.
func TestCoveringArmMustStopNil(t *testing.T) {
	verdicts{"WITH n: Rect DO | n: Circle DO END": "NIL may pass"}.hold(t, func(s *scene) error {
		arm := s.last().Copies[0]
		filter := arm.Proc.Out(arm.Node)[0].Instr.(*model.Filter)
		filter.Keep = filter.Keep.Union(model.OnlyNil)
		return s.review(ledger.Claim{Entry: s.checks[0], Fate: ledger.Covered, By: s.last()})
	})
}
