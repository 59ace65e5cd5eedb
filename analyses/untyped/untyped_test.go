package untyped_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

const papers = "../../testdata/papers/"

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
				if analysistest.Accepts(analysistest.Analyse(t, analyses.Named(analysis),
					analysistest.Read(t, papers+name+".sol"), facts.Options{Solver: solver})) {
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
	if !analysistest.Accepts(analysistest.Analyse(t, analyses.Named("mono"),
		analysistest.Read(t, papers+"correlated.sol"), facts.Options{Solver: facts.Paths})) {
		t.Error("the MOP solution of mono rejects correlated.sol")
	}
}

func TestNilStart(t *testing.T) {
	file := source.NewFile("late.sol", `
		class Dog method bark 1 end Dog
		class Main var pet
		  method go if 1 < 2 then pet := Dog new else 0 endif; pet bark
		end Main
		Main new go`)
	for _, name := range []string{"mono", "ps", "dist"} {
		if !analysistest.Accepts(analysistest.Analyse(t, analyses.Named(name), file, facts.Options{})) ||
			analysistest.Accepts(analysistest.Analyse(t, analyses.Named(name), file, facts.Options{NilStart: true})) {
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
		all := analysistest.Analyse(t, analyses.Named("mono"), file, facts.Options{Solver: solver})
		first := analysistest.Analyse(t, analyses.Named("mono"), file, facts.Options{Solver: solver, StopAtError: true})
		if len(all.Findings()) != 2 || all.Partial || len(first.Findings()) != 1 || !first.Partial ||
			analysistest.Accepts(first) {
			t.Errorf("%s: %v, and when stopping %v", solver, all.Findings(), first.Findings())
		}
	}
}

func TestEnvironmentsAreShownAsCases(t *testing.T) {
	result := analysistest.Analyse(t, analyses.Named("dist"), analysistest.Read(t, papers+"correlated.sol"),
		facts.Options{})
	cases := map[int]string{}
	for _, b := range result.State(analysistest.Before(t, result.Program, "host meet")) {
		if b.Cell.Kind == model.Field && b.Cell.Name != "day" {
			cases[b.Case] += b.Value
		}
	}
	if len(cases) != 2 || cases[1] != "{Dog}{Dog}" || cases[2] != "{Cat}{Cat}" {
		t.Errorf("the cases are %v", cases)
	}
}
