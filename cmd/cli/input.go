package cli

import (
	"strconv"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// inputFlags say how to read the paths of a command line.
type inputFlags struct{ project.Config }

func (f *inputFlags) register(cmd *cobra.Command) {
	cmd.Args = cobra.ArbitraryArgs // typeflow.toml may name the paths
	addChoice(cmd, &f.Compiler, "compiler", "the project's compiler (default: all that could take the sources)",
		compiler.All.Names()...)
	addChoice(cmd, &f.Dialect, "dialect", "the version of Oberon, or Component Pascal (default: detected)",
		"oberon2", "oberon07", "cp")
	addChoice(cmd, &f.Sizes, "sizes", "integers of 8, 16 and 32 bits (the default for Oberon-2), or of 16, 32 and 64",
		"classic", "wide")
	flags := cmd.Flags()
	flags.StringVar(&f.Encoding, "encoding", "", "the `NAME` of the code page of 8-bit files, such as windows-1251")
	completeWords(cmd, "encoding", source.EncodingNames())
	flags.StringArrayVar(&f.Mains, "main", nil,
		"a `MODULE` at which the program starts; without one the modules are a library with unseen clients")
	flags.BoolFunc("closed", "the given modules are the whole system, and only their commands are called from outside",
		func(value string) error {
			closed, err := strconv.ParseBool(value)
			f.Closed = &closed
			return err
		})
	flags.StringArrayVarP(&f.Include, "include", "I", nil,
		"a `DIR` of sources or symbol files that are read for their interface only")
	flags.StringArrayVar(&f.Exclude, "exclude", nil, "leave out the files and folders that match a `GLOB`")
	flags.BoolVar(&f.KeepGoing, "keep-going", false, "carry on past modules with errors, and leave them unchanged")
}

// then returns the action of a command that does a job on the project that its paths name.
func (f *inputFlags) then(job project.Job) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, paths []string) error { return f.Do(consoleOf(cmd), paths, job) }
}
