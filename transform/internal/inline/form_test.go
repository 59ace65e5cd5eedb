package inline_test

import (
	"testing"

	"github.com/typeflow/typeflow/transform"
	"github.com/typeflow/typeflow/transform/internal/passtest"
)

// The calls that stay here would give another result under voc or obc, though not always in the interpreter.

func TestWidthsStayTheSame(t *testing.T) {
	passtest.Run(t, inlining, []passtest.Case{
		{Name: "a quotient has 64 bits", Main: `
			PROCEDURE Half(k: LONGINT): LONGINT; BEGIN RETURN k DIV 2 END Half;
			BEGIN long := (Half(long)) * long`},
		{Name: "so has a shift, also in parentheses", Main: `
			PROCEDURE IsPositive(k: LONGINT): BOOLEAN; BEGIN RETURN (k) > 0 END IsPositive;
			BEGIN IF IsPositive(long * 4096) THEN Out.Ln END`},
		{Name: "a constant factor would make one", Main: `
			PROCEDURE Scale(k: LONGINT); BEGIN long := long * k MOD 7 END Scale;
			BEGIN Scale(4096)`},
		{Name: "unless the product is stored", Has: []string{"long := long * 4096"}, Main: `
			PROCEDURE Scale(k: LONGINT); BEGIN long := long * k END Scale;
			BEGIN Scale(4096)`},
		{Name: "ABS of a call is wider", Main: `
			PROCEDURE Get(): REAL; BEGIN RETURN x END Get;
			BEGIN x := ABS(Get()) / 3`},
		{Name: "a sum that is compared would cancel", Main: `
			PROCEDURE Fits(m, n: LONGINT): BOOLEAN; BEGIN RETURN m + n > m END Fits;
			BEGIN IF Fits(long, long) THEN Out.Ln END`},
	})
}

func TestOperandsBesideCalls(t *testing.T) {
	const take = "PROCEDURE Take(): INTEGER; BEGIN INC(row[1]); RETURN j END Take;\n"
	loop := func(statement string) string {
		return "PROCEDURE Run*; VAR k: INTEGER;\nBEGIN\nFOR k := 1 TO 40 DO\n" + statement + "\nEND END Run; BEGIN Run"
	}
	passtest.Run(t, inlining, []passtest.Case{
		{Name: "DEC reads its variable", Main: take + loop("DEC(row[1], Take())")},
		{Name: "another one", Main: take + loop("DEC(i, Take())"), Has: []string{"INC(row[1]); DEC(i, j)"}},
		{Name: "IN may skip its set", Main: `set: SET; found: BOOLEAN;
			PROCEDURE Get(): SET; BEGIN INC(i); RETURN set END Get;` + loop("found := k IN Get()")},
		{Name: "a VAR parameter beside a call in the body", Main: `
			PROCEDURE Bump*(): INTEGER; BEGIN INC(i); Out.Ln; RETURN i END Bump;
			PROCEDURE Add(VAR v: INTEGER); BEGIN j := v + Bump() END Add;
			BEGIN Add(i)`},
	})
}

func TestAliases(t *testing.T) {
	const put = "PROCEDURE Put(k: INTEGER); BEGIN g.n := 7; i := k END Put;"
	const run = "PROCEDURE Run*(VAR v: INTEGER); BEGIN Put(v); Out.Int(i, 0) END Run;"
	passtest.Run(t, inlining, []passtest.Case{
		{Name: "a field is passed by reference", Main: put + run + "BEGIN NEW(g); Run(g.n)"},
		{Name: "no field is", Main: put + run + "BEGIN NEW(g); Run(j)", Has: []string{"g.n := 7; i := "}},
	})
}

func TestCopies(t *testing.T) {
	passtest.Run(t, inlining, []passtest.Case{
		{Name: "a text is copied by both", Has: []string{`BEGIN Out.String("a")`}, Main: `
			PROCEDURE Say(s: ARRAY OF CHAR); BEGIN Out.String(s) END Say;
			BEGIN Say("a")`},
		{Name: "a flag says that it is not", Main: `line: ARRAY 4 OF CHAR;
			PROCEDURE Log*(s: ARRAY [1] OF CHAR); BEGIN s[0] := 0X END Log;
			PROCEDURE Say(s: ARRAY OF CHAR); BEGIN Log(s) END Say;
			BEGIN Say(line)`},
	})
}

func TestResultReadsWell(t *testing.T) {
	passtest.Run(t, inlining, []passtest.Case{
		{Name: "two signs", Main: `set: SET;
			PROCEDURE Others(s: SET): SET; BEGIN RETURN -s END Others;
			BEGIN set := Others(-set); set := -Others(set)`},
		{Name: "two negations", Has: []string{"p := q; q := p END"}, Main: `p, q: BOOLEAN;
			PROCEDURE Not(b: BOOLEAN): BOOLEAN; BEGIN RETURN ~(b) END Not;
			PROCEDURE Same(b: BOOLEAN): BOOLEAN; BEGIN RETURN b END Same;
			BEGIN p := Not(~q); q := ~(Same(~p))`},
		{Name: "a second name for a variable", Main: `
			PROCEDURE Count(k: INTEGER); BEGIN INC(k); Out.Int(k, 0) END Count;
			PROCEDURE Run*(m: INTEGER); BEGIN Count(m) END Run;
			BEGIN`},
		{Name: "an extension needs none", Has: []string{"IF leaf = NIL THEN"}, Main: `
			PROCEDURE Check(node: Node); BEGIN IF node = NIL THEN Out.Ln END END Check;
			PROCEDURE Run*(leaf: Leaf);
			BEGIN
				Check(leaf)
			END Run;
			BEGIN`},
	})
}

// Before the IF, g is NIL. The statement that inlining puts there changes that.
func TestFactsFromBeforeAMovedCallAreNotUsed(t *testing.T) {
	options := transform.Options{Passes: []transform.Pass{transform.Inline, transform.DeadCode}, Main: "Main"}
	passtest.Run(t, options, []passtest.Case{{Name: "NIL", Has: []string{"Make; IF g # NIL THEN"}, Main: `
		PROCEDURE Make*;
		BEGIN IF g = NIL THEN NEW(g) END; IF g IS Leaf THEN INC(j) END; INC(j); INC(j); INC(j)
		END Make;
		PROCEDURE Fill(): BOOLEAN; BEGIN Make; RETURN g # NIL END Fill;
		BEGIN
			WHILE j < 9 DO
				IF g = NIL THEN INC(long) END; g := NIL;
				IF Fill() THEN INC(i) END
			END;
			Out.Int(i, 0); Out.Int(long, 0)`}})
}
