package lsp

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

// locate returns a place that the editor can open.
func (s *server) locate(now *snapshot, file *source.File, span source.Span) protocol.Location {
	at := protocol.Location{URI: now.texts[file.Path].uri, Range: rangeOf(file, span)}
	if at.URI != "" {
		return at
	}
	path, err := filepath.Abs(file.Path)
	if !isPlain(file) {
		path, err = s.copies.of(file)
	}
	if err != nil {
		s.log(err)
	}
	at.URI = uri.File(path)
	return at
}

// isPlain reports whether an editor shows the text of a file when it opens it. That is not so for one with attributes,
// nor for the interfaces that are built in, or made from symbol files or variants.
func isPlain(file *source.File) bool {
	_, err := os.Stat(file.Path)
	isSymbols := strings.HasPrefix(file.Text, "DEFINITION") && !oberon.IsSource(file.Path)
	return err == nil && !file.Encoding.HasAttributes() && !isSymbols
}

// copies keeps texts in read-only files, until the server ends.
type copies struct {
	mu     sync.Mutex
	folder string
}

func (c *copies) of(file *source.File) (path string, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.folder == "" {
		if c.folder, err = os.MkdirTemp("", "typeflow-"); err != nil {
			return "", err
		}
	}
	name, _, _ := strings.Cut(filepath.Base(file.Path), ".")
	path = filepath.Join(c.folder, fmt.Sprintf("%.6x", sha256.Sum256([]byte(file.Text))), name+".Mod")
	if _, err := os.Stat(path); err == nil {
		return path, nil
	} else if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, []byte(file.Text), 0o400)
}

// has reports whether a file is one of the copies.
func (c *copies) has(path string) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.folder == filepath.Dir(filepath.Dir(path))
}

func (c *copies) remove() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return os.RemoveAll(c.folder)
}
