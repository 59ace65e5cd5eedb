package reaching_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/analyses/reaching"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

func TestReachingDefinitionsOfTheFactorial(t *testing.T) {
	result := analysistest.Analyse(t, reaching.Analysis, analysistest.Read(t, "testdata/Factorial.Mod"),
		facts.Options{})
	labels := strings.NewReplacer("4:3", "1", "5:3", "2", "7:5", "4", "8:5", "5", "10:3", "6")
	at := func(text string) model.Point { return analysistest.Before(t, result.Program, text) }
	loop := at("WHILE")
	loop.Node++ // its head, where the condition is evaluated
	for point, want := range map[model.Point]string{
		at("y := x"):                            "x={?} y={?} z={?}",
		at("z := 1"):                            "x={?} y={1} z={?}",
		loop:                                    "x={?} y={1, 5} z={2, 4}",
		at("z * y"):                             "x={?} y={1, 5} z={2, 4}",
		at("y - 1"):                             "x={?} y={1, 5} z={4}",
		at("y := 0"):                            "x={?} y={1, 5} z={2, 4}",
		{Proc: loop.Proc, Node: loop.Proc.Exit}: "x={?} y={6} z={2, 4}",
	} {
		if got := labels.Replace(analysistest.Words(result.State(point))); got != want {
			t.Errorf("node %d: %s, want %s", point.Node, got, want)
		}
	}
}

func TestADefinitionThroughAnAliasHidesNoOther(t *testing.T) {
	result := analysistest.Analyse(t, reaching.Analysis, source.NewFile("M.Mod", `MODULE M; VAR g: INTEGER;
PROCEDURE P(VAR v: INTEGER); BEGIN
g := 1;
v := 2
END P;
BEGIN P(g) END M.`), facts.Options{})
	proc := analysistest.Before(t, result.Program, "v := 2").Proc
	got := analysistest.Words(result.State(model.Point{Proc: proc, Node: proc.Exit}))
	if got != "v={4:1} g={3:1, 4:1}" {
		t.Error(got)
	}
}
