package source

import (
	"encoding/binary"
	"path/filepath"
	"strings"
	"testing"
)

var plainFiles = []struct {
	data, text string
	encoding   Encoding
}{
	{"a\r\nü", "a\r\nü", UTF8},
	{"\xef\xbb\xbfü", "ü", UTF8WithMark},
	{"\xff\xfea\x00\xfc\x00\x3d\xd8\x00\xde", "aü😀", UTF16LE},
	{"\xfe\xff\x00a\x00\xfc", "aü", UTF16BE},
	{"a\x00b\x00", "ab", UTF16LE},
	{"Z\xfcrich", "Zürich", Latin1},
	{"Z\x85rich \xfc\xab", "Zürich \u0085«", OberonCharset},
}

func TestPlainFilesSurvive(t *testing.T) {
	for _, test := range plainFiles {
		f, err := Decode("f", []byte(test.data))
		if err != nil {
			t.Fatal(err)
		}
		back := string(f.WithText(f.Text).Bytes())
		if f.Text != test.text || f.Encoding != test.encoding || back != test.data {
			t.Errorf("%q is read as %q in %s, and written as %q", test.data, f.Text, f.Encoding, back)
		}
	}
}

const (
	textTag, oldTextTag              = "\xf0\x01", "\x01\xf0"
	objectTextTag, manyObjectTextTag = "\xf0\x00", "\xf0\x02"
	documentTag, metaTag             = "\xf7\x07", "\xf7\x08"
)

// A run is some characters or, if it has contents, a fold element.
type run struct{ characters, contents string }

func long(n int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(n))) }

// binaryText returns a text without its tag.
func binaryText(runs ...run) string {
	header, characters, font, kind := "", "", "Syntax10.Scn.Fnt\x00", "FoldElems\x00New\x00"
	for _, r := range runs {
		header, font = header+"\x01"+font+"\x0f\x00", ""
		if r.contents == "" {
			header, characters = header+long(len(r.characters)), characters+r.characters
			continue
		}
		header += long(-len(r.contents)) + long(0) + long(0) + "\x01" + kind + r.contents
		characters, kind = characters+"\x1c", ""
	}
	header += "\x00" + long(len(characters))
	return long(len(textTag)+4+len(header)) + header + characters
}

func collapsed(hidden ...run) []run {
	return []run{{contents: "\x00" + binaryText(hidden...)}, {characters: "caption"}, {contents: "\x01"}}
}

const documentHeader = "TextDocs.NewDoc\x00" + "x.y.w.h."

// objectText is a System 3 text with an object of its own library, and two of a public one.
var objectText = func() string {
	run := func(font string, length int) string { return font + "\x0f\x00" + long(length) }
	runs := run("\x01Syntax10.Scn.Fnt\x00", 2) + run("\x00", 1) + run("\x01", 2) +
		run("\x02Icons.Lib\x00", 2) + run("\x01", 1) + "\x00" + long(8)
	return long(len(textTag)+4+len(runs)) + runs + "ab\x00cdXYe"
}()

var binaryTexts = []struct{ data, text string }{
	{textTag + binaryText(run{characters: "a\r"}, run{characters: "\x85"}), "a\nü"},
	{
		oldTextTag + binaryText(run{characters: "a"}, run{contents: "\x07"}, run{characters: "b"},
			run{contents: "\x02"}), "a b ",
	},
	{documentTag + documentHeader + textTag + binaryText(run{characters: "a"}), "a"},
	{documentTag + documentHeader + metaTag + long(3) + "abc" + objectTextTag + objectText, "ab cd e"},
	{manyObjectTextTag + objectText, "ab cd e"},
	{
		textTag + binaryText(collapsed(append(collapsed(run{characters: "inner"}), run{characters: "outer"})...)...),
		"inner outer ",
	},
}

func TestBinaryTexts(t *testing.T) {
	for _, test := range binaryTexts {
		f, err := Decode("f", []byte(test.data))
		if err != nil || f.Text != test.text || f.Encoding != Binary {
			t.Errorf("got %+v, %v; want %q", f, err, test.text)
		}
		if saved, err := f.WithText(f.Text).Saved(); err != nil || string(saved) != test.data {
			t.Errorf("%q is saved as %q, %v", test.data, saved, err)
		}
		for cut := len(textTag); cut < len(test.data); cut++ {
			if _, err := Decode("f", []byte(test.data[:cut])); err == nil {
				t.Errorf("the first %d bytes of %q are taken for a text", cut, test.text)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, data := range map[string]string{
		"not valid UTF-16":      "\xff\xfe\x3d\xd8a\x00",
		"do not pair up":        textTag + binaryText(collapsed(run{characters: "x"})[:2]...),
		"holds no text":         documentTag + documentHeader + "\xdb\x00",
		"larger than the limit": strings.Repeat(" ", maxFileSize+1),
	} {
		if _, err := Decode("f", []byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	missing := filepath.Join(t.TempDir(), "missing")
	if _, err := Read(missing); err == nil || strings.Count(err.Error(), missing) != 1 {
		t.Errorf("got %v, want an error that names the file once", err)
	}
}

func TestCodePages(t *testing.T) {
	for _, test := range []struct{ name, data, text string }{
		{"windows-1251", "\xcc\xe8\xf0", "Мир"},
		{"CP866", "\x8c\xa8\xe0", "Мир"},
		{"koi8_r", "\xed\xc9\xd2", "Мир"},
		{"latin1", "\x85\xfc", "\u0085ü"},
		{"windows-1251", "Мир", "Мир"}, // valid UTF-8 stays that
	} {
		encoding, err := EncodingNamed(test.name)
		if err != nil {
			t.Fatal(err)
		}
		if f, err := encoding.Decode("f", []byte(test.data)); err != nil || f.Text != test.text {
			t.Errorf("%s: got %+v, %v; want %q", test.name, f, err, test.text)
		}
	}
	if _, err := EncodingNamed("klingon"); err == nil || !strings.Contains(err.Error(), "windows-1251") {
		t.Errorf("got %v, want an error that lists the encodings", err)
	}
}

func TestEveryByteSurvivesEveryCodePage(t *testing.T) {
	data := []byte("ab")
	for b := range 256 {
		data = append(data, byte(b))
	}
	for _, name := range EncodingNames() {
		encoding, _ := EncodingNamed(name)
		if f, err := encoding.Decode("f", data); err != nil || string(f.Bytes()) != string(data) {
			t.Errorf("%s: got %+v, %v", name, f, err)
		}
	}
}

func TestNewline(t *testing.T) {
	for text, want := range map[string]string{"": "\n", "a\nb": "\n", "a\r\nb\r\nc\n": "\r\n", "a\rb\rc\r\n": "\r"} {
		if got := NewFile("f", text).Newline(); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// FuzzDecode wants no panic, and every plain file written back as it was.
func FuzzDecode(f *testing.F) {
	for _, test := range plainFiles {
		f.Add(test.data)
	}
	for _, test := range binaryTexts {
		f.Add(test.data)
	}
	f.Fuzz(func(t *testing.T, data string) {
		file, err := Decode("f", []byte(data))
		if err == nil && !file.Encoding.HasAttributes() && string(file.Bytes()) != data {
			t.Errorf("%q is written as %q", data, file.Bytes())
		}
	})
}
