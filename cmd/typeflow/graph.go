package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/typeflow/typeflow/cmd/internal/graph"
	"github.com/typeflow/typeflow/framework/model"
)

type graphCommand struct {
	reading      inputFlags
	analysis     analysisFlags
	kind, format string
	proc, module string
	file         string
}

func newGraph() *cobra.Command {
	g := graphCommand{kind: "flow"}
	cmd := &cobra.Command{
		Use:   "graph PATH...",
		Short: "Draw flow graphs, the call graph or the type hierarchy, as DOT or SVG",
		Example: `  typeflow graph src --proc Shapes.Draw -o draw.svg
  typeflow graph src --kind calls --main Demo | dot -Tpdf > calls.pdf
  typeflow graph peano.sol --kind types --format svg`,
		RunE: g.run,
	}
	g.reading.register(cmd)
	g.analysis.register(cmd)
	addChoice(cmd, &g.kind, "kind", "what to draw", "flow", "calls", "types")
	addChoice(cmd, &g.format, "format", "the form of the output (default: svg if -o ends in .svg, else dot)", "dot", "svg")
	cmd.Flags().StringVar(&g.proc, "proc", "", "draw only the procedure with this `NAME`; for calls, with its callers and callees")
	cmd.Flags().StringVar(&g.module, "module", "", "draw only the procedures or types of this `MODULE`")
	cmd.Flags().StringVarP(&g.file, "output", "o", "", "write to `FILE`, not to standard output")
	return cmd
}

func (g *graphCommand) run(cmd *cobra.Command, paths []string) error {
	if g.kind == "types" && g.proc != "" {
		return usagef("--proc does not apply to --kind types; use --module")
	}
	p, in, err := g.reading.loadOne(cmd, paths)
	if err != nil {
		return err
	}
	if g.module != "" && (p.oberon == nil || p.oberon.Module(g.module) == nil) {
		return usagef("there is no module %s", g.module)
	}
	draw := map[string]func(*cobra.Command, program) ([]byte, error){"flow": g.flow, "calls": g.calls, "types": g.types}[g.kind]
	picture, err := draw(cmd, p)
	switch {
	case err != nil:
	case g.file != "":
		err = writeBeside(p, output{g.file, picture})
	default:
		_, err = cmd.OutOrStdout().Write(picture)
	}
	return cmp.Or(err, in.status())
}

// writeBeside writes something that is made from a program, but never over one of its files.
func writeBeside(p program, o output) error {
	for _, file := range p.files() {
		if sameFile(file.Path, o.path) {
			return usagef("%s is part of the program; name another file for -o", o.path)
		}
	}
	return writeAll([]output{o})
}

func (g *graphCommand) wantsSVG() bool {
	return g.format == "svg" || g.format == "" && strings.EqualFold(filepath.Ext(g.file), ".svg")
}

func (g *graphCommand) flow(_ *cobra.Command, p program) ([]byte, error) {
	analysis, _ := g.analysis.chosen()
	lowered, err := p.lower(analysis.Scalars, false)
	if err != nil {
		return nil, err
	}
	procs, err := g.chooseProcs(lowered)
	if err != nil {
		return nil, err
	}
	flows := make([]*graph.Flow, len(procs))
	for i, proc := range procs {
		flows[i] = graph.NewFlow(lowered, proc)
	}
	if !g.wantsSVG() {
		return graph.FlowDOT(flows...), nil
	}
	figures := make([]graph.Figure, len(procs))
	for i, proc := range procs {
		figures[i] = graph.Figure{Heading: proc.QualifiedName(), Drawing: flows[i].Draw()}
	}
	return graph.SVG(figures...), nil
}

func (g *graphCommand) calls(cmd *cobra.Command, p program) ([]byte, error) {
	result, err := g.analysis.analyse(cmd, p)
	if err != nil {
		return nil, err
	}
	procs, err := g.chooseProcs(result.Program)
	if err != nil {
		return nil, err
	}
	calls := graph.NewCalls(result)
	switch {
	case !g.wantsSVG():
		return calls.DOT(procs, g.proc != ""), nil
	case g.proc != "":
		return graph.SVG(graph.Figure{Drawing: calls.DrawAround(procs[0])}), nil
	}
	return graph.SVG(graph.Figure{Drawing: calls.Draw(procs, g.module)}), nil
}

func (g *graphCommand) types(_ *cobra.Command, p program) ([]byte, error) {
	lowered, err := p.lower(false, false)
	if err != nil {
		return nil, err
	}
	classes := p.hierarchy(lowered)
	if g.module != "" {
		classes = classes.Around(g.module)
	}
	if g.wantsSVG() {
		return graph.SVG(graph.Figure{Drawing: classes.Draw(g.module)}), nil
	}
	return classes.DOT(), nil
}

// chooseProcs returns the procedures that the flags ask for. --proc must name exactly one, in full
// or by the last parts of its name.
func (g *graphCommand) chooseProcs(lowered *model.Program) ([]*model.Proc, error) {
	procs := slices.DeleteFunc(slices.Clone(lowered.Procs), func(proc *model.Proc) bool {
		return proc.File == nil || g.module != "" && proc.Module != g.module
	})
	if g.proc == "" {
		return procs, nil
	}
	var matches []*model.Proc
	var names []string
	for _, proc := range procs {
		if name := proc.QualifiedName(); name == g.proc {
			return []*model.Proc{proc}, nil
		} else if strings.HasSuffix(name, "."+g.proc) {
			matches, names = append(matches, proc), append(names, name)
		}
	}
	switch len(matches) {
	case 0:
		return nil, usagef("there is no procedure %s; names read Module.Procedure, Module.Type.Method, Module.BEGIN or Class.selector", g.proc)
	case 1:
		return matches, nil
	}
	return nil, usagef("%s may mean %s; give more of the name", g.proc, abridge(names))
}
