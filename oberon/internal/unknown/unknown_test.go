package unknown_test

import (
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/unknown"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func check(t *testing.T, statements string) *types.Module {
	t.Helper()
	tree, _ := syntax.Parse(source.NewFile("M.Mod", `MODULE M; IMPORT Gone;
  TYPE
    Shape = POINTER TO RECORD id: INTEGER END; Box = POINTER TO RECORD (Shape) END;
    Own = POINTER TO RECORD (Gone.Base) shape: Shape END;
  VAR s, other: Shape; b: Box; own: Own; u: Gone.T; n: INTEGER; call: PROCEDURE (x: Gone.T): INTEGER;
  PROCEDURE F(x: Gone.T): INTEGER; BEGIN RETURN 0 END F;
BEGIN `+statements+` END M.`))
	m, diagnostics := types.Check(tree, types.Config{Import: types.Missing})
	if tree.Broken || diagnostics.HasErrors() {
		t.Fatalf("%s: %v", statements, diagnostics)
	}
	return m
}

func TestIsOpaque(t *testing.T) {
	for assignment, want := range map[string]bool{
		"n := u": true, "n := Gone.F(s)": true, "s := own.shape": true, "b := u(Box)": true, "n := ABS(u)": true,
		"n := call(n)": true, "u := s IS Gone.T": true,
		"n := F(u)": false, "n := own.shape.id": false, "u := s": false, "u := s = Gone.none": false,
	} {
		m := check(t, assignment)
		if got := unknown.In(m).IsOpaque(m.Syntax.Body.Stmts[0].(*syntax.Assign).Value); got != want {
			t.Errorf("%s: got %t", assignment, got)
		}
	}
}

func TestChecks(t *testing.T) {
	m := check(t, "IF (s IS Box) OR (s IS Gone.T) THEN b := u(Box); WITH s: Own DO | s: Box DO END END")
	if got := unknown.In(m).Checks(); got != 3 {
		t.Errorf("got %d, want 3", got)
	}
}

func TestIsWithin(t *testing.T) {
	for _, test := range []struct {
		before, after string
		want          bool
	}{
		{"Gone.P(s(Box).id)", "Gone.P(s.id)", true},
		{"Gone.P(s(Box))", "WITH s: Box DO Gone.P(s) END", true},
		{"IF s IS Box THEN Gone.P(n) ELSE Gone.Q END", "Gone.P(n)", true},
		{"Gone.P(s(Box))", "Gone.P(s)", false},
		{"Gone.P(s)", "WITH s: Box DO Gone.P(s) END", false},
		{"Gone.P(s)", "Gone.P(other)", false},
		{"Gone.P(n)", "Gone.P(3)", false},
		{"u := s(Box)", "u := s", false},
		{"n := F(s(Box))", "n := F(s)", false},
		{"s := u", "b := u", false},
		{"own.shape := s", "own.other := s", false},
	} {
		if got := unknown.In(check(t, test.after)).IsWithin(unknown.In(check(t, test.before))); got != test.want {
			t.Errorf("%s to %s: got %t", test.before, test.after, got)
		}
	}
}
