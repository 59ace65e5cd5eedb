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

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

// An Origin says where a project's files are, and how they are read and analysed.
type Origin struct {
	Config project.Config
	Paths  []string
	Stdin  []byte // all that was read from there, if "-" is among the paths

	Analysis *facts.Analysis
	Options  facts.Options
}

// A Workspace is a project at one moment. A change gives another, so an answer never rests on an older text than its
// own. Each answer is worked out when it is first asked for. Goroutines may share a workspace.
type Workspace struct {
	origin Origin
	texts  map[string]string // in the place of files, by the paths under which those are loaded

	project Memo[*project.Project]
	facts   Memo[[]*facts.Result]

	// earlier is a project that differs from this one in the file at edited alone, or nil.
	earlier *project.Project
	edited  string
}

// Open returns the workspace of the files as they are on disk.
func Open(origin Origin) *Workspace { return &Workspace{origin: origin, texts: map[string]string{}} }

// Edit returns the workspace in which a text takes the place of a file. Its path starts as those of the origin do.
func (w *Workspace) Edit(path, text string) *Workspace {
	next := w.Reread()
	next.texts[path], next.edited, next.earlier = text, path, w.surroundings(path)
	return next
}

// Revert returns the workspace in which a file is read from the disk again.
func (w *Workspace) Revert(path string) *Workspace {
	next := w.Reread()
	delete(next.texts, path)
	return next
}

// Reread returns the workspace after a change on disk. Edited texts stay.
func (w *Workspace) Reread() *Workspace {
	return &Workspace{origin: w.origin, texts: maps.Clone(w.texts)}
}

// surroundings returns a loaded project in which all files but one are as they are here, or nil.
func (w *Workspace) surroundings(path string) *project.Project {
	if in, loaded := w.project.peek(); loaded {
		return in
	} else if w.edited == path {
		return w.earlier
	}
	return nil
}

// Project returns all files, checked. Errors in them are among its diagnostics, and leave the other files usable.
func (w *Workspace) Project(ctx context.Context) (*project.Project, error) {
	return w.project.Get(ctx, func() (*project.Project, error) {
		config := w.origin.Config
		config.Overlay, config.KeepGoing = w.texts, true
		silent := report.Console{In: bytes.NewReader(w.origin.Stdin), Out: io.Discard, Err: io.Discard}
		return config.Load(silent, w.origin.Paths)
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
			if results[i], err = w.analyse(ctx, program); err != nil {
				return nil, err
			}
		}
		return results, nil
	})
}

func (w *Workspace) analyse(ctx context.Context, program project.Program) (*facts.Result, error) {
	options := w.origin.Options
	options.Context = ctx
	return program.Analyse(w.origin.Analysis, options)
}
