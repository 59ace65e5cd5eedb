package explain

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses/flow"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

const sizes = `MODULE Sizes;
  TYPE Shape* = POINTER TO ShapeDesc; ShapeDesc* = RECORD id: INTEGER; next*: Shape END;
    Circle* = POINTER TO RECORD (ShapeDesc) r: INTEGER END;
  VAR n*: INTEGER;
  PROCEDURE Weigh*(a, b: Shape);
    VAR fresh: Shape; c: Circle;
  BEGIN NEW(c); fresh := c;
    n := fresh(Circle).id + a(Circle).r * a(Circle).r;
    IF b IS Circle THEN n := b(Circle).r END; n := b.next(Circle).r
  END Weigh;
END Sizes.`

func explainLine(number int, variable string) (*explanation, error) {
	file := source.NewFile("Sizes.Mod", sizes)
	p := project.Program{Oberon: oberon.Check([]*source.File{file}, oberon.Config{Dialect: types.Oberon2})}
	options := Options{Rewriting: transform.Options{Analysis: flow.Analysis}, Variable: variable}
	options.Rewriting.Rules = []transform.Rule{transform.AllRules}
	return options.explain(p, textLine{file, number})
}

func TestEachCheckOfALineHasItsOwnFate(t *testing.T) {
	for line, want := range map[int][]string{
		8: {"fresh(Circle) removes proven", "a(Circle) replaces kept", "a(Circle) removes covered"},
		9: {"b IS Circle replaces kept", "b(Circle) removes covered", "b.next(Circle) keeps kept"},
	} {
		doc, err := explainLine(line, "")
		if err != nil {
			t.Fatal(err)
		}
		doc.addChecks()
		var got []string
		for _, c := range doc.Checks {
			got = append(got, fmt.Sprint(c.Text, " ", c.Optimize, " ", c.Fate))
		}
		if difference := cmp.Diff(want, got); difference != "" {
			t.Errorf("line %d: %s", line, difference)
		}
	}
}

func TestVariablesAreFoundByName(t *testing.T) {
	for variable, want := range map[string]string{
		"fresh":      "[Circle]",
		"n":          "n has the type INTEGER",
		"a.missing":  "has no field missing",
		"nobody":     "in scope are a, b, fresh, c",
		"a + b":      "--var takes a name or a path",
		"c(Shape).r": "Shape is not an extension of Circle",
	} {
		doc, err := explainLine(8, variable)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(doc.Types)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", variable, got, want)
		}
	}
}
