package evaluation_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/evaluation"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

const declarations = `MODULE M;
	CONST zero = 0; off = FALSE;
	TYPE
		A = POINTER TO AD; AD = RECORD n: INTEGER; next: A END;
		B = POINTER TO BD; BD = RECORD (AD) END;
	VAR
		a: A; r: AD; row: ARRAY 4 OF A; grid: ARRAY 2, 3 OF CHAR;
		b: BOOLEAN; short: SHORTINT; i: INTEGER; l: LONGINT; x: REAL; s: SET;
	PROCEDURE -Nop(n: INTEGER) "(void)0";
	PROCEDURE F(): INTEGER; BEGIN RETURN 0 END F;
	PROCEDURE (a: A) Size(): INTEGER; BEGIN RETURN 0 END Size;
`

func check(t *testing.T, config oberon.Config, texts ...string) *oberon.Program {
	t.Helper()
	var files []*source.File
	for _, text := range texts {
		files = append(files, source.NewFile(strings.TrimSuffix(strings.Fields(text)[1], ";")+".Mod", text))
	}
	program := oberon.Check(files, config)
	if program.Diagnostics.HasErrors() {
		t.Fatal(program.Diagnostics)
	}
	return program
}

// A sample is one statement, in which << and >> mark an expression.
type sample struct {
	evaluation.Account
	module *types.Module
	stmt   syntax.Stmt
	marked syntax.Expr
	parent syntax.Node
}

func parse(t *testing.T, statement string) (s sample) {
	t.Helper()
	text := declarations + "BEGIN " + statement + " END M."
	span := source.Span{Pos: strings.Index(text, "<<"), End: strings.Index(text, ">>") - len("<<")}
	s.module = check(t, oberon.Config{}, strings.NewReplacer("<<", "", ">>", "").Replace(text)).Module("M")
	s.Account, s.stmt = evaluation.Of(s.module), s.module.Syntax.Body.Stmts[0]
	syntax.Inspect(s.stmt, func(n syntax.Node) bool {
		if e, ok := n.(syntax.Expr); ok && s.marked == nil && e.Range() == span {
			s.marked = e
		} else if s.marked == nil && n.Range().Pos <= span.Pos && span.End <= n.Range().End {
			s.parent = n
		}
		return true
	})
	return s
}

// expect asks a question of each statement.
func expect[T comparable](t *testing.T, ask func(sample) T, answers map[string]T) {
	t.Helper()
	for statement, want := range answers {
		if got := ask(parse(t, statement)); got != want {
			t.Errorf("%s: got %v, want %v", statement, got, want)
		}
	}
}

func TestEffects(t *testing.T) {
	expect(t, func(s sample) evaluation.Effects { return s.Effects(s.marked, nil) }, map[string]evaluation.Effects{
		"b := <<b & (r.n > 0) OR (row[1] = NIL)>>": 0,
		"i := <<i DIV 2>>":                         0,
		"s := <<s + s>>":                           0,
		"l := <<LEN(grid)>>":                       0,
		"i := <<i + 1>>":                           evaluation.TrapsOnValue,
		"i := <<2 DIV i>>":                         evaluation.TrapsOnValue,
		"a := <<row[i]>>":                          evaluation.TrapsOnValue,
		"i := <<SHORT(l)>>":                        evaluation.TrapsOnValue,
		"i := <<a.n>>":                             evaluation.TrapsOnNil,
		"b := <<a IS B>>":                          evaluation.TrapsOnNil,
		"a := <<a(B)>>":                            evaluation.TrapsOnGuard,
		"l := <<LEN(grid[F()])>>":                  evaluation.Acts | evaluation.TrapsOnValue,
	})
}

func TestIsCertain(t *testing.T) {
	expect(t, func(s sample) bool { return s.IsCertain(s.stmt, s.marked) }, map[string]bool{
		"b := (<<a.n>> > 0) & b":      true,
		"i := <<a.n>> * 2":            true,
		"b := <<a.next>> IS B":        true,
		"b := (<<a.n>> > 0) & off":    false,
		"b := b & (<<a.n>> > 0)":      false,
		"i := <<a.n>> * zero":         false,
		"i := (i * 0) * <<a.n>>":      false,
		"b := <<a.next>> IS A":        false,
		"l := LEN(grid[<<F()>>])":     false,
		"Nop(<<F()>>)":                false,
		"b := i IN {<<F()>>}":         false,
		"ASSERT(<<a.next>> # NIL, 9)": false,
	})
}

func TestMayDiscard(t *testing.T) {
	expect(t, func(s sample) bool { return s.MayDiscard(s.stmt, s.marked) }, map[string]bool{
		"b := b & (<<a.n>> > 0)":                          false,
		"b := <<a.n>> = 0":                                false,
		"b := <<a.next>> # NIL":                           false,
		"b := (a # NIL) & (<<a.next>> # NIL)":             false,
		"i := <<a.n>> * 3 + i":                            false,
		"b := ODD(<<a.n>>) OR (i < r.n)":                  false,
		"IF <<a.n>> > 0 THEN IF b THEN i := 0 END END":    false,
		"IF <<a.n>> > 0 THEN ELSIF b THEN i := 0 END":     false,
		"WITH <<a>>: B DO END":                            false,
		"WITH <<a>>: B DO ELSE END":                       true,
		"IF b THEN i := 0 ELSIF <<a>> IS B THEN END":      true,
		"IF <<a.n>> > 0 THEN IF off THEN i := 0 END END":  true,
		"IF <<a.n>> > 0 THEN ASSERT(~off) END":            true,
		"IF <<a.n>> > 0 THEN WHILE off DO i := 0 END END": true,
		"b := <<a.n>> + 1 > a(B).n":                       true,
		"b := ABS(<<a.n>>) >= 0":                          true,
		"b := ODD(<<a.n>> * 2)":                           true,
		"Nop(<<a.n>>)":                                    true,
		"IF <<a.n>> > 0 THEN Nop(1) END":                  true,
		"b := <<a.n>> IN {}":                              true,
		"b := (<<a.n>> > 0) & (i # i)":                    true,
		"b := <<a.n>> <= MAX(INTEGER)":                    true,
		"IF <<a.n>> > 0 THEN ELSE i := 0 END":             false,
		"b := (<<a.n>> > 0) OR ~off":                      true,
		"b := 100000 > <<a.n>>":                           true,
		"b := <<a.n>> MOD 4 # 4":                          true,
		"i := <<a.n>> MOD 1":                              true,
		"i := <<a.n>> - a.n":                              true,
		"IF <<a.n>> > 0 THEN END":                         true,
	})
}

func TestPrecedesCalls(t *testing.T) {
	expect(t, func(s sample) bool { return s.PrecedesCalls(s.stmt, s.marked) }, map[string]bool{
		"b := <<b>> & (F() > 0)": true,
		"i := <<a>>.Size()":      true,
		"b := (F() > 0) & <<b>>": false,
		"i := <<i>> + F()":       false,
		"<<a>>.n := F()":         false,
		"s := {<<i>>, F()}":      false,
	})
}

func TestMayRepeat(t *testing.T) {
	expect(t, func(s sample) bool { return s.MayRepeat(s.parent, s.marked) }, map[string]bool{
		"a := <<row[F()]>>(B)":         true,
		"i := <<row[F()]>>.Size()":     true,
		"b := <<F()>> IN s":            true,
		"i := <<row[F()]>>.n":          false,
		"FOR i := 0 TO <<F()>> DO END": false,
	})
}

func TestFolded(t *testing.T) {
	folded := func(s sample) string {
		if value, ok := s.Folded(s.marked); ok {
			return strconv.FormatInt(value, 10)
		}
		return "no"
	}
	expect(t, folded, map[string]string{
		"b := <<off & b>>":         "0",
		"b := <<~(off & b) OR b>>": "1",
		"i := <<F() * zero + 3>>":  "3",
		"b := <<i * 0 < 1>>":       "1",
		"b := <<a IS A>>":          "1",
		"b := <<b & off>>":         "no",
		"x := <<x * 0>>":           "no",
	})
}

func TestIsSpelledOut(t *testing.T) {
	expect(t, func(s sample) bool { return s.IsSpelledOut(s.marked) }, map[string]bool{
		"b := <<~TRUE OR (1 + 2 = 3)>>": true,
		"b := <<off>>":                  false,
		"b := <<0.1 + 0.2 = 0.3>>":      false,
		"b := <<1 / 3 > 0>>":            false,
		"i := <<(-7) DIV 2>>":           false,
		"l := <<MAX(INTEGER)>>":         false,
	})
}

func TestConverts(t *testing.T) {
	converts := func(s sample) bool { return s.Converts(s.marked, s.module.TypeOf(s.stmt.(*syntax.Assign).Target)) }
	expect(t, converts, map[string]bool{
		"i := <<short>>":   false,
		"i := <<i DIV 2>>": false,
		"l := <<l * 2>>":   true,
		"x := <<x>>":       false,
		"i := <<i + 1>>":   true,
		"x := <<x * x>>":   true,
		"x := <<i>>":       true,
	})
}

func TestHasSettledType(t *testing.T) {
	expect(t, func(s sample) bool { return s.HasSettledType(s.marked) }, map[string]bool{
		"l := <<(l)>>":           true,
		"i := <<F()>>":           true,
		"l := <<l * 2 + i>>":     false,
		"l := <<l DIV 3>>":       false,
		"l := <<ENTIER(x)>>":     false,
		"l := <<ENTIER(x) * 2>>": false,
		"l := <<i * 100000>>":    false,
	})
}

func TestHaltsByTheTable(t *testing.T) {
	for name, want := range map[string]bool{"voc": true, "eth": false} {
		compilers, _ := compiler.Named(name)
		m := check(t, oberon.Config{Compilers: compilers}, "MODULE M; BEGIN HALT(32767); HALT(99) END M.").Module("M")
		halts := func(i int) bool { return evaluation.Of(m).Halts(m.Syntax.Body.Stmts[i].(*syntax.CallStmt).Call) }
		if halts(0) != want || !halts(1) {
			t.Errorf("%s: HALT(32767) stops: %t; HALT(99) stops: %t", name, halts(0), halts(1))
		}
	}
}

func TestStartOrders(t *testing.T) {
	active := func(name, imports string) string {
		return "MODULE " + name + "; " + imports + " VAR n: INTEGER; BEGIN n := 1 END " + name + "."
	}
	orders := func(texts ...string) (spelled []string) {
		for _, order := range evaluation.StartOrders(check(t, oberon.Config{}, texts...).Module("M")) {
			names := ""
			for _, m := range order {
				names += m.Name
			}
			spelled = append(spelled, names)
		}
		return spelled
	}
	few := orders("MODULE I; END I.", active("A", ""), active("B", "IMPORT A;"), active("Z", ""),
		active("M", "IMPORT Z, B, I;"))
	if want := []string{"IZABM", "IAZBM", "IABZM"}; !slices.Equal(few, want) {
		t.Errorf("of few orders got %v, want all: %v", few, want)
	}
	many := orders(active("A", ""), active("B", ""), active("C", ""), active("D", ""), active("E", ""),
		active("M", "IMPORT E, D, Z := A, C, B;"))
	if want := []string{"EDACBM", "BCDEAM"}; !slices.Equal(many, want) {
		t.Errorf("of many orders got %v, want those of the compilers: %v", many, want)
	}
}
