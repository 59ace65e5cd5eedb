package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/run"
)

func newRun() *cobra.Command {
	var (
		reading inputFlags
		stats   bool
	)
	cmd := &cobra.Command{
		Use:   "run PATH...",
		Short: "Interpret a program",
		Long: `Run interprets a program. An Oberon program starts at --main or, without that, at the only
module that nothing imports. A SOL program prints the value of its main expression.
The exit status is 3 if the program traps or halts.`,
		Example: "  typeflow run src --main Demo\n  typeflow run --stats queens.sol",
		RunE: reading.then(func(console report.Console, in *project.Project) error {
			return run.Run(console, in, stats)
		}),
	}
	reading.register(cmd)
	reading.NeedsImports, reading.ToRun = true, true
	cmd.Flags().BoolVar(&stats, "stats", false, "count executed checks and dynamic calls, on standard error")
	return cmd
}
