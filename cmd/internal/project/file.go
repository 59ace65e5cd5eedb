package project

import (
	"maps"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/framework/source"
)

// OberonFiles returns the given ones, those with errors among them, in the order of their paths.
func (in *Project) OberonFiles() []*source.File {
	byPath := func(a, b *source.File) int { return strings.Compare(a.Path, b.Path) }
	return slices.SortedFunc(maps.Keys(in.modulesByFile()), byPath)
}

// File returns the given Oberon file with a path, be it one with errors; or nil.
func (in *Project) File(path string) *source.File {
	for file := range in.modulesByFile() {
		if file.Path == path {
			return file
		}
	}
	return nil
}

// Size returns the length of the Oberon modules that have no errors, imports among them.
func (in *Project) Size() (bytes int) {
	for _, m := range in.oberon.Modules {
		if m.File != nil {
			bytes += len(m.File.Text)
		}
	}
	return bytes
}

// Inputs lists the files and folders whose change may change the project.
func (in *Project) Inputs() []string {
	inputs := slices.Concat(in.paths, in.config.Include, in.Paths(), []string{in.config.baseline})
	return slices.DeleteFunc(inputs, func(path string) bool { return path == "" })
}

// Isolate returns the program of one of the Oberon files, or of another text of it, against its imports' interfaces.
// Later texts of those may follow.
func (in *Project) Isolate(file *source.File, others ...*source.File) Program {
	return Program{Oberon: in.oberon.Isolate(file, others...), rules: in.config.rules}
}
