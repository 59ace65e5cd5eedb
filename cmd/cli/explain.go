package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/explain"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

func newExplain(offered analyze.Catalogue) *cobra.Command {
	var (
		reading   inputFlags
		rewriting rewriteFlags
		options   explain.Options
	)
	cmd := &cobra.Command{
		Use:   "explain PATH... --at FILE:LINE [--var NAME]",
		Short: "Show the types at a line, where they come from, and why a check there stays",
		Long: `Explain shows the types before the first statement on a line, and for each a shortest chain
back to where it comes from. For each check on the line it says whether optimize removes it
and, if not, what stands in the way.

Without --var it lists the pointer variables in scope, and follows the line's first check or
dynamic call.`,
		Example: `  typeflow explain src --at Shapes.Mod:42
  typeflow explain src --at Shapes.Mod:42 --var f.obj.next --main Demo
  typeflow explain queens.sol --at queens.sol:17 --var board --analysis dist --format json`,
		RunE: reading.then(func(console report.Console, in *project.Project) error {
			options.Rewriting = rewriting.chosen()
			return explain.Run(console, in, options)
		}),
	}
	reading.register(cmd)
	rewriting.register(cmd, offered)
	addThesisFlags(cmd, &rewriting.analysis.options)
	addFormat(cmd, &options.Format, "text", "json")
	cmd.Flags().StringVar(&options.At, "at", "", "the place, as `FILE:LINE`; the file's own name will do")
	cmd.Flags().StringVar(&options.Variable, "var", "",
		"the variable to follow: a `NAME`, Module.name or a path such as f.obj.next")
	cmd.Flags().BoolVar(&options.All, "all", false, "abridge nothing")
	cobra.CheckErr(cmd.MarkFlagRequired("at"))
	return cmd
}
