package syntax_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
)

const sample = `(* a (* nested *) comment *) MODULE M;
IMPORT A := B, C;
CONST k* = -a * b + 1.5E3;
TYPE R = RECORD (A.T) f-: ARRAY 2, 3 OF POINTER TO R; g: PROCEDURE (VAR x: R): SET END;
PROCEDURE -Pid(): LONGINT "getpid()";
PROCEDURE (r: P) Q; VAR v, w: R;
BEGIN
  IF x IS T THEN p ELSIF ~y THEN (* none *) ELSE a[i, j]^.f(T) := {1..2, 0FH} END;
  CASE c OF | 0X: EXIT || "a".."z": ELSE END;
  WITH v: T DO RETURN | w: T DO END;
  FOR i := 1 TO 9 BY 2 DO REPEAT LOOP END UNTIL (b) END
END Q;
END M. it's over (*`

func parse(text string) (*syntax.Module, source.Diagnostics) {
	return syntax.Parse(source.NewFile("Test.Mod", text))
}

func TestSpans(t *testing.T) {
	m, diagnostics := parse(sample)
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	var got []string
	syntax.Inspect(m, func(n syntax.Node) bool {
		got = append(got, strings.TrimPrefix(fmt.Sprintf("%T", n), "*syntax.")+" "+m.File.Slice(n.Range()))
		return true
	})
	for _, want := range []string{
		"Import A := B", "IdentDef k*", "Unary -a * b", "Binary -a * b + 1.5E3", "NamedType A.T", "VarDecl VAR x: R",
		"Signature (VAR x: R): SET", `ProcDecl PROCEDURE -Pid(): LONGINT "getpid()"`, "VarDecl r: P", "Signature ",
		"VarDecl v, w: R",
		"Branch IF x IS T THEN p ", "CallStmt p", "Call p", "Block  (* none *) ",
		"Else ELSE a[i, j]^.f(T) := {1..2, 0FH} ",
		"Index a[i", "Index a[i, j]", "Deref a[i, j]^", "Call a[i, j]^.f(T)", "Range 1..2", "CaseArm 0X: EXIT ",
		"WithArm v: T DO RETURN ", "Return RETURN", "Repeat REPEAT LOOP END UNTIL (b)", "Block ",
		"Module " + sample[strings.Index(sample, "MODULE"):strings.Index(sample, " it's")],
	} {
		if !slices.Contains(got, want) {
			t.Errorf("no node %q", want)
		}
	}
	if len(m.Comments) != 2 || m.File.Slice(m.Comments[0]) != "(* a (* nested *) comment *)" {
		t.Errorf("comments: %v", m.Comments)
	}
}

// In each text, "§" marks where the first diagnostic is wanted.
var diagnosed = []struct{ text, want string }{
	{"§", "expected MODULE, found the end of the file"},
	{"§module M; END M.", "keywords are written in capitals"},
	{"MODULE M; END §N.", "expected M after the END"},
	{"MODULE M; END M§", `expected "."`},
	{"MODULE M; §(* (* *) END M.", "never closed"},
	{"BEGIN a := 1 §b := 2 END.", `";" between statements`},
	{"BEGIN a §= 1 END.", `":=" for an assignment`},
	{"BEGIN a := §\"x\n; b := \"y\" END.", "not closed on its line"},
	{"BEGIN a := §0FF END.", "must end in H"},
	{"BEGIN a := §1.0E END.", "no digits"},
	{"BEGIN a := §\u00a01 END.", "U+00A0"},
	{"BEGIN a := 1 §? END.", "'?'"},
	{"BEGIN a := b * §-1 END.", "expected an expression"},
	{"BEGIN IF a THEN b §UNTIL c END.", "the IF in line 1 has no END"},
	{"TYPE R = RECORD §PROCEDURE P; END P; END; END.", "Active Oberon"},
	{"PROCEDURE P; §CODE NOP END Q; END.", `"END P"`},
	{"§Compiler.Compile @\nMODULE M; END M.", "warning: the text before MODULE"},
	{"BEGIN a := §\"x\r\ny\" END.", "warning: a string that runs on"},
	{"PROCEDURE P()§ END P; END.", `warning: the ";"`},
}

func TestDiagnostics(t *testing.T) {
	for _, test := range diagnosed {
		before, after, _ := strings.Cut(test.text, "§")
		_, got := parse(before + after)
		if len(got) != 1 || got[0].Offset != len(before) || !strings.Contains(got[0].Error(), test.want) {
			t.Errorf("%q: got %v, want %q", test.text, got, test.want)
		}
	}
}

func TestWordsOfOtherCompilersAreNames(t *testing.T) {
	m, diagnostics := parse(`CONST NOT = 1; AND = 2; FROM = NOT - AND; TYPE CARRAY = SET; R = RECORD end: CARRAY END;
		PROCEDURE EXCEPT(OUT, SEQ: CARRAY); BEGIN IF x = NOT THEN EXCEPT(AND, NOT) END END EXCEPT; END.`)
	if len(diagnostics) > 0 || len(m.Uses) > 0 {
		t.Errorf("got %v, and the forms %v", diagnostics, m.Uses)
	}
}

func TestModuleForms(t *testing.T) {
	bare, diagnostics := parse("VAR CODE: INTEGER; BEGIN CODE := 1 END.")
	if len(diagnostics) > 0 || !bare.Bare || bare.Name.Name != "Test" || len(bare.Body.Stmts) != 1 {
		t.Errorf("bare program: %+v, %v", bare, diagnostics)
	}
	def, diagnostics := parse("DEFINITION D; TYPE R = RECORD PROCEDURE (VAR r: R) P; END; PROCEDURE Q; END D.")
	if len(diagnostics) > 0 || !def.Definition || len(def.Decls) != 3 {
		t.Errorf("definition: %+v, %v", def, diagnostics)
	}
}

func TestNestingIsLimited(t *testing.T) {
	for _, test := range []struct{ before, open, middle, shut, after string }{
		{"BEGIN x := ", "(", "1", ")", ""},
		{"BEGIN x := ", "~", "b", "", ""},
		{"BEGIN x := ", "1 + ", "1", "", ""},
		{"BEGIN x := ", "", "p", ".next", ""},
		{"BEGIN x := ", "a[", "0", "]", ""},
		{"BEGIN ", "LOOP ", "", " END", ""},
		{"VAR x: ", "POINTER TO ", "T", "", ";"},
		{"", "PROCEDURE P; ", "", "END P; ", ""},
	} {
		for depth, refused := range map[int]bool{990: false, 100_000: true} {
			nested := strings.Repeat(test.open, depth) + test.middle + strings.Repeat(test.shut, depth)
			_, got := parse(test.before + nested + test.after + " END.")
			if refused != (len(got) > 0) || refused && !strings.Contains(got.Error(), "1000 levels") {
				t.Errorf("%q at depth %d: got %v", test, depth, got)
			}
		}
	}
}

// FuzzParse wants no panic and, in whatever tree is recovered, each node within its parent,
// and a different number for each expression.
func FuzzParse(f *testing.F) {
	f.Add(sample)
	for _, test := range diagnosed {
		f.Add(strings.Replace(test.text, "§", "", 1))
	}
	for _, test := range recovered {
		f.Add(strings.ReplaceAll(test.text, "§", ""))
	}
	f.Add(`<* IF A THEN *> MODULE M; IMPORT A, <* IF B THEN *> B, <* END *> C;
		TYPE R = RECORD $IF (a) f: [0..1] $END END;
		<* IF B THEN *> PROCEDURE / P(SEQ x-: T); <* ELSE *> CONST c = T{1C}; <* END *> -- note
		begin <* IF NOT B THEN *> a, b := 1I, NOT c <* ELSIF C THEN *> IF a <> b THEN <* END *> END END M.`)
	f.Fuzz(func(t *testing.T, text string) {
		m, diagnostics := parse(text)
		if m.Broken && !diagnostics.HasErrors() {
			t.Error("the module is broken, and no error says why")
		}
		numbered := make([]bool, m.ExprCount)
		var visit func(parent syntax.Node)
		visit = func(parent syntax.Node) {
			if e, ok := parent.(syntax.Expr); ok {
				if numbered[e.ID()] {
					t.Errorf("two expressions have the number %d", e.ID())
				}
				numbered[e.ID()] = true
			}
			syntax.Inspect(parent, func(n syntax.Node) bool {
				if n == parent {
					return true
				}
				inner, outer := n.Range(), parent.Range()
				if inner.Pos < outer.Pos || inner.Pos > inner.End || inner.End > outer.End {
					t.Errorf("%T at %v lies outside %T at %v", n, inner, parent, outer)
				}
				visit(n)
				return false
			})
		}
		visit(m)
	})
}
