package ledger_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/transform/internal/edit"
	"github.com/typeflow/typeflow/transform/internal/ledger"
)

// In the texts of these tests each capital is a check for the type of that name.
func sitesIn(text string) (sites []ledger.Site) {
	for pos, c := range text {
		if 'A' <= c && c <= 'Z' {
			sites = append(sites, ledger.Site{Pos: pos, Type: string(c)})
		}
	}
	return sites
}

// nowhere is the solution in which nothing runs.
type nowhere struct{}

func (nowhere) Reached(model.Point) bool                    { return false }
func (nowhere) Types(model.Point, *model.Place) typeset.Set { return typeset.Set{} }

func open(text string) *ledger.Book {
	proc := &model.Proc{File: source.NewFile("", text)}
	var checks []*model.Check
	for _, site := range sitesIn(text) {
		at := model.Site{Point: model.Point{Proc: proc}, Pos: site.Pos}
		checks = append(checks, &model.Check{Site: at, Span: edit.Between(site.Pos, site.Pos+1)})
	}
	book := &ledger.Book{}
	book.StartRound(&facts.Result{Program: &model.Program{}, Solution: nowhere{}}, checks)
	book.EndRound()
	return book
}

// post replaces one part of a text by another, and enters that in the book.
func post(book *ledger.Book, text *string, old, replacement string, p ledger.Proposal) error {
	pos := strings.Index(*text, old)
	p.Change = &edit.Change{}
	p.Replace(edit.Between(pos, pos+len(old)), replacement)
	if err := book.Complete(&p); err != nil {
		return err
	}
	next, step := edit.Apply(*text, []*edit.Change{p.Change})
	posting, err := book.Balance(ledger.Step{
		Proposals: []*ledger.Proposal{&p}, Edits: step, Before: sitesIn(*text), After: sitesIn(next),
	})
	if err == nil {
		*text = next
		book.Post(posting)
	}
	return err
}

func TestChecksAreFollowedThroughCodeThatMoves(t *testing.T) {
	text := "a A b B C c D"
	book := open(text)
	if err := post(book, &text, "A b B C", "C long A", ledger.Proposal{Moves: true}); err != nil {
		t.Fatal(err)
	}
	for _, e := range book.Entries {
		switch name := e.Original.Text; {
		case name == "B" && e.Fate != ledger.Dropped:
			t.Errorf("B is %s, want dropped", e.Fate)
		case name != "B" && (e.Fate != ledger.Kept || book.At(strings.Index(text, name)) != e):
			t.Errorf("%s is %s at %d of %q", name, e.Fate, e.Pos, text)
		}
	}
	if err := post(book, &text, "D", "D D", ledger.Proposal{Moves: true}); err == nil {
		t.Error("a check may be copied")
	}
}

func TestACoveredCheckSharesTheFateOfItsCover(t *testing.T) {
	text := "A B C"
	book := open(text)
	a, b, c := book.Entries[0], book.Entries[1], book.Entries[2]
	settle := func(claim ledger.Claim) {
		t.Helper()
		err := post(book, &text, claim.Entry.Original.Text, "", ledger.Proposal{Claims: []ledger.Claim{claim}})
		if err != nil {
			t.Fatal(err)
		}
	}
	settle(ledger.Claim{Entry: c, Fate: ledger.Covered, By: b})
	settle(ledger.Claim{Entry: b, Fate: ledger.Covered, By: a})
	if outcome := c.Outcome(); outcome.Fate != ledger.Covered || outcome.By != a {
		t.Errorf("C ends as %+v, want it covered by A", outcome)
	}
	settle(ledger.Claim{Entry: a, Fate: ledger.Proven})
	if outcome := c.Outcome(); outcome != a {
		t.Errorf("C ends as %+v, want it proven with A", outcome)
	}
}

func TestEachDeletedCheckHasOneFate(t *testing.T) {
	text := "A B"
	book := open(text)
	a, b := ledger.Claim{
		Entry: book.Entries[0], Fate: ledger.Proven,
	}, ledger.Claim{Entry: book.Entries[1], Fate: ledger.Proven}
	for want, claims := range map[string][]ledger.Claim{"would be lost": nil, "two fates": {a, a}, "stays": {a, b}} {
		err := post(book, &text, "A", "", ledger.Proposal{Claims: claims})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
