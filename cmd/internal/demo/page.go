package demo

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

const width = 80

// A page is blocks of text, each after an empty line.
type page struct{ strings.Builder }

// say adds a paragraph, and fills its lines.
func (p *page) say(format string, args ...any) {
	p.WriteString("\n" + report.Fill(fmt.Sprintf(format, args...), width) + "\n")
}

func (p *page) listing(program *Program) {
	p.WriteString("\n")
	for number := 1; number < program.file.LineCount(); number++ {
		_, text := program.file.Line(number)
		fmt.Fprintln(p, strings.TrimRight(fmt.Sprintf("%4d  %s", number, text), " "))
	}
}

// A table is rows whose cells are separated by tabs.
type table []string

func (t *table) row(format string, args ...any) { *t = append(*t, fmt.Sprintf(format, args...)) }

func (p *page) table(rows table) {
	p.WriteString("\n")
	columns := tabwriter.NewWriter(p, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(columns, "  "+row)
	}
	columns.Flush()
}
