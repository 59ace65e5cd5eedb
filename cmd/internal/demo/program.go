package demo

import (
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/project"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/sol"
)

// A Program is one file of either language. One in Oberon is closed.
type Program struct {
	project.Program
	file *source.File
}

// Check checks a program that is one file in memory, in the language that its name ends in.
// The program is of use only if there are no errors.
func Check(file *source.File) (project.Program, source.Diagnostics) {
	if strings.HasSuffix(file.Path, ".sol") {
		checked, err := sol.Check(file)
		diagnostics, _ := errors.AsType[source.Diagnostics](err)
		return project.Program{SOL: checked}, diagnostics
	}
	dialects := map[string]types.Dialect{".Mod": types.Oberon2, ".ob07": types.Oberon07, ".cp": types.ComponentPascal}
	config := oberon.Config{Dialect: dialects[path.Ext(file.Path)]}
	program := project.Program{Oberon: oberon.Check([]*source.File{file}, config)}
	program.Mains = program.TopModules()
	return program, program.Oberon.Diagnostics
}

func mustCheck(file *source.File) *Program {
	program, diagnostics := Check(file)
	if diagnostics.HasErrors() {
		panic(diagnostics)
	}
	return &Program{program, file}
}

// asLibrary returns the program with unseen clients.
func (p Program) asLibrary() *Program {
	p.Mains = nil
	return &p
}

// traps reports whether a run does.
func (p *Program) traps() bool {
	outcome, err := p.Run(strings.NewReader(""), io.Discard, nil)
	return err != nil || outcome.Trap != nil
}

// An answer is a result, with ways to word it.
type answer struct {
	*facts.Result
	module string
}

func (p *Program) analyse(choice viewer.Choice) answer {
	choice.Options.Everything = true
	result := must(choice.Analysis.Run(must(p.Lower(false, choice.Erase)), choice.Options))
	if p.SOL != nil {
		return answer{result, ""}
	}
	return answer{result, p.Oberon.Given()[0].Name}
}

func (p *Program) by(analysis *facts.Analysis) answer {
	return p.analyse(viewer.Choice{Analysis: analysis})
}

// hasSteps reports whether an analysis has a solver whose steps can be shown.
func (p *Program) hasSteps(choice viewer.Choice) bool {
	choice.Options.Record = 1
	return p.analyse(choice).Recording != nil
}

// line returns the number of the first line that has a piece of text.
func (p *Program) line(piece string) int {
	return p.file.Position(strings.Index(p.file.Text, piece)).Line
}

// last returns the last check or dynamic call on a line.
func (a answer) last(line int) facts.Site {
	sites := slices.DeleteFunc(a.Sites(), func(site facts.Site) bool { return site.Position().Line != line })
	return sites[len(sites)-1]
}

func (a answer) names(types typeset.Set) string {
	return strings.Join(a.Program.TypeNames(types, a.module), " ")
}

// owners names bound procedures by their types.
func owners(procs []*model.Proc) string {
	var names []string
	for _, proc := range procs {
		owner, _, _ := strings.Cut(proc.Name, ".")
		names = append(names, owner)
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}
