package diff

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/project"
)

// patchNames returns what the headings of a diff call some files.
//
// Both patch and git refuse a name that is absolute, that has ".." in it or that leads through a symbolic link. So
// the names are real paths below the working folder or, if a file lies outside it, below the folder elsewhere.
func patchNames(paths []string) (names []string, elsewhere string) {
	here := project.RealPath(".")
	base, targets := here, make([]string, len(paths))
	for i, path := range paths {
		targets[i] = project.RealPath(path)
		base = project.CommonFolder(base, targets[i])
	}
	for _, target := range targets {
		if below, err := filepath.Rel(base, target); err == nil {
			target = "./" + filepath.ToSlash(below) // git takes off the first part, and patch -p0 does not
		}
		names = append(names, quoted(target))
	}
	if base == here {
		return names, ""
	}
	return names, base
}

// quoted writes a name so that its end is clear: as a C string if it has odd characters, and before a tab if it has
// spaces.
func quoted(name string) string {
	var escaped strings.Builder
	for _, b := range []byte(name) {
		if b < ' ' || b == '"' || b == '\\' {
			fmt.Fprintf(&escaped, `\%03o`, b)
		} else {
			escaped.WriteByte(b)
		}
	}
	switch {
	case escaped.Len() > len(name):
		return `"` + escaped.String() + `"`
	case strings.Contains(name, " "):
		return name + "\t"
	}
	return name
}
