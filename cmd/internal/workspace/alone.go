package workspace

import (
	"context"
	"fmt"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
)

// A File is an Oberon file as a library by itself.
type File struct {
	Source *source.File
	// Program has the file's modules, and their imports as interfaces. A module with errors is an interface too.
	// The diagnostics are those of the file. A rewrite of this program is right in the whole one.
	Program *oberon.Program
	Facts   *facts.Result
}

// Alone checks and analyses one Oberon file, and none of its importers. It is quick if no other file has changed since
// the whole project was last loaded.
func (w *Workspace) Alone(ctx context.Context, path string) (*File, error) {
	in := w.surroundings(path)
	if in == nil {
		var err error
		if in, err = w.Project(ctx); err != nil {
			return nil, err
		}
	}
	file := in.File(path)
	if file == nil {
		return nil, fmt.Errorf("%s is not among the Oberon files of the project", path)
	}
	if text, isEdited := w.texts[path]; isEdited {
		file = file.WithText(text)
	}
	alone := in.Isolate(file)
	found, err := w.analyse(ctx, project.Program{Oberon: alone})
	if err != nil {
		return nil, err
	}
	return &File{file, alone, found}, nil
}
