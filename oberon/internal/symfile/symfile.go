// Package symfile reads the symbol files in which compilers keep the interfaces of compiled modules: voc's binary
// .sym files, and the textual head of obc's .k files.
//
// Each reader builds the exported declarations and the graph of their types. One printer then writes them as a
// DEFINITION, so that the rest of the front end treats a compiled module like any other interface. Integer types are
// written by their width, which makes the text mean the same under every choice of sizes.
package symfile

import (
	"errors"
	"fmt"
	"path/filepath"
)

// A Module is the interface of a compiled module.
type Module struct {
	Name string
	// Uses lists the modules that its code imports. The definition imports only those whose types it names.
	Uses []string
	// Definition is a DEFINITION text. Its strings hold the bytes that the compiler saw.
	Definition []byte
}

// The suffixes of symbol files.
const (
	VocSuffix = ".sym"
	ObcSuffix = ".k"
)

// ErrVersion is wrapped in the error for a file that another compiler, or another version, wrote.
var ErrVersion = errors.New("the symbol file is of another compiler or version")

var errCutShort = errors.New("the symbol file is cut short; compile its module again")

func damaged(format string, args ...any) error {
	return fmt.Errorf("the symbol file is damaged (%s); compile its module again", fmt.Sprintf(format, args...))
}

// Read reads the contents of a symbol file. The suffix of its path tells the format.
func Read(path string, data []byte) (*Module, error) {
	read := readVoc
	if filepath.Ext(path) == ObcSuffix {
		read = readObc
	}
	exports, err := read(data)
	if err != nil {
		return nil, err
	}
	text, err := exports.definition()
	if err != nil {
		return nil, err
	}
	return &Module{Name: exports.module, Uses: exports.uses, Definition: text}, nil
}

// maxDepth bounds the nesting of types, so that readers and printer may recurse.
const maxDepth = 1000

// A failure keeps the first error, so that a reader need not check after every field.
type failure struct{ err error }

func (f *failure) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

func (f *failure) ok() bool { return f.err == nil }
