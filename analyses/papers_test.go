package analyses_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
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
		result := analyse(t, c.analysis, read(t, papers+"Figure5.Mod"), facts.Options{Everything: true})
		var got []string
		for _, node := range []string{"n4", "n5", "n8", "n9", "n12", "n13"} {
			got = append(got, typeNames(result, before(t, result.Program, node), variable(t, result.Program, "Figure5.pv0")))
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
		for _, round := range analyse(t, analysis, read(t, papers+"Figure5.Mod"), facts.Options{Trace: true}).Trace {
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

func TestAlternationStopsAboveTheLeastSolution(t *testing.T) {
	for solver, want := range map[facts.Solver]string{facts.Alternate: "Odd Plain", facts.Demand: "Plain", facts.Paths: "Plain"} {
		result := analyse(t, "precise", read(t, "testdata/SelfMade.Mod"), facts.Options{Solver: solver})
		call := sitesOf(result.Program)[0]
		if got := typeNames(result, call.Point, call.place); got != want {
			t.Errorf("%s: the receiver is %q, want %q", solver, got, want)
		}
	}
}

func TestAcceptanceOfTheThesisPrograms(t *testing.T) {
	for name, want := range map[string]string{
		"plain":          "ps mono-ass mono-branch mono dist",
		"overwritten":    "mono-branch mono dist",
		"decided-branch": "mono-ass mono dist",
		"correlated":     "dist",
		"not-understood": "",
	} {
		for _, solver := range []facts.Solver{facts.Demand, facts.Alternate} {
			if solver == facts.Alternate && name == "correlated" {
				continue // a call edge that does not filter mixes what dist keeps apart
			}
			var got []string
			for _, analysis := range strings.Fields("ps mono-ass mono-branch mono dist") {
				if accepts(analyse(t, analysis, read(t, papers+name+".sol"), facts.Options{Solver: solver})) {
					got = append(got, analysis)
				}
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s by %s: accepted by %v, want %s", name, solver, got, want)
			}
		}
	}
}

func TestAllPathsAcceptWhatTheFixedPointRejects(t *testing.T) {
	if !accepts(analyse(t, "mono", read(t, papers+"correlated.sol"), facts.Options{Solver: facts.Paths})) {
		t.Error("the MOP solution of mono rejects correlated.sol")
	}
}

func TestOneVariableForAllBoxes(t *testing.T) {
	for analysis, want := range map[string]string{"mono": "Cat", "dist": "Cat", "flow": "Cat Dog NIL", "precise": "Cat Dog NIL"} {
		result := analyse(t, analysis, read(t, papers+"two-boxes.sol"), facts.Options{})
		if test := result.Program.Checks[0]; typeNames(result, test.Point, test.Operand) != want {
			t.Errorf("%s finds %q, want %q", analysis, typeNames(result, test.Point, test.Operand), want)
		}
	}
}

func TestZeroCFAOfTwoIdentities(t *testing.T) {
	result := analyse(t, "0cfa", read(t, "testdata/identity.sol"), facts.Options{})
	want := "X.apply:.self={X} X.apply:.x={Y} X.apply:.$result={Y} Y.apply:.self={} Y.apply:.y={} Y.apply:.$result={} " +
		"main.$result={Y} main.$1={X} main.$2={Y}"
	if diff := cmp.Diff(want, words(section(t, result, "solution"))); diff != "" {
		t.Error(diff)
	}
	if got, want := words(section(t, result, "constraints")), "if main.$1 meets {X}: main.$2 ⊆ X.apply:.x"; !strings.Contains(got, want) {
		t.Errorf("the constraints lack %q: %s", want, got)
	}
}

func TestReachingDefinitionsOfTheFactorial(t *testing.T) {
	result := analyse(t, "reaching", read(t, "testdata/Factorial.Mod"), facts.Options{})
	labels := strings.NewReplacer("4:3", "1", "5:3", "2", "7:5", "4", "8:5", "5", "10:3", "6")
	at := func(text string) model.Point { return before(t, result.Program, text) }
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
		if got := labels.Replace(words(result.State(point))); got != want {
			t.Errorf("node %d: %s, want %s", point.Node, got, want)
		}
	}
}

func TestConstantsOfWork(t *testing.T) {
	for _, c := range []struct{ analysis, line, want string }{
		{"copy-constants", "IF t # 0", "t=0 b1=0 ret=0"},
		{"copy-constants", "b1 := t", "t=0 b1=0"},
		{"copy-constants", "RETURN 1 - ret", "t=0 b1=0 ret=0"},
		{"copy-constants", "RETURN a1", "a1=0"},
		{"constants", "b1 := t", "t=0 b1=0 ret=0"},
		{"constants", "In.Int", ""},
	} {
		result := analyse(t, c.analysis, read(t, "testdata/Work.Mod"), facts.Options{})
		if got := words(result.State(before(t, result.Program, c.line))); got != c.want {
			t.Errorf("%s before %q: %s, want %s", c.analysis, c.line, got, c.want)
		}
	}
	result := analyse(t, "copy-constants", read(t, "testdata/Work.Mod"), facts.Options{})
	if got := words(section(t, result, "summary of Work.work")); got != "RETURN=a1 at entry" {
		t.Errorf("the summary of work is %s", got)
	}
}

func TestOnlyFullPropagationFindsTheResultOfWork(t *testing.T) {
	for analysis, want := range map[string]string{"constants": "1 true", "copy-constants": "0 false"} {
		result := analyse(t, analysis, read(t, "testdata/Work.Mod"), facts.Options{})
		body := before(t, result.Program, "answer := main").Proc
		value, known := result.Constant(model.Point{Proc: body, Node: body.Exit}, variable(t, result.Program, "Work.answer"))
		if got := fmt.Sprint(value.Int, known); got != want {
			t.Errorf("%s: %s, want %s", analysis, got, want)
		}
	}
}
