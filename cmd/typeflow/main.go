// Typeflow finds which types each pointer can have at each point of an Oberon or SOL program, and
// rewrites the source without the type tests and guards that are redundant.
//
// Run "typeflow help" for the commands.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// The exit statuses.
const (
	exitDone     = 0
	exitBadInput = 1
	exitUsage    = 2
	exitTrap     = 3
)

// A reported error has been shown already, and is only an exit status.
type reported int

func (r reported) Error() string { return fmt.Sprint("exit status ", int(r)) }

// A usageError is a fault in the command line, not in the input.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	collectAt(usualGrowth)
	os.Exit(execute(newRoot()))
}

// By how many percent the heap may grow between collections. Trees and models live long, so
// frequent collections find little; least of all in the few rounds of the default passes.
const (
	usualGrowth    = 300
	fewRoundGrowth = 800
)

func collectAt(growth int) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(growth)
	}
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "typeflow",
		Short: "Find the types of pointers in Oberon and SOL programs, and remove redundant checks",
		Long: `Typeflow finds which types each pointer can have at each point of a program, and
rewrites the source without the IS tests and type guards that are redundant.

A PATH is a file or a folder. Files ending in .sol are SOL; those ending in .Mod, .mod,
.m, .ob2, .obn, .ob07 or .Mod.txt are Oberon.`,
		Example: `  typeflow optimize src          show what would change, as a diff
  typeflow optimize -w src       rewrite the files in place
  typeflow analyze src           list each check with its verdict`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		newOptimize(),
		newAnalyze(),
		newExplain(),
		newCompare(),
		newCheck(),
		newRun(),
		newGraph(),
		newView(),
		newDemo(),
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
func execute(root *cobra.Command) int {
	// An error that comes before this hook is cobra's, about the command line.
	started := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		started = err == nil
		return err
	}
	cmd, err := root.ExecuteC()
	if err == nil {
		return exitDone
	}
	if status, ok := errors.AsType[reported](err); ok {
		return int(status)
	}
	printError(cmd, err)
	if _, usage := errors.AsType[usageError](err); usage || !started {
		fmt.Fprintf(cmd.ErrOrStderr(), "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	}
	return exitBadInput
}
