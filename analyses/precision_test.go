package analyses_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

func TestWhatEachAnalysisDecides(t *testing.T) {
	file := analysistest.Read(t, "testdata/Ladder.Mod")
	for name, want := range map[string]string{
		"cha":       "",
		"rta":       "uncreated",
		"0cfa":      "uncreated",
		"local":     "assigned",
		"efficient": "assigned returned",
		"flow":      "uncreated repeated assigned returned",
		"precise":   "uncreated repeated correlated assigned returned",
	} {
		var got []string
		for _, site := range analyse(t, name, file, facts.Options{}).Sites() {
			if _, line := file.Line(site.Position().Line); site.Redundant {
				got = append(got, strings.TrimSuffix(line[strings.Index(line, "(* ")+3:], " *)"))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s decides %v, want %s", name, got, want)
		}
	}
}

func TestAnalysisGoesOnPastAFailingGuard(t *testing.T) {
	file := source.NewFile("M.Mod", `MODULE M;
		TYPE A = POINTER TO RA; RA = RECORD END; B = POINTER TO RB; RB = RECORD (RA) END;
		VAR a: A; b: B;
		BEGIN NEW(a); b := a(B);
		  a := b
		END M.`)
	for name, want := range map[string]string{"efficient": "B", "precise": "B", "flow": ""} {
		result := analyse(t, name, file, facts.Options{Everything: true})
		got := analysistest.TypeNames(result, analysistest.Before(t, result.Program, "a := b"),
			analysistest.Variable(t, result.Program, "M.b"))
		if got != want || analysistest.Accepts(result) {
			t.Errorf("%s: b is %q, want %q and a rejection", name, got, want)
		}
	}
}

func TestAPossibleAliasBringsNoTypeThatZeroCFARulesOut(t *testing.T) {
	for _, name := range []string{"flow", "precise"} {
		result := analyse(t, name, analysistest.Read(t, "testdata/Alias.Mod"), facts.Options{Solver: facts.Demand})
		if test := result.Program.Checks[0]; analysistest.TypeNames(result, test.Point, test.Operand) != "A" {
			t.Errorf("%s: g is %s", name, analysistest.TypeNames(result, test.Point, test.Operand))
		}
	}
}

func TestAProcedureThatClientsKnowIsStillCalled(t *testing.T) {
	library := analysistest.CheckOberon(t, source.NewFile("M.Mod", `MODULE M;
		TYPE Action = PROCEDURE;
		VAR hook*: RECORD act*: Action END;
		PROCEDURE Known; END Known;
		PROCEDURE Set(VAR a: Action); BEGIN a := Known END Set;
		BEGIN Set(hook.act); hook.act END M.`))
	program := analysistest.Must[*model.Program](t)(library.Lower(oberon.LowerOptions{}))
	for _, name := range []string{"flow", "local", "efficient", "precise", "constants"} {
		callees := run(t, name, program, facts.Options{}).Sites()[0].Callees
		if !slices.ContainsFunc(callees, func(p *model.Proc) bool { return p.Name == "Known" || p == program.Unseen }) {
			t.Errorf("%s: the callees are %v", name, callees)
		}
	}
}
