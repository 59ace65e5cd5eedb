package sarif

import (
	"crypto/sha256"
	"fmt"
	"strings"
)

// A fingerprinter names results so that they are known again after their lines have moved: by their rule, their file,
// the words of their line, and how many results before them agree in all that.
type fingerprinter map[[sha256.Size]byte]int

// of returns the partial fingerprints of the next result. GitHub reads only primaryLocationLineHash.
func (seen fingerprinter) of(e entry) map[string]string {
	_, line := e.file.Line(e.file.Position(e.span.Pos).Line)
	words := append([]string{e.rule, locateFile(e.file).URI}, strings.Fields(line)...)
	hash := sha256.Sum256([]byte(strings.Join(words, " ")))
	seen[hash]++
	return map[string]string{"primaryLocationLineHash": fmt.Sprintf("%x:%d", hash[:8], seen[hash])}
}
