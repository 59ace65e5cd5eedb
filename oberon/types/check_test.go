package types_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// check checks a text that may import the module in testdata/Lib.Mod.
func check(t testing.TB, path, text string, config types.Config) (*types.Module, source.Diagnostics) {
	t.Helper()
	tree, diagnostics := syntax.Parse(source.NewFile(path, text))
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	config.Import = func(name string) *types.Module {
		if name != "Lib" {
			return nil
		}
		lib, _ := check(t, "Lib.Mod", read(t, "testdata/Lib.Mod"), config)
		return lib
	}
	m, more := types.Check(tree, config)
	return m, append(diagnostics, more...)
}

func read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func samples(t testing.TB) []string {
	t.Helper()
	paths, err := filepath.Glob("testdata/*.Mod")
	if len(paths) == 0 {
		t.Fatal("no samples: ", err)
	}
	return paths
}

// TestSamples wants exactly the diagnostics that comments announce:
// (*error: words*) or (*warning: words*) on their line.
func TestSamples(t *testing.T) {
	announcement := regexp.MustCompile(`\(\*(error|warning): (.*?)\*\)`)
	for _, path := range samples(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			var config types.Config
			if strings.HasSuffix(path, "07.Mod") {
				config.Dialect = types.Oberon07
			}
			m, left := check(t, path, read(t, path), config)
			for line := 1; line <= m.File.LineCount(); line++ {
				_, text := m.File.Line(line)
				for _, want := range announcement.FindAllStringSubmatch(text, -1) {
					i := slices.IndexFunc(left, func(d source.Diagnostic) bool {
						isHere := m.File.Position(d.Offset).Line == line
						return isHere && d.Severity.String() == want[1] && strings.Contains(d.Message, want[2])
					})
					if i < 0 {
						t.Errorf("%s:%d: missing %s", path, line, want[0])
						continue
					}
					left = slices.Delete(left, i, i+1)
				}
			}
			for _, d := range left {
				t.Errorf("unexpected %v", d)
			}
		})
	}
}

func TestConstants(t *testing.T) {
	classic, wide, oberon07 := types.Config{}, types.Config{Sizes: types.Wide}, types.Config{Dialect: types.Oberon07}
	for _, test := range []struct {
		config     types.Config
		expr, want string
	}{
		{classic, "127", "SHORTINT 127"},
		{classic, "127 + 1", "INTEGER 128"},
		{classic, "MAX(LONGINT) + 1", "HUGEINT 2147483648"},
		{classic, "0FFFFFFFFH", "SHORTINT -1"},
		{wide, "0FFFFFFFFH", "LONGINT 4294967295"},
		{oberon07, "80000000H", "INTEGER -2147483648"},
		{wide, "MIN(LONGINT)", "LONGINT -9223372036854775808"},
		{classic, "-7 DIV 2", "SHORTINT -3"},
		{classic, "(-7) DIV 2", "SHORTINT -4"},
		{classic, "(-7) MOD 2", "SHORTINT 1"},
		{classic, "7 MOD (-2)", "SHORTINT -1"},
		{classic, "ASH(-5, -1)", "SHORTINT -3"},
		{classic, "ASH(1, 20)", "LONGINT 1048576"},
		{classic, "ABS(-128)", "INTEGER 128"},
		{classic, "LONG(1)", "INTEGER 1"},
		{classic, "SHORT(ENTIER(1069.5))", "INTEGER 1069"},
		{classic, "ENTIER(-0.5)", "LONGINT -1"},
		{classic, "1 / 4", "REAL 0.25"},
		{classic, "0.1", "REAL 0.10000000149011612"},
		{classic, "1.0D-1 * 2", "LONGREAL 0.2"},
		{classic, "{1, 3..5} / {5, 6}", "SET 90"},
		{classic, "-{1..31}", "SET 1"},
		{classic, "{3..2}", "SET 0"},
		{classic, "(4 IN {4}) & ~ODD(2)", "BOOLEAN 1"},
		{classic, `"ab" < "b"`, "BOOLEAN 1"},
		{classic, `0X = ""`, "BOOLEAN 1"},
		{classic, `CAP("q")`, "CHAR 81"},
		{classic, `ORD("é")`, "INTEGER 233"},
		{classic, `LEN("abc")`, "SHORTINT 4"},
		{classic, "SIZE(R)", "SHORTINT 12"},
		{wide, "SIZE(R)", "SHORTINT 24"},
		{classic, "SYSTEM.VAL(SHORTINT, 0FFX)", "SHORTINT -1"},
		{classic, "SYSTEM.VAL(SHORTINT, 1 < 2)", "SHORTINT 1"},
		{classic, "SYSTEM.VAL(LONGINT, NIL)", "LONGINT 0"},
		{classic, "SYSTEM.LSH(-1, -4)", "SHORTINT 15"},
		{oberon07, "ROR(1, 1)", "INTEGER -2147483648"},
		{oberon07, "ASR(-8, 2) + LSL(1, 4)", "INTEGER 14"},
		{oberon07, "ORD({31})", "INTEGER -2147483648"},
		{oberon07, "FLT(FLOOR(2.5))", "REAL 2"},
	} {
		text := "IMPORT SYSTEM; TYPE R = RECORD a: CHAR; p: POINTER TO R; b: CHAR END; CONST c = " + test.expr +
			"; END."
		m, diagnostics := check(t, "M.Mod", text, test.config)
		if len(diagnostics) > 0 {
			t.Errorf("%s: %v", test.expr, diagnostics)
			continue
		}
		c := m.Scope.Lookup("c").(*types.Const)
		got := fmt.Sprint(c.Type, " ", c.Value.Int)
		if c.Type.(*types.Basic).Kind == types.Real {
			got = fmt.Sprint(c.Type, " ", c.Value.Real)
		}
		if got != test.want {
			t.Errorf("%s is %s, want %s", test.expr, got, test.want)
		}
	}
}

func TestRecordedFacts(t *testing.T) {
	m, diagnostics := check(t, "M.Mod", `MODULE M; IMPORT SYSTEM;
		TYPE B = POINTER TO RECORD END; A = POINTER TO AD; AD = RECORD END; E = POINTER TO RECORD (AD) f: A END;
		VAR shared, quiet: A; i, n: INTEGER; list: ARRAY 3 OF A; h: PROCEDURE;
		PROCEDURE ^ Later;
		PROCEDURE (e: E) Draw; END Draw;
		PROCEDURE (a: A) Draw; END Draw;
		PROCEDURE Later; VAR x, y: A;
			PROCEDURE Inner; BEGIN x := shared END Inner;
		BEGIN WITH y: E DO y.f := list[i] END; Inner
		END Later;
		BEGIN h := Later; quiet := list[n + 1]; SYSTEM.PUT(0, n) END M.`, types.Config{})
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	var got []string
	note := func(holds bool, fact ...string) {
		if holds {
			got = append(got, strings.Join(fact, " "))
		}
	}
	vars := m.Globals
	for _, p := range m.Procs {
		note(true, "procedure", p.Name)
		note(p.Overrides != nil, "overrides in", fmt.Sprint(p.Record))
		note(p.UsedAsValue && p.Forward != nil, "a value, declared forward")
		vars = slices.Concat(vars, p.Locals)
	}
	for _, v := range vars {
		note(v.Captured, v.Name, "captured")
		note(v.Indexes, v.Name, "indexes")
	}
	for _, r := range m.Records {
		note(true, "record of", r.Pointer.Name)
	}
	syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
		if name, ok := n.(*syntax.Ident); ok && name.Name == "y" {
			note(true, "y:", m.TypeOf(name).String())
		}
		return true
	})
	note(len(m.SystemCalls) == 1, "one call of SYSTEM")
	want := []string{
		"procedure Draw", "overrides in E^", "procedure Draw", "procedure Later", "a value, declared forward",
		"procedure Inner",
		"shared captured", "i captured", "i indexes", "list captured", "x captured",
		"record of B", "record of A", "record of E", "y: A", "y: A", "y: E", "one call of SYSTEM",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestTypeDepthIsLimited(t *testing.T) {
	for _, next := range []string{"RECORD (T%d) END", "ARRAY 1 OF T%d", "PROCEDURE (x: T%d)"} {
		var text strings.Builder
		text.WriteString("TYPE T0 = RECORD END;")
		for i := range 1500 {
			fmt.Fprintf(&text, "T%d = "+next+";", i+1, i)
		}
		_, diagnostics := check(t, "M.Mod", text.String()+"END.", types.Config{})
		if len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, "1000 levels") {
			t.Errorf("%s: got %v", next, diagnostics)
		}
	}
}

// FuzzCheck wants no panic, and a meaning for every expression of a module without errors.
func FuzzCheck(f *testing.F) {
	for _, path := range samples(f) {
		f.Add(read(f, path), strings.HasSuffix(path, "07.Mod"))
	}
	for _, sample := range formSamples {
		f.Add(sample.text, false)
		f.Add(sample.text, true)
	}
	f.Fuzz(func(t *testing.T, text string, oberon07 bool) {
		tree, _ := syntax.ParseFrom(source.NewFile("M.Mod", text), 0)
		if tree.Name == nil {
			return
		}
		config := types.Config{Import: types.Missing}
		if oberon07 {
			config.Dialect = types.Oberon07
		}
		m, diagnostics := types.Check(tree, config)
		if diagnostics.HasErrors() || m.Incomplete || m.MentionsUnknown || m.LeftAlone {
			return
		}
		syntax.Inspect(m.Syntax, func(n syntax.Node) bool {
			if e, ok := n.(syntax.Expr); ok && e != m.Syntax.Name {
				_, isCall := e.(*syntax.Call)
				meaning := m.Meaning(e)
				if types.IsUnknown(meaning.Type) || *meaning == (types.Meaning{}) && !isCall {
					t.Errorf("%s has no meaning", m.File.Slice(e.Range()))
				}
			}
			return true
		})
	})
}
