package project

import "path/filepath"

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
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
