package compare

import (
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
)

// A grid is a table of texts. Its first row is the heading.
type grid [][]string

func (c *comparison) figures() grid {
	g := grid{{
		"program", "typing", "analysis", "ms", "memory kB", "steps", "checks", "proven",
		"calls", "polymorphic", "dead", "types", "seen", "missed", "verdict",
	}}
	for _, r := range c.Rows {
		cells := []string{r.Program, r.Typing, r.Analysis, "", "", ""}
		if r.expense != nil {
			cells = append(cells[:3], fmt.Sprintf("%.1f", r.Seconds*1000), strconv.FormatUint(r.Bytes/1000, 10), strconv.Itoa(r.Steps))
		}
		for _, figure := range []*int{&r.Checks, &r.Proven, &r.Calls, &r.PolymorphicCalls, r.DeadProcedures, &r.Types, r.Seen, r.Missed} {
			if cells = append(cells, ""); figure != nil {
				cells[len(cells)-1] = strconv.Itoa(*figure)
			}
		}
		if len(r.Notes) > 0 {
			r.Verdict += " (see note)"
		}
		g = append(g, append(cells, r.Verdict))
	}
	return g
}

func (c *comparison) differences(analyses []string) grid {
	columns := append(slices.Clone(analyses), runName)
	g := grid{append([]string{"site", "typing", "kind", "text"}, columns...)}
	for _, d := range c.Sites {
		cells := []string{d.String(), d.Typing, d.Kind, d.Text}
		for _, column := range columns {
			if cells = append(cells, ""); d.Types[column] != nil {
				cells[len(cells)-1] = "{" + strings.Join(d.Types[column], ", ") + "}"
			}
		}
		g = append(g, cells)
	}
	return g
}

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
