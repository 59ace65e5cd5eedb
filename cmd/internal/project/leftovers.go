package project

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/write/replace"
)

// mindLeftovers deals with what a killed run has left among the sources, before those are read. Only a command
// that is to write them may change them.
func (c Config) mindLeftovers(console report.Console, paths []string) error {
	var folders []string
	for _, root := range paths {
		walk(root, c.Exclude, func(path string) bool {
			if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
				path = RealPath(path)
			}
			folders = append(folders, filepath.Dir(path))
			return true
		})
	}
	if folders = slices.Compact(folders); !c.InPlace {
		console.Notes(replace.Tell(folders)...)
		return nil
	}
	notes, err := replace.ClearUp(folders)
	console.Notes(notes...)
	return err
}
