// Package project finds, configures and loads the programs that a command line names, in either language, and
// tells the user in a few lines what stands in the way.
package project

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/sol"
)

// A Project is what the paths hold: at most one Oberon program, and a SOL program for each such file.
type Project struct {
	Programs []Program
	// Failed lists the file of each module and SOL program with errors.
	Failed      []string
	Diagnostics source.Diagnostics
	// FromStdin says that one of the texts is the standard input, and no file.
	FromStdin bool

	config Config
	paths  []string
	oberon oberon.Program // empty if there is none
}

// A Job is the work of one command.
type Job func(report.Console, *Project) error

// Do loads a project and does a job on it. Errors in the input that the job carried on past still make it fail.
func (c Config) Do(console report.Console, paths []string, job Job) error {
	in, err := c.Load(console, paths)
	if err != nil {
		return err
	}
	status := in.Status() // taken first, so that a job can let go of the project
	return cmp.Or(job(console, in), status)
}

// Load reads the paths and shows their diagnostics. Errors end the command, unless it is to keep going.
func (c Config) Load(console report.Console, paths []string) (*Project, error) {
	c, paths, err := c.withSettings(paths)
	if err != nil {
		return nil, err
	}
	config, err := c.oberon()
	if err != nil {
		return nil, err
	}
	if err := c.mindLeftovers(console, paths); err != nil {
		return nil, err
	}
	config.Exclude = slices.Concat(config.Exclude, c.earlierResults(paths))
	in := &Project{config: c, paths: paths}
	if i := slices.Index(paths, stdinPath); i >= 0 {
		file, err := readStdin(console.In, config.Encoding)
		if err != nil {
			return nil, err
		}
		paths = slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return path == stdinPath })
		paths = append(paths, file.Path)
		config.Overlay[file.Path], in.FromStdin = cmp.Or(config.Overlay[file.Path], file), true
	}
	solFiles, oberonPaths := splitByLanguage(paths, config)
	// These come first, since of two paths to one file the first is taken.
	oberonPaths = append(slices.DeleteFunc(slices.Sorted(maps.Keys(c.Overlay)), isSOL), oberonPaths...)
	if len(oberonPaths) > 0 {
		if err := in.loadOberon(console, oberonPaths, config); err != nil {
			return nil, err
		}
	}
	for _, path := range solFiles {
		in.loadSOL(path, config)
	}
	stops := in.isEmpty() || !c.KeepGoing && in.Diagnostics.HasErrors()
	if in.show(console, stops); stops {
		fmt.Fprintln(console.Err, "typeflow:", in.whyStopped())
		return nil, exit.BadInput
	}
	return in, nil
}

func (in *Project) loadOberon(console report.Console, paths []string, config oberon.Config) error {
	progress := console.Progress()
	defer progress.Clear()
	config.Progress = func(done, total int) { progress.Show(fmt.Sprintf("checking: %d of %d modules", done, total)) }
	loaded, err := oberon.Load(paths, config)
	if err != nil {
		return err
	}
	in.oberon = *loaded
	program := Program{Oberon: loaded, Mains: in.config.Mains, rules: in.config.rules}
	program.Closed = in.config.Closed != nil && *in.config.Closed
	if hasOberon := len(in.oberon.Modules)+len(in.oberon.Failed)+len(in.oberon.Variants) > 0; hasOberon {
		in.Programs = append(in.Programs, program)
	}
	for _, file := range in.oberon.Failed {
		in.Failed = append(in.Failed, file.Path)
	}
	in.Diagnostics = slices.Concat(slices.DeleteFunc(slices.Clone(in.oberon.Diagnostics), in.isAboutMissing),
		in.missingModules(), in.remarks(program))
	return nil
}

func (in *Project) loadSOL(path string, config oberon.Config) {
	file := config.Overlay[path]
	var loaded *sol.Program
	var err error
	if file == nil {
		file, err = config.Encoding.Read(path)
	}
	if err == nil {
		loaded, err = sol.Check(file)
	}
	if err == nil {
		in.Programs = append(in.Programs, Program{SOL: loaded, rules: in.config.rules})
		return
	}
	diagnostics, ok := errors.AsType[source.Diagnostics](err)
	if !ok {
		diagnostics = source.Diagnostics{{Message: err.Error()}}
	}
	in.Failed, in.Diagnostics = append(in.Failed, path), append(in.Diagnostics, diagnostics...)
}

func (in *Project) isEmpty() bool { return len(in.Programs) == 0 && len(in.Failed) == 0 }

// Baseline returns the file of accepted findings that typeflow.toml names, or "".
func (in *Project) Baseline() string { return in.config.baseline }

// Status is how a command ends that has done its work.
func (in *Project) Status() error {
	if in.Diagnostics.HasErrors() {
		return exit.BadInput
	}
	return nil
}

// Only returns the program, for the commands that work on a single one.
func (in *Project) Only() (Program, error) {
	switch len(in.Programs) {
	case 0:
		return Program{}, exit.BadInput
	case 1:
		return in.Programs[0], nil
	}
	return Program{}, exit.Usagef("this command takes one program, and these are %d: "+
		"each SOL file is one, and all Oberon modules together", len(in.Programs))
}

// Passed counts the given modules and SOL programs that have no errors.
func (in *Project) Passed() int {
	count := len(in.oberon.Variants) + len(in.oberon.LeftAlone())
	for _, p := range in.Programs {
		if p.SOL != nil {
			count++
		}
	}
	return count + len(in.oberon.Given())
}
