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
	"github.com/typeflow/typeflow/framework/source"
)

// Options say which analyses to compare, and how to show that.
type Options struct {
	Offered         analyze.Catalogue
	Names           []string
	AnalysisOptions facts.Options
	Format          string // "text", "markdown", "csv" or "json"
	// Sites lists where the analyses differ, in place of the figures.
	Sites bool
	// Separately takes each path as a closed program. Libraries takes each as a library, and shows them in one table.
	Separately, Libraries bool
	NoRun                 bool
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
	var studies []*study
	var inputs []*source.File
	status, err := o.eachProgram(console, config, paths, func(p subject) error {
		s, err := o.study(console, p, chosen)
		studies, inputs = append(studies, s), append(inputs, p.Files()...)
		return err
	})
	switch {
	case err != nil:
	case o.Output == "":
		err = o.print(console.Out, studies)
	case len(studies) == 0:
		err = errors.New("there is nothing to compare, since no program is free of errors")
	default:
		err = write.Apart(inputs, o.Output, o.picture(studies, extension == ".svg"))
	}
	return cmp.Or(err, status)
}

// picture returns a chart, or else the report that has it.
func (o Options) picture(studies []*study, chartAlone bool) []byte {
	switch {
	case o.Libraries && chartAlone:
		return overviewOf(studies).chart(true)
	case o.Libraries:
		return htmlOverview(studies)
	case chartAlone:
		return chartsOf(studies, true)
	}
	return htmlReport(studies)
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
