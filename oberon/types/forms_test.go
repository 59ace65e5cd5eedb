package types_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

// inferAndCheck finds the language of some modules, each of which comes after its imports. Others are missing.
func inferAndCheck(t *testing.T, asked, suffix string, texts ...string) ([]*types.Module, source.Diagnostics) {
	t.Helper()
	var language types.Language
	if asked != "" {
		language.Compilers, _ = compiler.Named(asked)
	}
	var trees []*syntax.Module
	var ofSyntax, ofTypes source.Diagnostics
	for _, text := range texts {
		tree, diagnostics := syntax.ParseFrom(source.NewFile("M"+suffix, text), 0)
		trees, ofSyntax = append(trees, tree), append(ofSyntax, diagnostics...)
	}
	var modules []*types.Module
	types.Infer(language, trees, func(l types.Language) []*types.Module {
		modules, ofTypes = nil, nil
		config := l.Config()
		config.Import = func(name string) *types.Module {
			if i := slices.IndexFunc(modules, func(m *types.Module) bool { return m.Name == name }); i >= 0 {
				return modules[i]
			}
			return types.Missing(name)
		}
		for _, tree := range trees {
			m, diagnostics := types.Check(tree, config)
			modules, ofTypes = append(modules, m), append(ofTypes, diagnostics...)
		}
		return modules
	})
	return modules, append(ofSyntax, ofTypes...)
}

// in07 opens a module that can only be Oberon-07.
const in07 = "MODULE M; VAR i: INTEGER; r: REAL; ch: CHAR; s: SET; PROCEDURE F(): INTEGER; RETURN 0 END F; "

// formSamples has a module that uses each form, and a compiler to name for it.
var formSamples = map[compiler.Form]struct{ compiler, text string }{
	compiler.Prose:            {"vostok", "#!/bin/ost\nIt's free.\nMODULE M; END M."},
	compiler.Pragma:           {"xds", "<* IF A THEN *> <* NEW B+ *> <* END *>\nMODULE M; <*+ MAIN *> END M."},
	compiler.DashComment:      {"xds", "-- it's M\nMODULE M; END M."},
	compiler.DollarCondition:  {"krotov", "VAR i: INTEGER; BEGIN $IF (A | B) i := 1 $ELSIF (C) i := 2 $END END."},
	compiler.LowerCase:        {"krotov", "module M; var i: integer; begin inc(i) end M."},
	compiler.OmittedSemicolon: {"eth", "VAR i: INTEGER\nj: INTEGER; BEGIN i := 1\nj := 2 END."},
	compiler.CyrillicName:     {"vostok", "VAR счёт, xЯ1: INTEGER; BEGIN счёт := xЯ1 END."},
	compiler.CodeFlag:         {"krotov", "PROCEDURE [code] P(i: INTEGER) 98H, 1; BEGIN P(0) END."},
	compiler.IntegerSuffix:    {"eth", "CONST c = 1I + 0FFHI; END."},
	compiler.ModulaSpelling:   {"xds", "CONST c = (17B <> 0aH) AND NOT FALSE; d = 15C; END."},
	compiler.ImportLists:      {"xds", "IMPORT A; IMPORT B; END."},
	compiler.ImportPath:       {"krotov", `IMPORT A IN "lib/a.ob07"; END.`},
	compiler.BoundToC:         {"obc", `PROCEDURE P(x: REAL): REAL IS "sqrtf"; END.`},
	compiler.TildeProcedure:   {"oberon90", "PROCEDURE~ P*(): LONGINT; END."},
	compiler.SlashProcedure:   {"xds", `PROCEDURE ["C"] / p(i: LONGINT); END.`},
	compiler.LibraryProcedure: {
		"krotov", `PROCEDURE [windows-, "a.dll", ""] P; END P; PROCEDURE [ccall, "a", "q"] Q; END.`,
	},
	compiler.NamelessEnd:      {"krotov", "PROCEDURE P; END; END."},
	compiler.ConstParameter:   {"obc", "PROCEDURE P(CONST s: ARRAY OF CHAR); END P; BEGIN P('ab') END."},
	compiler.MarkedParameter:  {"xds", "PROCEDURE P(s-: ARRAY OF CHAR); END P; BEGIN P('ab') END."},
	compiler.InParameter:      {"eth", "TYPE R = RECORD END; PROCEDURE P(IN r: R); BEGIN P(r) END P; END."},
	compiler.OutParameter:     {"ofront", "PROCEDURE P(OUT i: INTEGER; OUT: CHAR); BEGIN i := 1 END P; END."},
	compiler.SeqParameter:     {"xds", "PROCEDURE P(SEQ x: CHAR); END P; BEGIN P; P('a', 'b') END."},
	compiler.DefaultArgument:  {"xds", "PROCEDURE P(b := FALSE: BOOLEAN); END P; BEGIN P(); P(TRUE) END."},
	compiler.StructuredResult: {"xds", "TYPE R = RECORD END; VAR r: R; PROCEDURE P(): R; BEGIN RETURN r END P; END."},
	compiler.Extensible:       {"ofront", "TYPE R = EXTENSIBLE RECORD END; END."},
	compiler.Abstract:         {"obc", "TYPE R = ABSTRACT RECORD END; ABSTRACT PROCEDURE (VAR r: R) P; END."},
	compiler.Enumeration:      {"obc", "TYPE E = (a, b); VAR e: E; BEGIN e := b END."},
	compiler.ModulaTypes:      {"xds", "TYPE D = [0..9]; S = SET OF D; A = ARRAY D OF CHAR; END."},
	compiler.NamedRecordEnd:   {"eth", "TYPE R = RECORD END R; END."},
	compiler.DynamicArray: {"eth", `VAR a: ARRAY * OF CHAR; PROCEDURE P(VAR s: ARRAY OF CHAR); END P;
		BEGIN NEW(a, 9); a[LEN(a) - 1] := 0X; P(a) END.`},
	compiler.ComputedLength: {
		"eth", "PROCEDURE P(n: INTEGER); VAR a: ARRAY VAR n OF CHAR; BEGIN a[0] := 0X END P; END.",
	},
	compiler.CArray: {"eth", "VAR a: CARRAY 1 OF INTEGER; END."},
	compiler.ElseInCase: {
		"krotov", in07 + "BEGIN WHILE i < 0 DO ELSIF i > 0 DO END; CASE i OF 0: ELSE END END M.",
	},
	compiler.LoopIn07:           {"obc", in07 + "BEGIN WHILE i < 0 DO ELSIF i > 0 DO END; LOOP EXIT END END M."},
	compiler.ElsifInWhile:       {"eth", "BEGIN LOOP WHILE TRUE DO ELSIF FALSE DO END END END."},
	compiler.MultipleAssignment: {"obc", "VAR i, j: INTEGER; BEGIN i, j := j, i END."},
	compiler.TypeBoundIn07: {"obc", `MODULE* M; TYPE P = POINTER TO RECORD END;
		PROCEDURE (p: P) F(): INTEGER; RETURN 0 END F; END M.`},
	compiler.LaterFieldType:  {"obc", "TYPE A = POINTER TO RECORD b: B END; B = POINTER TO RECORD a: A END; END."},
	compiler.NestedArgument:  {"obc", "PROCEDURE P(q: PROCEDURE); PROCEDURE Q; END Q; BEGIN P(Q) END P; END."},
	compiler.SetInclusion:    {"obc", "VAR s: SET; BEGIN IF s <= {1} THEN END END."},
	compiler.Handlers:        {"xds", "<*+ O2ADDKWD *> MODULE M; BEGIN FINALLY END M."},
	compiler.Constructor:     {"xds", "TYPE A = ARRAY 2 OF SET; CONST a = A{{}, {1..2}}; b = ARRAY OF CHAR{0X}; END."},
	compiler.Concatenation:   {"krotov", `CONST s = "a" + 0DX; VAR a: ARRAY 3 OF CHAR; BEGIN a := s END.`},
	compiler.MinMaxOfTwo:     {"krotov", "VAR a: ARRAY MAX(1, 2) OF INTEGER; BEGIN a[1] := MIN(a[0], 3) END."},
	compiler.ShorterArray:    {"voc", "VAR a: ARRAY 3 OF SET; b: ARRAY 2 OF SET; BEGIN a := b END."},
	compiler.LooseConversion: {"eth", "VAR a: ARRAY 2 OF CHAR; b: ARRAY 3 OF CHAR; BEGIN a := b END."},
	compiler.ModulaRule:      {"xds", "VAR i: INTEGER; l: LONGINT; BEGIN i := ORD(l); HALT END."},
	compiler.HiddenImport:    {"ulm", "IMPORT Print; PROCEDURE Print; END Print; BEGIN Print END."},
	compiler.WideReal:        {"vostok", in07 + "BEGIN r := 1.0E300 END M."},
	compiler.WideChar:        {"oberonc", in07 + "BEGIN ch := 0FFFFX END M."},
	compiler.WideWord:        {"krotov", in07 + "BEGIN s := {63}; i := 100000000H END M."},
}

func TestFormsAreTakenOnTheirEvidence(t *testing.T) {
	for form, sample := range formSamples {
		t.Run(form.String(), func(t *testing.T) {
			_, named := inferAndCheck(t, sample.compiler, ".Mod", sample.text)
			if named.HasErrors() {
				t.Errorf("under %s: %v", sample.compiler, named)
			}
			modules, unnamed := inferAndCheck(t, "", ".Mod", sample.text)
			speaksForItself := form.Evidence() == compiler.Distinctive || form.Evidence() == compiler.Plausible
			if unnamed.HasErrors() == speaksForItself {
				t.Errorf("with no compiler named: %v", unnamed)
			}
			if left := modules[0].Compilers; speaksForItself && left.Reading(form) != left {
				t.Errorf("it leaves %s", left)
			}
			lacking := map[bool]string{true: "wirth", false: "oberon90"}[modules[0].Dialect == types.Oberon07]
			_, other := inferAndCheck(t, lacking, ".Mod", sample.text)
			if !other.HasErrors() && lacking != sample.compiler {
				t.Error("it is taken under a compiler that lacks it")
			}
		})
	}
}

func TestEvidence(t *testing.T) {
	const slip, length = "VAR i: INTEGER; BEGIN i := 1\ni := 2 END.",
		"VAR s: ARRAY 9 OF CHAR; BEGIN s[LENGTH(s)] := 0X END."
	for _, test := range []struct {
		name, suffix string
		texts        []string
		want         string // in the first error, or the compilers that are left
	}{
		{"a slip alone", ".Mod", []string{slip}, `expected ";"`},
		{"a slip beside a form of its compiler", ".Mod", []string{"MODULE A; CONST c = 1I; END A.", slip}, "eth, eth2"},
		{"or beside a name", ".Mod", []string{"MODULE A; CONST c = STRLEN('ab'); END A.", slip}, "eth, eth2"},
		{"but not of an older one", ".Mod", []string{"MODULE A; VAR a: ARRAY * OF SET; END A.", slip}, `expected ";"`},
		{"nor of another", ".Mod", []string{"MODULE A; PROCEDURE~ P; END A.", slip}, `expected ";"`},
		{"a doubtful name alone", ".Mod", []string{length}, "LENGTH is not declared"},
		{"with the suffix", ".ob2", []string{length}, "xds"},
		{"a suffix excuses no slip", ".ob07", []string{"PROCEDURE P; END; END."}, "expected P after"},
		{"two signs", ".Mod", []string{"VAR i: INTEGER; BEGIN i := i--1\nEND."}, `"--" is not Oberon`},
		{"a comment that ends early", ".Mod", []string{"(* a *) b *)\nMODULE M; END M."}, `"*)" too many`},
		{"prose in Oberon-2", ".Mod", []string{"Hello\nMODULE M; BEGIN LOOP END END M."}, "not part of Oberon-2"},
		{"a large REAL in Oberon-2", ".Mod", []string{"CONST c = 1.0E300; END."}, "too large for REAL"},
		{"a large INTEGER", ".Mod", []string{"VAR i: INTEGER; BEGIN i := 150000 END."}, "outside the range"},
		{
			"in a file for obc", ".m", []string{
				"VAR i: INTEGER; BEGIN i := 150000 END.",
			}, "voc, obc, ofront, eth, eth2, oberon90, wirth, vostok, oberonc, krotov, xds, obnc",
		},
		{
			"a longer array", ".Mod", []string{
				"VAR a: ARRAY 2 OF SET; b: ARRAY 3 OF SET; BEGIN a := b END.",
			}, "needs ARRAY 2",
		},
		{
			"machine code on ETH's ports", ".Mod", []string{"IMPORT SYSTEM; BEGIN SYSTEM.CODE(12); LOOP END END."},
			"eth, eth2, xds",
		},
		{"names choose the dialect", ".Mod", []string{"VAR i: INTEGER; BEGIN i := BOR(i, 1) END."}, "oberonc"},
		{
			"NOT of a truth value", ".Mod", []string{
				in07 + "BEGIN IF NOT(i = 0) THEN END END M.",
			}, "NOT needs an integer",
		},
		{"LOOP as a name", ".Mod", []string{"CONST LOOP = 1; c = LOOP; END."},
			"obc, wirth, vostok, oberonc, krotov, obnc"},
		{"forms of two compilers", ".Mod", []string{"MODULE A; PROCEDURE~ P; END A.", "CONST c = 1I; END."},
			"voc, obc, ofront, eth, eth2, oberon90, xds"},
		{"a branch without its semicolon", ".ob2", []string{
			"VAR i: SET; BEGIN <* IF A THEN *> i := {} <* END *> i := {} END.",
		},
			`expected ";"`},
		{"a read-only parameter", ".ob2", []string{"PROCEDURE P(i-: INTEGER); BEGIN i := 1 END P; END."}, "read-only"},
		{"a nested procedure in a variable", ".m", []string{`PROCEDURE P; VAR q: PROCEDURE; PROCEDURE Q; END Q;
			BEGIN q := Q END P; END.`}, "nested, so"},
		{"an abstract procedure", ".m", []string{`TYPE R = ABSTRACT RECORD END; S = RECORD (R) END;
			ABSTRACT PROCEDURE (VAR r: R) P; END.`}, "S must override"},
		{"an abstract record", ".m", []string{"TYPE R = ABSTRACT RECORD END; VAR r: R; END."}, "is abstract"},
		{
			"FROM", ".ob2", []string{
				"MODULE A; VAR x*: SET; END A.", "MODULE B; FROM A IMPORT x; BEGIN x := {} END B.",
			}, "xds",
		},
	} {
		modules, diagnostics := inferAndCheck(t, "", test.suffix, test.texts...)
		isError := func(d source.Diagnostic) bool { return d.Severity == source.Error }
		if i := slices.IndexFunc(diagnostics, isError); i >= 0 {
			if message := diagnostics[i].Message; !strings.Contains(message, test.want) || len(test.want) < 7 {
				t.Errorf("%s: got %q, want %q", test.name, message, test.want)
			}
		} else if got := modules[0].Compilers.String(); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestEachBuiltinIsKnownUnderItsCompiler(t *testing.T) {
	for c := range compiler.All.Rows() {
		for _, b := range c.Builtins {
			arguments := strings.NewReplacer("VAR ", "", "integer", "i", "number", "i", "any", "i", "text", "a",
				"char", "a[0]", "pointer", "p").Replace(strings.Join(b.Params, ", "))
			call := b.Name + "(" + arguments + ")"
			if b.Result != "" {
				call = "IF " + call + " = " + call + " THEN END"
			} else if b.Params == nil {
				call = "Lost.Take(" + b.Name + ", 0)"
			}
			text := "IMPORT SYSTEM, Lost; VAR i: INTEGER; a: ARRAY 2 OF CHAR; p: POINTER TO RECORD END; BEGIN " + call +
				" END."
			if _, diagnostics := inferAndCheck(t, c.Name, ".Mod", text); diagnostics.HasErrors() {
				t.Errorf("%s under %s: %v", call, c.Name, diagnostics)
			}
		}
	}
}

func TestUnknownPassesEveryCheck(t *testing.T) {
	const text = `MODULE M; IMPORT Lost, Torn;
		CONST n = Lost.n + 1; isBig = n > 9;
		TYPE K = POINTER TO RECORD f: INTEGER END; R = RECORD (Lost.R) END; P = POINTER TO R; A = ARRAY n OF Lost.T;
		VAR k: K; p: P; a: A; u: Lost.T; i: INTEGER; t: Torn.R;
		PROCEDURE (p: P) Draw; BEGIN p.Draw^; p.inherited := 1 END Draw;
		PROCEDURE Callback; END Callback;
		BEGIN
			Lost.Do(k, Callback, K); k := u; u := k; k := p; i := u(K).f + LEN(a) + SIZE(A); a[7].x^[1] := k(Lost.T);
			WITH k: Lost.T DO k.other := 1 END; CASE i OF n: | Lost.m: END; FOR i := 0 TO u BY n DO END;
			IF isBig OR ~u & (p IS Lost.T) THEN NEW(u); INC(u, i) END; Torn.skipped := t.lost; Torn.Fine(1)
		END M.`
	const torn = `MODULE Torn; TYPE R* = RECORD END; VAR skipped* INTEGER;
		PROCEDURE Fine*(i: INTEGER); END Fine; END Torn.`
	modules, diagnostics := inferAndCheck(t, "", ".Mod", torn, text)
	if len(diagnostics) != 1 || !modules[0].Incomplete || !modules[1].MentionsUnknown {
		t.Errorf("got %v, want only the syntax error", diagnostics)
	}
	if callback := modules[1].Scope.Lookup("Callback").(*types.Proc); !callback.UsedAsValue {
		t.Error("a procedure that is handed to an unknown one must count as a value")
	}
	wrong := strings.Replace(text, "Torn.Fine(1)", "Torn.Fine(TRUE)", 1)
	if _, diagnostics := inferAndCheck(t, "", ".Mod", torn, wrong); len(diagnostics) != 2 {
		t.Errorf("got %v, want an error in the use of what is known", diagnostics)
	}
}

func TestConditionalCompilation(t *testing.T) {
	directives := strings.NewReplacer("[", "<* IF A THEN *>", "|", "<* ELSE *>", "]", "<* END *>")
	for text, want := range map[string]string{ // why it is left alone
		"IMPORT A, [ B, ] C; VAR i: INTEGER; BEGIN [ i := 1 | i := 2 ]; i := [ 1 | 2 ] END M.": "",
		"[ CONST c = 1; | CONST c = 2; ] VAR [ i: SET; | i: SET; ] BEGIN i := {c} END M.":      "",
		"[ PROCEDURE P; END P; | PROCEDURE P; END P; ] BEGIN P END M.":                         "",
		"TYPE R = RECORD a: SET; [ b: SET ] END; END M.":                                       "",

		"VAR i: INTEGER; BEGIN IF [ (i > 0) & ] TRUE THEN END END M.":      "divides a statement",
		"[ VAR i: INTEGER; ] j: INTEGER; END M.":                           "divides a statement",
		"VAR [ i: SET; | i: CHAR; ] END M.":                                "differ on what i is",
		"VAR i: SET; PROCEDURE P; [ VAR i: SET; ] END P; END M.":           "hide an outer name",
		"BEGIN [ stale ] END M.":                                           "has an error",
		"VAR i: INTEGER; BEGIN [ *** it's no Oberon *** | i := 1 ] END M.": "divides a statement",
	} {
		modules, diagnostics := inferAndCheck(t, "", ".Mod", "MODULE M; "+directives.Replace(text))
		isLeftAlone := modules[0].LeftAlone && strings.Contains(diagnostics.Error(), want)
		if diagnostics.HasErrors() || isLeftAlone != (want != "") {
			t.Errorf("%s: got %v, want %q", text, diagnostics, want)
		}
	}
}

func TestKeepsSettings(t *testing.T) {
	const original = `MODULE M; VAR i: INTEGER; <* IF A THEN *> j: INTEGER; <* END *>
		BEGIN i := 0; <* IF A THEN *> j := 1 <* END *> END M.`
	before, _ := inferAndCheck(t, "", ".Mod", original)
	for change, want := range map[[2]string]bool{
		{"i := 0", "i := 2"}:                     true,
		{"j := 1", "i := 1"}:                     true,
		{"i := 0", "j := 0"}:                     false,
		{"j: INT", "j, k: INT"}:                  false,
		{"<* IF A THEN *> j := 1 <* END *>", ""}: false,
	} {
		after, _ := inferAndCheck(t, "", ".Mod", strings.Replace(original, change[0], change[1], 1))
		if got := after[0].KeepsSettings(before[0]); got != want {
			t.Errorf("%q: got %t", change, got)
		}
	}
}

func TestAdvice(t *testing.T) {
	for statement, want := range map[string]string{
		"cuont := 1":               "did you mean count?",
		"inc(count)":               "did you mean INC?",
		"r.Size := 1":              "did you mean size?",
		"WriteLn":                  "import Out",
		"count := a(1)":            `an index stands in "[ ]"`,
		"count := F":               `a call needs "()"`,
		"IF count & TRUE THEN END": "parentheses",
	} {
		_, diagnostics := inferAndCheck(t, "", ".Mod", `VAR count: INTEGER; r: RECORD size: SET END;
			a: ARRAY 2 OF INTEGER; PROCEDURE F(): INTEGER; BEGIN RETURN 0 END F; BEGIN `+statement+" END.")
		if len(diagnostics) != 1 || !strings.Contains(diagnostics[0].Message, want) {
			t.Errorf("%s: got %v, want %q", statement, diagnostics, want)
		}
	}
}
