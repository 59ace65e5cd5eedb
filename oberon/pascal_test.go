package oberon_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

const pascalLibrary = `MODULE Lib;
	TYPE Open* = POINTER TO EXTENSIBLE RECORD END; Final* = POINTER TO RECORD END; Key* = POINTER TO LIMITED RECORD END;
		Hook* = POINTER TO ABSTRACT RECORD END;
	PROCEDURE (o: Open) Fixed*, NEW; END Fixed;
	PROCEDURE (o: Open) Copy* (): Open, NEW, EXTENSIBLE; BEGIN RETURN o END Copy;
	PROCEDURE (h: Hook) Fire-, NEW, ABSTRACT;
END Lib.`

func TestComponentPascalIsChecked(t *testing.T) {
	const extension = "TYPE T = POINTER TO RECORD (Lib.Open) END; "
	for text, want := range map[string]string{
		"TYPE T = RECORD (Lib.Final) END;":                                       "is final",
		"TYPE T = RECORD (Lib.Key) END;":                                         "only module Lib can extend",
		"VAR k: Lib.Key; BEGIN NEW(k)":                                           "only module Lib can make",
		"VAR h: Lib.Hook; BEGIN NEW(h)":                                          "abstract",
		"VAR any: ANYPTR; BEGIN NEW(any)":                                        "abstract",
		"VAR h: Lib.Hook; BEGIN h.Fire":                                          "only module Lib can call",
		"TYPE T = RECORD (Lib.Hook) END;":                                        "must override the abstract Fire",
		"VAR a, b: Lib.Open; BEGIN a^ := b^":                                     "cannot be copied",
		extension + "PROCEDURE (t: T) Fixed; END Fixed;":                         "is final",
		extension + "PROCEDURE (t: T) Other; END Other;":                         `needs ", NEW"`,
		extension + "PROCEDURE (t: T) Other, NEW, ABSTRACT;":                     "its record must be too",
		extension + "PROCEDURE (t: T) Copy (): T, NEW; BEGIN RETURN t END Copy;": "is not NEW",
		extension + "PROCEDURE (t: T) Copy (): T; BEGIN RETURN t END Copy;":      "",
		extension + "PROCEDURE (t: T) Copy (): ANYPTR; BEGIN RETURN t END Copy;": "must be a",

		"TYPE R = RECORD END; PROCEDURE P (OUT r: ANYREC); BEGIN ASSERT(r IS R) END P;": "no dynamic type",
		"TYPE R = RECORD x: SET END; PROCEDURE P (IN r: R); BEGIN r.x := {} END P;":     "read-only",

		"VAR b: BYTE; BEGIN b := b + b":                          "convert it with SHORT",
		"VAR s: SHORTREAL; BEGIN s := s * 2.5; s := 1 / 3":       "",
		"VAR s: SHORTREAL; i: INTEGER; BEGIN s := i / 3":         "convert it with SHORT",
		"VAR c: CHAR; s: SHORTCHAR; BEGIN c := s; s := c":        "needs SHORTCHAR",
		`VAR s: ARRAY 9 OF SHORTCHAR; BEGIN s := "é"; s := "λx"`: "do not fit",
		`VAR s: ARRAY 3 OF CHAR; BEGIN s := "λλ"; s := s$ + s`:   "",
		"VAR i: INTEGER; BEGIN i := LEN(i$)":                     "needs an array of characters",

		"CONST c = 0FFFF0000L - 0FFFF0000H; VAR a: ARRAY c DIV 80000000L OF SET; BEGIN a[2] := {}": "2 lies outside",

		`PROCEDURE [stdcall] Free ["FreeA"] (n: INTEGER); BEGIN Free(1)`: "",

		"VAR größe, a_b: INTEGER;\u00a0BEGIN größe := a_b": "",

		"TYPE A = POINTER TO RECORD (B) END; B = POINTER TO ABSTRACT RECORD a: A; p: P END; P = PROCEDURE (IN r: R); " +
			"R = RECORD p: P; all: Row END; CONST n = 2; TYPE Row = ARRAY n OF A;": "",
		"TYPE A = RECORD b: B END; B = RECORD a: A END;": "cannot contain itself",
		"TYPE A = B; B = A;":                             "not declared",
		"TYPE A = POINTER TO RECORD (A) END;":            "inside its own declaration",
		"TYPE R = RECORD END; VAR p: POINTER TO R; PROCEDURE P (VAR q: POINTER TO R); BEGIN P(p) END P;": "",
	} {
		p := oberon.Check([]*source.File{
			source.NewFile("Lib.cp", pascalLibrary), source.NewFile("M.cp", "MODULE M; IMPORT Lib; "+text+" END M."),
		}, oberon.Config{})
		switch {
		case want == "" && len(p.Diagnostics) > 0:
			t.Errorf("%s: %v", text, p.Diagnostics)
		case want != "" && (len(p.Diagnostics) == 0 || !strings.Contains(p.Diagnostics[0].Message, want)):
			t.Errorf("%s: got %v, want %q", text, p.Diagnostics, want)
		}
	}
}

func TestALongChainOfLaterTypesIsAnError(t *testing.T) {
	for _, link := range []string{"T%d = T%d; ", "T%d = POINTER TO EXTENSIBLE RECORD (T%d) END; "} {
		var text strings.Builder
		for i := range 5000 {
			fmt.Fprintf(&text, link, i, i+1)
		}
		file := source.NewFile("M.cp", "MODULE M; TYPE "+text.String()+"T5000 = ANYPTR; END M.")
		if p := oberon.Check([]*source.File{file}, oberon.Config{}); !p.Diagnostics.HasErrors() {
			t.Errorf("%s is taken", link)
		}
	}
}

func TestComponentPascalIsToldApart(t *testing.T) {
	for _, test := range []struct {
		name, text string
		want       types.Dialect
		compilers  string
	}{
		{"M.cp", "", types.ComponentPascal, "blackbox, ofrontplus, gpcp"},
		{"M.odc", "", types.ComponentPascal, "blackbox"},
		{"M.Mod", "VAR a: ARRAY 2 OF CHAR; BEGIN a := a$", types.ComponentPascal, "blackbox, ofrontplus, gpcp"},
		{"M.Mod", "VAR c: SHORTCHAR;", types.ComponentPascal, "blackbox, ofrontplus, gpcp"},
		{"M.cp", "PROCEDURE P; BEGIN P RESCUE (x) THROW(x) END P;", types.ComponentPascal, "gpcp"},
		{"M.Mod", "TYPE SHORTCHAR = CHAR; VAR c: SHORTCHAR;", types.Oberon2, ""},
		{"M.Mod", "PROCEDURE CLOSE; END CLOSE; BEGIN CLOSE", types.Oberon2, ""},
		{"M.Mod", "IMPORT SYSTEM; VAR a: INTEGER; BEGIN a := SYSTEM.ADR($0102$)", types.Oberon07, ""},
	} {
		p := oberon.Check([]*source.File{source.NewFile(test.name, "MODULE M; "+test.text+" END M.")}, oberon.Config{})
		if p.Failed != nil || p.Dialect != test.want || test.compilers != "" && p.Compilers.String() != test.compilers {
			t.Errorf("%s %q: got %s for %s, and %v", test.name, test.text, p.Dialect, p.Compilers, p.Diagnostics)
		}
	}
}

func TestOberonImportsComponentPascal(t *testing.T) {
	p := oberon.Check([]*source.File{
		source.NewFile("Lib.cp", "MODULE Lib; PROCEDURE Get* (VAR n: INTEGER; VAR c: SHORTCHAR); END Get; END Lib."),
		source.NewFile("M.ob2", "MODULE M; IMPORT Lib; VAR n: LONGINT; c: CHAR; BEGIN LOOP Lib.Get(n, c) END END M."),
	}, oberon.Config{})
	if p.Failed != nil || p.Module("M").Dialect != types.Oberon2 || p.Module("Lib").Dialect != types.ComponentPascal {
		t.Error(p.Diagnostics)
	}
}

func TestEachLanguageKeepsItsLibrary(t *testing.T) {
	p := oberon.Check([]*source.File{
		source.NewFile("A.cp", "MODULE A; IMPORT Log; BEGIN Log.Ln END A."),
		source.NewFile("B.cp", "MODULE B; IMPORT C; END B."),
		source.NewFile("D.cp", "MODULE D; END D."),
		source.NewFile("C.Mod", "MODULE C; END C."),
		source.NewFile("M.Mod", "MODULE M; IMPORT Out; BEGIN Out.Int(FLOOR(1.5), 0) END M."),
	}, oberon.Config{})
	if p.Diagnostics != nil || p.Module("C").Dialect != types.ComponentPascal ||
		p.Module("M").Dialect != types.Oberon07 {
		t.Error(p.Diagnostics)
	}
}

// A model that follows a rewrite tells the records of two versions of a module by their order.
func TestTheTypeOfAFieldDoesNotReorderRecords(t *testing.T) {
	for _, field := range []string{"Base", "Left", "Right"} {
		text := `MODULE M; TYPE First = RECORD (Base) END; Base = EXTENSIBLE RECORD next: POINTER TO ` + field + ` END;
			Holder = RECORD item: ` + field + ` END; Left = RECORD (Base) END; Right = RECORD (Base) END; END M.`
		program := oberon.Check([]*source.File{source.NewFile("M.cp", text)}, oberon.Config{})
		got := fmt.Sprint(program.Module("M").Records)
		if want := "[Base First Holder Left Right]"; got != want {
			t.Errorf("with a field of type %s the records are %s, not %s", field, got, want)
		}
	}
}

func TestRewriteKeepsTheLastSignOfComponentPascal(t *testing.T) {
	const sign = "PROCEDURE Length (): INTEGER; BEGIN RETURN LEN(name$) END Length;"
	const text = "MODULE M; VAR name: ARRAY 9 OF CHAR; " + sign + " END M."
	for _, test := range []struct {
		path    string
		dialect types.Dialect
		mayGo   bool
	}{
		{"M.Mod", types.DetectDialect, false},
		{"M.cp", types.DetectDialect, true},
		{"M.Mod", types.ComponentPascal, true},
	} {
		p := oberon.Check([]*source.File{source.NewFile(test.path, text)}, oberon.Config{Dialect: test.dialect})
		if next, why := p.Recheck(p.Given()[0], strings.Replace(text, sign, "", 1)); (next != nil) != test.mayGo {
			t.Errorf("%+v: got %v", test, why)
		}
	}
}
