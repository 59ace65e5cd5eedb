package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
	"github.com/typeflow/typeflow/transform"
)

type viewCommand struct {
	reading   inputFlags
	analysis  analysisFlags
	rewriting rewriteFlags
	viewing   viewFlags
	versus    string
}

func newView() *cobra.Command {
	var v viewCommand
	cmd := &cobra.Command{
		Use:   "view PATH...",
		Short: "Explore a program's verdicts, graphs and states in a browser",
		Long: `View shows a program and what the analyses find in it: verdicts in the source, flow graphs with
their states, the call graph and type hierarchy, the solver's steps, and what optimize would do.
It serves the viewer on 127.0.0.1 until it is interrupted, or with -o writes it as one page.`,
		Example: `  typeflow view src --main Demo
  typeflow view Figure5.Mod --analysis efficient --versus precise
  typeflow view queens.sol -o queens.html`,
		RunE: v.run,
	}
	v.reading.register(cmd)
	v.analysis.register(cmd)
	v.rewriting.register(cmd)
	v.viewing.register(cmd)
	var names []string
	for _, analysis := range analyses.All() {
		names = append(names, analysis.Name)
	}
	addChoice(cmd, &v.versus, "versus", "open with this analysis beside the other", names...)
	return cmd
}

func (v *viewCommand) run(cmd *cobra.Command, paths []string) error {
	rewriting, err := v.rewriting.options(&v.analysis)
	if err != nil {
		return err
	}
	p, in, err := v.reading.loadOne(cmd, paths)
	if err != nil {
		return err
	}
	chosen := []viewer.Choice{{Analysis: rewriting.Analysis, Options: rewriting.AnalysisOptions}}
	if v.versus != "" {
		chosen = append(chosen, viewer.Choice{Analysis: analyses.Named(v.versus)})
	}
	return cmp.Or(v.viewing.show(cmd, p, rewriting, chosen...), in.status())
}

// viewFlags say where the viewer goes. The zero value serves it on a free port and opens a browser.
type viewFlags struct {
	page   string
	port   uint16
	noOpen bool
}

func (f *viewFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.page, "output", "o", "", "write the viewer to `FILE`, as one page that works offline")
	cmd.Flags().Uint16Var(&f.port, "port", 0, "serve the viewer on port `N` of 127.0.0.1 (default: a free one)")
	cmd.Flags().BoolVar(&f.noOpen, "no-open", false, "print the viewer's address, and open no browser")
	cmd.MarkFlagsMutuallyExclusive("output", "port")
}

// show exports the viewer, or serves it until it is interrupted. It opens with the first of the
// chosen analyses, beside the second if there is one. The zero rewriting is optimize's default.
func (f *viewFlags) show(cmd *cobra.Command, p program, rewriting transform.Options, chosen ...viewer.Choice) error {
	v, err := viewer.New(p.viewed(rewriting), chosen...)
	if err != nil {
		return err
	}
	if f.page == "" {
		return f.serve(cmd, v.Handler())
	}
	html, leftOut, err := v.Export()
	if err != nil {
		return err
	}
	for _, what := range leftOut {
		printNotes(cmd, []string{fmt.Sprintf("%s leaves out %s", f.page, what)})
	}
	return writeBeside(p, output{f.page, html})
}

func (p program) viewed(rewriting transform.Options) viewer.Program {
	viewed := viewer.Program{
		Language: p.language(), Lower: p.lower, Hierarchy: p.hierarchy,
		Optimize: func(choice viewer.Choice) (*transform.Result, error) {
			options := rewriting
			options.Analysis, options.AnalysisOptions = choice.Analysis, choice.Options
			result, _, err := p.optimize(options)
			return result, err
		},
	}
	if p.oberon != nil {
		for _, file := range p.oberon.Failed {
			viewed.Failed = append(viewed.Failed, file.Path)
		}
	}
	return viewed
}
