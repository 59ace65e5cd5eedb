package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/compare"
)

func newCompare(offered analyze.Catalogue) *cobra.Command {
	var reading inputFlags
	options := compare.Options{Offered: offered, Names: offered.OfTypes().Names()}
	cmd := &cobra.Command{
		Use:   "compare PATH...",
		Short: "Set analyses side by side, typed against untyped, and against a run",
		Long: `Compare runs each analysis on each program, and prints their figures with a few conclusions.
An Oberon program is analysed as written and with its declared types erased, and the two stand
side by side. Each program is also run, without input, and what arrives at its checks and calls
is the lower bound for every sound analysis.

  types    the types that the analysis finds, summed over the checks and dynamic calls
  missed   how many of the types that the run saw the analysis lacks
  memory   what the analysis allocates in all`,
		Example: `  typeflow compare queens.sol
  typeflow compare --separately -o report.html *.Mod
  typeflow compare --libraries -o chart.svg system3 v4 ulm
  typeflow compare --main Hanoi -o hanoi.svg Hanoi.Mod
  typeflow compare --analysis mono,dist --sites peano.sol`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if options.Libraries && !cmd.Flags().Changed("analysis") {
				options.Names = []string{"cha", "0cfa", "flow"}
			}
			return compare.Run(consoleOf(cmd), reading.Config, paths, options)
		},
	}
	reading.register(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&options.Names, "analysis", options.Names, "the `LIST` of analyses")
	completeWords(cmd, "analysis", options.Names)
	addSolverFlags(cmd, &options.AnalysisOptions)
	addThesisFlags(cmd, &options.AnalysisOptions)
	addFormat(cmd, &options.Format, "text", "markdown", "csv", "json")
	flags.BoolVar(&options.Sites, "sites", false,
		"list the checks and calls on which the analyses differ, not the figures")
	flags.BoolVar(&options.Separately, "separately", false,
		"take each PATH as a closed program, which starts at the module that nothing imports")
	flags.BoolVar(&options.Libraries, "libraries", false,
		"take each PATH as a library, and show what declarations buy in one table (default: cha, 0cfa and flow)")
	flags.BoolVar(&options.NoRun, "no-run", false, "do not run the programs")
	flags.StringVarP(&options.Output, "output", "o", "", "write a report to `FILE`.html, or a chart to FILE.svg")
	cmd.MarkFlagsMutuallyExclusive("libraries", "separately", "main")
	cmd.MarkFlagsMutuallyExclusive("libraries", "closed")
	cmd.MarkFlagsMutuallyExclusive("output", "format")
	cmd.MarkFlagsMutuallyExclusive("output", "sites")
	return cmd
}
