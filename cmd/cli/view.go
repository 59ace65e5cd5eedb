package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/analyze"
	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
	"github.com/typeflow/typeflow/cmd/internal/write"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/transform"
)

type viewCommand struct {
	reading   inputFlags
	rewriting rewriteFlags
	viewing   viewFlags
	versus    string
}

func newView(offered analyze.Catalogue) *cobra.Command {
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
		RunE: v.reading.then(v.run),
	}
	v.reading.register(cmd)
	v.rewriting.register(cmd, offered)
	v.viewing.register(cmd)
	addChoice(cmd, &v.versus, "versus", "open with this analysis beside the other", offered.Names()...)
	return cmd
}

func (v *viewCommand) run(console report.Console, in *project.Project) error {
	rewriting := v.rewriting.chosen()
	p, err := in.Only()
	if err != nil {
		return err
	}
	chosen := []viewer.Choice{{Analysis: rewriting.Analysis, Options: rewriting.AnalysisOptions}}
	if v.versus != "" {
		chosen = append(chosen, viewer.Choice{Analysis: v.rewriting.analysis.offered.Named(v.versus)})
	}
	return v.viewing.show(console, p, rewriting, chosen...)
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
func (f *viewFlags) show(console report.Console, p project.Program, rewriting transform.Options, chosen ...viewer.Choice) error {
	v, err := viewer.New(viewed(p, rewriting), chosen...)
	if err != nil {
		return err
	}
	if f.page == "" {
		return viewer.Serve(console, v.Handler(), f.port, !f.noOpen)
	}
	html, leftOut, err := v.Export()
	if err != nil {
		return err
	}
	for _, what := range leftOut {
		console.Notes(fmt.Sprintf("%s leaves out %s", f.page, what))
	}
	return write.Beside(p, f.page, html)
}

func viewed(p project.Program, rewriting transform.Options) viewer.Program {
	viewed := viewer.Program{
		Language: p.Language(), Lower: p.Lower,
		Hierarchy: func(lowered *model.Program) graph.Hierarchy { return graph.HierarchyOf(p, lowered) },
		Optimize: func(choice viewer.Choice) (*transform.Result, error) {
			options := rewriting
			options.Analysis, options.AnalysisOptions = choice.Analysis, choice.Options
			result, _, err := p.Optimize(options)
			return result, err
		},
	}
	if p.Oberon != nil {
		for _, file := range p.Oberon.Failed {
			viewed.Failed = append(viewed.Failed, file.Path)
		}
	}
	return viewed
}
