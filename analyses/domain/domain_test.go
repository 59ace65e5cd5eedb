package domain_test

import (
	"slices"
	"testing"

	"github.com/typeflow/typeflow/analyses/domain"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon"
)

// sets is the domain of sets of types, in which a set of more than some becomes everything.
type sets struct{ most int }

func (s sets) widen(types typeset.Set) typeset.Set {
	if types.Len() > s.most {
		return typeset.All
	}
	return types
}

func (s sets) Join(a, b typeset.Set) typeset.Set { return s.widen(a.Union(b)) }
func (sets) Types(v typeset.Set) typeset.Set     { return v }

func (s sets) Eval(e model.Expr, at func(*model.Place) typeset.Set) typeset.Set {
	return s.widen(model.TypesOf(e, at))
}

func (s sets) Filter(v, keep typeset.Set, _ model.FilterKind) (typeset.Set, bool) {
	return s.widen(v.Intersect(keep)), v.Overlaps(keep)
}

const pets = `MODULE Pets;
TYPE Pet = POINTER TO Desc; Desc = RECORD END;
  Cat = POINTER TO RECORD (Desc) END; Dog = POINTER TO RECORD (Desc) END; Eel = POINTER TO RECORD (Desc) END;
VAR p: Pet; c: Cat; d: Dog; e: Eel; n*: INTEGER;
PROCEDURE Set(VAR to: Pet; from: Pet); BEGIN to := from END Set;
BEGIN NEW(c); NEW(d); NEW(e);
  Set(p, e); IF p IS Eel THEN END;
  Set(p, c); IF n = 0 THEN Set(p, d) END; IF p IS Eel THEN END
END Pets.`

func TestTheDomainDecidesWhatIsKnown(t *testing.T) {
	lowered, err := oberon.Check([]*source.File{source.NewFile("Pets.Mod", pets)}, oberon.Config{}).
		Lower(oberon.LowerOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		most, budget int
		want         []facts.Verdict
	}{
		{most: 2, want: []facts.Verdict{facts.Holds, facts.Fails}},
		{most: 1, want: []facts.Verdict{facts.Holds, facts.Undecided}},
		{most: 2, budget: 1, want: []facts.Verdict{facts.Undecided, facts.Undecided}},
	} {
		analysis := domain.Analysis("sets", "", func(*model.Program) domain.Domain[typeset.Set] { return sets{c.most} })
		result, err := analysis.Run(lowered, facts.Options{MaxSteps: c.budget})
		if err != nil {
			t.Fatal(err)
		}
		var got []facts.Verdict
		for _, site := range result.Sites() {
			got = append(got, site.Verdict)
		}
		if !slices.Equal(got, c.want) || (len(result.Notes) > 0) != (c.budget > 0) {
			t.Errorf("%+v: got %v, with the notes %q", c, got, result.Notes)
		}
	}
}
