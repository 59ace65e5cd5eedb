package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/lsp"
)

func newLSP() *cobra.Command {
	var reading inputFlags
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor: errors, findings, types and rewrites as you type",
		Long: `Lsp is a language server for Oberon and Component Pascal. An editor starts it, and talks to it
on the standard input and output. It shows errors, findings and tidy rewrites, tells the types
that can arrive at a name, and finds definitions and references.

A file belongs to the project of the nearest typeflow.toml above it, or else to the folder that
the editor has open. The flags come before the settings, as for the other commands.`,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return lsp.Serve(consoleOf(cmd), reading.Config, version())
		},
	}
	reading.register(cmd)
	cmd.Args = cobra.NoArgs
	cmd.Flags().Bool("stdio", true, "changes nothing; some editors pass it")
	cobra.CheckErr(cmd.Flags().MarkHidden("keep-going")) // it always does
	return cmd
}
