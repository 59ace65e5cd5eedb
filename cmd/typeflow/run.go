package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

func newRun() *cobra.Command {
	var reading inputFlags
	var stats bool
	cmd := &cobra.Command{
		Use:   "run PATH...",
		Short: "Interpret a program",
		Long: `Run interprets a program. An Oberon program starts at --main or, without that, at the only
module that nothing imports. A SOL program prints the value of its main expression.
The exit status is 3 if the program traps or halts.`,
		Example: "  typeflow run src --main Demo\n  typeflow run --stats queens.sol",
		RunE: func(cmd *cobra.Command, paths []string) error {
			p, in, err := reading.loadOne(cmd, paths)
			if err != nil {
				return err
			}
			end, err := p.run(cmd.InOrStdin(), cmd.OutOrStdout())
			if err != nil {
				return err
			}
			status := in.status()
			if end.trap != nil {
				printDiagnostic(cmd, *end.trap)
				status = reported(exitTrap)
			}
			if stats {
				fmt.Fprintf(cmd.ErrOrStderr(), "checks: %d\ndynamic calls: %d\n", end.checks, end.dynamicCalls)
			}
			return status
		},
	}
	reading.register(cmd)
	cmd.Flags().BoolVar(&stats, "stats", false, "count executed checks and dynamic calls, on standard error")
	return cmd
}
