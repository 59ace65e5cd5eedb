package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
)

// A choice is a flag that takes one of a few words.
type choice struct {
	value *string
	words []string
}

func (c choice) String() string { return *c.value }
func (c choice) Type() string {
	if len(c.words) > 4 {
		return "NAME"
	}
	return strings.Join(c.words, "|")
}

func (c choice) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("choose one of %s", strings.Join(c.words, ", "))
	}
	*c.value = word
	return nil
}

// addChoice adds a flag whose default is what value holds, with completion of its words.
func addChoice(cmd *cobra.Command, value *string, name, usage string, words ...string) {
	cmd.Flags().Var(choice{value, words}, name, usage)
	completeWords(cmd, name, words)
}

func completeWords(cmd *cobra.Command, flag string, words []string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// addFormat adds --format. The first of the formats is the default.
func addFormat(cmd *cobra.Command, format *string, formats ...string) {
	*format = formats[0]
	addChoice(cmd, format, "format", "the form of the output", formats...)
}

func needPaths(_ *cobra.Command, paths []string) error {
	if len(paths) == 0 {
		return usagef("name at least one file or folder")
	}
	return nil
}

// analysisFlags choose an analysis and adjust it.
type analysisFlags struct {
	name, solver string
	options      facts.Options
}

func (f *analysisFlags) register(cmd *cobra.Command) {
	var names []string
	for _, analysis := range analyses.All() {
		names = append(names, analysis.Name)
	}
	f.name = names[0]
	addChoice(cmd, &f.name, "analysis", "one of "+strings.Join(names, ", "), names...)
	addSolverFlags(cmd, &f.solver, &f.options)
}

func addSolverFlags(cmd *cobra.Command, solver *string, options *facts.Options) {
	addChoice(cmd, solver, "solver", "replace the analysis's own solver", string(facts.Alternate), string(facts.Demand), string(facts.Paths))
	cmd.Flags().IntVar(&options.MaxSteps, "budget", 0, "fall back to a coarser answer after `N` steps (default: the analysis's own)")
}

func (f *analysisFlags) chosen() (*facts.Analysis, facts.Options) {
	options := f.options
	options.Solver = facts.Solver(f.solver)
	return analyses.Named(f.name), options
}

// analyse runs the chosen analysis, and shows its notes.
func (f *analysisFlags) analyse(cmd *cobra.Command, p program) (*facts.Result, error) {
	analysis, options := f.chosen()
	lowered, err := p.lower(analysis.Scalars, false)
	if err != nil {
		return nil, err
	}
	result, err := analysis.Run(lowered, options)
	if err == nil {
		printNotes(cmd, result.Notes)
	}
	return result, err
}
