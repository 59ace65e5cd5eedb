package compare

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/report"
)

// gather returns what a function finds in each trial.
func gather[Item any](studies []*study, in func(*trial) []Item) []Item {
	all := []Item{}
	for _, s := range studies {
		for _, t := range s.trials {
			all = append(all, in(t)...)
		}
	}
	return all
}

func (o Options) print(to io.Writer, studies []*study) error {
	switch {
	case o.Format == "json":
		return o.printJSON(to, studies)
	case o.Sites:
		return o.printDifferences(to, gather(studies, (*trial).differences))
	case o.Format == "csv":
		return flatTable(gather(studies, (*trial).rows)).print(to, o.Format)
	case o.Libraries:
		return overviewOf(studies).print(to, o.Format)
	}
	w := bufio.NewWriter(to)
	for i, s := range studies {
		if i > 0 {
			fmt.Fprintln(w)
		}
		if err := s.print(w, o.Format); err != nil {
			return err
		}
	}
	return w.Flush()
}

// printedSites is how many sites a terminal gets. The report and JSON have more.
const printedSites = 10

// print writes the tables and sentences of a study as text or Markdown.
func (s *study) print(w io.Writer, format string) error {
	paragraph := func(text string) { printParagraph(w, format, text) }
	paragraph(s.program + " has " + s.caption())
	fmt.Fprintln(w)
	if err := s.table().print(w, format); err != nil {
		return err
	}
	if erasures := s.erasures(); len(erasures) > 0 {
		caption, table := erasureTable(erasures, printedSites, true)
		fmt.Fprintln(w)
		paragraph(caption)
		fmt.Fprintln(w)
		if err := table.print(w, format); err != nil {
			return err
		}
	}
	fmt.Fprintln(w)
	paragraph(strings.Join(s.conclusions(), " "))
	return nil
}

func printParagraph(w io.Writer, format, text string) {
	if format == "markdown" {
		text = markdownEscapes().Replace(text)
	}
	fmt.Fprint(w, report.Fill(text, 100), "\n")
}
