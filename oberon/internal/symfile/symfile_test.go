package symfile_test

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/internal/symfile"
	"github.com/typeflow/typeflow/oberon/syntax"
)

// The symbol files in testdata are what voc and obc made of the modules there; obc's lack the constant NIL.
var samples = []string{"Base.sym", "Tree.sym", "Base.k", "Tree.k"}

func sample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestDefinitions(t *testing.T) {
	for _, name := range samples {
		m, err := symfile.Read(name, sample(t, name))
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(string(sample(t, name+".golden")), string(m.Definition)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
		if usesBase := slices.Contains(m.Uses, "Base"); usesBase != (m.Name == "Tree") {
			t.Errorf("%s uses %v", name, m.Uses)
		}
	}
}

func TestCutShort(t *testing.T) {
	for _, name := range samples {
		data, between := sample(t, name), 0
		end := len(data)
		if checksum := bytes.Index(data, []byte("(CHKSUM")); checksum >= 0 {
			end = checksum + bytes.IndexByte(data[checksum:], ')')
		}
		for cut := range end {
			_, err := symfile.Read(name, data[:cut])
			if err == nil {
				between++
			} else if !strings.Contains(err.Error(), "cut short") {
				t.Errorf("the first %d bytes of %s: %v", cut, name, err)
			}
		}
		// Nothing marks the end of voc's files, so a cut before each exported object goes unnoticed.
		if want := map[string]int{"Base.sym": 23, "Tree.sym": 3}[name]; between != want {
			t.Errorf("%d parts of %s are taken for the whole, want %d", between, name, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, test := range []struct {
		name, old, new, want string
		otherVersion         bool
	}{
		{"Base.sym", "\xf7\x84", "\xf7\x82", "F7 82", true},
		{"Base.sym", "Handle", "Han le", "not a name", false},
		{"Base.sym", "\x14\x7c\x02Count", "\x3f\x7c\x02Count", "tag 63", false},
		{"Base.k", "0x00030490", "0x00020907", "obc 2.9", true},
		{"Base.k", "!! (SYMFILE", "MODULE", "SYMFILE", true},
		{"Base.k", "INTCONST 40", "INTCONST 41", "checksum", false},
	} {
		_, err := symfile.Read(test.name, bytes.Replace(sample(t, test.name), []byte(test.old), []byte(test.new), 1))
		if err == nil || !strings.Contains(err.Error(), test.want) ||
			errors.Is(err, symfile.ErrVersion) != test.otherVersion {
			t.Errorf("%s with %q: got %v, want %q", test.name, test.new, err, test.want)
		}
	}
}

func FuzzVoc(f *testing.F) {
	f.Add(sample(f, "Base.sym"))
	f.Add(sample(f, "Tree.sym"))
	f.Fuzz(func(t *testing.T, data []byte) { readAnything(t, "M.sym", data) })
}

// FuzzObc mends the checksum, which would else stop nearly every input.
func FuzzObc(f *testing.F) {
	f.Add(sample(f, "Base.k"))
	f.Add(sample(f, "Tree.k"))
	f.Fuzz(func(t *testing.T, data []byte) {
		readAnything(t, "M.k", data)
		readAnything(t, "M.k", symfile.WithChecksum(data))
	})
}

// readAnything wants an error, or the DEFINITION of the module.
func readAnything(t *testing.T, path string, data []byte) {
	m, err := symfile.Read(path, data)
	if err != nil || syntax.IsReserved(m.Name) {
		return
	}
	tree, _ := syntax.Parse(source.NewFile(path, string(m.Definition)))
	if !tree.Definition || tree.Name.Name != m.Name {
		t.Errorf("%s is read as:\n%s", m.Name, m.Definition)
	}
}
