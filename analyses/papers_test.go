package analyses_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
)

func TestFigure5(t *testing.T) {
	const odd = "pt1 pt3"
	for _, c := range []struct {
		analysis string
		types    []string
		rounds   int
	}{
		{"efficient", []string{"pt0 pt1 pt2 pt3", odd, odd, odd, odd, odd}, 2},
		{"precise", []string{"pt0", "pt1", "pt1", "", "pt3", "pt1"}, 3},
	} {
		result := analyse(t, c.analysis, analysistest.Read(t, papers+"Figure5.Mod"), facts.Options{Everything: true})
		var got []string
		for _, node := range []string{"n4", "n5", "n8", "n9", "n12", "n13"} {
			got = append(got, analysistest.TypeNames(result, analysistest.Before(t, result.Program, node),
				analysistest.Variable(t, result.Program, "Figure5.pv0")))
		}
		if diff := cmp.Diff(c.types, got); diff != "" || result.Rounds != c.rounds {
			t.Errorf("%s: %d rounds, want %d\n%s", c.analysis, result.Rounds, c.rounds, diff)
		}
	}
}

func TestFigure5Rounds(t *testing.T) {
	for analysis, want := range map[string][]string{
		"efficient": {"pt0.P pt1.P pt2.P pt3.P; pt1.P pt3.P", "pt0.P pt1.P pt2.P pt3.P; pt1.P pt3.P"},
		"precise":   {"pt0.P; pt1.P pt3.P", "pt0.P; pt3.P", "pt0.P; pt3.P"},
	} {
		var got []string
		for _, round := range analyse(t, analysis, analysistest.Read(t, papers+"Figure5.Mod"),
			facts.Options{Trace: true}).Trace {
			var calls []string
			for _, revision := range round {
				var names []string
				for _, callee := range revision.Found {
					names = append(names, callee.Name)
				}
				calls = append(calls, strings.Join(names, " "))
			}
			got = append(got, strings.Join(calls, "; "))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: %s", analysis, diff)
		}
	}
}

func TestOneVariableForAllBoxes(t *testing.T) {
	for analysis, want := range map[string]string{
		"mono": "Cat", "dist": "Cat", "flow": "Dog NIL", "precise": "Cat Dog NIL",
	} {
		result := analyse(t, analysis, analysistest.Read(t, papers+"two-boxes.sol"), facts.Options{})
		if test := result.Program.Checks[0]; analysistest.TypeNames(result, test.Point, test.Operand) != want {
			t.Errorf("%s finds %q, want %q", analysis, analysistest.TypeNames(result, test.Point, test.Operand), want)
		}
	}
}
