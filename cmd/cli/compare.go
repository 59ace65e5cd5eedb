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
		Long: `Compare prints a row for each program and analysis. An Oberon program appears twice: as
written, and with its declared types erased. Each program is also run, without input, and what
arrives at its checks and calls is the lower bound for every sound analysis.

  types    the types that the analysis finds, summed over the checks and dynamic calls
  seen     the same sum for the run
  missed   how many of those the analysis lacks
  memory   what the analysis allocates in all`,
		Example: `  typeflow compare queens.sol
  typeflow compare --separately --format markdown *.Mod
  typeflow compare --analysis mono,dist --sites peano.sol`,
		RunE: func(cmd *cobra.Command, paths []string) error {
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
	flags.BoolVar(&options.Sites, "sites", false, "list the checks and calls on which the analyses differ, not the figures")
	flags.BoolVar(&options.Separately, "separately", false, "take each PATH as a closed program, which starts at the module that nothing imports")
	flags.BoolVar(&options.NoRun, "no-run", false, "do not run the programs")
	cmd.MarkFlagsMutuallyExclusive("separately", "main")
	return cmd
}
