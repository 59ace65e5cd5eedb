package demo

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

// List prints the names and titles of the lessons.
func List(w io.Writer) error {
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	section := func(heading string, lessons []Lesson) {
		fmt.Fprintf(columns, "%s\n\n", heading)
		for _, lesson := range lessons {
			fmt.Fprintf(columns, "  %s\t%s\n", lesson.Name, lesson.Title)
		}
		fmt.Fprintln(columns)
	}
	section("Lessons, best read in this order:", course())
	section("Small programs that each separate two analyses:", separatingLessons())
	fmt.Fprintln(columns, "Read one with 'typeflow demo NAME'. Add --view to open it in a browser.")
	return columns.Flush()
}

// Print works the lesson out and prints it.
func (l Lesson) Print(w io.Writer) error {
	var p page
	program := mustCheck(l.File())
	l.teach(&p, program)
	invitation := "To compare the two in a browser"
	if program.hasSteps(l.Views[0]) {
		invitation = "To step through it"
	}
	_, err := fmt.Fprintf(w, "%s\n%s\n%s: typeflow demo %s --view\n",
		report.PaletteFor(w).Paint(report.Bold, l.Title), p.String(), invitation, l.Name)
	return err
}
