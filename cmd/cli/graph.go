package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

func newGraph(offered analyze.Catalogue) *cobra.Command {
	var (
		reading  inputFlags
		analysis analysisFlags
		options  = graph.Options{Kind: "flow"}
	)
	cmd := &cobra.Command{
		Use:   "graph PATH...",
		Short: "Draw flow graphs, the call graph or the type hierarchy, as DOT or SVG",
		Example: `  typeflow graph src --proc Shapes.Draw -o draw.svg
  typeflow graph src --kind calls --main Demo | dot -Tpdf > calls.pdf
  typeflow graph peano.sol --kind types --format svg`,
		RunE: reading.then(func(console report.Console, in *project.Project) error {
			options.Analysis, options.AnalysisOptions = analysis.chosen()
			return graph.Run(console, in, options)
		}),
	}
	reading.register(cmd)
	analysis.register(cmd, offered)
	addChoice(cmd, &options.Kind, "kind", "what to draw", "flow", "calls", "types")
	addChoice(cmd, &options.Format, "format", "the form of the output (default: svg if -o ends in .svg, else dot)",
		"dot", "svg")
	cmd.Flags().StringVar(&options.Proc, "proc", "",
		"draw only the procedure with this `NAME`; for calls, with its callers and callees")
	cmd.Flags().StringVar(&options.Module, "module", "", "draw only the procedures or types of this `MODULE`")
	cmd.Flags().StringVarP(&options.File, "output", "o", "", "write to `FILE`, not to standard output")
	return cmd
}
