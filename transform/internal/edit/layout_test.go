package edit_test

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform/internal/edit"
)

var comment = regexp.MustCompile(`(?s)\(\*.*?\*\)|<\*.*?\*>|//[^\r\n]*`)

func commentsOf(text string) (spans []source.Span) {
	for _, match := range comment.FindAllStringIndex(text, -1) {
		spans = append(spans, edit.Between(match[0], match[1]))
	}
	return spans
}

// marked returns the layout of a text, and the span that stands in braces there.
func marked(text string) (*edit.Layout, source.Span) {
	span := edit.Between(strings.Index(text, "{"), strings.Index(text, "}")-1)
	text = strings.NewReplacer("{", "", "}", "").Replace(text)
	return edit.NewLayout(source.NewFile("", text), commentsOf(text)), span
}

type operation func(*edit.Layout, *edit.Change, source.Span)

func replaceBy(text string) operation {
	return func(_ *edit.Layout, c *edit.Change, span source.Span) { c.Replace(span, text) }
}

func moveToEnd(l *edit.Layout, c *edit.Change, span source.Span) {
	c.Delete(span)
	c.Insert(len(l.Text), l.Excerpt(span, nil))
}

func copyToEnd(l *edit.Layout, c *edit.Change, span source.Span) { c.Insert(len(l.Text), l.Code(span)) }

func removeDeclaration(l *edit.Layout, c *edit.Change, span source.Span) {
	l.RemoveParagraph(c, l.WithComments(span))
}

func TestComments(t *testing.T) {
	drop, remove := (*edit.Layout).Drop, (*edit.Layout).Remove
	for _, c := range []struct {
		name       string
		do         operation
		text, want string
	}{
		{"follows new text", replaceBy("x"), "f({a (* 1 *) + b});", "f(x (* 1 *));"},
		{"line comment", replaceBy("x"), " {a // 1\n + b};c", " x // 1\n ;c"},
		{"removed line", remove, "a\n  {b((* 1 *));}\nc", "a\n  (* 1 *)\nc"},
		{"removed line, CRLF", remove, "a\r\n\t{b((* 1 *));}\r\nc", "a\r\n\t(* 1 *)\r\nc"},
		{"heading", replaceBy(""), "  {IF a (* 1 *) THEN\n    }b", "  (* 1 *)\n  b"},
		{"own line", replaceBy(""), "  x := a{ &\n    (* 1 *)\n    b};", "  (* 1 *)\n  x := a;"},
		{"closing line", replaceBy(""), "  a{\n  (* 1 *)\n  END}\n", "  a\n  (* 1 *)\n"},
		{"dead code", drop, "{IF a (* 1 *) THEN b (* 2 *)\n  (* 3 *)\n(* 4 *)\n}ELSE", "(* 4 *)\nELSE"},
		{"above a kept branch", drop, "| {a: b\n(* 1 *)\n}| c", "(* 1 *)\n| | c"},
		{"directive", drop, "x {a <* PUSH *> b (*$R-*) c} y", "x <* PUSH *> (*$R-*) y"},
		{"moved", moveToEnd, "{a (* 1 *) b} (* 1 *) ", " (* 1 *) a (* 1 *) b"},
		{"copied", copyToEnd, "{a (* 1 *) (T)(* 2 *)OR b} ", "a (* 1 *) (T)(* 2 *)OR b a(T) OR b"},
		{"declaration", removeDeclaration, "M;\nv;\n\n(* 1 *)\n{p;} (* 2 *)\n\nq", "M;\nv;\n\nq"},
		{"preface", removeDeclaration, "M;\n(* 1 *)\n{p;}\nq", "M;\n(* 1 *)\nq"},
		{"under imports", removeDeclaration, "M;\nIMPORT A;\n(* 1 *)\n{p;}\nq", "M;\nIMPORT A;\n(* 1 *)\nq"},
		{"title", removeDeclaration, "M;\nv;\n(* --- *)\n{p;}\nq", "M;\nv;\n(* --- *)\nq"},
	} {
		l, span := marked(c.text)
		changes := []*edit.Change{{}}
		c.do(l, changes[0], span)
		if got, _ := l.Apply(changes); got != c.want || !l.KeepsComments(changes, got, commentsOf(got)) {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestKeepsCommentsNoticesFaults(t *testing.T) {
	l, _ := marked("a (* 1\n *) b // 2\nc")
	for text, want := range map[string]bool{
		"// 2\na (* 1\n   *) b c":         true,
		"a b // 2\nc":                     false,
		"a (* 1\n *) (* 1\n *) b // 2\nc": false,
		"a (* 1\n *) b // 2 c":            false,
	} {
		if got := l.KeepsComments(nil, text, commentsOf(text)); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

// Whatever pieces are replaced, each comment is left once and all other code is traced to its place.
func TestNoEditLosesAComment(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "b", ";", " ", "\n", "\n  ", "(* 1 *)", "(* 2\n *)", "// 3\n"}
	for range 3000 {
		text, borders := "", []int{0}
		for range 12 {
			text += pieces[random.IntN(len(pieces))]
			borders = append(borders, len(text))
		}
		var changes []*edit.Change
		for range 2 {
			i := random.IntN(len(borders))
			end := borders[min(i+random.IntN(6), len(borders)-1)]
			changes = append(changes, replacing(borders[i], end, strings.Repeat("x", random.IntN(2))))
		}
		l := edit.NewLayout(source.NewFile("", text), commentsOf(text))
		changes = edit.Compatible(changes)
		got, step := l.Apply(changes)
		if !l.KeepsComments(changes, got, commentsOf(got)) {
			t.Fatalf("%q became %q by %v", text, got, changes[0].Edits)
		}
		for now := range got {
			if old, existed := (edit.History{step}).Back(now); existed && text[old] != got[now] {
				t.Fatalf("byte %d of %q is traced to byte %d of %q", now, got, old, text)
			}
		}
	}
}

func TestReindent(t *testing.T) {
	const (
		tabbed = "a\n\tb\n\t\tc\n\t\t\td\n"
		spaced = "a\n  b\n    c\n      d\n"
		packed = "a\n  b\n    c\n      d\n\te\n\t  f\n\tg\n      h\n"
	)
	for _, c := range []struct{ file, indent, from, to, want string }{
		{spaced, "      ", "    ", "  ", "    "},
		{spaced, "     ", "", "  ", "       "},
		{spaced, " ", "    ", "  ", " "},
		{spaced, "\t\t", "", "  ", "\t\t\t"},
		{spaced, "\t\t", "    ", "  ", "\t"},
		{tabbed, "\t\t\t    ", "\t\t\t", "\t\t", "\t\t    "},
		{tabbed, "\t\t            ", "", "\t", "\t\t\t            "},
		{tabbed, "   \t\t  ", "\t\t\t", "\t\t", "   \t  "},
		{tabbed, "\t\t\t\t", "  \t\t ", "\t\t", "\t\t\t"},
		{tabbed, "      ", "\t\t", "\t", "      "},
		{tabbed, "", "\t\t", "\t", ""},
		{packed, "      ", "", "  ", "\t"},
		{packed, "\t  ", "\t", "    ", "      "},
	} {
		l, span := marked(c.file + "{x\n" + c.indent + "y \t z\n\n}")
		var change edit.Change
		change.Reindent(span, c.from, c.to)
		if got, _ := l.Apply([]*edit.Change{&change}); got != c.file+"x\n"+c.want+"y \t z\n\n" {
			t.Errorf("%q from %q to %q: got %q, want %q", c.indent, c.from, c.to, got[len(c.file):], c.want)
		}
	}
}

func TestShiftsOfNestedChangesAddUp(t *testing.T) {
	const text = "a\n  b\n    c\n      d\n    e\n  f\n"
	l := edit.NewLayout(source.NewFile("text", text), nil)
	from := func(first, last string) source.Span {
		return edit.Between(strings.Index(text, first), strings.Index(text, last)+1)
	}
	var outer, inner edit.Change
	outer.Reindent(from("a", "f"), "", "  ")
	inner.Reindent(from("c", "d"), "      ", "    ")
	inner.Insert(strings.Index(text, "e"), "new\n    ")
	changes := edit.Compatible([]*edit.Change{&outer, &inner})
	const want = "a\n    b\n      c\n      d\n      new\n      e\n    f\n"
	if got, _ := l.Apply(changes); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLevelIsTheFilesOwn(t *testing.T) {
	for text, want := range map[string]string{
		"a\n\tb\n\t\tc\nd": "\t", "a\r   b\r      c\r        d": "   ", "a b": "  ",
	} {
		if l, _ := marked(text); l.Level() != want {
			t.Errorf("%q: got %q, want %q", text, l.Level(), want)
		}
	}
}

func TestAStrayLineDoesNotSpeakForItsBlock(t *testing.T) {
	l, _ := marked("m\n\tn\n \t a\n\t\tb")
	if got, _ := l.UsualIndent([]int{strings.Index(l.Text, "a"), strings.Index(l.Text, "b")}); got != "\t\t" {
		t.Errorf("got %q", got)
	}
}
