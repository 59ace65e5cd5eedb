package cli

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

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/cmd/internal/exit"
)

const (
	formHead = "MODULE M; (* Größe *)\nTYPE P = POINTER TO R; R = RECORD END; " +
		"Q = POINTER TO RECORD (R) n: INTEGER END;\nPROCEDURE Do*(p: P);\n"
	formTail = "END Do;\nEND M.\n\nM.Do ~ text after the end, with an open (* comment\n"

	formBefore = formHead + "BEGIN\n\tp(Q).n := 1;\n\tINC(p(Q).n)\n" + formTail
	formAfter  = formHead + "\tVAR q: Q;\nBEGIN\n\tq := p(Q);\n\tq.n := 1;\n\tINC(q.n)\n" + formTail
)

func runCommand(args ...string) (status exit.Status, output string) {
	var text bytes.Buffer
	root := newRoot(analyses.All())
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
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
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
			status, output := runCommand("optimize", "--rules=all", "-w", path)
			if got, _ := os.ReadFile(path); status != exit.Done || !bytes.Equal(got, encode(formAfter)) {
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

func TestBinaryTextsStayBinaryInPlace(t *testing.T) {
	plain := strings.NewReplacer("Größe", "size")
	original := binaryText(plain.Replace(formBefore))
	path, out := saved(t, original), t.TempDir()
	status, output := runCommand("optimize", "--rules=all", path, "-o", out)
	got, _ := os.ReadFile(filepath.Join(out, "M.Mod"))
	if status != exit.Done || !strings.Contains(output, "written as plain text") ||
		string(got) != plain.Replace(formAfter) {
		t.Errorf("-o: status %d, %s\n%q", status, output, got)
	}
	status, output = runCommand("optimize", "--rules=all", path, "-o", filepath.Dir(path))
	if got, _ = os.ReadFile(path); status != exit.BadInput || !bytes.Equal(got, original) {
		t.Errorf("-o onto the input: status %d, %s", status, output)
	}
	status, output = runCommand("optimize", "--rules=all", "-w", path)
	if got, _ = os.ReadFile(path); status != exit.Done || !bytes.Equal(got, binaryText(plain.Replace(formAfter))) {
		t.Errorf("-w: status %d, %s\n%q", status, output, got)
	}
}
