// Package passtest runs tables of small programs through the passes, for the tests of those.
package passtest

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

// A Case is a program in two parts. It must print and trap alike before and after.
type Case struct {
	Name string
	// Lib, if not empty, is a module of that name, less its heading, which Main imports.
	Lib string
	// Main is that module from its first procedure to its last statement. It follows Declarations.
	Main string
	// Has and Lacks are pieces of the rewritten modules, in which any white space reads as one blank.
	// With neither, nothing may change.
	Has, Lacks []string
}

// Declarations are those that Main starts with.
const Declarations = `
	CONST none = 0;
	TYPE
		Node = POINTER TO NodeDesc; NodeDesc = RECORD n: INTEGER; next: Node END;
		Leaf = POINTER TO LeafDesc; LeafDesc = RECORD (NodeDesc) END;
	VAR g: Node; i, j: INTEGER; long: LONGINT; x: REAL; row: ARRAY 4 OF INTEGER;
`

// Run checks some cases, in Oberon-2.
func Run(t *testing.T, options transform.Options, cases []Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			before := oberon.Check(c.files(), oberon.Config{Dialect: types.Oberon2})
			if before.Diagnostics.HasErrors() {
				t.Fatal(before.Diagnostics)
			}
			result, after, err := transform.Oberon(before, options)
			if err != nil {
				t.Fatal(err)
			}
			if was, is := behaviour(t, before), behaviour(t, after); was != is {
				t.Errorf("the original gives %q, and the result %q", was, is)
			}
			for _, rejection := range result.Rejected {
				t.Error(rejection)
			}
			c.compare(t, result)
		})
	}
}

func (c Case) files() (files []*source.File) {
	imports := "Out"
	if c.Lib != "" {
		files, imports = append(files, source.NewFile("Lib.Mod", "MODULE Lib;\n"+c.Lib+"\nEND Lib.")), "Lib, Out"
	}
	text := "MODULE Main; IMPORT " + imports + ";" + Declarations + c.Main + "\nEND Main."
	return append(files, source.NewFile("Main.Mod", text))
}

func behaviour(t *testing.T, program *oberon.Program) string {
	var output strings.Builder
	_, err := program.Run(oberon.RunOptions{Main: "Main", Stdout: &output, MaxSteps: 10_000})
	if _, traps := errors.AsType[*oberon.Trap](err); traps {
		output.WriteString(" and a trap")
	} else if err != nil {
		t.Fatal(err)
	}
	return output.String()
}

func (c Case) compare(t *testing.T, result *transform.Result) {
	var texts string
	for _, file := range result.Files {
		texts += file.After.Text + "\n"
	}
	words := strings.Join(strings.Fields(texts), " ")
	if len(c.Has)+len(c.Lacks) == 0 && len(result.Edits) > 0 {
		t.Errorf("nothing should change, but the result is\n%s", texts)
	}
	for _, piece := range slices.Concat(c.Has, c.Lacks) {
		if wanted := slices.Contains(c.Has, piece); strings.Contains(words, piece) != wanted {
			t.Errorf("%q is wanted: %t, but the result is\n%s", piece, wanted, texts)
		}
	}
}
