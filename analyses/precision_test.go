package analyses_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

func TestWhatEachAnalysisDecides(t *testing.T) {
	file := read(t, "testdata/Ladder.Mod")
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
		if got := typeNames(result, before(t, result.Program, "a := b"), variable(t, result.Program, "M.b")); got != want || accepts(result) {
			t.Errorf("%s: b is %q, want %q and a rejection", name, got, want)
		}
	}
}

func TestConstants(t *testing.T) {
	for body, want := range map[string]string{
		"y := -7; x := y DIV 2":                          "-4",
		"y := -7; x := y MOD 2":                          "1",
		"y := -2; x := 7 DIV y":                          "unknown",
		"y := 0; x := 7 MOD y":                           "unknown",
		"y := 32766; x := y + 1":                         "32767",
		"y := 32767; x := y + 1 - 1":                     "unknown",
		"y := -32767; DEC(y); x := -y":                   "unknown",
		"y := 1; IF y > 1 THEN x := 2 ELSE x := 3 END":   "3",
		"x := 0; WHILE x < 3 DO INC(x) END":              "unknown",
		"y := Twice(2); x := Twice(y) + y":               "12",
		"x := Factorial(5)":                              "120",
		"x := 1; Set(y, x)":                              "6",
		"x := 1; Set(x, x)":                              "6",
		"y := 1; x := y + Bump()":                        "unknown",
		"x := 1; SYSTEM.PUT(SYSTEM.ADR(x), Twice(2))":    "unknown",
		"a[0] := 1; y := Twice(0); a[y] := 2; x := a[0]": "unknown",
	} {
		result := analyse(t, "constants", source.NewFile("M.Mod", `MODULE M; IMPORT SYSTEM;
			VAR x, y: INTEGER; a: ARRAY 2 OF INTEGER;
			PROCEDURE Twice(n: INTEGER): INTEGER; BEGIN RETURN 2 * n END Twice;
			PROCEDURE Factorial(n: INTEGER): INTEGER; BEGIN IF n = 0 THEN RETURN 1 END; RETURN n * Factorial(n - 1) END Factorial;
			PROCEDURE Set(VAR p, q: INTEGER); BEGIN p := 5; q := 6 END Set;
			PROCEDURE Bump(): INTEGER; BEGIN y := 2; RETURN 0 END Bump;
			BEGIN `+body+`;
			y := 0 (* end *) END M.`), facts.Options{})
		got := "unknown"
		if value, known := result.Constant(before(t, result.Program, "(* end *)"), variable(t, result.Program, "M.x")); known {
			got = fmt.Sprint(value.Int)
		}
		if got != want {
			t.Errorf("%s: x is %s, want %s", body, got, want)
		}
	}
}

func TestEffects(t *testing.T) {
	result := analyse(t, "effects", source.NewFile("M.Mod", `MODULE M;
		VAR g, h: INTEGER; p: POINTER TO R; act: PROCEDURE;
		TYPE R = RECORD f: INTEGER END;
		PROCEDURE Clear(VAR n: INTEGER); BEGIN n := 0 END Clear;
		PROCEDURE Reset; BEGIN Clear(g) END Reset;
		PROCEDURE Unused; BEGIN h := 0 END Unused;
		PROCEDURE Outer; VAR own: INTEGER;
		  PROCEDURE Inner; BEGIN own := 1; p.f := 1 END Inner;
		BEGIN Inner; Clear(own); act END Outer;
		BEGIN act := Reset; NEW(p); Outer END M.`), facts.Options{})
	for proc, want := range map[string]string{
		"M.Clear":       "calls={} writes={M.Clear.n}",
		"M.Reset":       "calls={M.Clear} writes={M.g}",
		"M.Outer.Inner": "calls={} writes={M.Outer.own, M.R.f}",
		"M.Outer":       "calls={M.Clear, M.Outer.Inner, M.Reset} writes={M.R.f, M.g}",
	} {
		if got := words(section(t, result, proc)); got != want {
			t.Errorf("%s: %s, want %s", proc, got, want)
		}
	}
}

func TestADefinitionThroughAnAliasHidesNoOther(t *testing.T) {
	result := analyse(t, "reaching", source.NewFile("M.Mod", `MODULE M; VAR g: INTEGER;
PROCEDURE P(VAR v: INTEGER); BEGIN
g := 1;
v := 2
END P;
BEGIN P(g) END M.`), facts.Options{})
	proc := before(t, result.Program, "v := 2").Proc
	if got := words(result.State(model.Point{Proc: proc, Node: proc.Exit})); got != "v={4:1} g={3:1, 4:1}" {
		t.Error(got)
	}
}

func TestAPossibleAliasBringsNoTypeThatZeroCFARulesOut(t *testing.T) {
	for _, name := range []string{"flow", "precise"} {
		result := analyse(t, name, read(t, "testdata/Alias.Mod"), facts.Options{Solver: facts.Demand})
		if test := result.Program.Checks[0]; typeNames(result, test.Point, test.Operand) != "A" {
			t.Errorf("%s: g is %s", name, typeNames(result, test.Point, test.Operand))
		}
	}
}

func TestAProcedureThatClientsKnowIsStillCalled(t *testing.T) {
	library := checkOberon(t, source.NewFile("M.Mod", `MODULE M;
		TYPE Action = PROCEDURE;
		VAR hook*: RECORD act*: Action END;
		PROCEDURE Known; END Known;
		PROCEDURE Set(VAR a: Action); BEGIN a := Known END Set;
		BEGIN Set(hook.act); hook.act END M.`))
	program := must[*model.Program](t)(library.Lower(oberon.LowerOptions{}))
	for _, name := range []string{"flow", "local", "efficient", "precise", "constants"} {
		callees := run(t, name, program, facts.Options{}).Sites()[0].Callees
		if !slices.ContainsFunc(callees, func(p *model.Proc) bool { return p.Name == "Known" || p == program.Unseen }) {
			t.Errorf("%s: the callees are %v", name, callees)
		}
	}
}
