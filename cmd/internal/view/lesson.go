package view

import (
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/demo"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

// Lesson is the command demo. It lists the lessons, or shows the one that is named: as text or, if that is asked for
// or the options name a destination, in the viewer.
func Lesson(console report.Console, names []string, inViewer bool, o Options) error {
	inViewer = inViewer || o.Destination != Destination{}
	if len(names) == 0 {
		if inViewer {
			return exit.Usagef("name the lesson to view: one of %s", strings.Join(demo.Names(), ", "))
		}
		return demo.List(console.Out)
	}
	lesson, err := demo.Named(names[0])
	if err != nil {
		return err
	}
	if !inViewer {
		return lesson.Print(console.Out)
	}
	o.Chosen = lesson.Views
	return Playground(console, lesson.File().Path, o)
}
