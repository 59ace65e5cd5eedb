package analyze

import (
	"cmp"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/solver"
)

// workings are what analyze shows besides verdicts, or in their place.
type workings struct {
	Trace     [][]revisionReport `json:"trace,omitempty"` // by round
	Listing   []facts.Section    `json:"listing,omitempty"`
	classical bool
}

type revisionReport struct {
	report.Location
	Text    string   `json:"text"`
	Assumed []string `json:"assumed"`
	Types   []string `json:"types"`
	Found   []string `json:"found"`
	Changed bool     `json:"changed"`
}

func workingsOf(result *facts.Result, analysis *facts.Analysis, options facts.Options) workings {
	w := workings{classical: analysis.Classical}
	if result.Listing != nil && (analysis.Classical || options.Trace) {
		w.Listing = result.Listing()
	}
	rounds := result.Trace
	if options.Trace && rounds == nil && result.Listing == nil {
		rounds = []solver.Round{onlyRound(result)}
	}
	for _, round := range rounds {
		revisions := []revisionReport{}
		for _, r := range round {
			revisions = append(revisions, revisionReport{
				Location: report.Locate(r.Call.Position()), Text: facts.Site{Call: r.Call}.Text(), Changed: r.Changed(),
				Assumed: report.ProcNames(r.Assumed, r.Call.Proc), Found: report.ProcNames(r.Found, r.Call.Proc),
				Types: result.Program.TypeNames(r.Subjects, r.Call.Proc.Module),
			})
		}
		w.Trace = append(w.Trace, revisions)
	}
	return w
}

// onlyRound is the trace of a solver that finds types and callees together.
func onlyRound(result *facts.Result) (round solver.Round) {
	for _, site := range result.Sites() {
		if site.Call != nil {
			round = append(round, solver.Revision{
				Call: site.Call, Assumed: site.Callees, Subjects: site.Types, Found: site.Callees,
			})
		}
	}
	return round
}

func (w workings) printWorkings(to io.Writer) {
	for i, round := range w.Trace {
		printRound(to, i+1, round)
	}
	for _, section := range w.Listing {
		fmt.Fprintln(to, section.Title)
		columns := tabwriter.NewWriter(to, 0, 0, 2, ' ', 0)
		for _, row := range section.Rows {
			fmt.Fprintf(columns, "  %s\t%s\n", row.Name, cmp.Or(row.Value, "-"))
		}
		columns.Flush()
		fmt.Fprintln(to)
	}
}

func printRound(to io.Writer, number int, round []revisionReport) {
	changed := 0
	fmt.Fprintf(to, "round %d\n", number)
	for _, r := range round {
		fmt.Fprintf(to, "  %s: %s calls {%s} on {%s}", r.Location, r.Text, report.Abridge(r.Assumed),
			report.Abridge(r.Types))
		if r.Changed {
			changed++
			fmt.Fprintf(to, ", which leaves {%s}", report.Abridge(r.Found))
		}
		fmt.Fprintln(to)
	}
	fmt.Fprintf(to, "  %s changed\n\n", report.Count(changed, "call"))
}
