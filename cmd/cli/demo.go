package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/demo"
	"github.com/typeflow/typeflow/cmd/internal/view"
)

func newDemo(offered analyze.Catalogue) *cobra.Command {
	var (
		options view.Options
		viewing bool
	)
	cmd := &cobra.Command{
		Use:   "demo [NAME]",
		Short: "Work through a built-in lesson on the analyses",
		Long: `Demo shows a lesson of a screen or two, computed from a built-in program. Without a name it
lists the lessons. It needs no files.`,
		Example: `  typeflow demo
  typeflow demo alternation
  typeflow demo alternation --view
  typeflow demo sol -o sol.html`,
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: demo.Names(),
		RunE: func(cmd *cobra.Command, args []string) error {
			options.Offered = offered
			return view.Lesson(consoleOf(cmd), args, viewing, options)
		},
	}
	cmd.Flags().BoolVar(&viewing, "view", false,
		"open the lesson's program in the viewer; -o, --port and --no-open imply it")
	addDestinationFlags(cmd, &options.Destination)
	return cmd
}
