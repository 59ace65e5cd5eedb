package graph

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/exit"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/report"
	"github.com/typeflow/typeflow/cmd/internal/write"
	"github.com/typeflow/typeflow/framework/model"
)

// Options say what to draw, and where to.
type Options struct {
	Analysis        *facts.Analysis
	AnalysisOptions facts.Options
	Kind            string // "flow", "calls" or "types"
	Format          string // "dot" or "svg"; if it is empty, the name of File decides
	// Proc and Module, if set, limit the picture.
	Proc, Module string
	File         string // empty for standard output
}

// Run draws a picture of the one program of a project.
func Run(console report.Console, in *project.Project, g Options) error {
	if g.Kind == "types" && g.Proc != "" {
		return exit.Usagef("--proc does not apply to --kind types; use --module")
	}
	implied, err := formatOf(g.File)
	if err != nil && g.Format == "" {
		return err
	}
	g.Format = cmp.Or(g.Format, implied)
	p, err := in.Only()
	if err != nil {
		return err
	}
	if g.Module != "" && (p.Oberon == nil || p.Oberon.Module(g.Module) == nil) {
		return exit.Usagef("there is no module %s", g.Module)
	}
	draw := map[string]func(report.Console, project.Program) ([]byte, error){
		"flow": g.flow, "calls": g.calls, "types": g.types,
	}[g.Kind]
	picture, err := draw(console, p)
	switch {
	case err != nil:
	case g.File != "":
		err = write.Beside(p, g.File, picture)
	default:
		_, err = console.Out.Write(picture)
	}
	return err
}

func (g Options) wantsSVG() bool { return g.Format == "svg" }

// formatOf returns the format that a file's name asks for.
func formatOf(file string) (string, error) {
	switch extension := strings.ToLower(filepath.Ext(file)); extension {
	case ".svg":
		return "svg", nil
	case ".png", ".pdf", ".jpg", ".jpeg", ".gif", ".webp", ".bmp", ".tif", ".tiff", ".ps", ".eps", ".html":
		return "", exit.Usagef("graph writes only DOT and SVG; name a .svg file, or leave out -o and "+
			"pipe the output to Graphviz: dot -T%s -o %s", extension[1:], file)
	}
	return "dot", nil
}

func (g Options) flow(_ report.Console, p project.Program) ([]byte, error) {
	lowered, err := p.Lower(g.Analysis.Scalars, false)
	if err != nil {
		return nil, err
	}
	procs, err := g.chooseProcs(lowered)
	if err != nil {
		return nil, err
	}
	flows := make([]*Flow, len(procs))
	for i, proc := range procs {
		flows[i] = NewFlow(lowered, proc)
	}
	if !g.wantsSVG() {
		return FlowDOT(flows...), nil
	}
	figures := make([]Figure, len(procs))
	for i, proc := range procs {
		figures[i] = Figure{Heading: proc.QualifiedName(), Drawing: flows[i].Draw()}
	}
	return SVG(figures...), nil
}

func (g Options) calls(console report.Console, p project.Program) ([]byte, error) {
	done := console.Busy("analysing")
	result, err := p.Analyse(g.Analysis, g.AnalysisOptions)
	done()
	if err != nil {
		return nil, err
	}
	console.Notes(result.Notes...)
	procs, err := g.chooseProcs(result.Program)
	if err != nil {
		return nil, err
	}
	calls := NewCalls(result)
	switch {
	case !g.wantsSVG():
		return calls.DOT(procs, g.Proc != ""), nil
	case g.Proc != "":
		return SVG(Figure{Drawing: calls.DrawAround(procs[0])}), nil
	}
	return SVG(Figure{Drawing: calls.Draw(procs, g.Module)}), nil
}

func (g Options) types(_ report.Console, p project.Program) ([]byte, error) {
	lowered, err := p.Lower(false, false)
	if err != nil {
		return nil, err
	}
	classes := HierarchyOf(p, lowered)
	if g.Module != "" {
		classes = classes.Kinship().Around(g.Module)
	}
	if g.wantsSVG() {
		return SVG(Figure{Drawing: classes.Draw(g.Module)}), nil
	}
	return classes.DOT(), nil
}

// chooseProcs returns the procedures that the flags ask for. --proc must name exactly one, in full
// or by the last parts of its name.
func (g Options) chooseProcs(lowered *model.Program) ([]*model.Proc, error) {
	procs := slices.DeleteFunc(slices.Clone(lowered.Procs), func(proc *model.Proc) bool {
		return proc.File == nil || g.Module != "" && proc.Module != g.Module
	})
	if g.Proc == "" {
		return procs, nil
	}
	var matches []*model.Proc
	var names []string
	for _, proc := range procs {
		if name := proc.QualifiedName(); name == g.Proc {
			return []*model.Proc{proc}, nil
		} else if strings.HasSuffix(name, "."+g.Proc) {
			matches, names = append(matches, proc), append(names, name)
		}
	}
	switch len(matches) {
	case 0:
		return nil, exit.Usagef("there is no procedure %s; names read Module.Procedure, Module.Type.Method, "+
			"Module.BEGIN or Class.selector", g.Proc)
	case 1:
		return matches, nil
	}
	return nil, exit.Usagef("%s may mean %s; give more of the name", g.Proc, report.Abridge(names))
}
