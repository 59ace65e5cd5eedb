package analyses_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/obgen"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/sol/solgen"
)

var seeds = flag.Uint64("seeds", 6, "how many programs of each kind a property is tried on")

// A generated program is in one of the two languages.
type generated struct {
	files    []*source.File // all that a run needs
	seen     []*source.File // all that an analysis is given
	isSOL    bool
	oberon07 bool
	inputs   []string // one for each run
	// shrink returns the text of a smallest part of an Oberon program that still has a fault.
	shrink func(isFaulty func(generated) bool) string
}

type kind struct {
	name     string
	generate func(seed uint64) generated
}

var (
	solPrograms   = solKind("sol", solgen.Options{Size: 2})
	acyclicSOL    = solKind("acyclic-sol", solgen.Options{Size: 1, Acyclic: true})
	closedOberon  = oberonKind("closed", obgen.Options{Size: 2})
	openOberon    = oberonKind("open", obgen.Options{Size: 2, Library: true})
	oberon07      = oberonKind("oberon07", obgen.Options{Size: 2, Oberon07: true})
	acyclicOberon = oberonKind("acyclic-oberon", obgen.Options{Small: true})

	scenarios     = oberonKind("scenarios", obgen.Options{Scenarios: true})
	openScenarios = oberonKind("open-scenarios", obgen.Options{Scenarios: true, Library: true})
	scenarios07   = oberonKind("scenarios07", obgen.Options{Scenarios: true, Oberon07: true})

	allKinds = []kind{solPrograms, acyclicSOL, closedOberon, openOberon, oberon07, acyclicOberon}
)

func solKind(name string, options solgen.Options) kind {
	return kind{name, func(seed uint64) generated {
		files := []*source.File{source.NewFile("generated.sol", solgen.Generate(seed, options))}
		return generated{files: files, seen: files, isSOL: true}
	}}
}

func oberonKind(name string, options obgen.Options) kind {
	return kind{name, func(seed uint64) generated {
		return fromOberon(obgen.Generate(seed, options), options.Oberon07)
	}}
}

func fromOberon(program obgen.Program, oberon07 bool) generated {
	g := generated{oberon07: oberon07, inputs: program.Inputs}
	for _, f := range program.Files {
		file := source.NewFile(f.Name, f.Text)
		if g.files = append(g.files, file); !f.Unseen {
			g.seen = append(g.seen, file)
		}
	}
	g.shrink = func(isFaulty func(generated) bool) (text string) {
		smallest := obgen.Shrink(program, func(p obgen.Program) bool { return isFaulty(fromOberon(p, oberon07)) })
		for _, f := range smallest.Files {
			text += f.Text
		}
		return text
	}
	return g
}

// whole returns the program with nothing unseen.
func (g generated) whole() generated {
	g.seen = g.files
	return g
}

// forPrograms tries a property on each kind. The property returns how many cases it has looked at,
// and a kind that has none fails.
func forPrograms(t *testing.T, kinds []kind, property func(*testing.T, generated) int) {
	for _, k := range kinds {
		t.Run(k.name, func(t *testing.T) {
			t.Parallel()
			cases := 0
			for seed := range *seeds {
				t.Run(fmt.Sprint(seed), func(t *testing.T) { cases += property(t, k.generate(seed)) })
			}
			if t.Logf("%d cases", cases); cases == 0 {
				t.Error("the property was never put to the test")
			}
		})
	}
}

func (g generated) check(files []*source.File) *oberon.Program {
	config := oberon.Config{Dialect: types.Oberon2}
	if g.oberon07 {
		config.Dialect = types.Oberon07
	}
	return oberon.Check(files, config)
}

func (g generated) lower(t *testing.T, options oberon.LowerOptions) *model.Program {
	if g.isSOL {
		return analysistest.Lower(t, g.files[0], true)
	}
	if len(g.seen) == len(g.files) {
		options.Main = "Main"
	}
	return analysistest.Must[*model.Program](t)(g.check(g.seen).Lower(options))
}

// An observation is a type that arrived at a site in a run.
type observation struct {
	path     string
	offset   int
	typeName string
}

// execute returns what a run prints and sees. It is not valid if the text has errors.
func (g generated) execute() (output string, seen map[observation]bool, valid bool) {
	seen = map[observation]bool{}
	if g.isSOL {
		program, err := sol.Check(g.files[0])
		if err != nil {
			return "", nil, false
		}
		outcome, err := program.Run(sol.RunOptions{Observe: func(offset int, class string) {
			seen[observation{g.files[0].Path, offset, class}] = true
		}})
		return fmt.Sprint(outcome.Value, err != nil), seen, true
	}
	program := g.check(g.files)
	if program.Diagnostics.HasErrors() {
		return "", nil, false
	}
	inputs := g.inputs
	if len(inputs) == 0 {
		inputs = []string{""}
	}
	var printed strings.Builder
	observe := func(file *source.File, offset int, name string) { seen[observation{file.Path, offset, name}] = true }
	for _, input := range inputs {
		_, err := program.Run(oberon.RunOptions{
			Main: "Main", Stdin: strings.NewReader(input), Stdout: &printed, Observe: observe,
		})
		fmt.Fprint(&printed, err != nil)
	}
	return printed.String(), seen, true
}
