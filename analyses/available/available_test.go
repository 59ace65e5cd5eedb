package available_test

import (
	"testing"

	"github.com/typeflow/typeflow/analyses/available"
	"github.com/typeflow/typeflow/analyses/cfa"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

// follow returns the values of an operand that is tested before some statements and after them, with
// the nodes of the two tests.
func follow(t *testing.T, operand, between string) (values available.Values, before, after model.Node) {
	t.Helper()
	text := `MODULE M;
TYPE P = POINTER TO R; R = RECORD next, other: P; a: ARRAY 4 OF P END; Q = POINTER TO RECORD (R) END;
VAR g: P; b: BOOLEAN;
PROCEDURE Idle; END Idle;
PROCEDURE Cut; BEGIN g.next := NIL END Cut;
PROCEDURE Do(p, q: P; VAR r: P; i: INTEGER);
BEGIN
  IF ` + operand + ` IS Q THEN Idle END;
  ` + between + `;
  IF ` + operand + ` IS Q THEN Idle END
END Do;
BEGIN NEW(g); Do(g, g, g.next, 0) END M.`
	found := analysistest.Analyse(t, cfa.Analysis, source.NewFile("M.Mod", text), facts.Options{})
	first, last := found.Program.Checks[0], found.Program.Checks[1]
	return available.In(first.Proc, found.Effects).Values(first.Operand, model.Entry, last.Node), first.Node, last.Node
}

func TestValueAndLocationAreKept(t *testing.T) {
	for _, c := range []struct {
		operand, between string
		same, accessed   bool
	}{
		{"p.next", "q.other := NIL; Idle", true, true},
		{"p.next", "q.next := NIL", false, true},
		{"p.next", "Cut", false, true},
		{"p.next", "r := NIL", false, true},
		{"p.next", "p := q", false, false},
		{"p", "Cut; r := NIL; q := p", true, true},
		{"p", "IF b THEN p := q END", false, true},
		{"p", "IF b THEN p := q; RETURN END", true, true},
		{"p", "WHILE b DO q := p END", true, true},
		{"p", "WHILE b DO REPEAT p := q UNTIL b END", false, true},
		{"p.a[i]", "q := NIL", true, true},
		{"p.a[i]", "INC(i)", false, false},
		{"p.a[i]", "INC(i); p.a[i] := q", false, true},
		{"p.a[i]", "INC(i); IF b THEN p.a[i] := q END", false, false},
		{"p.a[i]", "WHILE b DO INC(i) END", false, false},
		{"p.a[i + 1]", "Idle", false, false},
	} {
		values, before, after := follow(t, c.operand, c.between)
		same, accessed := values.Same(before, after), values.Accessed(after)
		if same != c.same || accessed != c.accessed {
			t.Errorf("%s over %q: same %t, accessed %t; want %t, %t",
				c.operand, c.between, same, accessed, c.same, c.accessed)
		}
		if values.Accessed(before) {
			t.Errorf("%s counts as accessed before its first use", c.operand)
		}
	}
}
