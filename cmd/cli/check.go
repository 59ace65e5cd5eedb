package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/check"
)

func newCheck() *cobra.Command {
	var reading inputFlags
	var format string
	cmd := &cobra.Command{
		Use:     "check PATH...",
		Short:   "Parse and type-check, and report all errors",
		Example: "  typeflow check src\n  typeflow check src -I lib --exclude 'Test*'",
		RunE: func(cmd *cobra.Command, paths []string) error {
			return check.Run(consoleOf(cmd), reading.Config, paths, format)
		},
	}
	reading.register(cmd)
	addFormat(cmd, &format, "text", "json")
	return cmd
}
