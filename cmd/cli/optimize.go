package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/optimize"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

func newOptimize(offered analyze.Catalogue) *cobra.Command {
	var (
		reading   inputFlags
		rewriting rewriteFlags
		options   optimize.Options
	)
	cmd := &cobra.Command{
		Use:   "optimize PATH...",
		Short: "Rewrite a program without its redundant type tests and guards",
		Long: `Optimize rewrites a program without its redundant type tests and guards. It prints a unified
diff, unless -o or -w is given, and a summary on standard error. With any error in the input,
nothing is written.`,
		Example: `  typeflow optimize src                      show what would change
  typeflow optimize src -w                   rewrite the files in place
  typeflow optimize src --main Demo -o out   a closed program, into another folder
  typeflow optimize src --main Demo --passes all --verify -w < input.txt`,
		RunE: reading.then(func(console report.Console, in *project.Project) error {
			options.Rewriting = rewriting.chosen()
			return optimize.Run(console, in, options)
		}),
	}
	cmd.PreRun = func(*cobra.Command, []string) {
		reading.Output, reading.InPlace = options.Folder, options.InPlace
		paceCollector()
	}
	reading.register(cmd)
	rewriting.register(cmd, offered)
	addFormat(cmd, &options.Format, "text", "json")
	cmd.Flags().StringVarP(&options.Folder, "output", "o", "", "write every given module, changed or not, into `DIR`")
	cmd.Flags().BoolVarP(&options.InPlace, "write", "w", false, "rewrite the files in place")
	cmd.Flags().BoolVar(&options.Verify, "verify", false,
		"run the program before and after on standard input, and write nothing if they differ")
	cmd.Flags().Uint64Var(&options.VerifySteps, "verify-steps", optimize.DefaultVerifySteps,
		"--verify gives up after `N` calls and turns of loops; 0 is no limit")
	cmd.MarkFlagsMutuallyExclusive("output", "write")
	return cmd
}
