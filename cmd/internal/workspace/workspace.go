// Package workspace holds a project whose files change, and answers questions about it as it stands. The viewer and
// the language server are two faces on it.
//
// There are two kinds of answer. [Workspace.Alone] checks and analyses one file against the interfaces of its
// imports. That takes milliseconds, and is true whatever the other modules do, since it takes them for unseen code.
// [Workspace.Project] and [Workspace.Facts] are about the whole program. They know more, and take as long as a command.
package workspace

import (
	"bytes"
	"context"
	"io"
	"maps"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
)

// An Origin says where a project's files are, and how they are read and analysed.
type Origin struct {
	Config project.Config
	Paths  []string
	Stdin  []byte // all that was read from there, if "-" is among the paths

	Analysis *facts.Analysis
	Options  facts.Options
}

// A Workspace is a project at one moment. A change gives another, so an answer about a file never rests on an older
// text of it. Each answer is worked out when it is first asked for. Goroutines may share a workspace.
type Workspace struct {
	origin Origin
	texts  map[string]string // in the place of files, by the paths under which those are loaded

	*answers
	disk *disk
}

// answers are shared by the workspaces whose files all read the same.
type answers struct {
	project Memo[*project.Project]
	facts   Memo[[]*facts.Result]
	files   sync.Map // of *Memo[*File], by fileKey
}

// A disk is shared by the workspaces between which only edited texts have changed.
type disk struct {
	// latest is the project that one of them has loaded last.
	latest atomic.Pointer[project.Project]
	// loading is held while one is loaded. That cannot be cancelled, so stale loads must not pile up.
	loading *semaphore.Weighted
}

func newDisk(latest *project.Project) *disk {
	d := &disk{loading: semaphore.NewWeighted(1)}
	d.latest.Store(latest)
	return d
}

// Open returns the workspace of the files as they are on disk.
func Open(origin Origin) *Workspace {
	return &Workspace{origin, map[string]string{}, &answers{}, newDisk(nil)}
}

// Edit returns the workspace in which a text takes the place of a file, or is a new one.
func (w *Workspace) Edit(path, text string) *Workspace {
	next := &Workspace{w.origin, maps.Clone(w.texts), &answers{}, w.disk}
	next.texts[path] = text
	if in, isLoaded := w.project.peek(); isLoaded && in.File(path) != nil && in.File(path).Text == text {
		next.answers = w.answers
	}
	return next
}

// Revert returns the workspace in which a file is read from the disk again.
func (w *Workspace) Revert(path string) *Workspace {
	next := w.Reread()
	delete(next.texts, path)
	if in := w.disk.latest.Load(); in != nil && isSaved(in.File(path)) {
		next.disk = newDisk(in)
	}
	return next
}

func isSaved(file *source.File) bool {
	if file == nil {
		return false
	}
	saved, err := file.Encoding.Read(file.Path)
	return err == nil && saved.Text == file.Text
}

// Reread returns the workspace after a change on disk. Edited texts stay.
func (w *Workspace) Reread() *Workspace {
	return &Workspace{w.origin, maps.Clone(w.texts), &answers{}, newDisk(nil)}
}

// Project returns all files, checked. Errors in them are among its diagnostics, and leave the other files usable.
func (w *Workspace) Project(ctx context.Context) (*project.Project, error) {
	return w.project.Get(ctx, func() (*project.Project, error) {
		if err := w.disk.loading.Acquire(ctx, 1); err != nil {
			return nil, err
		}
		defer w.disk.loading.Release(1)
		config := w.origin.Config
		config.Overlay, config.KeepGoing = w.texts, true
		silent := report.Console{In: bytes.NewReader(w.origin.Stdin), Out: io.Discard, Err: io.Discard}
		in, err := config.Load(silent, w.origin.Paths)
		w.disk.latest.Store(in)
		return in, err
	})
}

// Facts returns the analysis of each of the project's programs.
func (w *Workspace) Facts(ctx context.Context) ([]*facts.Result, error) {
	in, err := w.Project(ctx)
	if err != nil {
		return nil, err
	}
	return w.facts.Get(ctx, func() (results []*facts.Result, err error) {
		results = make([]*facts.Result, len(in.Programs))
		for i, program := range in.Programs {
			if results[i], err = w.origin.analyse(ctx, program); err != nil {
				return nil, err
			}
		}
		return results, nil
	})
}

func (o Origin) analyse(ctx context.Context, program project.Program) (*facts.Result, error) {
	options := o.Options
	options.Context = ctx
	return program.Analyse(o.Analysis, options)
}
