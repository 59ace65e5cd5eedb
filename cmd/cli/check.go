package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/check"
	"github.com/typeflow/typeflow/cmd/internal/project"
)

func newCheck() *cobra.Command {
	var reading inputFlags
	var format string
	var all bool
	cmd := &cobra.Command{
		Use:     "check PATH...",
		Short:   "Parse and type-check, and say what is wrong",
		Example: "  typeflow check src\n  typeflow check src -I lib --exclude 'Test*'",
		RunE: func(cmd *cobra.Command, paths []string) error {
			if all {
				reading.Detail = project.Everything
			}
			return check.Run(consoleOf(cmd), reading.Config, paths, format)
		},
	}
	reading.register(cmd)
	cmd.Flags().BoolVar(&all, "all", false, "list every error and warning, and not just the causes")
	addFormat(cmd, &format, "text", "json")
	return cmd
}
