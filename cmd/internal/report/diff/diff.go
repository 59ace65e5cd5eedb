// Package diff prints rewrites as unified diffs.
package diff

import (
	"bufio"
	"io"
	"path/filepath"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/transform"
)

var diffColours = map[byte]report.Colour{'+': report.Green, '-': report.Red, '@': report.Cyan}

// Print writes the changes to some files as one unified diff.
func Print(to io.Writer, files []transform.File) error {
	w, colours := bufio.NewWriter(to), report.PaletteFor(to)
	for _, file := range files {
		if !file.Changed() {
			continue
		}
		path := filepath.ToSlash(file.Before.Path)
		for line := range strings.Lines(udiff.Unified(path, path, diffText(file.Before, to), diffText(file.After, to))) {
			_, _ = w.WriteString(colours.Paint(diffColours[line[0]], strings.TrimSuffix(line, "\n")) + "\n") // Flush reports errors
		}
	}
	return w.Flush()
}

// diffText returns a file's own bytes where patch could apply a diff of them, and else text for people.
func diffText(file *source.File, to io.Writer) string {
	wide := file.Encoding == source.UTF16LE || file.Encoding == source.UTF16BE
	if wide || file.Encoding == source.Binary || file.Newline() == "\r" || report.IsTerminal(to) {
		return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(file.Text)
	}
	return string(file.Bytes())
}
