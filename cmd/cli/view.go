package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/view"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
)

func newView(offered analyze.Catalogue) *cobra.Command {
	var (
		reading   inputFlags
		rewriting rewriteFlags
		options   view.Options
		versus    string
	)
	cmd := &cobra.Command{
		Use:   "view [PATH...]",
		Short: "Explore a program's verdicts, graphs and states in a browser",
		Long: `View shows a program and what the analyses find in it: verdicts in the source, flow graphs with
their states, the call graph and type hierarchy, the solver's steps, and what optimize would do.
It serves the viewer on 127.0.0.1 until it is interrupted, or with -o writes it as one page.

A served viewer follows the files as they are saved, and has an editor for a scratch copy.
Without a PATH or a typeflow.toml it opens a playground with the built-in examples.`,
		Example: `  typeflow view
  typeflow view src --main Demo
  typeflow view Figure5.Mod --analysis efficient --versus precise
  typeflow view queens.sol -o queens.html`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			analysis, adjusted := rewriting.analysis.chosen()
			options.Offered, options.Rewriting = offered, rewriting.chosen()
			options.Chosen = []viewer.Choice{{Analysis: analysis, Options: adjusted}}
			if versus != "" {
				name, erase := strings.CutSuffix(versus, viewer.Untyped)
				options.Chosen = append(options.Chosen, viewer.Choice{Analysis: offered.Named(name), Erase: erase})
			}
			return view.Files(consoleOf(cmd), reading.Config, paths, options)
		},
	}
	reading.register(cmd)
	rewriting.register(cmd, offered)
	addDestinationFlags(cmd, &options.Destination)
	rivals := offered.Names()
	for _, name := range offered.OfTypes().Names() {
		rivals = append(rivals, name+viewer.Untyped)
	}
	addChoice(cmd, &versus, "versus",
		"open with this analysis beside the other; NAME.untyped erases the declared types", rivals...)
	return cmd
}

func addDestinationFlags(cmd *cobra.Command, to *view.Destination) {
	cmd.Flags().StringVarP(&to.Page, "output", "o", "", "write the viewer to `FILE`, as one page that works offline")
	cmd.Flags().Uint16Var(&to.Port, "port", 0, "serve the viewer on port `N` of 127.0.0.1 (default: a free one)")
	cmd.Flags().BoolVar(&to.NoOpen, "no-open", false, "print the viewer's address, and open no browser")
	cmd.MarkFlagsMutuallyExclusive("output", "port")
}
