package styled

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
)

func long(n int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(n))) }

// The tests spell a text as its runs, with "|" between them. A run starts with the letter of its style, and "@" is an
// object. In a document, "[" and "]" are the ends of a collapsed fold. A format makes a file of that from nothing.
type format func(spelling string) string

func system3Text(spelling string) string {
	var entries, characters, fonts string
	for run := range strings.SplitSeq(spelling, "|") {
		text := strings.ReplaceAll(run[1:], "\n", "\r")
		if run == "@" {
			entries, text = entries+"\x00", "\x00"
		} else if known := strings.Index(fonts, run[:1]); known >= 0 {
			entries += string(rune(known + 1))
		} else {
			fonts += run[:1]
			entries += string(rune(len(fonts))) + run[:1] + ".Fnt\x00"
		}
		entries, characters = entries+"\x0f\x00"+long(len(text)), characters+text
	}
	text := objectTextTag + long(len(entries)+11) + entries + "\x00" + long(len(characters)) + characters
	return text + libraryTag + long(len(text)+25) + long(len(text)+30) + "\x01\x00" + long(len(text)+19) + "the rest"
}

// A node is a store: its type, and its bytes with "%%%" for each child.
type node struct {
	typeName, contents string
	children           []node
}

func (n node) bytes(distanceToNext int) string {
	parts, contents, down := strings.Split(n.contents, "%%%"), "", 0
	for i, child := range n.children {
		next := -1
		if i+1 < len(n.children) {
			next = len(parts[i+1])
		}
		contents, down = contents+parts[i]+child.bytes(next), 4+len(parts[0])
	}
	contents += parts[len(parts)-1]
	next := 0
	if distanceToNext >= 0 {
		next = 8 + len(contents) + distanceToNext
	}
	return "\x82\xf0" + n.typeName + "Desc\x00" + long(0) + long(next) + long(down) + long(len(contents)) + contents
}

func document(spelling string) string {
	var entries, characters, styles string
	var children []node
	size, version := 1, "\x00"
	add := func(entry string, child ...node) {
		if entries, size = entries+entry, size+len(entry); len(child) > 0 {
			entries, size, children = entries+"%%%", size+len(child[0].bytes(-1)), append(children, child[0])
		}
	}
	views := map[string]node{
		"@": {"Some.View", "unknown", nil},
		"[": {"StdFolds.Fold", "\x00\x00\x00\x00\x00\x00\x00%%%", []node{{"TextModels.StdModel", "hidden", nil}}},
		"]": {"StdFolds.Fold", "\x00\x00\x00\x01\x00\x00\x00", nil},
	}
	for run := range strings.SplitSeq(spelling, "|") {
		if view, isView := views[run]; isView {
			add("\x00"+long(0)+"widthigh", view)
			characters += "\x02"
			continue
		}
		if known := strings.Index(styles, run[:1]); known >= 0 {
			add(string(rune(known)))
		} else {
			add(string(rune(len(styles))), node{"TextModels.Attributes", run[:1], nil})
			styles += run[:1]
		}
		text := strings.ReplaceAll(run[1:], "\n", "\r")
		if units := utf16.Encode([]rune(text)); slices.Max(units) > 0xff {
			add(long(-2 * len(units)))
			text, version = "", "\x01"
			for _, unit := range units {
				text += long(int(unit ^ 0x8000))[:2]
			}
		} else {
			add(long(len(text)))
		}
		characters += text
	}
	head := "\x00\x00\x00\x00\x00" + version + long(size)
	model := node{"TextModels.StdModel", head + entries + "\xff" + characters, children}
	view := node{"TextViews.StdView", "v%%%w%%%", []node{model, {"TextRulers.StdRuler", "ruler", nil}}}
	frame := node{"Documents.Model", "m%%%bounds", []node{view}}
	whole := node{"Documents.StdDocument", "d%%%e%%%", []node{frame, {"Some.Controller", "c", nil}}}
	return blackBoxTag + whole.bytes(-1)
}

var edits = []struct {
	name, before, text, after string
	only                      format
}{
	{"what stays keeps its style", "px := |bp|p(T).|in", "x := p.n", "px := |bp|p.|in", nil},
	{"new text takes the old style", "pa; |bIF|p b", "a; WITH b", "pa; |bWITH|p b", nil},
	{"an insertion is plain", "plong text|i(*c*)|p\nb", "long text(*c*)x\nb", "plong text|i(*c*)|px\nb", nil},
	{"indenting keeps styles", "pa\n\t\t|bRETURN|p x", "a\n\tRETURN x", "pa\n\t|bRETURN|p x", nil},
	{"an empty run goes", "ba|p b |bc|p d", "a b  d", "ba|p b |p d", nil},
	{"the first run of a style stays", "pa b |bc|p d |be", "a b  d e", "pa b|b |p d |be", nil},
	{"objects outlive their text", "pa\nb |@|pc\nd", "a\nd", "pa\n|@|pd", nil},
	{"an object reads as a blank", "pa(T)|@|p.b", "a .b", "pa|@|p.b", system3Text},
	{"a view reads as nothing", "pa|@|pb c", "ab d", "pa|@|pb d", document},
	{"a run grows wide", "pa |bb|p Ж", "a Ж Ж", "pa |bЖ|p Ж", document},
	{"a document grows wide", "pa b", "a Ж", "pa Ж", document},
	{"nothing new goes into a fold", "pa;|[|p\nb;|]|ic", "a;\nb;x;c", "pa;|[|p\nb;|]|ix;c", document},
}

func TestEdits(t *testing.T) {
	for _, test := range edits {
		formats := []format{system3Text, document}
		if test.only != nil {
			formats = []format{test.only}
		}
		for _, file := range formats {
			text, err := Read([]byte(file(test.before)))
			if err != nil {
				t.Fatalf("%s: %v", test.name, err)
			}
			if got, err := text.Edit(test.text); err != nil || string(got) != file(test.after) {
				t.Errorf("%s: %v\n got %q\nwant %q", test.name, err, got, file(test.after))
			}
		}
	}
}

// foldedText is a text of Oberon V4 that is one collapsed fold.
func foldedText(hidden string) string {
	text := func(entries, characters string) string {
		return long(len(entries)+11) + entries + "\x00" + long(len(characters)) + characters
	}
	const font, size = "\x01F\x00\x0f\x00", "widthigh\x01"
	left := "\x00" + text(font+long(len(hidden)), hidden)
	return textTag + text(font+long(-len(left))+size+"FoldElems\x00New\x00"+left+
		"\x01\x0f\x00"+long(3)+"\x01\x0f\x00"+long(-1)+size+"\x01", "\x1ccap\x1c")
}

// looseText is longer than it says.
func looseText(characters string) string {
	n := len(characters)
	return textTag + long(20) + "\x01F\x00\x0f\x00" + long(n-3) + "\x00" + long(n-1) + characters
}

func textWithoutLength(characters string) string {
	return textTag + long(16) + "\x01F\x00\x0f\x00" + long(len(characters)) + "\x00" + characters
}

func text2013(characters string) string {
	n := len(characters)
	return tag2013 + long(19) + "\x01F\x00\x01\x00" + long(n) + "\x00" + long(n) + characters
}

func TestOtherOberonTexts(t *testing.T) {
	for _, test := range []struct{ before, reads, text, after string }{
		{foldedText("p(T).x"), "p(T).x ", "p.x ", foldedText("p.x")},
		{looseText("one\n\x00two\nend"), "one\n two\nend", "one\nend\nmore", looseText("one\n\x00end\nmore")},
		{textWithoutLength("a\rb c d"), "a\nb c d", "a", textWithoutLength("a")},
		{text2013("a\rb"), "a\nb", "a\nb\nc", text2013("a\rb\rc")},
	} {
		text, err := Read([]byte(test.before))
		if err != nil || text.String() != test.reads {
			t.Fatalf("%q: %v, %v", test.before, text, err)
		}
		if got, err := text.Edit(test.text); err != nil || string(got) != test.after {
			t.Errorf("%v\n got %q\nwant %q", err, got, test.after)
		}
	}
}

func TestDamagedDocuments(t *testing.T) {
	whole := document("pa|@|bb")
	for cut := 4; cut < len(whole); cut++ {
		if _, err := Read([]byte(whole[:cut])); err == nil {
			t.Errorf("the first %d bytes are taken for a document", cut)
		}
	}
	deep := node{typeName: "T"}
	for range maxStoreDepth {
		deep = node{"T", "x%%%", []node{deep}}
	}
	if _, err := Read([]byte(blackBoxTag + deep.bytes(-1))); err == nil {
		t.Error("stores nest without limit")
	}
	crumbs := textTag + long(0) + "\x01F\x00" + strings.Repeat("\x0f\x00"+long(1)+"\x01", maxParts+1)
	if _, err := Read([]byte(crumbs)); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("got %v, want an error that names the limit", err)
	}
}

// scrambled removes, repeats and indents some lines of a text.
func scrambled(text string, random *rand.Rand) string {
	lines := strings.SplitAfter(text, "\n")
	for range 5 {
		from := random.IntN(len(lines))
		to := min(from+random.IntN(4), len(lines)-1)
		lines = slices.Replace(lines, from, to, "\t"+lines[random.IntN(len(lines))]+"\n")
	}
	return strings.Join(lines, "")
}

// FuzzRead wants no panic, and each file that is read written back as it was.
func FuzzRead(f *testing.F) {
	for _, test := range edits {
		f.Add([]byte(document(test.before)))
		f.Add([]byte(system3Text(test.before)))
	}
	for _, data := range []string{foldedText("a\rb"), looseText("a\nb\nc d"), text2013("a\rb")} {
		f.Add([]byte(data))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := Read(data)
		if err != nil {
			return
		}
		if same, err := text.Edit(text.String()); err != nil || !bytes.Equal(same, data) {
			t.Errorf("%q is written as %q: %v", data, same, err)
		}
		_, _ = text.Edit(scrambled(text.String(), rand.New(rand.NewPCG(1, 2)))) // it may refuse
	})
}
