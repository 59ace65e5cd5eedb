package project

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

// File returns the given Oberon file with a path, be it one with errors; or nil.
func (in *Project) File(path string) *source.File {
	for file := range in.modulesByFile() {
		if file.Path == path {
			return file
		}
	}
	return nil
}

// Isolate returns the program of one of the Oberon files, or of another text of it, against its imports' interfaces.
func (in *Project) Isolate(file *source.File) *oberon.Program { return in.oberon.Isolate(file) }
