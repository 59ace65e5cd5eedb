// Package view is the command that shows a program in a browser. It writes the viewer as one page, or serves it.
//
// A server shows the files as they were last saved without errors, and reads them again when they change. It also
// analyses scratch copies that the page sends, and never writes them anywhere. A text that is being typed may make an
// analysis run for long, so the work on a copy is cancelled when its time is up.
package view

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
	"github.com/typeflow/typeflow/cmd/internal/workspace"
	"github.com/typeflow/typeflow/cmd/internal/write"
)

// Options say what the viewer shows, and where it goes.
type Options struct {
	viewer.Options
	Destination
}

// A Destination is a file or a port. The zero value serves on a free port and opens a browser.
type Destination struct {
	Page   string
	Port   uint16
	NoOpen bool
}

// Files shows the program that some paths hold. Without any, it opens the playground.
func Files(console report.Console, config project.Config, paths []string, o Options) error {
	var stdin bytes.Buffer
	console.In = io.TeeReader(console.In, &stdin)
	start := time.Now()
	in, err := config.Load(console, paths)
	if errors.Is(err, project.ErrNoPath) && o.Page == "" {
		return Playground(console, "", o)
	} else if err != nil {
		return err
	}
	o.Baseline = in.Baseline()
	origin := workspace.Origin{Config: config, Paths: paths, Stdin: stdin.Bytes()}
	from := files{workspace.Open(origin), config.KeepGoing}
	if _, err := in.Only(); err != nil {
		return err
	}
	return cmp.Or(o.show(console, from, from.readingOf(in, nil), time.Since(start)), in.Status())
}

// Playground shows the built-in example in a file of that name, or else the first.
func Playground(console report.Console, example string, o Options) error {
	from := playground{cmp.Or(example, examples()[0].Path)}
	return o.show(console, from, from.read(context.Background(), nil), 0)
}

func (o Options) show(console report.Console, from origin, first reading, readIn time.Duration) error {
	v, err := viewer.New(first.program, o.Options)
	if err != nil {
		return err
	}
	if o.Page == "" {
		s := newServer(from, o.Options, first, v, timeLimit(readIn))
		serving, stop := context.WithCancel(context.Background())
		defer stop()
		s.prepare(serving)
		if err := s.follow(serving); err != nil {
			console.Notes(fmt.Sprintf("the viewer may not see files that are saved: %v", err))
		}
		return listen(console, s.handler(), o.Destination)
	}
	done := console.Busy("making the page")
	html, leftOut, err := v.Export()
	done()
	if err != nil {
		return err
	}
	for _, what := range leftOut {
		console.Notes(fmt.Sprintf("%s leaves out %s", o.Page, what))
	}
	return write.Beside(first.program, o.Page, html)
}

// timeLimit is how long an answer about a scratch copy may take. It grows with the time that reading the program takes.
func timeLimit(readIn time.Duration) time.Duration {
	return (5*time.Second + 10*readIn).Round(time.Second)
}
