package syntax_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol/syntax"
)

func parse(text string) (*syntax.Program, error) { return syntax.Parse(source.NewFile("p.sol", text)) }

func mustParse(t *testing.T, text string) *syntax.Program {
	t.Helper()
	p, err := parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// bracketed returns the text of e with brackets around each expression that has parts.
func bracketed(file *source.File, e syntax.Expr) string {
	var text strings.Builder
	at := e.Range().Pos
	syntax.Inspect(e, func(child syntax.Expr) bool {
		if child != e {
			text.WriteString(file.Text[at:child.Range().Pos] + bracketed(file, child))
			at = child.Range().End
		}
		return child == e
	})
	if text.Len() == 0 {
		return file.Slice(e.Range())
	}
	return "[" + text.String() + file.Text[at:e.Range().End] + "]"
}

var groupings = map[string]string{
	"1 + 2 * 3":                       "[[1 + 2] * 3]",
	"a b c + d e":                     "[[[a b] c] + [d e]]",
	"a at: 1 + 2 put: B new c":        "[a at: [1 + 2] put: [B new c]]",
	"a m:(b k:c)":                     "[a m:[([b k:c])]]",
	"a b instanceOf: C":               "[[a b] instanceOf: C]",
	"a instanceof:C":                  "[a instanceof:C]",
	"a:=b<>c":                         "[a:=[b<>c]]",
	"1-2 - -3":                        "[[1-2] - -3]",
	"a do: b end: c":                  "[a do: b end: c]",
	"repeat a; b until c; d":          "[[repeat [a; b] until c]; d]",
	"while a do b done; nil":          "[[while a do b done]; nil]",
	"x := (if a then b else c endif)": "[x := [([if a then b else c endif])]]",
	"größe (* a (* b *) *) m":         "[größe (* a (* b *) *) m]",
	"super m: true\r\n n: false":      "[super m: true\r\n n: false]",
}

func TestGrouping(t *testing.T) {
	for text, want := range groupings {
		p := mustParse(t, text)
		if got := bracketed(p.File, p.Main); got != want {
			t.Errorf("%q groups as %q, want %q", text, got, want)
		}
	}
}

const everything = `(* one *) class B inherits A var x y
  method get x
  method at: i put: v (* two *)
    if v instanceOf: A then x := i + 1 else while x do y done endif; repeat x until y
end B
B new`

func TestSpans(t *testing.T) {
	p := mustParse(t, everything)
	class := p.Classes[0]
	method := class.Methods[1]
	body := method.Body.(*syntax.Sequence)
	choice, repeat := body.List[0].(*syntax.If), body.List[1].(*syntax.Repeat)
	assign, while := choice.Then.(*syntax.Assign), choice.Else.(*syntax.While)
	var got []string
	for _, node := range []syntax.Node{
		p.Comments[0], p.Comments[1], class.Name, class.Parent, class.VarKeyword, class.Vars[1], class.Methods[0],
		method.Selector.Parts[1], method.Params[1], choice.IfKeyword, choice.Cond.(*syntax.InstanceOf).Keyword,
		choice.ThenKeyword, assign.OpSpan, assign.Value.(*syntax.Binary).OpSpan, choice.ElseKeyword,
		while.WhileKeyword, while.DoKeyword, while.DoneKeyword, choice.EndKeyword, body.Semicolons[0],
		repeat.RepeatKeyword, repeat.UntilKeyword, class.EndKeyword, p.Main,
	} {
		got = append(got, p.File.Slice(node.Range()))
	}
	want := "(* one *)|(* two *)|B|A|var|y|method get x|put:|v|" +
		"if|instanceOf:|then|:=|+|else|while|do|done|endif|;|repeat|until|end|B new"
	if diff := cmp.Diff(strings.Split(want, "|"), got); diff != "" {
		t.Error(diff)
	}
	if method.Selector.Name != "at:put:" {
		t.Errorf("the selector is %q", method.Selector.Name)
	}
}

var faults = map[string]string{
	"":                             `1:1: a program ends with an expression to evaluate, such as "Main new run"`,
	"class A end A":                `1:14: a program ends with an expression to evaluate, such as "Main new run"`,
	"class A end B 1":              "1:13: class A is closed by the name B",
	"class end":                    `1:7: expected a name, found "end"`,
	"class A inherits end A 1":     `1:18: expected a name, found "end"`,
	"class A var x, y end A 1":     `1:14: unexpected character ','; blanks divide names`,
	"class A method 1 end A 1":     `1:16: expected the name of a message, found "1"`,
	"class A method m: 1 end A 1":  `1:19: expected a name, found "1"`,
	"class A method m end A 1":     `1:18: expected an expression, found "end"`,
	"class A method m 1; end A 1":  `1:19: expected an expression after this ";"; it divides statements, and ends none`,
	"class A method m 1 2 end A 1": `1:20: expected "end", found "2"`,
	"class A method m 1":           `1:19: expected "end", found the end of the file`,
	"if 1 then 2 endif":            `1:13: expected "else", found "endif"`,
	"if 1 then 2 else 3":           `1:19: expected "endif", found the end of the file`,
	"while 1 do\n2 end":            `2:3: expected "done", found "end"`,
	"(1 + )":                       `1:6: expected an expression, found ")"`,
	"1 m: 2 n:":                    "1:10: expected an expression, found the end of the file",
	"(1":                           `1:3: expected ")", found the end of the file`,
	"1)":                           `1:2: unexpected ")"`,
	"- x":                          `1:3: expected an integer, found "x"`,
	"x := if":                      `1:6: expected an expression, found "if"`,
	"a\nb := 1":                    `2:3: only a variable can stand before ":="; is a ";" missing?`,
	"a m: b instanceOf: C":         `1:8: a test with "instanceOf:" needs parentheses here`,
	"a instanceOf: 1":              `1:15: expected a name, found "1"`,
	"1 (* (* *)":                   `1:3: this comment is not closed by "*)"`,
	"9223372036854775808":          "1:1: this integer does not fit in 64 bits",
	"\x1a\x00?":                    `1:3: unexpected character '?'`,
	"class A var x method m x := 0\nself end A 1":   `2:1: expected ";" between statements`,
	"class A var x method m x := 0\nx := 1 end A 1": `2:1: expected ";" between statements`,
	"IF 1 < 2 then 1 else 2 endif":                  `1:1: keywords are written in lower case; write "if"`,
	"1 == 2":                                        `1:3: "==" is not SOL; a single "=" compares, and ":=" assigns`,
}

func TestFaults(t *testing.T) {
	for text, want := range faults {
		if _, err := parse(text); fmt.Sprint(err) != "p.sol:"+want {
			t.Errorf("%q:\n got %v\nwant p.sol:%s", text, err, want)
		}
	}
}

func TestDepthLimit(t *testing.T) {
	for _, around := range [][2]string{
		{"(", ")"}, {"if 1 then ", " else 1 endif"}, {"while 1 do ", " done"}, {"repeat ", " until 1"}, {"", " + 1"},
		{"", " m"},
	} {
		nest := func(n int) string { return strings.Repeat(around[0], n) + "1" + strings.Repeat(around[1], n) }
		mustParse(t, nest(syntax.MaxDepth-1))
		for _, n := range []int{syntax.MaxDepth, 10 * syntax.MaxDepth} {
			if _, err := parse(nest(n)); !strings.Contains(fmt.Sprint(err), "nested more than") {
				t.Errorf("%q, %d deep: got %v", around, n, err)
			}
		}
	}
}

func TestLengthLimit(t *testing.T) {
	_, err := parse(strings.Repeat("1;", 250_000) + "1")
	if !strings.Contains(fmt.Sprint(err), "more than 500000 tokens") {
		t.Errorf("got %v", err)
	}
}

// FuzzParse checks that any text gives either diagnostics within it, or a tree whose spans nest.
func FuzzParse(f *testing.F) {
	f.Add(everything)
	for _, seeds := range []map[string]string{groupings, faults} {
		for text := range seeds {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		p, err := parse(text)
		if err != nil {
			list, _ := errors.AsType[source.Diagnostics](err)
			if len(list) == 0 || list[0].Offset > len(text) {
				t.Fatalf("bad error %#v", err)
			}
			return
		}
		plain := strings.NewReplacer("[", "", "]", "").Replace
		if got, want := bracketed(p.File, p.Main), p.File.Slice(p.Main.Range()); plain(got) != plain(want) {
			t.Fatalf("the spans give %q, want %q", got, want)
		}
	})
}
