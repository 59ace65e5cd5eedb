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
	l.teach(&p, mustCheck(l.File()))
	_, err := fmt.Fprintf(w, "%s\n%s\nTo step through it: typeflow demo %s --view\n",
		report.PaletteFor(w).Paint(report.Bold, l.Title), p.String(), l.Name)
	return err
}
