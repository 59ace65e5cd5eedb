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
		Secret = POINTER TO ShapeDesc;
	VAR top*: Shape; secret*: Secret; bare*: POINTER TO ShapeDesc; c: Circle;
	PROCEDURE Turn*(s: Shape); BEGIN NEW(c); c.r := 2; s.next := c END Turn;
	PROCEDURE Renew*(VAR c: Circle); BEGIN NEW(c) END Renew;
	BEGIN NEW(c); c.r := 1; c.next := c; top := c; secret := c; bare := c`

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
			Has: []string{"circle := s(Lib.Circle); i := circle.r; j := circle.r"},
		},
		{
			Name: "a declaration that is too wide", Main: "leaf: Leaf; BEGIN NEW(leaf); g := leaf; leaf := g(Leaf)",
			Has: []string{"g: Leaf", "leaf := g END"},
		},
	})
}

// WITH is not brought in on a VAR parameter, but one that is there can take over its test.
func TestPresentWith(t *testing.T) {
	under := func(statements string) string {
		return `PROCEDURE Do*(VAR s: Lib.Shape); BEGIN IF s IS Lib.Circle THEN ` + statements + `
			ELSE j := 1 END END Do;
			PROCEDURE Go; VAR s: Lib.Shape; BEGIN s := Lib.top; Do(s) END Go; BEGIN Go`
	}
	const with = "WITH s: Lib.Circle DO Out.Int(s.r, 0) END"
	run(t, transform.Options{}, []passtest.Case{
		{
			Name: "it is the whole branch", Main: under(with),
			Has: []string{"BEGIN WITH s: Lib.Circle DO Out.Int(s.r, 0) ELSE j := 1 END END Do"},
		},
		{Name: "a statement follows", Main: under(with + "; Lib.Turn(s)")},
		{Name: "a statement comes first", Main: under("Lib.Turn(s); " + with)},
	})
}

func TestCopies(t *testing.T) {
	const onField = "IF s.next IS Lib.Circle THEN Out.Int(s.next(Lib.Circle).r, 0) END"
	run(t, transform.Options{}, []passtest.Case{
		{
			Name: "a field", Main: do(onField),
			Has: []string{"circle: Lib.Shape", "circle := s.next; WITH circle: Lib.Circle DO Out.Int(circle.r, 0)"},
		},
		{Name: "NIL still traps", Main: "PROCEDURE Cut*(s: Lib.Shape); BEGIN " + onField + " END Cut;" +
			"BEGIN Lib.top.next := NIL; Cut(Lib.top)", Has: []string{"WITH"}},
		{
			Name: "statements share a copy", Main: do(onField + "; Lib.Turn(s); " + onField),
			Has: []string{"circle: Lib.Shape; BEGIN"}, Lacks: []string{" IS ", "nextCircle"},
		},
		{
			Name: "one inside another has its own",
			Main: do(`IF s.next IS Lib.Circle THEN
				IF Lib.top IS Lib.Circle THEN i := Lib.top(Lib.Circle).r END; j := s.next(Lib.Circle).r END`),
			Has: []string{"i := circle.r", "j := nextCircle.r"},
		},
		{
			Name: "a call changes the field",
			Main: do("IF s.next IS Lib.Circle THEN Lib.Turn(s); Out.Int(s.next(Lib.Circle).r, 0) END"),
		},
		{
			Name: "the guard is a VAR argument",
			Main: do("IF s.next IS Lib.Circle THEN Lib.Renew(s.next(Lib.Circle)) END"),
		},
		{Name: "its type is private", Main: do("IF Lib.secret IS Lib.Circle THEN i := Lib.secret(Lib.Circle).r END")},
		{Name: "its type has no name", Main: do("IF Lib.bare IS Lib.Circle THEN i := Lib.bare(Lib.Circle).r END")},
	})
	run(t, transform.Options{Unchecked: true}, []passtest.Case{
		{
			Name: "a cast needs none", Main: do(onField),
			Has: []string{"IF s.next IS Lib.Circle THEN circle := SYSTEM.VAL(Lib.Circle, s.next)"},
		},
	})
}
