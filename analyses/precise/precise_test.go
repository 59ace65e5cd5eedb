package precise_test

import (
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/analyses/precise"
)

func TestAlternationStopsAboveTheLeastSolution(t *testing.T) {
	for solver, want := range map[facts.Solver]string{
		facts.Alternate: "Odd Plain", facts.Demand: "Plain", facts.Paths: "Plain",
	} {
		result := analysistest.Analyse(t, precise.Analysis, analysistest.Read(t, "testdata/SelfMade.Mod"),
			facts.Options{Solver: solver})
		call := analysistest.Sites(result.Program)[0]
		if got := analysistest.TypeNames(result, call.Point, call.Place); got != want {
			t.Errorf("%s: the receiver is %q, want %q", solver, got, want)
		}
	}
}
