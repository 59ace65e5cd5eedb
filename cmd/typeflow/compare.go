package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/oberon/types"
)

type compareCommand struct {
	reading                  inputFlags
	names                    []string
	options                  facts.Options
	solver, format           string
	sites, separately, noRun bool
}

func newCompare() *cobra.Command {
	var c compareCommand
	cmd := &cobra.Command{
		Use:   "compare PATH...",
		Short: "Set analyses side by side, typed against untyped, and against a run",
		Long: `Compare prints a row for each program and analysis. An Oberon program appears twice: as
written, and with its declared types erased. Each program is also run, without input, and what
arrives at its checks and calls is the lower bound for every sound analysis.

  types    the types that the analysis finds, summed over the checks and dynamic calls
  seen     the same sum for the run
  missed   how many of those the analysis lacks
  memory   what the analysis allocates in all`,
		Example: `  typeflow compare queens.sol
  typeflow compare --separately --format markdown *.Mod
  typeflow compare --analysis mono,dist --sites peano.sol`,
		RunE: c.run,
	}
	c.reading.register(cmd)
	for _, analysis := range analyses.All() {
		if !analysis.Classical {
			c.names = append(c.names, analysis.Name)
		}
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&c.names, "analysis", c.names, "the `LIST` of analyses")
	completeWords(cmd, "analysis", c.names)
	addSolverFlags(cmd, &c.solver, &c.options)
	addThesisFlags(cmd, &c.options)
	addFormat(cmd, &c.format, "text", "markdown", "csv", "json")
	flags.BoolVar(&c.sites, "sites", false, "list the checks and calls on which the analyses differ, not the figures")
	flags.BoolVar(&c.separately, "separately", false, "take each PATH as a closed program, which starts at the module that nothing imports")
	flags.BoolVar(&c.noRun, "no-run", false, "do not run the programs")
	cmd.MarkFlagsMutuallyExclusive("separately", "main")
	return cmd
}

func (c *compareCommand) run(cmd *cobra.Command, paths []string) error {
	chosen, err := c.analyses()
	if err != nil {
		return err
	}
	c.options.Solver = facts.Solver(c.solver)
	in, err := c.load(cmd, paths)
	if err != nil {
		return err
	}
	report := &comparison{header: currentSchema, Rows: []comparisonRow{}, Sites: []difference{}}
	for _, p := range in.programs {
		if err := c.compare(cmd, report, p, chosen); err != nil {
			return err
		}
	}
	switch w := cmd.OutOrStdout(); {
	case c.format == "json":
		err = printJSON(w, report)
	case c.sites:
		err = report.differences(c.names).print(w, c.format)
	default:
		err = report.figures().print(w, c.format)
	}
	if err != nil {
		return err
	}
	return in.status()
}

func (c *compareCommand) analyses() (chosen []*facts.Analysis, err error) {
	for _, name := range c.names {
		switch analysis := analyses.Named(name); {
		case analysis == nil:
			return nil, usagef("there is no analysis %q", name)
		case analysis.Classical:
			return nil, usagef("%s is not a type analysis; use 'typeflow analyze --analysis %s'", name, name)
		default:
			chosen = append(chosen, analysis)
		}
	}
	switch {
	case len(chosen) == 0:
		return nil, usagef("name at least one analysis")
	case c.sites && len(chosen) == 1:
		return nil, usagef("--sites needs at least two analyses, as in --analysis mono,dist")
	}
	return chosen, nil
}

func (c *compareCommand) load(cmd *cobra.Command, paths []string) (*input, error) {
	if !c.separately {
		return c.reading.load(cmd, paths)
	}
	all := &input{}
	for _, path := range paths {
		in, err := c.reading.load(cmd, []string{path})
		if err != nil {
			return nil, err
		}
		for _, p := range in.programs {
			if tops := p.topModules(); len(tops) > 1 {
				return nil, usagef("%s has no one module to start at: nothing imports %s", path, strings.Join(tops, " or "))
			} else if len(tops) == 1 {
				p.main = tops[0]
			}
			all.programs = append(all.programs, p)
		}
		all.diagnostics = append(all.diagnostics, in.diagnostics...)
	}
	return all, nil
}

// topModules names the given modules that nothing imports.
func (p program) topModules() (names []string) {
	if p.oberon == nil {
		return nil
	}
	given := p.oberon.Given()
	for _, m := range given {
		if !slices.ContainsFunc(given, func(other *types.Module) bool { return slices.Contains(other.Imports, m) }) {
			names = append(names, m.Name)
		}
	}
	return names
}
