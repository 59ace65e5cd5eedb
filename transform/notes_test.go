package transform_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/transform"
)

func TestANoteSaysWhereConstantsRanOutOfBudget(t *testing.T) {
	file := source.NewFile("M.Mod", "MODULE M; IMPORT Out; VAR n: INTEGER; BEGIN n := 2; Out.Int(n, 0) END M.")
	for budget, runsOut := range map[int]bool{0: false, 1: true} {
		result, _, err := transform.Oberon(oberon.Check([]*source.File{file}, oberon.Config{}), transform.Options{
			Passes: []transform.Pass{transform.Constants}, AnalysisOptions: facts.Options{MaxSteps: budget},
		})
		if err != nil {
			t.Fatal(err)
		}
		isOfConstants := func(note string) bool { return strings.HasPrefix(note, "constants") }
		noted := slices.ContainsFunc(result.Notes, isOfConstants)
		if noted != runsOut || result.Files[0].Changed() == runsOut {
			t.Errorf("with a budget of %d: notes %q, and\n%s", budget, result.Notes, result.Files[0].After.Text)
		}
	}
}

func TestANoteSaysWhenAShadowedArmIsRemoved(t *testing.T) {
	for arms, notes := range map[string]int{
		"m: B DO n := 1 | m: A DO n := 2":                      0,
		"m: A DO n := 1 | m: B DO n := 2":                      1,
		"m: A DO n := 1 | m: B DO n := 2 (* typeflow: keep *)": 0,
	} {
		file := source.NewFile("M.Mod", `MODULE M; TYPE R* = RECORD END; A* = RECORD (R) END; B* = RECORD (A) END;
			VAR n*: INTEGER; PROCEDURE P*(VAR m: R); BEGIN WITH `+arms+`
			ELSE END END P; END M.`)
		result, _, err := transform.Oberon(oberon.Check([]*source.File{file}, oberon.Config{}), transform.Options{})
		if err != nil || len(result.Notes) != notes || result.Files[0].Changed() != (notes > 0) {
			t.Errorf("%s: got %v and the notes %q, want %d", arms, err, result.Notes, notes)
		}
	}
}
