package checks_test

import (
	"testing"

	"github.com/typeflow/typeflow/transform"
	"github.com/typeflow/typeflow/transform/internal/passtest"
)

const lib = `
	TYPE
		Shape* = POINTER TO ShapeDesc; ShapeDesc* = RECORD id*: INTEGER; next*: Shape END;
		Circle* = POINTER TO CircleDesc; CircleDesc* = RECORD (ShapeDesc) r*: INTEGER END;
	VAR top*: Shape; c: Circle;
	BEGIN NEW(c); c.r := 1; c.next := c; top := c`

// do returns a procedure with some statements about a shape s of any type, and a call of it.
func do(statements string) string {
	return "PROCEDURE Do*(s: Lib.Shape); VAR c: Lib.Circle; BEGIN " + statements + " END Do; BEGIN Do(Lib.top)"
}

func run(t *testing.T, options transform.Options, cases []passtest.Case) {
	t.Helper()
	for i := range cases {
		cases[i].Lib = lib
	}
	passtest.Run(t, options, cases)
}

func TestTests(t *testing.T) {
	run(t, transform.Options{Passes: []transform.Pass{transform.Tests}}, []passtest.Case{
		{
			Name: "a decided test goes", Main: do("NEW(c); s := c; IF s IS Lib.Circle THEN Out.Ln END"),
			Has: []string{"s := c; Out.Ln END Do"},
		},
		{
			Name: "so does one beside it that makes no difference",
			Main: "PROCEDURE Do(VAR d: NodeDesc); BEGIN IF ~(~(d IS LeafDesc) OR (d IS LeafDesc)) OR (i > 0) THEN" +
				" Out.Ln END END Do; PROCEDURE Leaves; VAR d: LeafDesc; BEGIN Do(d) END Leaves;" +
				" BEGIN NEW(g); Do(g^); Leaves",
			Has: []string{"IF i > 0 THEN"},
		},
		{Name: "one that may meet NIL stays", Main: do("s := NIL; IF s IS Lib.Circle THEN Out.Ln END")},
		{
			Name: "an arm that never matches goes", Main: do("NEW(s); WITH s: Lib.Circle DO Out.Ln ELSE i := 1 END"),
			Has: []string{"i := 1"}, Lacks: []string{"WITH", "Out.Ln"},
		},
	})
}

func TestGuards(t *testing.T) {
	run(t, transform.Options{}, []passtest.Case{
		{Name: "a needless one", Main: do("NEW(c); s := c; i := s(Lib.Circle).id"), Has: []string{"i := s.id"}},
		{Name: "one that may fail", Main: do("i := s(Lib.Circle).id")},
		{
			Name: "one under its test", Main: do("IF s IS Lib.Circle THEN i := s(Lib.Circle).r END"),
			Has: []string{"WITH s: Lib.Circle DO i := s.r ELSE END"},
		},
		{
			Name: "several on one value", Main: do("i := s(Lib.Circle).r; j := s(Lib.Circle).r"),
			Has: []string{"c := s(Lib.Circle); i := c.r; j := c.r"},
		},
		{
			Name: "a test whose element has just gone into a variable",
			Main: `TYPE Pair = POINTER TO RECORD (NodeDesc) left: Node END; VAR nodes: ARRAY 2 OF Node;
				PROCEDURE New(): Pair; VAR p: Pair; BEGIN NEW(p); RETURN p END New;
				PROCEDURE Is(n: Node): BOOLEAN; BEGIN RETURN (n IS Pair) OR (n.n > 0) END Is;
				PROCEDURE Do(k: INTEGER); VAR ok: BOOLEAN;
				BEGIN nodes[k](Pair).left := New(); ok := Is(nodes[k](Pair).left);
					IF nodes[k](Pair).left IS Pair THEN Out.Ln END
				END Do;
				BEGIN NEW(nodes[1]); nodes[0] := New(); Do(0)`,
			Has: []string{"pair := nodes[k](Pair)", "ok := Is(pair.left); Out.Ln"},
		},
		{
			Name: "several that open an IF once its first test has become a WITH",
			Main: `TYPE Pair = POINTER TO RECORD (NodeDesc) k: INTEGER END;
				PROCEDURE Do*(n: Node);
				BEGIN
					IF (n IS Pair) & (n.next(Leaf).next IS Leaf) THEN
						IF n.next(Leaf).next IS Leaf THEN i := 1 END;
						j := n(Pair).k
					END
				END Do;`,
			Has: []string{"WITH n: Pair DO", "j := n.k"},
		},
		{
			Name: "a declaration that is too wide", Main: "leaf: Leaf; BEGIN NEW(leaf); g := leaf; leaf := g(Leaf)",
			Has: []string{"g: Leaf", "leaf := g END"},
		},
	})
}
