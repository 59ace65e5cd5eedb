// Package compare sets analyses side by side, typed against untyped, and against a run.
//
// It runs each analysis on a program as written and, for Oberon, on the same program without its declared types. It
// also interprets the program, and notes the types that arrive at each check and dynamic call: every sound analysis
// must find at least those. The figures are shown as tables, as sentences, and as a chart of precision against cost.
package compare

import (
	"cmp"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/write"
)

// Options say which analyses to compare, and how to show that.
type Options struct {
	Offered         analyze.Catalogue
	Names           []string
	AnalysisOptions facts.Options
	Format          string // "text", "markdown", "csv" or "json"
	// Sites lists where the analyses differ, in place of the figures.
	Sites bool
	// Separately takes each path as a closed program.
	Separately bool
	NoRun      bool
	// Output, if set, is the file that gets a report or a chart, in place of what would be printed.
	Output string
}

// Run compares the analyses on the programs that some paths hold.
func Run(console report.Console, config project.Config, paths []string, o Options) error {
	chosen, err := o.analyses()
	if err != nil {
		return err
	}
	extension := strings.ToLower(filepath.Ext(o.Output))
	if o.Output != "" && !slices.Contains([]string{".html", ".htm", ".svg"}, extension) {
		return exit.Usagef("-o writes an HTML report or an SVG chart, so the file's name must end in .html or .svg")
	}
	in, err := o.load(console, config, paths)
	if err != nil {
		return err
	}
	var studies []*study
	for _, p := range in.Programs {
		if len(p.Files()) == 0 {
			continue
		}
		s, err := o.study(console, p, chosen)
		if err != nil {
			return err
		}
		studies = append(studies, s)
	}
	switch {
	case o.Output == "":
		err = o.print(console.Out, studies)
	case len(studies) == 0:
		err = errors.New("there is nothing to compare, since no program is free of errors")
	case extension == ".svg":
		err = write.Beside(in.Programs[0], o.Output, chartsOf(studies, true))
	default:
		err = write.Beside(in.Programs[0], o.Output, htmlReport(studies))
	}
	return cmp.Or(err, in.Status())
}

func (o Options) analyses() (chosen []*facts.Analysis, err error) {
	for _, name := range o.Names {
		switch analysis := o.Offered.Named(name); {
		case analysis == nil:
			return nil, exit.Usagef("there is no analysis %q", name)
		case analysis.Classical:
			return nil, exit.Usagef("%s is not a type analysis; use 'typeflow analyze --analysis %s'", name, name)
		default:
			chosen = append(chosen, analysis)
		}
	}
	switch {
	case len(chosen) == 0:
		return nil, exit.Usagef("name at least one analysis")
	case o.Sites && len(chosen) == 1:
		return nil, exit.Usagef("--sites needs at least two analyses, as in --analysis mono,dist")
	}
	return chosen, nil
}

func (o Options) load(console report.Console, config project.Config, paths []string) (*project.Project, error) {
	if !o.Separately || len(paths) == 0 {
		return config.Load(console, paths)
	}
	all := &project.Project{}
	for _, path := range paths {
		in, err := config.Load(console, []string{path})
		if err != nil {
			return nil, err
		}
		for _, p := range in.Programs {
			if tops := p.TopModules(); len(tops) > 1 {
				return nil, exit.Usagef("%s has no one module to start at: nothing imports %s", path,
					strings.Join(tops, " or "))
			} else if len(tops) == 1 {
				p.Mains = tops
			}
			all.Programs = append(all.Programs, p)
		}
		all.Diagnostics = append(all.Diagnostics, in.Diagnostics...)
	}
	return all, nil
}
