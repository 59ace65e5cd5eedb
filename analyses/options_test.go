package analyses_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

func TestNilStart(t *testing.T) {
	file := source.NewFile("late.sol", `
		class Dog method bark 1 end Dog
		class Main var pet
		  method go if 1 < 2 then pet := Dog new else 0 endif; pet bark
		end Main
		Main new go`)
	for _, name := range []string{"mono", "ps", "dist"} {
		if !accepts(analyse(t, name, file, facts.Options{})) || accepts(analyse(t, name, file, facts.Options{NilStart: true})) {
			t.Errorf("%s should reject the program with the nil start, and only then", name)
		}
	}
}

func TestStopAtError(t *testing.T) {
	file := source.NewFile("twice.sol", `
		class Dog method bark 1 end Dog
		(if 1 < 2 then Dog new else 1 endif) bark;
		(if 1 < 2 then Dog new else 1 endif) + 1`)
	for _, solver := range []facts.Solver{facts.Demand, facts.Alternate} {
		all := analyse(t, "mono", file, facts.Options{Solver: solver})
		first := analyse(t, "mono", file, facts.Options{Solver: solver, StopAtError: true})
		if len(all.Findings()) != 2 || all.Partial || len(first.Findings()) != 1 || !first.Partial || accepts(first) {
			t.Errorf("%s: %v, and when stopping %v", solver, all.Findings(), first.Findings())
		}
	}
}

func TestEachBudgetFallsBackAndSaysSo(t *testing.T) {
	for _, analysis := range analyses.All() {
		program := lower(t, read(t, papers+"Figure5.Mod"), analysis.Scalars)
		full, coarse := run(t, analysis.Name, program, facts.Options{}), run(t, analysis.Name, program, facts.Options{MaxSteps: 3})
		if full.Solver == "" {
			continue
		}
		if len(full.Notes) > 0 || len(coarse.Notes) != 1 || !strings.Contains(coarse.Notes[0], "budget of 3 steps") || coarse.Partial {
			t.Errorf("%s: notes %v and %v", analysis.Name, full.Notes, coarse.Notes)
		}
		if test := program.Checks[0]; !strings.Contains(typeNames(coarse, test.Point, test.Operand), "pt1") {
			t.Errorf("%s: the fallback lacks the type that the run has", analysis.Name)
		}
	}
}

func TestUnknownSolver(t *testing.T) {
	_, err := analyses.Named("mono").Run(lower(t, read(t, papers+"plain.sol"), false), facts.Options{Solver: "guess"})
	if err == nil || !strings.Contains(err.Error(), "alternate, demand or paths") {
		t.Errorf("the error is %v", err)
	}
}

func TestRecording(t *testing.T) {
	file := read(t, papers+"Figure5.Mod")
	steps := analyse(t, "precise", file, facts.Options{Record: 1000, Solver: facts.Demand, Everything: true}).Recording.Steps
	i := slices.IndexFunc(steps, func(s facts.Step) bool { return s.Return != nil && s.Return.Callee.Name == "pt0.P" })
	ret, inside := steps[i].Return, steps[i-1]
	if words(ret.Kept) != "pv3={pt3}" || words(ret.Taken) != "pv0={pt1} pv1={pt3}" || words(steps[i].Before) != "pv0={pt0} pv1={pt1} pv3={pt3}" {
		t.Errorf("from %s the return keeps %s and takes %s", words(steps[i].Before), words(ret.Kept), words(ret.Taken))
	}
	if stack := inside.Stack; len(stack) != 3 || stack[1].Call != steps[i].Edge.Instr || stack[2].Proc != ret.Callee {
		t.Errorf("the stack is %v", stack)
	}

	whole, bounded := analyse(t, "precise", file, facts.Options{Record: 1000}).Recording, analyse(t, "precise", file, facts.Options{Record: 5}).Recording
	if len(bounded.Steps) != 5 || bounded.Omitted != len(whole.Steps)-5 || whole.Steps[len(whole.Steps)-1].Round != 3 {
		t.Errorf("%d steps and %d omitted, of %d", len(bounded.Steps), bounded.Omitted, len(whole.Steps))
	}
}

func TestRecordingShowsJoinsAndBlockedEdges(t *testing.T) {
	result := analyse(t, "precise", read(t, papers+"Figure5.Mod"), facts.Options{Record: 1000, Everything: true})
	steps := result.Recording.Steps
	if first := steps[0]; first.Operand.After != model.OnlyNil || !strings.HasPrefix(words(first.After), "pv0={NIL}") {
		t.Errorf("pv0 starts as NIL, but the state after that is %s", words(first.After))
	}
	joining := steps[slices.IndexFunc(steps, func(s facts.Step) bool { return s.Join != nil && s.Changed })]
	if met := words(joining.Join.Met); met != "pv0={pt1} pv1={pt3} pv3={pt3}" || met == words(joining.Join.Result) {
		t.Errorf("the first join makes %s of %s", words(joining.Join.Result), met)
	}
	blocked := steps[slices.IndexFunc(steps, func(s facts.Step) bool { return s.Blocked })]
	if filter := blocked.Edge.Instr.(*model.Filter); blocked.Operand.Before.Overlaps(filter.Keep) {
		t.Errorf("%s blocks %s", result.Program.Format(filter, "Figure5"), words(blocked.Before))
	}
}

func TestEachAnalysisShowsItsStateInBothLanguages(t *testing.T) {
	for _, analysis := range analyses.All() {
		for path, line := range map[string]string{papers + "Figure5.Mod": "pv0 := pv1; pv1", papers + "correlated.sol": "host meet"} {
			result := analyse(t, analysis.Name, read(t, path), facts.Options{Everything: true})
			constantless := strings.HasSuffix(analysis.Name, "constants") && strings.HasSuffix(path, ".Mod")
			if state := result.State(before(t, result.Program, line)); (len(state) == 0) != constantless {
				t.Errorf("%s on %s: %s", analysis.Name, path, words(state))
			}
		}
	}
}

func TestEnvironmentsAreShownAsCases(t *testing.T) {
	result := analyse(t, "dist", read(t, papers+"correlated.sol"), facts.Options{})
	cases := map[int]string{}
	for _, b := range result.State(before(t, result.Program, "host meet")) {
		if b.Cell.Kind == model.Field && b.Cell.Name != "day" {
			cases[b.Case] += b.Value
		}
	}
	if len(cases) != 2 || cases[1] != "{Dog}{Dog}" || cases[2] != "{Cat}{Cat}" {
		t.Errorf("the cases are %v", cases)
	}
}
