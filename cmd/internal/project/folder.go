package project

import (
	"path/filepath"

	"github.com/typeflow/typeflow/cmd/internal/write/replace"
)

// CommonFolder returns the nearest of a folder and its ancestors that holds a path. Both are absolute.
func CommonFolder(folder, path string) string {
	for folder != filepath.Dir(folder) {
		if below, err := filepath.Rel(folder, path); err == nil && filepath.IsLocal(below) {
			break
		}
		folder = filepath.Dir(folder)
	}
	return folder
}

// RealPath returns the absolute path that leads to a file through no symbolic link, as far as there is such a file.
func RealPath(path string) string { return replace.RealPath(path) }
