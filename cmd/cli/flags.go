package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/transform"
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
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag,
		cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// addFormat adds --format. The first of the formats is the default.
func addFormat(cmd *cobra.Command, format *string, formats ...string) {
	*format = formats[0]
	addChoice(cmd, format, "format", "the form of the output", formats...)
}

// analysisFlags choose an analysis and adjust it.
type analysisFlags struct {
	offered analyze.Catalogue
	name    string
	options facts.Options
}

func (f *analysisFlags) register(cmd *cobra.Command, offered analyze.Catalogue) {
	names := offered.Names()
	f.offered, f.name = offered, names[0]
	addChoice(cmd, &f.name, "analysis", "one of "+strings.Join(names, ", "), names...)
	addSolverFlags(cmd, &f.options)
}

func (f *analysisFlags) chosen() (*facts.Analysis, facts.Options) {
	return f.offered.Named(f.name), f.options
}

func addSolverFlags(cmd *cobra.Command, options *facts.Options) {
	addChoice(cmd, (*string)(&options.Solver), "solver", "replace the analysis's own solver",
		string(facts.Alternate), string(facts.Demand), string(facts.Paths))
	cmd.Flags().IntVar(&options.MaxSteps, "budget", 0,
		"fall back to a coarser answer after `N` steps (default: the analysis's own)")
}

// addThesisFlags adds the two options of the analyses of untyped programs.
func addThesisFlags(cmd *cobra.Command, options *facts.Options) {
	cmd.Flags().BoolVar(&options.NilStart, "nil-start", false,
		"make mono, its variants and dist start variables as nil, not as empty")
	cmd.Flags().BoolVar(&options.StopAtError, "stop-at-error", false,
		"stop at the first send or operation that may fail")
}

// A passList is the flag --passes, which takes names with commas between them, and may be repeated.
type passList struct {
	passes *[]transform.Pass
}

const allPasses = "all"

func passNames() (names []string) {
	for _, pass := range transform.AllPasses() {
		names = append(names, string(pass))
	}
	return append(names, allPasses)
}

func (passList) String() string { return "" }
func (passList) Type() string   { return "LIST" }

func (l passList) Set(list string) error {
	for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		switch {
		case name == allPasses:
			*l.passes = transform.AllPasses()
		case slices.Contains(passNames(), name):
			*l.passes = append(*l.passes, transform.Pass(name))
		default:
			return fmt.Errorf("there is no pass %q; choose from %s", name, strings.Join(passNames(), ", "))
		}
	}
	return nil
}

var rulesHelp = "tidy for the changes that make the code simpler, all, or a `LIST` of " +
	strings.Join(project.RuleNames()[2:], ", ") + " (default: tidy; with --unchecked, all)"

// rewriteFlags choose the rewrites, and the analysis that drives them.
type rewriteFlags struct {
	analysis analysisFlags
	options  transform.Options
}

func (f *rewriteFlags) register(cmd *cobra.Command, offered analyze.Catalogue) {
	f.analysis.register(cmd, offered)
	cmd.Flags().Var(passList{&f.options.Passes}, "passes",
		"a `LIST` of "+strings.Join(passNames(), ", ")+" (default: tests,guards)")
	completeWords(cmd, "passes", passNames())
	cmd.Flags().Func("rules", rulesHelp, func(list string) error {
		rules, err := project.ParseRules(list)
		f.options.Rules = append(f.options.Rules, rules...)
		return err
	})
	completeWords(cmd, "rules", project.RuleNames())
	cmd.Flags().BoolVar(&f.options.Unchecked, "unchecked", false,
		"write SYSTEM.VAL for proven guards that checked Oberon cannot do without")
	cmd.Flags().BoolVar(&f.options.ChangeExports, "change-exports", false,
		"in a closed program, let exported declarations be added, narrowed and removed")
}

func (f *rewriteFlags) chosen() transform.Options {
	options := f.options
	options.Analysis, options.AnalysisOptions = f.analysis.chosen()
	return options
}
