// Package cli is the command line of typeflow. Each command turns its flags into one call of a package under
// cmd/internal.
//
// A program that calls [Main] with analyses of its own is a typeflow in which they stand beside the built-in ones.
package cli

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/report"
)

// Main runs the command line of the process, and exits. The extra analyses can be named wherever a built-in one can,
// and are part of what compare and the viewer show.
func Main(extra ...*facts.Analysis) {
	offered, err := analyze.NewCatalogue(extra...)
	if err != nil {
		report.Console{Err: os.Stderr}.Error(err)
		os.Exit(int(exit.Usage))
	}
	os.Exit(int(execute(newRoot(offered))))
}

func newRoot(offered analyze.Catalogue) *cobra.Command {
	root := &cobra.Command{
		Use:   "typeflow",
		Short: "Find the types of pointers in Oberon and SOL programs, and remove redundant checks",
		Long: `Typeflow finds which types each pointer can have at each point of a program, and
rewrites the source without the IS tests and type guards that are redundant.

A PATH is a file or a folder. Files ending in .sol are SOL; those ending in .Mod, .mod,
.m, .ob2, .obn, .ob07, .om or .Mod.txt are Oberon.`,
		Example: `  typeflow optimize src          show what would change, as a diff
  typeflow optimize -w src       rewrite the files in place
  typeflow analyze src           list each check with its verdict`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		newOptimize(offered),
		newLint(),
		newLSP(),
		newAnalyze(offered),
		newExplain(offered),
		newCompare(offered),
		newCheck(),
		newRun(),
		newGraph(offered),
		newView(offered),
		newDemo(offered),
	)
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// execute runs the command line and returns the exit status.
func execute(root *cobra.Command) exit.Status {
	// An error that comes before this hook is cobra's, about the command line.
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		started = err == nil
		return err
	}
	cmd, err := root.ExecuteC()
	if err == nil {
		return exit.Done
	}
	if status, ok := errors.AsType[exit.Status](err); ok {
		return status
	}
	consoleOf(cmd).Error(err)
	if _, usage := errors.AsType[exit.UsageError](err); usage || !started {
		fmt.Fprintf(cmd.ErrOrStderr(), "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exit.Usage
	}
	return exit.BadInput
}

func consoleOf(cmd *cobra.Command) report.Console {
	return report.NewConsole(cmd.InOrStdin(), cmd.OutOrStdout(), cmd.ErrOrStderr())
}
