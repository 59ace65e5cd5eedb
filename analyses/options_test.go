package analyses_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
)

func TestEachBudgetFallsBackAndSaysSo(t *testing.T) {
	for _, analysis := range analyses.All() {
		program := analysistest.Lower(t, analysistest.Read(t, papers+"Figure5.Mod"), analysis.Scalars)
		full, coarse := run(t, analysis.Name, program, facts.Options{}),
			run(t, analysis.Name, program, facts.Options{MaxSteps: 3})
		if full.Solver == "" {
			continue
		}
		if len(full.Notes) > 0 || len(coarse.Notes) != 1 || !strings.Contains(coarse.Notes[0], "budget of 3 steps") ||
			coarse.Partial {
			t.Errorf("%s: notes %v and %v", analysis.Name, full.Notes, coarse.Notes)
		}
		test := program.Checks[0]
		if !strings.Contains(analysistest.TypeNames(coarse, test.Point, test.Operand), "pt1") {
			t.Errorf("%s: the fallback lacks the type that the run has", analysis.Name)
		}
	}
}

func TestUnknownSolver(t *testing.T) {
	_, err := analyses.Named("mono").Run(analysistest.Lower(t, analysistest.Read(t, papers+"plain.sol"), false),
		facts.Options{Solver: "guess"})
	if err == nil || !strings.Contains(err.Error(), "alternate, demand or paths") {
		t.Errorf("the error is %v", err)
	}
}

func TestRecording(t *testing.T) {
	file := analysistest.Read(t, papers+"Figure5.Mod")
	steps := analyse(t, "precise", file, facts.Options{
		Record: 1000, Solver: facts.Demand, Everything: true,
	}).Recording.Steps
	i := slices.IndexFunc(steps, func(s facts.Step) bool { return s.Return != nil && s.Return.Callee.Name == "pt0.P" })
	ret, inside := steps[i].Return, steps[i-1]
	if analysistest.Words(ret.Kept) != "pv3={pt3}" || analysistest.Words(ret.Taken) != "pv0={pt1} pv1={pt3}" ||
		analysistest.Words(steps[i].Before) != "pv0={pt0} pv1={pt1} pv3={pt3}" {
		t.Errorf("from %s the return keeps %s and takes %s",
			analysistest.Words(steps[i].Before), analysistest.Words(ret.Kept), analysistest.Words(ret.Taken))
	}
	if stack := inside.Stack; len(stack) != 3 || stack[1].Call != steps[i].Edge.Instr || stack[2].Proc != ret.Callee {
		t.Errorf("the stack is %v", stack)
	}

	whole, bounded := analyse(t, "precise", file, facts.Options{Record: 1000}).Recording,
		analyse(t, "precise", file, facts.Options{Record: 5}).Recording
	if len(bounded.Steps) != 5 || bounded.Omitted != len(whole.Steps)-5 || whole.Steps[len(whole.Steps)-1].Round != 3 {
		t.Errorf("%d steps and %d omitted, of %d", len(bounded.Steps), bounded.Omitted, len(whole.Steps))
	}
}

func TestALazyRecordingReplaysTheSameSteps(t *testing.T) {
	file := analysistest.Read(t, papers+"Figure5.Mod")
	eager := analyse(t, "precise", file, facts.Options{Record: 1000}).Recording
	lazy := analyse(t, "precise", file, facts.Options{Record: 1000, Lazy: true}).Recording
	words := func(step facts.Step) (states []string) {
		for _, frame := range step.Stack {
			states = append(states, analysistest.Words(frame.State))
		}
		return append(states, analysistest.Words(step.After))
	}
	same := func(a, b facts.Step) bool { return slices.Equal(words(a), words(b)) }
	if replayed := slices.Collect(lazy.Replay); lazy.Steps != nil || !slices.EqualFunc(replayed, eager.Steps, same) {
		t.Errorf("%d steps are worded, and %d replayed, of %d", len(lazy.Steps), len(replayed), len(eager.Steps))
	}
}

func TestRecordingShowsJoinsAndBlockedEdges(t *testing.T) {
	result := analyse(t, "precise", analysistest.Read(t, papers+"Figure5.Mod"),
		facts.Options{Record: 1000, Everything: true})
	steps := result.Recording.Steps
	first := steps[0]
	if first.Operand.After != model.OnlyNil || !strings.HasPrefix(analysistest.Words(first.After), "pv0={NIL}") {
		t.Errorf("pv0 starts as NIL, but the state after that is %s", analysistest.Words(first.After))
	}
	joining := steps[slices.IndexFunc(steps, func(s facts.Step) bool { return s.Join != nil && s.Changed })]
	met := analysistest.Words(joining.Join.Met)
	if met != "pv0={pt1} pv1={pt3} pv3={pt3}" || met == analysistest.Words(joining.Join.Result) {
		t.Errorf("the first join makes %s of %s", analysistest.Words(joining.Join.Result), met)
	}
	blocked := steps[slices.IndexFunc(steps, func(s facts.Step) bool { return s.Blocked })]
	if filter := blocked.Edge.Instr.(*model.Filter); blocked.Operand.Before.Overlaps(filter.Keep) {
		t.Errorf("%s blocks %s", result.Program.Format(filter, "Figure5"), analysistest.Words(blocked.Before))
	}
}

func TestEachAnalysisShowsItsStateInBothLanguages(t *testing.T) {
	for _, analysis := range analyses.All() {
		for path, line := range map[string]string{
			papers + "Figure5.Mod": "pv0 := pv1; pv1", papers + "correlated.sol": "host meet",
		} {
			result := analyse(t, analysis.Name, analysistest.Read(t, path), facts.Options{Everything: true})
			constantless := strings.HasSuffix(analysis.Name, "constants") && strings.HasSuffix(path, ".Mod")
			if state := result.State(analysistest.Before(t, result.Program, line)); (len(state) == 0) != constantless {
				t.Errorf("%s on %s: %s", analysis.Name, path, analysistest.Words(state))
			}
		}
	}
}
