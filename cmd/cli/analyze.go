package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

func newAnalyze(offered analyze.Catalogue) *cobra.Command {
	options := analyze.Options{Version: version()}
	var (
		reading  inputFlags
		analysis analysisFlags
	)
	cmd := &cobra.Command{
		Use:   "analyze PATH...",
		Short: "Give a verdict for each check and dynamic call, and report likely faults",
		Example: `  typeflow analyze src
  typeflow analyze src --main Demo --format json
  typeflow analyze --analysis mono queens.sol
  typeflow analyze --analysis precise --trace --main Figure5 Figure5.Mod`,
		RunE: reading.then(func(console report.Console, in *project.Project) error {
			options.Analysis, options.AnalysisOptions = analysis.chosen()
			return analyze.Run(console, in, options)
		}),
	}
	reading.register(cmd)
	analysis.register(cmd, offered)
	addThesisFlags(cmd, &analysis.options)
	cmd.Flags().BoolVar(&analysis.options.Trace, "trace", false,
		"show each round of the alternation, or the constraints of 0cfa")
	addFormat(cmd, &options.Format, "text", "json", "sarif")
	cmd.Flags().BoolVar(&options.ListNil, "nil", false, "list each site whose value may be NIL, not only their count")
	cmd.Flags().BoolVar(&options.Strict, "strict", false, "exit with status 1 if there are findings")
	return cmd
}
