package compare

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/model"
)

// A column is a heading, and the way to its cell in a row.
type column struct {
	heading string
	cell    func(*row) string
}

func number(heading string, of func(*row) *int) column {
	return column{heading, func(r *row) string {
		if n := of(r); n != nil {
			return strconv.Itoa(*n)
		}
		return ""
	}}
}

func cost(heading string, of func(*expense) string) column {
	return column{heading, func(r *row) string {
		if r.expense == nil {
			return ""
		}
		return of(r.expense)
	}}
}

// allColumns returns those of CSV, in its order.
func allColumns() []column {
	return []column{
		{"program", func(r *row) string { return r.Program }},
		{"typing", func(r *row) string { return r.Typing }},
		{"analysis", func(r *row) string { return r.Analysis }},
		cost("ms", func(e *expense) string { return fmt.Sprintf("%.1f", e.Seconds*1000) }),
		cost("memory kB", func(e *expense) string { return strconv.FormatUint(e.Bytes/1000, 10) }),
		cost("steps", func(e *expense) string { return strconv.Itoa(e.Steps) }),
		number("checks", func(r *row) *int { return &r.Checks }),
		number("proven", func(r *row) *int { return &r.Proven }),
		number("calls", func(r *row) *int { return &r.Calls }),
		number("polymorphic", func(r *row) *int { return &r.PolymorphicCalls }),
		number("dead", func(r *row) *int { return r.DeadProcedures }),
		number("types", func(r *row) *int { return &r.Types }),
		number("seen", func(r *row) *int { return r.Seen }),
		number("missed", func(r *row) *int { return r.Missed }),
		{"verdict", (*row).verdict},
		{"soundness", (*row).soundness},
		{"median_types", func(r *row) string { return numeral(r.MedianTypes) }},
		number("monomorphic", func(r *row) *int { return &r.MonomorphicCalls }),
		{"fell_back", func(r *row) string { return strconv.FormatBool(r.FellBack) }},
	}
}

func (r *row) verdict() string {
	if len(r.Notes) > 0 {
		return r.Verdict + " (see note)"
	}
	return r.Verdict
}

func (r *row) soundness() string {
	switch {
	case r.Sound == nil:
		return ""
	case *r.Sound:
		return "sound"
	}
	return "unsound"
}

// flatTable has a row for each variant and analysis.
func flatTable(rows []*row) grid {
	g := make(grid, 1+len(rows))
	for _, c := range allColumns() {
		g[0] = append(g[0], c.heading)
		for i, r := range rows {
			g[i+1] = append(g[i+1], c.cell(r))
		}
	}
	return g
}

// caption says what the table of a study is about.
func (s *study) caption() string {
	first := s.written().analyses[0]
	text := fmt.Sprintf("%s and %s.", report.Count(first.Checks, "check"), report.Count(first.Calls, "dynamic call"))
	if s.erased() != nil {
		text += " Where its declared types make a difference, a cell reads typed → erased."
	}
	return text
}

// table has a row for each analysis, the sound ones first, and typed beside erased where they differ.
func (s *study) table() grid {
	t, columns := s.written(), allColumns()
	headings := []string{
		"program", "analysis", "soundness", "types", "missed", "proven", "polymorphic", "dead", "steps", "ms",
		"memory kB",
		"verdict",
	}
	rows := slices.Concat(
		those(t.rows(), (*row).isSound),
		those(t.analyses, func(r *row) bool { return !r.isSound() }),
		those(t.rows(), func(r *row) bool { return r == t.run }))
	g := grid{headings}
	for _, r := range rows {
		var cells []string
		for _, heading := range headings {
			c := columns[slices.IndexFunc(columns, func(c column) bool { return c.heading == heading })]
			cell := c.cell(r)
			if s.erased() != nil && c.cell(s.twin(r)) != cell {
				cell += " → " + c.cell(s.twin(r))
			}
			cells = append(cells, cell)
		}
		g = append(g, cells)
	}
	return g
}

// erasureTable lists the erasures of the first few sites, and says how many sites there are. If it is to be short, it
// has only the first erasure of each.
func erasureTable(erasures []erasure, mostSites int, short bool) (caption string, g grid) {
	g = grid{{"site", "text", "under", "typed", "erased"}}
	order := map[model.Site]int{}
	for _, e := range erasures {
		number, known := order[e.typed.Site]
		if !known {
			number = len(order)
			order[e.typed.Site] = number
		}
		if number < mostSites && (!short || !known) {
			g = append(g, e.report().cells())
		}
	}
	caption = fmt.Sprintf("Typed and erased differ at %s.", report.Count(len(order), "site"))
	if len(order) > mostSites {
		caption += fmt.Sprintf(" Here are %d, first those whose verdict changes.", mostSites)
	}
	if short && len(g)-1 < len(erasures) {
		caption += " A report, written with -o, has more rows."
	}
	return caption, g
}

func (e erasureReport) cells() []string {
	erased := e.Erased.String()
	if len(e.Added) > 0 {
		erased += ", adds " + briefSet(e.Added)
	}
	if len(e.Removed) > 0 {
		erased += ", lacks " + briefSet(e.Removed)
	}
	return []string{
		filepath.Base(e.String()), e.Kind + " " + e.Text, strings.Join(e.Analyses, " "),
		e.Typed.String() + " " + briefSet(e.Types), erased,
	}
}

func briefSet(names []string) string {
	const most = 3
	if len(names) > most {
		return fmt.Sprintf("{%d types}", len(names))
	}
	return "{" + strings.Join(names, ", ") + "}"
}

// printDifferences writes CSV a row at a time and whole. For a reader it abridges the large sets.
func (o Options) printDifferences(w io.Writer, differences []difference) error {
	const mostTypes = 40
	columns := append(slices.Clone(o.Names), runName)
	g := grid{append([]string{"site", "typing", "kind", "text"}, columns...)}
	for _, d := range differences {
		if o.Format != "csv" {
			g = append(g, d.cells(len(g[0]), mostTypes))
		} else if err := g.print(w, o.Format); err != nil {
			return err
		} else {
			g = grid{d.cells(len(g[0]), math.MaxInt)}
		}
	}
	return g.print(w, o.Format)
}

func (d difference) cells(width, mostTypes int) []string {
	site := d.analyses[0].sites[d.site]
	cells := []string{report.Locate(site.Position()).String(), d.Typing, site.Kind(), site.Text()}
	for _, r := range d.rows() {
		cells = append(cells, "{"+report.AbridgeTypes(d.model, r.sites[d.site].Types, site.Proc.Module, mostTypes)+"}")
	}
	return append(cells, make([]string, width-len(cells))...)
}
