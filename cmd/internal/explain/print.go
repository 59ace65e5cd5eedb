package explain

import (
	"bufio"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

// What the text shows at most, unless it is to show all.
const (
	mostChains    = 6
	mostVariables = 16
	mostText      = 48 // characters of source in a step
)

// oneLine makes source text fit for a line of a terminal.
func oneLine(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
}

type explanationPrinter struct {
	*bufio.Writer
	colours report.Palette
	all     bool
	shown   []chainReport
}

func (e *explanation) print(to io.Writer, all bool) error {
	w := &explanationPrinter{Writer: bufio.NewWriter(to), colours: report.PaletteFor(to), all: all}
	fmt.Fprintf(w, "%s:%d, in %s, by %s\n  %s\n", e.File, e.Line, e.Procedure, e.Analysis,
		w.colours.Paint(report.Bold, e.Source))
	if !e.Reached {
		fmt.Fprintln(w, "\nNo run reaches this line.")
	} else {
		w.types(e)
	}
	for _, call := range e.Calls {
		w.site(call)
		if len(call.Callees) > 0 {
			fmt.Fprintf(w, "  calls %s\n", w.list(call.Callees))
		}
	}
	if err := w.Flush(); err != nil {
		return err
	}
	e.addChecks()
	for _, check := range e.Checks {
		w.check(check)
	}
	return w.Flush()
}

func (w *explanationPrinter) list(names []string) string {
	if w.all {
		return strings.Join(names, ", ")
	}
	return report.Abridge(names)
}

// limit returns how many of some items to show. It never hides just one.
func (w *explanationPrinter) limit(items, most int) int {
	if w.all || items <= most+1 {
		return items
	}
	return most
}

func (w *explanationPrinter) types(e *explanation) {
	if len(e.Variables) > 1 || len(e.Variables) == 1 && e.Variables[0].Name != e.Subject {
		w.variables(e.Variables)
	}
	switch {
	case e.Subject != "":
		fmt.Fprintf(w, "\n%s: {%s}\n", e.Subject, w.list(e.Types))
		w.chains(e.Chains)
	case len(e.Variables) > 0:
		fmt.Fprintln(w, "\nName one with --var to see where its types come from.")
	default:
		fmt.Fprintln(w, "\nNo variable in scope holds objects.")
	}
}

func (w *explanationPrinter) variables(variables []variableReport) {
	fmt.Fprintln(w, "\nin scope")
	columns, shown := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0), w.limit(len(variables), mostVariables)
	for _, v := range variables[:shown] {
		fmt.Fprintf(columns, "  %s\t{%s}\n", v.Name, w.list(v.Types))
	}
	columns.Flush()
	if shown < len(variables) {
		fmt.Fprintf(w, "  and %d more; --all shows them\n", len(variables)-shown)
	}
}

// chains leaves out those that stand further up.
func (w *explanationPrinter) chains(chains []chainReport) {
	chains = slices.DeleteFunc(slices.Clone(chains), func(chain chainReport) bool {
		return slices.ContainsFunc(w.shown, func(old chainReport) bool {
			return reflect.DeepEqual(old.Steps, chain.Steps)
		})
	})
	shown, hidden := w.limit(len(chains), mostChains), 0
	for _, chain := range chains[:shown] {
		fmt.Fprintf(w, "  %s", w.colours.Paint(report.Cyan, w.list(chain.Types)))
		switch {
		case len(chain.Steps) == 0:
			fmt.Fprint(w, ": the analysis does not rule it out, though it allows no way by which it gets here")
		case chain.Loose:
			fmt.Fprint(w, ", by a way that a test, an assignment or the order of statements may block")
		}
		fmt.Fprintln(w)
		w.steps(chain.Steps)
	}
	for _, chain := range chains[shown:] {
		hidden += len(chain.Types)
	}
	if w.shown = append(w.shown, chains[:shown]...); hidden > 0 {
		fmt.Fprintf(w, "  and %d more types, by %d other chains; --all shows them\n", hidden, len(chains)-shown)
	}
}

func (w *explanationPrinter) steps(steps []stepReport) {
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	for _, step := range steps {
		where, text := "", []rune(step.Text)
		if step.Location != nil {
			where = step.String()
		}
		if !w.all && len(text) > mostText {
			text = append(text[:mostText-1], '…')
		}
		fmt.Fprintf(columns, "    %s\t%s\t%s\n", where, string(text), step.What)
	}
	columns.Flush()
}

func (w *explanationPrinter) site(s report.Site) {
	fmt.Fprintf(w, "\n%s %s, at column %d: %s\n", s.Kind, s.Text, s.Column, w.colours.Verdict(s.Verdict))
}

func (w *explanationPrinter) check(c checkExplanation) {
	w.site(c.Site)
	switch c.Optimize {
	case "removes":
		fmt.Fprintf(w, "  optimize removes it: %s\n", c.Why)
	case "keeps":
		fmt.Fprintf(w, "  optimize keeps it: %s\n", c.Reason)
	case "replaces":
		fmt.Fprintf(w, "  optimize replaces it by the %s, which stays: %s\n", c.By, c.Reason)
	default:
		fmt.Fprintf(w, "  optimize refuses: %s\n", c.Reason)
	}
	if len(c.Obstacles) > 0 {
		fmt.Fprintln(w, "  what is known earlier is lost")
		w.steps(c.Obstacles[:w.limit(len(c.Obstacles), mostChains)])
	}
	if len(c.Against) > 0 {
		fmt.Fprintf(w, "  it does not pass for {%s}\n", w.list(c.Against))
		w.chains(c.Chains)
	}
	for _, help := range c.Help {
		fmt.Fprintf(w, "  %s\n", w.colours.Paint(report.Green, help))
	}
}
