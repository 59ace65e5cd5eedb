package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/solver"
)

// addThesisFlags adds the two options of the analyses of untyped programs.
func addThesisFlags(cmd *cobra.Command, options *facts.Options) {
	cmd.Flags().BoolVar(&options.NilStart, "nil-start", false, "make mono, its variants and dist start variables as nil, not as empty")
	cmd.Flags().BoolVar(&options.StopAtError, "stop-at-error", false, "stop at the first send or operation that may fail")
}

// workings are what analyze shows besides verdicts, or in their place.
type workings struct {
	Trace     [][]revisionReport `json:"trace,omitempty"` // by round
	Listing   []facts.Section    `json:"listing,omitempty"`
	classical bool
}

type revisionReport struct {
	location
	Text    string   `json:"text"`
	Assumed []string `json:"assumed"`
	Types   []string `json:"types"`
	Found   []string `json:"found"`
	Changed bool     `json:"changed"`
}

func workingsOf(result *facts.Result, flags *analysisFlags) workings {
	analysis, options := flags.chosen()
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
				location: locate(r.Call.Position()), Text: facts.Site{Call: r.Call}.Text(), Changed: r.Changed(),
				Assumed: procNames(r.Assumed, r.Call.Proc), Found: procNames(r.Found, r.Call.Proc),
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
			round = append(round, solver.Revision{Call: site.Call, Assumed: site.Callees, Subjects: site.Types, Found: site.Callees})
		}
	}
	return round
}

// procNames returns sorted names, as they are written in the module of a caller.
func procNames(procs []*model.Proc, caller *model.Proc) []string {
	names := []string{}
	for _, proc := range procs {
		names = append(names, strings.TrimPrefix(proc.QualifiedName(), caller.Module+"."))
	}
	slices.Sort(names)
	return names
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
		fmt.Fprintf(to, "  %s: %s calls {%s} on {%s}", r.location, r.Text, abridge(r.Assumed), abridge(r.Types))
		if r.Changed {
			changed++
			fmt.Fprintf(to, ", which leaves {%s}", abridge(r.Found))
		}
		fmt.Fprintln(to)
	}
	fmt.Fprintf(to, "  %s changed\n\n", count(changed, "call"))
}
