package liveness_test

import (
	"testing"

	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/analyses/liveness"
	"github.com/typeflow/typeflow/framework/source"
)

func TestLive(t *testing.T) {
	for statements, want := range map[string]bool{
		"Out.Int(x, 0)":                 true,
		"x := 1; Out.Int(x, 0)":         false,
		"x := x + 1":                    true,
		"a[x] := 0":                     true,
		"Take(x)":                       true,
		"IF b THEN x := 1 END; Take(x)": true,
		"IF b THEN x := 1 ELSE RETURN END; Take(x)": false,
		"WHILE b DO x := 1 END; Take(x)":            true,
		"REPEAT x := 1 UNTIL b; Take(x)":            false,
		"LOOP IF b THEN Take(x) END; x := 1 END":    true,
		"FOR x := 0 TO 3 DO Take(x) END":            false,
		"HALT(1); Take(x)":                          false,
	} {
		text := `MODULE M; IMPORT Out; VAR b: BOOLEAN; a: ARRAY 2 OF INTEGER;
PROCEDURE Take(VAR n: INTEGER); END Take;
PROCEDURE Do*(x: INTEGER);
BEGIN
  b := ~b; ` + statements + `
END Do;
END M.`
		program := analysistest.Lower(t, source.NewFile("M.Mod", text), true)
		at := analysistest.Before(t, program, "b := ~b")
		solution := liveness.Solve(at.Proc)
		if got := solution.Live(at.Node, analysistest.Variable(t, program, "M.Do.x").Cell); got != want {
			t.Errorf("x before %q: live %t, want %t", statements, got, want)
		}
		if !solution.Live(at.Proc.Exit, analysistest.Variable(t, program, "M.b").Cell) {
			t.Error("a global is dead at the end of a procedure")
		}
	}
}
