package demo

import (
	"slices"
	"strings"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/cmd/internal/viewer"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/sol"
)

// A Program is in one of the two languages. One in Oberon is closed, and starts at Main.
type Program struct {
	Oberon *oberon.Program
	Main   string
	SOL    *sol.Program

	file *source.File
}

func check(file *source.File) *Program {
	if strings.HasSuffix(file.Path, ".sol") {
		return &Program{SOL: must(sol.Check(file)), file: file}
	}
	checked := oberon.Check([]*source.File{file}, oberon.Config{})
	if checked.Diagnostics.HasErrors() {
		panic(checked.Diagnostics)
	}
	return &Program{Oberon: checked, Main: checked.Given()[0].Name, file: file}
}

// asLibrary returns the program with unseen clients.
func (p Program) asLibrary() *Program {
	p.Main = ""
	return &p
}

// An answer is a result, with ways to word it.
type answer struct {
	*facts.Result
	module string
}

func (p *Program) analyse(choice viewer.Choice) answer {
	choice.Options.Everything = true
	if p.SOL != nil {
		return answer{must(choice.Analysis.Run(p.SOL.Lower(), choice.Options)), ""}
	}
	lowered := must(p.Oberon.Lower(oberon.LowerOptions{Main: p.Main, Erase: choice.Erase}))
	return answer{must(choice.Analysis.Run(lowered, choice.Options)), p.Oberon.Given()[0].Name}
}

func (p *Program) by(analysis *facts.Analysis) answer {
	return p.analyse(viewer.Choice{Analysis: analysis})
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
