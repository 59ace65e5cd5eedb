package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/demo"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/transform"
)

type demoCommand struct {
	viewing viewFlags
	view    bool
}

func newDemo(_ analyze.Catalogue) *cobra.Command {
	var d demoCommand
	cmd := &cobra.Command{
		Use:   "demo [NAME]",
		Short: "Work through a built-in lesson on the analyses",
		Long: `Demo shows a lesson of a screen or two, computed from a built-in program. Without a name it
lists the lessons. It needs no files.`,
		Example: `  typeflow demo
  typeflow demo alternation
  typeflow demo alternation --view
  typeflow demo sol -o sol.html`,
		Args: cobra.MaximumNArgs(1),
		RunE: d.run,
	}
	for _, lesson := range demo.Lessons() {
		cmd.ValidArgs = append(cmd.ValidArgs, lesson.Name)
	}
	cmd.Flags().BoolVar(&d.view, "view", false, "open the lesson's program in the viewer; -o, --port and --no-open imply it")
	d.viewing.register(cmd)
	return cmd
}

func (d *demoCommand) run(cmd *cobra.Command, args []string) error {
	w, view := cmd.OutOrStdout(), d.view || d.viewing != viewFlags{}
	if len(args) == 0 && !view {
		return listLessons(w)
	}
	names := strings.Join(cmd.ValidArgs, ", ")
	if len(args) == 0 {
		return exit.Usagef("name the lesson to view: one of %s", names)
	}
	i := slices.Index(cmd.ValidArgs, args[0])
	if i < 0 {
		return exit.Usagef("there is no lesson %q; choose one of %s", args[0], names)
	}
	lesson := demo.Lessons()[i]
	if view {
		p := lesson.Program()
		return d.viewing.show(consoleOf(cmd), project.Program{Oberon: p.Oberon, Mains: strings.Fields(p.Main), SOL: p.SOL}, transform.Options{}, lesson.Views...)
	}
	_, err := fmt.Fprintf(w, "%s\n%s\nTo step through it: typeflow demo %s --view\n", report.PaletteFor(w).Paint(report.Bold, lesson.Title), lesson.Text(), lesson.Name)
	return err
}

func listLessons(w io.Writer) error {
	columns := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprint(columns, "Lessons, best read in this order:\n\n")
	for _, lesson := range demo.Lessons() {
		fmt.Fprintf(columns, "  %s\t%s\n", lesson.Name, lesson.Title)
	}
	fmt.Fprint(columns, "\nRead one with 'typeflow demo NAME'. Add --view to open it in a browser.\n")
	return columns.Flush()
}
