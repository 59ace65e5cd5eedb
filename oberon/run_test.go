package oberon_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

// runPrelude has ten lines, so a snippet is on line 11.
const runPrelude = `MODULE M; IMPORT In, Out, Strings, Math, S := SYSTEM;
TYPE A = POINTER TO AD; AD = RECORD a: INTEGER; next: A END;
  B = POINTER TO BD; BD = RECORD (AD) b: INTEGER END;
  C = POINTER TO CD; CD = RECORD (AD) c: CHAR END;
  Vector = POINTER TO ARRAY OF INTEGER;
VAR a, none: A; b: B; c: C; v: Vector; i, zero: INTEGER; l: LONGINT; x: REAL; ch: CHAR;
  set: SET; s: ARRAY 8 OF CHAR; row: ARRAY 3 OF INTEGER; r: AD; do: PROCEDURE;
PROCEDURE Say(n: LONGINT); BEGIN Out.Int(n, 0); Out.Char(" ") END Say;
PROCEDURE Tell(b: BOOLEAN); BEGIN IF b THEN Out.Char("T") ELSE Out.Char("F") END END Tell;
PROCEDURE Init; BEGIN NEW(b); b.a := 1; b.b := 2; a := b END Init;
`

// snippet makes a program of "declarations BEGIN statements", or of statements alone.
func snippet(dialect types.Dialect, code string) *oberon.Program {
	declarations, statements := "", code
	if i := strings.LastIndex(code, "BEGIN"); i >= 0 {
		declarations, statements = code[:i], code[i+len("BEGIN"):]
	}
	text := runPrelude + declarations + "BEGIN Init;" + statements + " END M."
	return oberon.Check([]*source.File{source.NewFile("M.Mod", text)}, oberon.Config{Dialect: dialect})
}

type runCase struct{ name, code, want string }

// expectRuns compares the output, followed by <kind> after a trap and by the message of any other error.
func expectRuns(t *testing.T, dialect types.Dialect, stdin string, cases []runCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			var out strings.Builder
			_, err := snippet(dialect, c.code).Run(oberon.RunOptions{Stdin: strings.NewReader(stdin), Stdout: &out})
			d, refused := errors.AsType[source.Diagnostic](err)
			if trap, ok := errors.AsType[*oberon.Trap](err); ok && !refused {
				d = trap.Diagnostic
				fmt.Fprintf(&out, "<%s>", trap.Kind)
			} else {
				out.WriteString(d.Message)
			}
			if err != nil && (d.File == nil || d.File.Position(d.Offset).Line != 11) {
				t.Errorf("the error is not in the snippet: %v", err)
			}
			if got := strings.TrimSpace(out.String()); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

const bound = `PROCEDURE (p: A) Show; BEGIN Say(1) END Show; PROCEDURE (p: B) Show; BEGIN Say(2); p.Show^ END Show; `

func TestRunOberon2(t *testing.T) {
	const counter = `PROCEDURE F(): INTEGER; BEGIN INC(i); RETURN i END F; `
	expectRuns(t, types.Oberon2, "", []runCase{
		{"integers wrap", `i := MAX(INTEGER); INC(i); Say(i); l := 70000; Say(SHORT(l)); Say(l * l)`,
			"-32768 4464 605032704"},
		{"short operations are wide", `i := MAX(INTEGER); Say(i + 1); i := i + 1; Say(i); Say(-i)`,
			"32768 -32768 32768"},
		{"division rounds down", `i := -7; Say(i DIV 2); Say(i MOD 2); Say(7 MOD (i + 4))`, "-4 1 -2"},
		{"REAL has 32 bits", `x := 16777216; x := x + 1; Say(ENTIER(x)); x := 0.1; Tell(x = 0.1); Tell(x = 0.1D0)`,
			"16777216 TF"},
		{"sets", `i := 2; set := {0, i..i+2} / {3, 31}; EXCL(set, 0); Tell(set = {2, 4, 31}); Tell(i IN -set); i := 40;
			Tell(i IN set)`, "TFF"},
		{"strings", `COPY("truncated here", s); Out.String(s); Tell(s > "trunc"); s := "a"; Tell(s = "a");
			Out.Char(CAP(s[0]))`, "truncatTTA"},
		{"FOR takes its limit once", `zero := 2; FOR i := 0 TO zero DO zero := 9; Say(i) END; Say(i)`, "0 1 2 3"},
		{"EXIT leaves WHILE and WITH", `LOOP WHILE TRUE DO WITH a: B DO EXIT END END END; Say(1)`, "1"},
		{"operands from the left, then the target", counter + `BEGIN row[F() - 2] := F() * 10 + F(); Say(row[1])`,
			"12"},
		{"arguments from the right", counter + `PROCEDURE P(m, n: INTEGER); BEGIN Say(m) END P; BEGIN P(F(), F())`,
			"2"},
		{"the limit before the start", counter + `BEGIN FOR l := F() TO F() + 1 DO Say(l) END`, "2"},
		{"the callee copies", `PROCEDURE F(): INTEGER; BEGIN a.a := 7; RETURN 0 END F;
			PROCEDURE P(n: INTEGER; q: AD); BEGIN Say(q.a) END P; BEGIN P(F(), a^)`, "7"},
		{"value parameters are copies", `PROCEDURE P(q: AD; t: ARRAY OF CHAR); BEGIN a.a := 5; s := "x"; Say(q.a);
			Out.String(t) END P; BEGIN s := "y"; P(a^, s)`, "1 y"},
		{"VAR parameters alias", `PROCEDURE P(VAR p, q: A); BEGIN NEW(c); q := c; Tell(p IS C) END P; BEGIN P(a, a)`,
			"T"},
		{"VAR records keep their type", `PROCEDURE P(VAR q: AD); BEGIN WITH q: BD DO Say(q.b) ELSE Say(0) END END P;
			BEGIN P(a^); P(r); r := b^; P(r)`, "2 0 0"},
		{"nested procedures", `PROCEDURE P(n: INTEGER); PROCEDURE Q; PROCEDURE R; BEGIN Say(n) END R;
			BEGIN IF n > 0 THEN P(n - 1) END; R END Q; BEGIN Q END P; BEGIN P(2)`, "0 1 2"},
		{"locals start cleared", `PROCEDURE P; VAR n: INTEGER; BEGIN Say(n); n := 1 END P; BEGIN P; P`, "0 0"},
		{"bound procedures", bound + `BEGIN a.Show; NEW(c); c.Show`, "2 1 1"},
		{"NEW under WITH", `WITH a: B DO NEW(a) END; Tell(a IS B); Tell(a = b); NEW(a); Tell(a IS B)`, "TFF"},
		{"a guard as a variable", `PROCEDURE P(VAR p: B); BEGIN p := NIL END P; BEGIN P(a(B)); Tell(a = NIL)`, "T"},
	})
}

func TestRunOberon07(t *testing.T) {
	expectRuns(t, types.Oberon07, "", []runCase{
		{"WHILE with ELSIF", `i := 12; zero := 18; WHILE i > zero DO DEC(i, zero) ELSIF zero > i DO DEC(zero, i) END;
			Say(i)`, "6"},
		{"type CASE", `CASE a OF C: Say(0) | B: Say(a.b) END`, "2"},
		{"type CASE on NIL", `CASE none OF B: END`, "<nil>"},
		{"type CASE without a match", `CASE a OF C: END`, "<case>"},
		{"shifts", `i := -8; Say(ASR(i, 1)); Say(LSL(i, 29)); i := 1; Say(ROR(i, 1))`, "-4 0 -2147483648"},
		{"PACK and UNPK", `x := 12.0; UNPK(x, i); Say(i); Tell(x = 1.5); PACK(x, 4); Say(FLOOR(x))`, "3 T24"},
		{"anything as bytes", `PROCEDURE P(VAR d: ARRAY OF BYTE); BEGIN Say(LEN(d)); d[1] := 1 END P; BEGIN i := 2;
			P(i); Say(i)`, "4 258"},
		{"a longer array", `PROCEDURE P(d: ARRAY OF INTEGER); BEGIN row := d END P; BEGIN NEW(v, 2); P(v^); Say(1);
			NEW(v, 4); P(v^)`, "1 <index>"},
	})
}

func TestRunTraps(t *testing.T) {
	expectRuns(t, types.Oberon2, "", []runCase{
		{"IS on NIL", `Say(1); Tell(none IS B); Say(2)`, "1 <nil>"},
		{"IS on NIL with the static type", `Tell(none IS A)`, "<nil>"},
		{"guard on NIL", `b := none(B)`, "<nil>"},
		{"WITH on NIL", `WITH none: B DO ELSE END`, "<nil>"},
		{"field of NIL", `i := a.next.a`, "<nil>"},
		{"local NIL", `PROCEDURE P(p: A); BEGIN i := p.a END P; BEGIN P(NIL)`, "<nil>"},
		{"field of NIL as a VAR argument", `PROCEDURE P(VAR n: INTEGER); BEGIN Say(1) END P; BEGIN P(none.a)`, "<nil>"},
		{"element of NIL", `i := v[0]`, "<nil>"},
		{"bound call on NIL", bound + `BEGIN none.Show`, "<nil>"},
		{"call of NIL", `do`, "<nil>"},
		{"index", `i := 3; row[i] := 0`, "<index>"},
		{"negative index", `NEW(v, 2); i := -1; i := v[i]`, "<index>"},
		{"negative length", `i := -1; NEW(v, i)`, "<range>"},
		{"set element", `i := 32; INCL(set, i)`, "<range>"},
		{"guard", `c := a(C)`, "<guard>"},
		{"guard on a record", `PROCEDURE P(VAR q: AD); BEGIN Say(q(BD).b) END P; BEGIN P(a^); P(r)`, "2 <guard>"},
		{"WITH", `WITH a: C DO END`, "<with>"},
		{"CASE", `CASE i OF 1..3: END`, "<case>"},
		{"record behind a pointer", `a^ := r`, "<record>"},
		{"record behind a parameter", `PROCEDURE P(VAR q: AD); BEGIN q := r; Say(1) END P; BEGIN P(r); P(b^)`,
			"1 <record>"},
		{"ASSERT", `ASSERT(i = 0); ASSERT(i = 1, 20)`, "<assert>"},
		{"HALT", `HALT(0)`, "<halt>"},
		{"DIV", `i := 1 DIV zero`, "<division>"},
		{"MOD", `i := 1 MOD zero`, "<division>"},
		{"no RETURN", `PROCEDURE F(): INTEGER; BEGIN IF i > 0 THEN RETURN 1 END END F; BEGIN i := F()`, "<return>"},
	})
}

func TestRunSystem(t *testing.T) {
	expectRuns(t, types.Oberon2, "", []runCase{
		{"VAL on scalars", `x := 1; Say(S.VAL(LONGINT, x)); l := -1; set := S.VAL(SET, l); Tell(31 IN set);
			Say(ORD(S.VAL(CHAR, l)))`, "1065353216 T255"},
		{"addresses are stable", `l := S.VAL(LONGINT, a); Tell(l = S.VAL(LONGINT, b)); Tell(l = S.ADR(b^));
			Tell(S.VAL(A, l) = a); Say(S.VAL(LONGINT, none))`, "TTT0"},
		{"VAL between pointers", `b := S.VAL(B, none); c := S.VAL(C, a); Say(c.a); b := S.VAL(B, a); Say(b.b)`, "1 2"},
		{"a wrong cast is found", `c := S.VAL(C, a); ch := c.c`, "the pointer is used as M.C but points to M.B"},
		{"a wrong cast to an array", `v := S.VAL(Vector, a); i := v[0]`,
			"the pointer is used as an array but points to M.B"},
		{"a made-up pointer", `l := 8; a := S.VAL(A, l)`,
			"cannot reach address 8: its 0 bytes do not lie within one variable"},
		{"a made-up procedure", `l := 999; S.PUT(S.ADR(do), l); do`,
			"a value made with SYSTEM, here or earlier, was used as what it is not"},
		{"LSH and ROT", `i := -2; Say(S.LSH(i, -1)); Say(S.ROT(i, 1)); Say(S.ROT(i, -17))`, "32767 -3 32767"},
		{"GET and PUT", `S.PUT(S.ADR(row[1]), 258); S.GET(S.ADR(row) + 3, ch); Say(row[1]); Say(ORD(ch));
			S.PUT(S.ADR(none), b); Tell(none IS B)`, "258 1 T"},
		{"MOVE on records", `b.next := a; S.MOVE(S.ADR(b^), S.ADR(r), SIZE(AD)); Tell(r.next = a);
			Say(S.ADR(b.b) - S.ADR(b.a))`, "T8"},
		{"MOVE on characters", `s := "abcdef"; S.MOVE(S.ADR(s[0]), S.ADR(s[1]), 3); Out.String(s)`, "aabcef"},
		{"MOVE past the end", `S.MOVE(S.ADR(i), S.ADR(l), 4)`,
			"cannot reach address 4096: its 4 bytes do not lie within one variable"},
		{"bytes", `PROCEDURE P(VAR d: ARRAY OF S.BYTE); BEGIN Say(LEN(d)); d[2] := 7X END P; BEGIN P(row); Say(row[1]);
			P(s); Say(ORD(s[2]))`, "6 7 8 7"},
		{"registers", `IF i = 1 THEN S.GETREG(0, l) END; Say(1); S.GETREG(0, l)`,
			"1 cannot run SYSTEM.GETREG: it needs a real machine"},
		{"code procedures", `PROCEDURE -Nop 90H; BEGIN Say(1); Nop`, "1 cannot run M.Nop: it is a code procedure"},
	})
}

func TestRunOakwood(t *testing.T) {
	expectRuns(t, types.Oberon2, ` -12 1FH 2.5E1 "a b" name`, []runCase{
		{"In", `In.Int(i); Say(i); In.LongInt(l); Say(l); In.Real(x); Say(ENTIER(x)); In.String(s); Out.String(s);
			In.Name(s); Out.String(s); Tell(In.Done); In.Char(ch); Tell(In.Done)`, "-12 31 25 a bnameTF"},
		{"In stays failed", `In.String(s); In.Int(i); Tell(In.Done); In.Open; In.Int(i); Say(i)`, "F-12"},
		{"Out", `Out.Char("|"); Out.Int(-5, 4); Out.Real(0.1, 9); Out.Ln; Out.LongReal(1250, 0); Out.Fixed(2.5, 6, 2)`,
			"|  -5  1.0E-01\n1.25E+03  2.50"},
		{"Strings", `s := "ad"; Strings.Insert("bc", 1, s); Strings.Append("efghij", s); Out.String(s);
			Strings.Delete(s, 1, 2); Strings.Replace("xy", 3, s); Say(Strings.Pos("x", s, 1));
			Strings.Extract(s, 2, 9, s); Strings.Cap(s); Out.String(s); Say(Strings.Length(s))`, "abcdefg3 EXY3"},
		{"Math", `x := 2; Say(ENTIER(Math.power(x, 10) + Math.sqrt(x * 8)))`, "1028"},
	})
}

func TestRunLimits(t *testing.T) {
	const tooLarge = "the variable is too large to run: the limit is 33554432 elements and fields"
	deep := strings.Repeat("1 + (", 200) + "F()" + strings.Repeat(")", 200)
	expectRuns(t, types.Oberon2, "", []runCase{
		{"NEW", `NEW(v, MAX(LONGINT))`, tooLarge},
		{"a local", `PROCEDURE P; VAR big: ARRAY 100000, 100000 OF CHAR; END P; BEGIN P`, tooLarge},
		{"calls", `PROCEDURE P; BEGIN P END P; BEGIN P`, "calls nest too deeply to run: 100000 are under way"},
		{"calls in deep expressions", `PROCEDURE F(): INTEGER; BEGIN RETURN ` + deep + ` END F; BEGIN i := F()`,
			"calls nest too deeply to run: 3921 are under way"},
	})
	for _, endless := range []string{
		`LOOP END`, `WHILE TRUE DO END`, `REPEAT UNTIL FALSE`, `FOR i := 0 TO 1 DO i := 0 END`,
		`PROCEDURE P; BEGIN P END P; BEGIN P`,
	} {
		_, err := snippet(types.Oberon2, endless).Run(oberon.RunOptions{MaxSteps: 1000})
		if !errors.Is(err, oberon.ErrSteps) {
			t.Errorf("%s: %v", endless, err)
		}
	}
}

func TestRunObservesAndCounts(t *testing.T) {
	var seen []string
	const body = `BEGIN do := Init; do; Tell(a IS C); b := a(B); WITH a: C DO | a: B DO a.Show END; b := none(B)`
	stats, _ := snippet(types.Oberon2, bound+body).Run(oberon.RunOptions{
		Observe: func(f *source.File, offset int, typeName string) {
			seen = append(seen, f.Text[offset:offset+4]+" "+typeName)
		},
	})
	want := []string{"IS C M.B", "(B); M.B", "C DO M.B", "B DO M.B", "Show M.B", "(B)  NIL"}
	if diff := cmp.Diff(want, seen); diff != "" {
		t.Error(diff)
	}
	if want := (oberon.Stats{Checks: 5, DynamicCalls: 2}); stats != want {
		t.Errorf("got %+v, want %+v", stats, want)
	}
}

func TestRunChoosesMain(t *testing.T) {
	const (
		lib     = `MODULE Lib; IMPORT Out; PROCEDURE P*; END P; BEGIN Out.Char("L") END Lib.`
		one     = `MODULE One; IMPORT Out, Lib; BEGIN Out.Char("1"); Lib.P END One.`
		two     = `MODULE Two; IMPORT Out; BEGIN Out.Char("2") END Two.`
		libOnly = `DEFINITION Lib; PROCEDURE P; END Lib.`
	)
	for _, c := range []struct {
		texts      []string
		main, want string
	}{
		{[]string{one, lib}, "", "L1 <nil>"},
		{[]string{one, lib, two}, "Two", "2 <nil>"},
		{[]string{one, lib, two}, "", " name the main module: nothing imports One, Two"},
		{[]string{two}, "Three", " there is no module Three to run"},
		{[]string{one, libOnly}, "", "1 0:1:51: cannot run Lib.P: only the interface of its module is known"},
		{[]string{one, libOnly}, "Lib", " 1:1:12: cannot run Lib: only its interface is known"},
	} {
		var files []*source.File
		for i, text := range c.texts {
			files = append(files, source.NewFile(fmt.Sprint(i), text))
		}
		var out strings.Builder
		_, err := oberon.Check(files, oberon.Config{}).Run(oberon.RunOptions{Main: c.main, Stdout: &out})
		if got := fmt.Sprint(&out, " ", err); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestRunStopsWhenOutputFails(t *testing.T) {
	reader, writer := io.Pipe()
	reader.Close()
	_, err := snippet(types.Oberon2, `LOOP Say(1) END`).Run(oberon.RunOptions{Stdout: writer})
	if err == nil || !strings.Contains(err.Error(), "cannot write") {
		t.Error(err)
	}
}

func BenchmarkRun(b *testing.B) {
	program := snippet(types.Oberon2, `PROCEDURE Sum(p: A): LONGINT;
		BEGIN IF p = NIL THEN RETURN 0 END; RETURN p(B).b + Sum(p.next) END Sum;
		BEGIN FOR i := 1 TO 1000 DO NEW(b); b.next := a; a := b; l := Sum(a) END`)
	for b.Loop() {
		if _, err := program.Run(oberon.RunOptions{}); err != nil {
			b.Fatal(err)
		}
	}
}
