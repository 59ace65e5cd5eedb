package workspace

import (
	"context"
	"errors"
	"slices"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

// A File is an Oberon file as a library by itself.
type File struct {
	Source *source.File
	// Program has the file's modules, and their imports as interfaces. A module with errors is an interface too.
	// The diagnostics are those of the file. A rewrite of this program is right in the whole one.
	Program *oberon.Program
	// Baseline is the file of accepted findings that the settings name, or "".
	Baseline string
	// ProjectSize is the length of all the text that a load of the whole project checks.
	ProjectSize int

	// isolate returns the program of another text of the file.
	isolate   func(text *source.File) project.Program
	program   project.Program
	origin    Origin
	facts     Memo[*facts.Result]
	rewritten Memo[*transform.Result]
}

// ErrNoModule says that a path is not that of an Oberon file of the project.
var ErrNoModule = errors.New("it is not among the Oberon files of the project")

// A fileKey is a path, and the loaded project that gives the file its imports.
type fileKey struct {
	path string
	in   *project.Project
}

// Alone checks one Oberon file, and none of its importers.
//
// Until [Workspace.Project] has been asked, it makes do with the project as it was last loaded, and puts the edited
// texts into that. What only a load can tell, such as the dialect or where a new import lies, may then be out of date.
func (w *Workspace) Alone(ctx context.Context, path string) (*File, error) {
	in, err := w.surroundings(ctx, path)
	if errors.Is(err, exit.BadInput) || err == nil && in.File(path) == nil {
		return nil, ErrNoModule
	} else if err != nil {
		return nil, err
	}
	memo, _ := w.files.LoadOrStore(fileKey{path, in}, new(Memo[*File]))
	return memo.(*Memo[*File]).Get(ctx, func() (*File, error) {
		f := &File{Source: in.File(path), Baseline: in.Baseline(), ProjectSize: in.Size(), origin: w.origin}
		var others []*source.File
		for _, file := range in.OberonFiles() {
			if text, isEdited := w.texts[file.Path]; isEdited && text != file.Text && file == f.Source {
				f.Source = file.WithText(text)
			} else if isEdited && text != file.Text {
				others = append(others, file.WithText(text))
			}
		}
		f.isolate = func(text *source.File) project.Program { return in.Isolate(text, others...) }
		f.program = f.isolate(f.Source)
		f.Program = f.program.Oberon
		return f, nil
	})
}

// surroundings returns the most recent project that has a file.
func (w *Workspace) surroundings(ctx context.Context, path string) (*project.Project, error) {
	if in, isLoaded := w.project.peek(); isLoaded {
		return in, nil
	}
	if w.disk.latest.Load() == nil && w.disk.loading.Acquire(ctx, 1) == nil { // a load that is under way will do
		w.disk.loading.Release(1)
	}
	if in := w.disk.latest.Load(); in != nil && in.File(path) != nil {
		return in, nil
	}
	return w.Project(ctx)
}

// Facts returns the analysis of the file, which is true whatever other modules do.
func (f *File) Facts(ctx context.Context) (*facts.Result, error) {
	return f.facts.Get(ctx, func() (*facts.Result, error) { return f.origin.analyse(ctx, f.program) })
}

// Modules returns those of the file, with errors or without.
func (f *File) Modules() []*types.Module {
	return slices.DeleteFunc(slices.Clone(f.Program.Modules), func(m *types.Module) bool { return m.File != f.Source })
}

// HasErrors reports whether a module of the file cannot be analysed for its errors.
func (f *File) HasErrors() bool { return len(f.Program.Failed) > 0 }
