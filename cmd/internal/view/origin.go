package view

import (
	"context"
	"maps"
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
	"github.com/typeflow/typeflow/framework/source"
)

// edits are the texts of scratch copies, by the paths of their files.
type edits map[string]string

// An origin is where the texts of a program come from.
type origin interface {
	// read checks the program, with some texts in place of their files.
	read(context.Context, edits) reading
}

// A reading is a program as it was read at one time.
type reading struct {
	program project.Program
	// usable says that the program is fit to be shown, which with --keep-going it may be despite errors.
	usable bool
	errors []errorEntry
	// texts has the files that may be edited, by path.
	texts map[string]string
}

// An errorEntry is an error in a text. One that is about the whole program has only a message.
type errorEntry struct {
	report.Location
	Message string `json:"message"`
}

func (r *reading) paths() []string { return slices.Sorted(maps.Keys(r.texts)) }

func failure(err error) reading { return reading{errors: []errorEntry{{Message: err.Error()}}} }

// mostErrors is how many are sent to the page.
const mostErrors = 100

func (r *reading) noteErrors(diagnostics source.Diagnostics) {
	for _, d := range diagnostics {
		if d.Severity != source.Error || len(r.errors) == mostErrors {
			continue
		}
		entry := errorEntry{Message: d.Message}
		if d.File != nil {
			entry.Location, r.texts[d.File.Path] = report.Locate(d.File.Position(d.Offset)), d.File.Text
		}
		r.errors = append(r.errors, entry)
	}
}

// files is the origin of a program on disk.
type files struct {
	*workspace.Workspace
	keepGoing bool
}

func (f files) read(ctx context.Context, texts edits) reading {
	now := f.Reread()
	for path, text := range texts {
		now = now.Edit(path, text)
	}
	in, err := now.Project(ctx)
	if err != nil {
		return failure(err)
	}
	return f.readingOf(in, texts)
}

func (f files) readingOf(in *project.Project, texts edits) reading {
	r := reading{texts: map[string]string{}}
	for _, path := range in.Failed {
		if r.texts[path] = ""; in.File(path) != nil {
			r.texts[path] = in.File(path).Text
		}
	}
	r.noteErrors(in.Diagnostics)
	program, err := in.Only()
	if err != nil && len(r.errors) == 0 {
		return failure(err)
	} else if err != nil {
		return r
	}
	for _, file := range program.Files() {
		r.texts[file.Path] = file.Text
	}
	editIsBroken := slices.ContainsFunc(r.errors, func(e errorEntry) bool {
		_, edited := texts[e.File]
		return edited
	})
	r.program, r.usable = program, len(r.errors) == 0 || f.keepGoing && !editIsBroken
	return r
}
