package main

import (
	"bytes"
	"encoding/binary"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

const (
	formHead = "MODULE M; (* Größe *)\nTYPE P = POINTER TO R; R = RECORD END; Q = POINTER TO RECORD (R) n: INTEGER END;\nPROCEDURE Do*(p: P);\n"
	formTail = "END Do;\nEND M.\n\nM.Do ~ text after the end, with an open (* comment\n"

	formBefore = formHead + "BEGIN\n\tp(Q).n := 1;\n\tINC(p(Q).n)\n" + formTail
	formAfter  = formHead + "\tVAR q: Q;\nBEGIN\n\tq := p(Q);\n\tq.n := 1;\n\tINC(q.n)\n" + formTail
)

func runCommand(args ...string) (status int, output string) {
	var text bytes.Buffer
	root := newRoot()
	root.SetArgs(args)
	root.SetIn(strings.NewReader(""))
	root.SetOut(&text)
	root.SetErr(&text)
	return execute(root), text.String()
}

func saved(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "M.Mod")
	if err := os.WriteFile(path, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFilesKeepTheirForm(t *testing.T) {
	for name, form := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Latin-1": charmap.ISO8859_1,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			encode := func(text string) []byte {
				data, err := form.NewEncoder().Bytes([]byte(strings.ReplaceAll(text, "\n", lineEnd)))
				if err != nil {
					t.Fatal(err)
				}
				return data
			}
			path := saved(t, encode(formBefore))
			status, output := runCommand("optimize", "-w", path)
			if got, _ := os.ReadFile(path); status != exitDone || !bytes.Equal(got, encode(formAfter)) {
				t.Errorf("%s with %q: status %d, %s\n%q", name, lineEnd, status, output, got)
			}
		}
	}
}

// binaryText returns a V4 text with one run in one font.
func binaryText(text string) []byte {
	runs := binary.LittleEndian.AppendUint32([]byte("\x01Syntax10.Scn.Fnt\x00\x00\x00"), uint32(len(text)))
	runs = binary.LittleEndian.AppendUint32(append(runs, 0), uint32(len(text)))
	header := binary.LittleEndian.AppendUint32([]byte{0xF0, 0x01}, uint32(6+len(runs)))
	return append(append(header, runs...), strings.ReplaceAll(text, "\n", "\r")...)
}

func TestBinaryTextsAreNeverOverwritten(t *testing.T) {
	plain := strings.NewReplacer("Größe", "size")
	original := binaryText(plain.Replace(formBefore))
	path, out := saved(t, original), t.TempDir()
	for _, args := range [][]string{{"-w"}, {"-o", filepath.Dir(path)}} {
		status, output := runCommand(append([]string{"optimize", path}, args...)...)
		if got, _ := os.ReadFile(path); status != exitBadInput || !strings.Contains(output, "binary Oberon text") || !bytes.Equal(got, original) {
			t.Errorf("%v: status %d, %s", args, status, output)
		}
	}
	status, output := runCommand("optimize", path, "-o", out)
	got, _ := os.ReadFile(filepath.Join(out, "M.Mod"))
	if status != exitDone || !strings.Contains(output, "written as plain text") || string(got) != plain.Replace(formAfter) {
		t.Errorf("-o: status %d, %s\n%q", status, output, got)
	}
}

func TestVerifyTellsProgramsApart(t *testing.T) {
	programOf := func(body string) program {
		text := "MODULE M; IMPORT In, Out; VAR n: INTEGER; BEGIN In.Int(n); " + body + " END M."
		return program{oberon: oberon.Check([]*source.File{source.NewFile("M.Mod", text)}, oberon.Config{})}
	}
	for _, c := range []struct{ before, after, want string }{
		{"Out.Int(n, 0)", "Out.Int(7, 0)", ""},
		{"Out.Ln; Out.Int(n, 0)", "Out.Ln; Out.Int(8, 0)", "differs on line 2"},
		{"ASSERT(n = 0)", "", "lost a trap"},
		{"", "ASSERT(n = 0)", "it traps"},
	} {
		err := verify(programOf(c.before), programOf(c.after), strings.NewReader("7"))
		if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q against %q: got %v, want %q", c.before, c.after, err, c.want)
		}
	}
}
