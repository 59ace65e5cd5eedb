package compare

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
)

// A grid is a table of texts. Its first row is the heading.
type grid [][]string

func (g grid) print(w io.Writer, format string) error {
	switch format {
	case "csv":
		return csv.NewWriter(w).WriteAll(g.mapped(defuse))
	case "markdown":
		rows := slices.Insert(g.mapped(markdownEscapes().Replace), 1, slices.Repeat([]string{"---"}, len(g[0])))
		return rows.printLines(w, "| ", " | ", " |\n")
	}
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if err := g.printLines(columns, "", "\t", "\n"); err != nil {
		return err
	}
	return columns.Flush()
}

func (g grid) printLines(w io.Writer, open, between, end string) error {
	for _, row := range g {
		if _, err := io.WriteString(w, open+strings.Join(row, between)+end); err != nil {
			return err
		}
	}
	return nil
}

func (g grid) mapped(f func(string) string) grid {
	mapped := make(grid, len(g))
	for i, row := range g {
		for _, cell := range row {
			mapped[i] = append(mapped[i], f(cell))
		}
	}
	return mapped
}

// defuse keeps a spreadsheet from taking a cell for a formula.
func defuse(cell string) string {
	if strings.IndexAny(cell, "\t\r\n") == 0 || strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
		return "'" + cell
	}
	return cell
}

func markdownEscapes() *strings.Replacer {
	return strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "[", `\[`, "<", `\<`, "`", "\\`", "\n", " ")
}
