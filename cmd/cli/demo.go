package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/demo"
	"github.com/typeflow/typeflow/cmd/internal/exit"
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
			viewing = viewing || options.Destination != view.Destination{}
			if len(args) == 0 && viewing {
				return exit.Usagef("name the lesson to view: one of %s", strings.Join(cmd.ValidArgs, ", "))
			} else if len(args) == 0 {
				return demo.List(cmd.OutOrStdout())
			}
			lesson, err := demo.Named(args[0])
			if err != nil {
				return err
			} else if !viewing {
				return lesson.Print(cmd.OutOrStdout())
			}
			options.Offered, options.Chosen = offered, lesson.Views
			return view.Playground(consoleOf(cmd), lesson.File().Path, options)
		},
	}
	cmd.Flags().BoolVar(&viewing, "view", false,
		"open the lesson's program in the viewer; -o, --port and --no-open imply it")
	addDestinationFlags(cmd, &options.Destination)
	return cmd
}
