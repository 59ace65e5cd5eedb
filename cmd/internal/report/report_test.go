package report

import (
	"errors"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
)

func TestAbridge(t *testing.T) {
	for names, want := range map[string]string{
		"":              "",
		"a b c d e f":   "a, b, c, d, e, f",
		"a b c d e f g": "a, b, c, d, e and 2 more",
	} {
		if got := Abridge(strings.Fields(names)); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAnErrorWithAPositionShowsItsLine(t *testing.T) {
	placed := source.Diagnostic{File: source.NewFile("M.Mod", "one\ntwo three"), Offset: 8, Message: "odd"}
	for _, c := range []struct {
		err  error
		want string
	}{
		{errors.New("odd"), "typeflow: odd\n"},
		{placed, "M.Mod:2:5: odd\ntwo three\n    ^\n"},
	} {
		var shown strings.Builder
		if (Console{Err: &shown}).Error(c.err); shown.String() != c.want {
			t.Errorf("got %q, want %q", &shown, c.want)
		}
	}
}

func TestJSONKeepsSourceTextAsItIs(t *testing.T) {
	doc := struct {
		Header
		Texts []string `json:"texts"`
		None  []string `json:"none"`
	}{CurrentSchema, []string{"a < b & c"}, OrEmpty[string](nil)}
	var printed strings.Builder
	err := PrintJSON(&printed, doc)
	const want = `{ "schema": 1, "texts": [ "a < b & c" ], "none": [] }`
	if got := strings.Join(strings.Fields(printed.String()), " "); err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestControlCharactersBecomeEscapes(t *testing.T) {
	for text, want := range map[string]string{
		"a\tü€\r\n":                 "a\tü€\r\n",
		"\x1b[2J\x07\r.":            `\x1b[2J\x07\x0d.`,
		"\u009b\x9b\x7f\u202e.":     `\u009b\x9b\u007f\u202e.`,
		"\x1b[31mred\x1b[0m\x1b[8m": "\x1b[31mred\x1b[0m" + `\x1b[8m`,
	} {
		var shown strings.Builder
		w := &escaper{to: &shown, colours: true}
		for _, b := range []byte(text) {
			if _, err := w.Write([]byte{b}); err != nil {
				t.Fatal(err)
			}
		}
		if shown.String() != want {
			t.Errorf("got %q, want %q", &shown, want)
		}
	}
	var shown strings.Builder
	file := source.NewFile("a\nb", "\x1b[1m?")
	NewConsole(nil, nil, &shown).Error(source.Diagnostic{File: file, Offset: 4, Message: "odd"})
	if want := `a\x0ab:1:5: odd` + "\n" + `\x1b[1m?` + "\n       ^\n"; shown.String() != want {
		t.Errorf("got %q, want %q", &shown, want)
	}
}
