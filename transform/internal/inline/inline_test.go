package inline_test

import (
	"testing"

	"github.com/typeflow/typeflow/transform"
	"github.com/typeflow/typeflow/transform/internal/passtest"
)

var inlining = transform.Options{Passes: []transform.Pass{transform.Inline}, Main: "Main"}

func TestValuesStayTheSame(t *testing.T) {
	passtest.Run(t, inlining, []passtest.Case{
		{Name: "a quotient stays in range", Has: []string{"row[i DIV 2]", "IF i DIV 2 > 1"}, Main: `
			PROCEDURE Half*(k: INTEGER): INTEGER; BEGIN RETURN k DIV 2 END Half;
			BEGIN i := 7; IF Half(i) > 1 THEN Out.Int(row[Half(i)], 0) END`},
		{Name: "RETURN cuts a sum short", Main: `
			PROCEDURE Next*(k: INTEGER): INTEGER; BEGIN RETURN k + 1 END Next;
			BEGIN i := MAX(INTEGER); long := Next(i); Out.Int(long, 0)`},
		{Name: "so does passing it", Main: `
			PROCEDURE Keep*(k: INTEGER); BEGIN long := k END Keep;
			BEGIN i := MAX(INTEGER); Keep(i+1); Out.Int(long, 0)`},
		{Name: "a real is rounded", Main: `
			PROCEDURE Sq*(y: REAL): REAL; BEGIN RETURN y * y END Sq;
			BEGIN x := 0.1; IF Sq(x) > x THEN Out.Ln END`},
		{Name: "formulas side by side", Has: []string{"j := g.n + rec.n"}, Main: `
			rec: NodeDesc;
			PROCEDURE Size(node: Node): INTEGER; BEGIN RETURN node.n END Size;
			PROCEDURE SizeOf(desc: NodeDesc): INTEGER; BEGIN RETURN desc.n END SizeOf;
			BEGIN NEW(g); j := Size(g) + SizeOf(rec)`},
		{Name: "a function names a number", Main: `
			PROCEDURE Size*(): INTEGER; BEGIN RETURN 4 END Size;
			BEGIN i := Size()`},
		{Name: "a condition is turned round", Has: []string{"IF (i < 0) OR (i >= j) THEN"}, Main: `
			PROCEDURE Within(k: INTEGER): BOOLEAN; BEGIN RETURN (k >= 0) & (k < j) END Within;
			BEGIN IF ~Within(i) THEN Out.Ln END`},
		{Name: "but not one on reals", Has: []string{"IF ~(x < 1) THEN"}, Main: `
			PROCEDURE IsSmall(): BOOLEAN; BEGIN RETURN x < 1 END IsSmall;
			BEGIN IF ~IsSmall() THEN Out.Ln END`},
	})
}

func TestTrapsAndOrderStayTheSame(t *testing.T) {
	passtest.Run(t, inlining, []passtest.Case{
		{Name: "a factor beside 0 may be dropped", Main: `
			PROCEDURE Weighted*(k: INTEGER): INTEGER; BEGIN RETURN k * none END Weighted;
			BEGIN i := 9; j := Weighted(row[i])`},
		{Name: "so may a load whose value makes no difference", Main: `
			PROCEDURE Size*(node: Node): INTEGER; BEGIN RETURN node.n END Size;
			BEGIN IF (Size(g) > 0) & (none > 0) THEN Out.Ln END`},
		{Name: "a right operand may be skipped", Main: `
			PROCEDURE Both*(k: INTEGER): BOOLEAN; BEGIN RETURN (i > 0) & (k > 0) END Both;
			BEGIN IF Both(g.n) THEN Out.Ln END`},
		{Name: "the body changes what the argument reads", Main: `
			PROCEDURE Bump*(k: INTEGER); BEGIN INC(i); j := k END Bump;
			BEGIN Bump(i); Out.Int(j, 0)`},
		{Name: "it changes something else", Has: []string{"BEGIN INC(long); j := i; Out"}, Main: `
			PROCEDURE Bump(k: INTEGER); BEGIN INC(long); j := k END Bump;
			BEGIN Bump(i); Out.Int(j, 0)`},
		{Name: "it changes the operand beside the call", Main: `
			PROCEDURE Take(): INTEGER; BEGIN INC(i); RETURN j END Take;
			BEGIN row[i] := Take()`},
		{Name: "the condition of a loop is evaluated again", Main: `
			PROCEDURE More(): BOOLEAN; BEGIN INC(i); RETURN i < 3 END More;
			BEGIN
				WHILE More() DO INC(j) END`},
		{Name: "a local would keep its last value", Main: `
			PROCEDURE Show(k: INTEGER); VAR m: INTEGER; BEGIN IF k = 0 THEN m := 5 END; Out.Int(m, 0) END Show;
			PROCEDURE Run*; VAR k: INTEGER; BEGIN FOR k := 0 TO 9 DO Show(k) END END Run;
			BEGIN Run`},
	})
}

func TestBoundCalls(t *testing.T) {
	passtest.Run(t, inlining, []passtest.Case{
		{Name: "NIL traps in the body too", Has: []string{"i := g.n"}, Main: `
			PROCEDURE (node: Node) Size(): INTEGER; BEGIN RETURN node.n END Size;
			BEGIN IF i > 0 THEN NEW(g) END; i := g.Size()`},
		{Name: "NIL would trap too late", Main: `
			PROCEDURE (node: Node) Clear; BEGIN i := 1; node.n := 0 END Clear;
			BEGIN IF i > 0 THEN NEW(g) END; WHILE i < 1 DO g.Clear END`},
		{Name: "two callees", Main: `
			PROCEDURE (node: Node) Size(): INTEGER; BEGIN RETURN node.n END Size;
			PROCEDURE (leaf: Leaf) Size(): INTEGER; BEGIN RETURN -leaf.n END Size;
			PROCEDURE Grow*; VAR leaf: Leaf; BEGIN NEW(leaf); g := leaf END Grow;
			PROCEDURE Show*; BEGIN NEW(g); IF i > 0 THEN Grow END; i := g.Size() END Show;
			BEGIN Show; Grow`},
	})
}

func TestHotCalls(t *testing.T) {
	const push = `
		PROCEDURE Push*(top, node: Node);
		BEGIN node.next := top.next; top.next := node; INC(top.n)
		END Push;
		PROCEDURE Run*;
			VAR new: Node;
		BEGIN
			NEW(g); NEW(g.next); NEW(new);`
	passtest.Run(t, inlining, []passtest.Case{
		{Name: "in a loop", Has: []string{"next: Node;", "next := g.next; new.next := next.next;"}, Main: push + `
			WHILE g.next.n < 3 DO Push(g.next, new) END END Run;`},
		{Name: "beside output", Main: push + "WHILE g.next.n < 3 DO Push(g.next, new); Out.Ln END END Run;"},
		{Name: "once", Main: push + "Push(g.next, new) END Run;"},
		{Name: "in a few turns", Main: push + "FOR i := 1 TO 2 DO Push(g.next, new) END END Run;"},
		{Name: "each RETURN assigns", Has: []string{"IF i > j THEN row[0] := i ELSE row[0] := j END"}, Main: `
			PROCEDURE Max*(a, b: INTEGER): INTEGER;
			BEGIN IF a > b THEN RETURN a ELSE RETURN b END
			END Max;
			BEGIN
				WHILE i < 3 DO row[0] := Max(i, j); INC(i) END`},
	})
}

func TestOtherModules(t *testing.T) {
	const lib = `
		VAR count-, open*, secret: INTEGER;
		PROCEDURE Count*(): INTEGER; BEGIN RETURN count END Count;
		PROCEDURE Secret*(): INTEGER; BEGIN RETURN secret END Secret;
		PROCEDURE Increment*; BEGIN INC(count) END Increment;
		PROCEDURE OpenAnother*; BEGIN INC(open) END OpenAnother;`
	passtest.Run(t, inlining, []passtest.Case{
		{
			Name: "visible", Lib: lib, Main: "BEGIN i := Lib.Count(); Lib.OpenAnother",
			Has: []string{"Lib.count; INC(Lib.open)"},
		},
		{Name: "another name for a call", Main: "BEGIN Lib.NewLine", Lib: `IMPORT Out;
			PROCEDURE NewLine*; BEGIN Out.Ln END NewLine;`},
		{Name: "private", Lib: lib, Main: "BEGIN i := Lib.Secret()"},
		{Name: "read-only", Lib: lib, Main: "BEGIN Lib.Increment"},
	})
	passtest.Run(t, transform.Options{Passes: inlining.Passes}, []passtest.Case{
		{Name: "a library", Lib: lib, Main: "BEGIN i := Lib.Count()"},
	})
}
