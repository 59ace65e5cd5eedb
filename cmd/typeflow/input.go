package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/sol"
)

// inputFlags say how to read the paths of a command line.
type inputFlags struct {
	dialect, sizes   string
	main             string
	include, exclude []string
	keepGoing        bool
	// allWarnings shows each warning, and not just how many there are.
	allWarnings bool
}

var (
	dialects = map[string]types.Dialect{"oberon2": types.Oberon2, "oberon07": types.Oberon07}
	sizes    = map[string]types.Sizes{"classic": types.Classic, "wide": types.Wide}
)

func (f *inputFlags) register(cmd *cobra.Command) {
	cmd.Args = needPaths
	addChoice(cmd, &f.dialect, "dialect", "the version of Oberon (default: detected)", "oberon2", "oberon07")
	addChoice(cmd, &f.sizes, "sizes", "integers of 8, 16 and 32 bits (the default for Oberon-2), or of 16, 32 and 64", "classic", "wide")
	flags := cmd.Flags()
	flags.StringVar(&f.main, "main", "", "the `MODULE` at which the program starts; without it the modules are a library with unseen clients")
	flags.StringArrayVarP(&f.include, "include", "I", nil, "a `DIR` of imports that are read for their interface only")
	flags.StringArrayVar(&f.exclude, "exclude", nil, "leave out the files and folders that match a `GLOB`")
	flags.BoolVar(&f.keepGoing, "keep-going", false, "carry on past modules with errors, and leave them unchanged")
}

// An input is what the paths hold: at most one Oberon program, and a SOL program for each such file.
type input struct {
	programs []program
	// failed lists the files with errors.
	failed      []string
	diagnostics source.Diagnostics
}

// status is how a command ends that has done its work.
func (in *input) status() error {
	if in.diagnostics.HasErrors() {
		return reported(exitBadInput)
	}
	return nil
}

// load reads the paths and shows their diagnostics. Errors end the command, unless it is to keep going.
func (f *inputFlags) load(cmd *cobra.Command, paths []string) (*input, error) {
	solFiles, oberonPaths := splitByLanguage(paths, f.exclude)
	in := &input{}
	if len(oberonPaths) > 0 {
		progress := newProgress(cmd)
		loaded, err := oberon.Load(oberonPaths, oberon.Config{
			Dialect: dialects[f.dialect], Sizes: sizes[f.sizes], Include: f.include, Exclude: f.exclude,
			Progress: func(done, total int) { progress.show("checking: %d of %d modules", done, total) },
		})
		progress.clear()
		if err != nil {
			return nil, err
		}
		in.programs, in.diagnostics = append(in.programs, program{oberon: loaded, main: f.main}), loaded.Diagnostics
		for _, file := range loaded.Failed {
			in.failed = append(in.failed, file.Path)
		}
	}
	for _, path := range solFiles {
		loaded, err := sol.Load(path)
		if diagnostics, failed := errors.AsType[source.Diagnostics](err); failed {
			in.failed, in.diagnostics = append(in.failed, path), append(in.diagnostics, diagnostics...)
		} else if err != nil {
			return nil, err
		} else {
			in.programs = append(in.programs, program{sol: loaded})
		}
	}
	printDiagnostics(cmd, in.diagnostics, f.allWarnings)
	if !f.keepGoing && in.diagnostics.HasErrors() {
		fmt.Fprintf(cmd.ErrOrStderr(), "typeflow: stopped by errors in %s; mend them, or use --exclude or --keep-going\n", count(len(in.failed), "file"))
		return nil, in.status()
	}
	return in, nil
}

// loadOne is load for the commands that work on a single program.
func (f *inputFlags) loadOne(cmd *cobra.Command, paths []string) (program, *input, error) {
	in, err := f.load(cmd, paths)
	switch {
	case err != nil:
		return program{}, nil, err
	case len(in.programs) == 0:
		return program{}, nil, in.status()
	case len(in.programs) > 1:
		return program{}, nil, usagef("%s takes one program, and these are %d: each SOL file is one, and all Oberon modules together", cmd.Name(), len(in.programs))
	}
	return in.programs[0], in, nil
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

// language names that of the first program, which is Oberon if there is any.
func (in *input) language() string {
	if len(in.programs) == 0 {
		return "sol"
	}
	return in.programs[0].language()
}
