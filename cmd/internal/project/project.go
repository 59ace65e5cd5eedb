// Package project finds, configures and loads the programs that a command line names, in either language.
package project

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/sol"
)

// A Config says how to read the paths of a command line.
type Config struct {
	Dialect, Sizes   string
	Main             string
	Include, Exclude []string
	KeepGoing        bool
	// AllWarnings shows each warning, and not just how many there are.
	AllWarnings bool
}

var (
	dialects = map[string]types.Dialect{"oberon2": types.Oberon2, "oberon07": types.Oberon07}
	sizes    = map[string]types.Sizes{"classic": types.Classic, "wide": types.Wide}
)

// A Project is what the paths hold: at most one Oberon program, and a SOL program for each such file.
type Project struct {
	Programs []Program
	// Failed lists the files with errors.
	Failed      []string
	Diagnostics source.Diagnostics
}

// Status is how a command ends that has done its work.
func (in *Project) Status() error {
	if in.Diagnostics.HasErrors() {
		return exit.BadInput
	}
	return nil
}

// Load reads the paths and shows their diagnostics. Errors end the command, unless it is to keep going.
func (c Config) Load(console report.Console, paths []string) (*Project, error) {
	solFiles, oberonPaths := splitByLanguage(paths, c.Exclude)
	in := &Project{}
	if len(oberonPaths) > 0 {
		progress := console.Progress()
		loaded, err := oberon.Load(oberonPaths, oberon.Config{
			Dialect: dialects[c.Dialect], Sizes: sizes[c.Sizes], Include: c.Include, Exclude: c.Exclude,
			Progress: func(done, total int) { progress.Show(fmt.Sprintf("checking: %d of %d modules", done, total)) },
		})
		progress.Clear()
		if err != nil {
			return nil, err
		}
		in.Programs, in.Diagnostics = append(in.Programs, Program{Oberon: loaded, Main: c.Main}), loaded.Diagnostics
		for _, file := range loaded.Failed {
			in.Failed = append(in.Failed, file.Path)
		}
	}
	for _, path := range solFiles {
		loaded, err := sol.Load(path)
		if diagnostics, failed := errors.AsType[source.Diagnostics](err); failed {
			in.Failed, in.Diagnostics = append(in.Failed, path), append(in.Diagnostics, diagnostics...)
		} else if err != nil {
			return nil, err
		} else {
			in.Programs = append(in.Programs, Program{SOL: loaded})
		}
	}
	console.Diagnostics(in.Diagnostics, c.AllWarnings)
	if !c.KeepGoing && in.Diagnostics.HasErrors() {
		fmt.Fprintf(console.Err, "typeflow: stopped by errors in %s; mend them, or use --exclude or --keep-going\n", report.Count(len(in.Failed), "file"))
		return nil, in.Status()
	}
	return in, nil
}

// splitByLanguage returns the SOL files among some paths and under them, and the paths that are
// left for Oberon. A path with no source at all is among those, to be reported there.
func splitByLanguage(paths, exclude []string) (solFiles, oberonPaths []string) {
	for _, root := range paths {
		hasSOL, hasOberon := false, false
		if info, err := os.Stat(root); err == nil && info.IsDir() {
			root += string(filepath.Separator) // which makes the walk follow a link
		}
		_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil: // the Oberon loader meets it too
				hasOberon = true
			case path != root && strings.HasPrefix(entry.Name(), ".") || oberon.IsExcluded(path, exclude):
				if entry.IsDir() {
					return filepath.SkipDir
				}
			case !entry.IsDir() && strings.EqualFold(filepath.Ext(path), ".sol"):
				if hasSOL = true; !slices.Contains(solFiles, path) {
					solFiles = append(solFiles, path)
				}
			case oberon.IsSource(path):
				hasOberon = true
			}
			return nil
		})
		if hasOberon || !hasSOL {
			oberonPaths = append(oberonPaths, filepath.Clean(root))
		}
	}
	return solFiles, oberonPaths
}

// Language names that of the first program, which is Oberon if there is any.
func (in *Project) Language() string {
	if len(in.Programs) == 0 {
		return "sol"
	}
	return in.Programs[0].Language()
}

// A Job is the work of one command.
type Job func(report.Console, *Project) error

// Do loads a project and does a job on it. Errors in the input that the job carried on past still make it fail.
func (c Config) Do(console report.Console, paths []string, job Job) error {
	in, err := c.Load(console, paths)
	if err != nil {
		return err
	}
	return cmp.Or(job(console, in), in.Status())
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
