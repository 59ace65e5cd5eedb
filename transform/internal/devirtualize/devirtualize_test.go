package devirtualize_test

import (
	"testing"

	"github.com/typeflow/typeflow/transform"
	"github.com/typeflow/typeflow/transform/internal/passtest"
)

var passes = []transform.Pass{transform.Devirtualize, transform.DeadCode}

func TestReceivers(t *testing.T) {
	const call = "BEGIN IF i > 0 THEN NEW(g) END; g.Show"
	passtest.Run(t, transform.Options{Passes: passes, Main: "Main"}, []passtest.Case{
		{Name: "NIL traps at once", Has: []string{"Show(g)"}, Main: `
			PROCEDURE (node: Node) Show; VAR k: INTEGER; BEGIN k := i; Out.Int(node.n, k) END Show;` + call},
		{Name: "NIL traps in the first callee", Has: []string{"Show(g)"}, Main: `
			PROCEDURE (node: Node) Grow; BEGIN INC(node.n) END Grow;
			PROCEDURE (node: Node) Show; BEGIN node.Grow; Out.Ln END Show;` + call},
		{Name: "NIL would trap after output", Main: `
			PROCEDURE (node: Node) Show; BEGIN Out.Ln; Out.Int(node.n, 0) END Show;` + call},
		{Name: "NIL would trap only sometimes", Main: `
			PROCEDURE (node: Node) Show; BEGIN IF (i > 0) & (node.n > 0) THEN Out.Ln END END Show;` + call},
		{Name: "NIL would only give an address", Main: `
			PROCEDURE Skip(VAR k: INTEGER); BEGIN Out.Ln END Skip;
			PROCEDURE (node: Node) Show; BEGIN Skip(node.n) END Show;` + call},
		{Name: "a wrapper would slow a hot call", Main: `
			PROCEDURE (node: Node) Show; BEGIN INC(node.n) END Show;
			PROCEDURE (leaf: Leaf) Show; BEGIN DEC(leaf.n) END Show;
			PROCEDURE Grow; VAR leaf: Leaf; BEGIN NEW(leaf); g := leaf END Grow;
			BEGIN NEW(g); g.Show; WHILE i < 2 DO g.Show; Grow; INC(i) END`},
	})
}

func TestProcedureVariables(t *testing.T) {
	const procedures = `
		action: PROCEDURE; box: POINTER TO RECORD action: PROCEDURE END;
		PROCEDURE Hello; BEGIN Out.Char("h") END Hello;
		PROCEDURE Bye*; BEGIN Out.Char("b") END Bye;`
	passtest.Run(t, transform.Options{Passes: passes[:1], Main: "Main"}, []passtest.Case{
		{Name: "a variable", Has: []string{":= Hello; Hello"}, Main: procedures + "BEGIN action := Hello; action"},
		{
			Name: "a field", Has: []string{":= Hello; Hello"},
			Main: procedures + "BEGIN NEW(box); box.action := Hello; box.action",
		},
		{Name: "two callees", Main: procedures + "BEGIN action := Hello; IF i > 0 THEN action := Bye END; action"},
		{Name: "perhaps NIL", Main: procedures + "BEGIN IF i > 0 THEN action := Hello END; action"},
		{Name: "a parameter", Main: procedures + "PROCEDURE Do(p: PROCEDURE); BEGIN p END Do; BEGIN Do(Hello)"},
		{Name: "a hidden name", Main: procedures + `
			PROCEDURE Do; VAR Hello: INTEGER; BEGIN action END Do; BEGIN action := Hello; Do`},
	})
}

func TestOtherModules(t *testing.T) {
	const lib = `
		TYPE Box* = POINTER TO BoxDesc; BoxDesc* = RECORD side: INTEGER END;
		(* in square points *)
		PROCEDURE (b: Box) Area*(): INTEGER; BEGIN RETURN b.side * b.side END Area;`
	const main = "b: Lib.Box; BEGIN NEW(b); Out.Int(b.Area(), 0)"
	passtest.Run(t, transform.Options{Passes: passes, Main: "Main", ChangeExports: true}, []passtest.Case{
		{
			Name: "exports may change", Lib: lib, Main: main, Has: []string{
				"Lib.AreaBox(b)", "points *) PROCEDURE AreaBox*",
			},
			Lacks: []string{"(b: Box) Area*"},
		},
	})
	passtest.Run(t, transform.Options{Passes: passes, Main: "Main"}, []passtest.Case{
		{Name: "exports stay", Lib: lib, Main: main},
	})
	passtest.Run(t, transform.Options{Passes: passes, ChangeExports: true}, []passtest.Case{
		{Name: "clients are unseen", Lib: lib, Main: main},
	})
}

func TestWrapperThatCopiesIsNotPassedBy(t *testing.T) {
	passtest.Run(t, transform.Options{Passes: passes, Main: "Main"}, []passtest.Case{{
		Name: "a flag", Lacks: []string{"Log(line)"}, Has: []string{"Log(s)"}, Main: `line: ARRAY 4 OF CHAR;
			PROCEDURE Log(s: ARRAY [1] OF CHAR); BEGIN s[0] := 0X END Log;
			PROCEDURE (node: Node) Say(s: ARRAY OF CHAR); BEGIN Log(s) END Say;
			BEGIN NEW(g); g.Say(line)`,
	}})
}
