// Package obgen generates Oberon programs that bring wrong rewrites to light. Every program is
// well typed, terminates, reads no uninitialised variable, and prints a line for nearly all that it
// does. It is full of the idioms that a rewrite looks for, and of near misses in which an alias or
// a call changes the value in between. There are two generators, so that their blind spots differ.
//
// The first writes long programs that are safe by construction: each variable, field, parameter and
// result has a sort, which every store respects and so every use may rely on, and the generator
// tracks what tests have shown. About half of the programs also hold hazards, which may trap once
// enough has been printed. The output does not depend on the order in which operands are evaluated,
// or on the sizes of the integer types.
//
// The second ([Options.Scenarios]) proves nothing about its code. It only guesses what a pointer
// holds, so any guard may fail. A program is a few short procedures, its scenarios, and the input
// says which one runs and seeds its choices. One program thus shows many traps. It also has what
// compilers treat differently, so its output may be compared only under one compiler at a time.
package obgen

import (
	"math/rand/v2"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
)

// Options choose the kind of program. The zero value gives a closed Oberon-2 program.
type Options struct {
	// Size scales the number of procedures and statements. The default is 4, or 1 if Small.
	Size int
	// Small asks for few types and variables, no loops and no recursion.
	Small    bool
	Oberon07 bool
	// ComponentPascal chooses that dialect, with the first generator.
	ComponentPascal bool
	// Library makes Main an unseen client of the other modules, which does all that their exports
	// allow. The library is the same for every ClientSeed.
	Library    bool
	ClientSeed uint64
	// Scenarios chooses the second generator, which ignores Small and ClientSeed.
	Scenarios bool
	// Wide lets a scenario count on a LONGINT of 64 bits.
	Wide bool
}

// A Program is a list of files in import order. The last one holds the module Main.
type Program struct {
	Files []File
	// MayTrap says that it holds hazards. If not, it runs to its end.
	MayTrap bool
	// Inputs are the standard inputs to run it on, if it reads any.
	Inputs []string
	// Switches are pairs of texts, such as "On = TRUE" and "On = FALSE". With the first of a pair
	// replaced by the second, the program is as sound as before.
	Switches [][2]string

	dialect types.Dialect
	wide    bool
	modules []*module
	deleted map[unit]bool
}

// A File holds one module.
type File struct {
	Name, Text string
	Unseen     bool // a client, which is not to be shown to the optimizer
}

// Generate returns the program for a seed: the same one every time.
func Generate(seed uint64, options Options) Program {
	g := &generator{Options: options, random: rand.New(rand.NewPCG(seed, 0))}
	switch {
	case g.Size > 0:
	case g.Small:
		g.Size = 1
	default:
		g.Size = 4
	}
	if g.ComponentPascal {
		g.Scenarios, g.Oberon07 = false, false
	}
	if g.Scenarios {
		return g.scenarioProgram().rendered()
	}
	g.hazardous = g.chance(52)
	g.traceModule()
	for _, name := range g.libraryNames() {
		g.generateModule(name)
	}
	if g.Library {
		g.isClient, g.random = true, rand.New(rand.NewPCG(seed, options.ClientSeed+1))
	}
	g.generateModule("Main")
	return Program{MayTrap: g.hazardous, dialect: g.dialect(), modules: g.modules}.rendered()
}

func (g *generator) dialect() types.Dialect {
	switch {
	case g.ComponentPascal:
		return types.ComponentPascal
	case g.Oberon07:
		return types.Oberon07
	}
	return types.Oberon2
}

func (g *generator) libraryNames() []string {
	count := g.between(0, 2)
	if g.Small {
		count = 0
	}
	if g.Library {
		count = max(count, 1)
	}
	return []string{"Base", "Tools"}[:count]
}

func (p Program) rendered() Program {
	p.Files = nil
	for _, m := range p.modules {
		if !p.deleted[m.tree.unit] {
			p.Files = append(p.Files, File{m.name + ".Mod", m.style.render(m.tree, p.deleted), m.unseen})
		}
	}
	return p
}

// Check parses and checks all of the program's files, in their dialect.
func (p Program) Check() *oberon.Program {
	config := oberon.Config{Dialect: p.dialect}
	if p.wide {
		config.Sizes = types.Wide
	}
	var files []*source.File
	for _, f := range p.Files {
		files = append(files, source.NewFile(f.Name, f.Text))
	}
	return oberon.Check(files, config)
}
