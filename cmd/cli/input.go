package cli

import (
	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
)

// inputFlags say how to read the paths of a command line.
type inputFlags struct{ project.Config }

func (f *inputFlags) register(cmd *cobra.Command) {
	cmd.Args = needPaths
	addChoice(cmd, &f.Dialect, "dialect", "the version of Oberon (default: detected)", "oberon2", "oberon07")
	addChoice(cmd, &f.Sizes, "sizes", "integers of 8, 16 and 32 bits (the default for Oberon-2), or of 16, 32 and 64", "classic", "wide")
	flags := cmd.Flags()
	flags.StringVar(&f.Main, "main", "", "the `MODULE` at which the program starts; without it the modules are a library with unseen clients")
	flags.StringArrayVarP(&f.Include, "include", "I", nil, "a `DIR` of imports that are read for their interface only")
	flags.StringArrayVar(&f.Exclude, "exclude", nil, "leave out the files and folders that match a `GLOB`")
	flags.BoolVar(&f.KeepGoing, "keep-going", false, "carry on past modules with errors, and leave them unchanged")
}

func needPaths(_ *cobra.Command, paths []string) error {
	if len(paths) == 0 {
		return exit.Usagef("name at least one file or folder")
	}
	return nil
}

// then returns the action of a command that does a job on the project that its paths name.
func (f *inputFlags) then(job project.Job) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, paths []string) error { return f.Do(consoleOf(cmd), paths, job) }
}
