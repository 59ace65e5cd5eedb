package syntax_test

import (
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/typeflow/typeflow/oberon/syntax"
)

// In each text, "§" marks every place where an error is wanted, and there may be no others.
var recovered = []struct{ text, declared string }{
	{"MODULE M;\nCONST a = §; b = 2;\nTYPE T = RECORD x §SET; y: SET END;\nU = T;\nVAR v: §;\nw: U;\nEND M.", "b U w"},
	{"MODULE M; IMPORT A§.B;\nVAR v: SET;\nEND M.", "v"},
	{
		"MODULE M;\nPROCEDURE P(a §SET; VAR b: SET);\nVAR c: SET;\nBEGIN c := §* END P;\nPROCEDURE Q; END Q;\nEND M.",
		"Q",
	},
	{
		"MODULE M;\nPROCEDURE P;\nBEGIN\nIF a §!= b THEN\nx := §) END;\ny §= 1\nEND P;\nPROCEDURE Q; END Q;\nEND M.",
		"P Q",
	},
	{"MODULE M;\nPROCEDURE P;\nBEGIN\nFOR i §= 1 TO 9 DO IF a THEN END END;\ny := §;\nEND P;\nEND M.", "P"},
	{"MODULE M;\nPROCEDURE P;\nBEGIN WHILE a DO IF b THEN\n§END P;\nPROCEDURE Q; BEGIN x := §; END Q;\nEND M.", "P Q"},
	{"MODULE M;\nPROCEDURE P;\nBEGIN IF a THEN END §END;\nx := 1\nEND P;\nPROCEDURE Q; END Q;\nEND M.", "P Q"},
	{"MODULE M;\nPROCEDURE P;\nBEGIN x := 1\n§PROCEDURE Q; END Q;\nEND M.", "P Q"},
	{"MODULE M;\nPROCEDURE P; END §Q;\nPROCEDURE R; END R;\nBEGIN x := §]\nEND M.", "P R"},
	{"MODULE M;\nPROCEDURE P; END P;\n§) junk\nPROCEDURE R; END R;\nEND M.", "P R"},
	{"MODULE M;\nVAR v: SET;\nBEGIN x := 1§", "v"},
}

func TestRecovery(t *testing.T) {
	for _, test := range recovered {
		var want, got []int
		for i, offset := 0, 0; i < strings.Count(test.text, "§"); i++ {
			offset += len(strings.Split(test.text, "§")[i])
			want = append(want, offset)
		}
		m, diagnostics := parse(strings.ReplaceAll(test.text, "§", ""))
		for _, d := range diagnostics {
			got = append(got, d.Offset)
		}
		var declared []string
		for _, d := range m.Decls {
			words := strings.FieldsFunc(m.File.Slice(d.Range()), func(r rune) bool { return !unicode.IsLetter(r) })
			declared = append(declared, slices.DeleteFunc(words, syntax.IsReserved)[0])
		}
		if !slices.Equal(got, want) || !m.Broken || strings.Join(declared, " ") != test.declared {
			t.Errorf("%q: got %v, declaring %v", test.text, diagnostics, declared)
		}
	}
}

func TestAdvice(t *testing.T) {
	for statements, want := range map[string]string{
		"IF a != b THEN END":             `"#"`,
		"IF a == b THEN END":             `a single "="`,
		"IF a && b THEN END":             `a single "&"`,
		"IF a || b THEN END":             "OR",
		"IF !a THEN END":                 `"~"`,
		"IF a := b THEN END":             `"=" compares`,
		"IF a < b < c THEN END":          "do not chain",
		"IF a > 0 & b > 0 THEN END":      "bind more tightly",
		"IF a THEN BEGIN b END END":      "BEGIN opens only",
		"IF a THEN b\nELSEIF c THEN END": "write ELSIF",
		"a\nFirst":                       `expected ";"`,
		"IF a b END":                     "expected THEN",
		"if (a) THEN END":                "write IF",
		"WHILE a do b END":               "write DO",
		"FOR i := 9 DOWNTO 0 DO END":     "BY -1",
		"i++":                            "INC(x)",
		"i += 2":                         "INC(x, n)",
		"i := a % b":                     "MOD",
		"i := 0x1F":                      "capital H",
		"i := .5":                        "starts with a digit",
		"P(“text”)":                      "straight quotes",
		"/* note */":                     `"(* *)"`,
		"a; VAR i: SET;":                 "before BEGIN",
		"REPEAT a END":                   "has no UNTIL",

		"\nWHILE a DO\n  IF b THEN\n    c\n  END": "the WHILE in line 2 has no END",
		"\nWHILE a DO\n  IF b THEN\n    c\nEND":   "the IF in line 3 has no END",
		"\nIF a THEN b\nELSE IF c THEN d\nEND":    "ELSIF",
	} {
		_, got := parse("MODULE M; BEGIN " + statements + "\nEND M.")
		if len(got) != 1 || !strings.Contains(got[0].Message, want) {
			t.Errorf("%q: got %v, want %q", statements, got, want)
		}
	}
}

func TestErrorsAreLimited(t *testing.T) {
	_, got := parse("MODULE M; BEGIN\n" + strings.Repeat("x := ;\n", 10_000) + "END M.")
	if len(got) > 60 || !strings.Contains(got.Error(), "too many errors") {
		t.Errorf("got %d diagnostics", len(got))
	}
}

func TestNextHeading(t *testing.T) {
	for _, text := range []string{
		"§MODULE M;", "It's a\nMODULE for you.\n  §MODULE* M ;", "(* old\nMODULE A; *) §MODULE B;", "a MODULE M;",
	} {
		if got := syntax.NextHeading(strings.Replace(text, "§", "", 1), 0); got != strings.Index(text, "§") {
			t.Errorf("%q: got %d", text, got)
		}
	}
}
