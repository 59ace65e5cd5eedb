package view

import (
	"context"

	"github.com/typeflow/typeflow/cmd/internal/demo"
	"github.com/typeflow/typeflow/framework/source"
)

// An exampleEntry is a program to start from.
type exampleEntry struct {
	Path  string `json:"path"`
	Title string `json:"title"`
	Text  string `json:"-"`
}

// examples returns the programs of the lessons, and a blank one in each language.
func examples() (all []exampleEntry) {
	for _, lesson := range demo.Lessons() {
		file := lesson.File()
		all = append(all, exampleEntry{file.Path, lesson.Title, file.Text})
	}
	const module = "MODULE Blank;\n\nBEGIN\n\nEND Blank.\n"
	return append(all,
		exampleEntry{"Blank.Mod", "A blank program in Oberon-2", module},
		exampleEntry{"Blank.ob07", "A blank program in Oberon-07", module},
		exampleEntry{"Blank.cp", "A blank program in Component Pascal", module},
		exampleEntry{"blank.sol", "A blank program in SOL", "class Thing\n\nend Thing\n\nThing new\n"},
	)
}

// playground is the origin of the examples, each of which is a program by itself.
type playground struct {
	example string // the name of the file that it opens with
}

func (p playground) read(_ context.Context, texts edits) (r reading) {
	r.texts = map[string]string{}
	for _, example := range examples() {
		r.texts[example.Path] = example.Text
	}
	file := source.NewFile(p.example, r.texts[p.example])
	for path, text := range texts {
		file = source.NewFile(path, text)
	}
	program, diagnostics := demo.Check(file)
	r.noteErrors(diagnostics)
	r.program, r.usable = program, len(r.errors) == 0
	return r
}
