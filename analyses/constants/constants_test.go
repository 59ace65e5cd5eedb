package constants_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

func TestConstantsOfWork(t *testing.T) {
	for _, c := range []struct{ analysis, line, want string }{
		{"copy-constants", "IF t # 0", "t=0 b1=0 ret=0"},
		{"copy-constants", "b1 := t", "t=0 b1=0"},
		{"copy-constants", "RETURN 1 - ret", "t=0 b1=0 ret=0"},
		{"copy-constants", "RETURN a1", "a1=0"},
		{"constants", "b1 := t", "t=0 b1=0 ret=0"},
		{"constants", "In.Int", ""},
	} {
		result := analysistest.Analyse(t, analyses.Named(c.analysis), analysistest.Read(t, "testdata/Work.Mod"),
			facts.Options{})
		if got := analysistest.Words(result.State(analysistest.Before(t, result.Program, c.line))); got != c.want {
			t.Errorf("%s before %q: %s, want %s", c.analysis, c.line, got, c.want)
		}
	}
	result := analysistest.Analyse(t, analyses.Named("copy-constants"), analysistest.Read(t, "testdata/Work.Mod"),
		facts.Options{})
	if got := analysistest.Words(analysistest.Section(t, result, "summary of Work.work")); got != "RETURN=a1 at entry" {
		t.Errorf("the summary of work is %s", got)
	}
}

func TestOnlyFullPropagationFindsTheResultOfWork(t *testing.T) {
	for analysis, want := range map[string]string{"constants": "1 true", "copy-constants": "0 false"} {
		result := analysistest.Analyse(t, analyses.Named(analysis), analysistest.Read(t, "testdata/Work.Mod"),
			facts.Options{})
		body := analysistest.Before(t, result.Program, "answer := main").Proc
		value, known := result.Constant(model.Point{Proc: body, Node: body.Exit},
			analysistest.Variable(t, result.Program, "Work.answer"))
		if got := fmt.Sprint(value.Int, known); got != want {
			t.Errorf("%s: %s, want %s", analysis, got, want)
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
		result := analysistest.Analyse(t, analyses.Named("constants"), source.NewFile("M.Mod", `MODULE M; IMPORT SYSTEM;
			VAR x, y: INTEGER; a: ARRAY 2 OF INTEGER;
			PROCEDURE Twice(n: INTEGER): INTEGER; BEGIN RETURN 2 * n END Twice;
			PROCEDURE Factorial(n: INTEGER): INTEGER;
			BEGIN IF n = 0 THEN RETURN 1 END; RETURN n * Factorial(n - 1) END Factorial;
			PROCEDURE Set(VAR p, q: INTEGER); BEGIN p := 5; q := 6 END Set;
			PROCEDURE Bump(): INTEGER; BEGIN y := 2; RETURN 0 END Bump;
			BEGIN `+body+`;
			y := 0 (* end *) END M.`), facts.Options{})
		got := "unknown"
		value, known := result.Constant(analysistest.Before(t, result.Program, "(* end *)"),
			analysistest.Variable(t, result.Program, "M.x"))
		if known {
			got = fmt.Sprint(value.Int)
		}
		if got != want {
			t.Errorf("%s: x is %s, want %s", body, got, want)
		}
	}
}

func TestACallWithVeryManyCalleesIsNotEntered(t *testing.T) {
	var handlers, installs strings.Builder
	for i := range 20 {
		fmt.Fprintf(&handlers, "PROCEDURE H%d(n: INTEGER); BEGIN written := n (* in %d *) END H%d;\n", i, i, i)
		fmt.Fprintf(&installs, "table[%d] := H%d; ", i, i)
	}
	result := analysistest.Analyse(t, analyses.Named("constants"), source.NewFile("M.Mod", `MODULE M;
		VAR written, spared, i: INTEGER; table: ARRAY 20 OF PROCEDURE (n: INTEGER);
		`+handlers.String()+`
		BEGIN `+installs.String()+`
			H7(1); spared := 5; FOR i := 0 TO 19 DO table[i](2) END;
			i := 0 (* end *)
		END M.`), facts.Options{})
	for _, c := range []struct {
		line, variable string
		isConstant     bool
	}{
		{"(* end *)", "M.spared", true},
		{"(* end *)", "M.written", false},
		{"(* in 7 *)", "M.H7.n", false},
	} {
		at := analysistest.Before(t, result.Program, c.line)
		value, known := result.Constant(at, analysistest.Variable(t, result.Program, c.variable))
		if !result.Reached(at) || known != c.isConstant {
			t.Errorf("%s: reached %t, value %d, known %t", c.variable, result.Reached(at), value.Int, known)
		}
	}
}
