// Package compare sets analyses side by side, typed against untyped, and against a run.
package compare

import (
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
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
}

// Run compares the analyses on the programs that some paths hold.
func Run(console report.Console, config project.Config, paths []string, c Options) error {
	chosen, err := c.analyses()
	if err != nil {
		return err
	}
	in, err := c.load(console, config, paths)
	if err != nil {
		return err
	}
	doc := &comparison{Header: report.CurrentSchema, Rows: []comparisonRow{}, Sites: []difference{}}
	for _, p := range in.Programs {
		if err := c.compare(console, doc, p, chosen); err != nil {
			return err
		}
	}
	switch w := console.Out; {
	case c.Format == "json":
		err = report.PrintJSON(w, doc)
	case c.Sites:
		err = doc.differences(c.Names).print(w, c.Format)
	default:
		err = doc.figures().print(w, c.Format)
	}
	if err != nil {
		return err
	}
	return in.Status()
}

func (c Options) analyses() (chosen []*facts.Analysis, err error) {
	for _, name := range c.Names {
		switch analysis := c.Offered.Named(name); {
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
	case c.Sites && len(chosen) == 1:
		return nil, exit.Usagef("--sites needs at least two analyses, as in --analysis mono,dist")
	}
	return chosen, nil
}

func (c Options) load(console report.Console, config project.Config, paths []string) (*project.Project, error) {
	if !c.Separately || len(paths) == 0 {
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
				return nil, exit.Usagef("%s has no one module to start at: nothing imports %s", path, strings.Join(tops, " or "))
			} else if len(tops) == 1 {
				p.Mains = tops
			}
			all.Programs = append(all.Programs, p)
		}
		all.Diagnostics = append(all.Diagnostics, in.Diagnostics...)
	}
	return all, nil
}
