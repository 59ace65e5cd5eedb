package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/transform"
)

type optimizeCommand struct {
	reading   inputFlags
	analysis  analysisFlags
	rewriting rewriteFlags
	format    string
	folder    string
	inPlace   bool
	verify    bool
}

func newOptimize() *cobra.Command {
	var o optimizeCommand
	cmd := &cobra.Command{
		Use:   "optimize PATH...",
		Short: "Rewrite a program without its redundant type tests and guards",
		Long: `Optimize rewrites a program without its redundant type tests and guards. It prints a unified
diff, unless -o or -w is given, and a summary on standard error. With any error in the input,
nothing is written.`,
		Example: `  typeflow optimize src                      show what would change
  typeflow optimize src -w                   rewrite the files in place
  typeflow optimize src --main Demo -o out   a closed program, into another folder
  typeflow optimize src --main Demo --passes all --verify -w < input.txt`,
		RunE: o.run,
	}
	o.reading.register(cmd)
	o.analysis.register(cmd)
	o.rewriting.register(cmd)
	addFormat(cmd, &o.format, "text", "json")
	cmd.Flags().StringVarP(&o.folder, "output", "o", "", "write every given module, changed or not, into `DIR`")
	cmd.Flags().BoolVarP(&o.inPlace, "write", "w", false, "rewrite the files in place")
	cmd.Flags().BoolVar(&o.verify, "verify", false, "run the program before and after on standard input, and write nothing if they differ")
	cmd.MarkFlagsMutuallyExclusive("output", "write")
	return cmd
}

// rewriteFlags choose the rewrites.
type rewriteFlags struct {
	passes    []string
	unchecked bool
}

func passNames() (names []string) {
	for _, pass := range transform.AllPasses() {
		names = append(names, string(pass))
	}
	return append(names, "all")
}

func (f *rewriteFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringSliceVar(&f.passes, "passes", []string{string(transform.Tests), string(transform.Guards)}, "a `LIST` of "+strings.Join(passNames(), ", "))
	completeWords(cmd, "passes", passNames())
	cmd.Flags().BoolVar(&f.unchecked, "unchecked", false, "write SYSTEM.VAL for proven guards that checked Oberon cannot do without")
}

func (f *rewriteFlags) options(analysis *analysisFlags) (transform.Options, error) {
	options := transform.Options{Unchecked: f.unchecked}
	options.Analysis, options.AnalysisOptions = analysis.chosen()
	for _, name := range f.passes {
		if !slices.Contains(passNames(), name) {
			return options, usagef("there is no pass %q; choose from %s", name, strings.Join(passNames(), ", "))
		}
		options.Passes = append(options.Passes, transform.Pass(name))
	}
	if slices.Contains(f.passes, "all") {
		options.Passes = transform.AllPasses()
	}
	return options, nil
}

func (o *optimizeCommand) run(cmd *cobra.Command, paths []string) error {
	options, err := o.rewriting.options(&o.analysis)
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("passes") && !cmd.Flags().Changed("analysis") && !o.verify {
		collectAt(fewRoundGrowth)
	}
	in, err := o.reading.load(cmd, paths)
	if err != nil {
		return err
	}
	result, err := o.optimize(cmd, in, options)
	if errors.Is(err, transform.ErrUnfit) {
		return usageError{err}
	} else if err != nil {
		return err
	}
	printNotes(cmd, result.Notes)
	switch {
	case o.folder != "":
		err = writeToFolder(cmd, o.folder, result.Files, in.failed)
	case o.inPlace:
		err = writeInPlace(result.Files)
	case o.format == "text":
		err = printDiffs(cmd.OutOrStdout(), result.Files)
	}
	if err != nil {
		return err
	}
	report := reportOptimization(result, in.language())
	if o.format == "text" {
		report.printSummary(cmd.ErrOrStderr())
	} else if err := printJSON(cmd.OutOrStdout(), report); err != nil {
		return err
	}
	return in.status()
}

// optimize rewrites each program, and returns the results as one.
func (o *optimizeCommand) optimize(cmd *cobra.Command, in *input, options transform.Options) (*transform.Result, error) {
	progress := newProgress(cmd)
	defer progress.clear()
	options.Progress = func(round int) { progress.show("optimizing: round %d", round) }
	all := &transform.Result{}
	for _, p := range in.programs {
		result, optimized, err := p.optimize(options)
		if err == nil && o.verify {
			err = verify(p, optimized, cmd.InOrStdin())
		}
		if err != nil {
			return nil, err
		}
		all.Files, all.Edits, all.Kept = append(all.Files, result.Files...), append(all.Edits, result.Edits...), append(all.Kept, result.Kept...)
		all.ChecksBefore, all.ChecksProven = all.ChecksBefore+result.ChecksBefore, all.ChecksProven+result.ChecksProven
		all.Notes = append(all.Notes, result.Notes...)
	}
	return all, nil
}
