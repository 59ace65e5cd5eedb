package transform_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/obgen"
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
	"github.com/typeflow/typeflow/transform"
)

// TestUnknownModules hides a module of a generated program from the optimizer, wholly or in part, and puts it back
// into the result. That must pass the checker and behave as before.
func TestUnknownModules(t *testing.T) {
	changed := 0
	for seed := uint64(*firstSeed); seed < uint64(*firstSeed+*programs/4); seed++ {
		random := rand.New(rand.NewPCG(seed, 1))
		generated := obgen.Generate(seed, obgen.Options{
			Size: 1, Scenarios: random.IntN(2) == 0, Library: true, Oberon07: random.IntN(4) == 0,
		})
		whole := generated.Check()
		imported := whole.Given()[:len(whole.Given())-1]
		hidden := imported[random.IntN(len(imported))]
		options := transform.Options{Unchecked: random.IntN(3) == 0}
		if random.IntN(2) == 0 {
			options.Passes = transform.AllPasses()
		}
		result, err := rewriteWithout(whole, hidden, standIns(hidden, random), options)
		if err != nil {
			t.Fatalf("seed %d, without %s: %v", seed, hidden.Name, err)
		}
		for _, input := range append(generated.Inputs, "") {
			if before, after := transcript(whole, input), transcript(result, input); before != after {
				t.Fatalf("seed %d, without %s, on %q: got\n%s\nwant\n%s", seed, hidden.Name, input, after, before)
			}
		}
		if result.Module("Main").File.Text != whole.Module("Main").File.Text {
			changed++
		}
	}
	if changed < *programs/16 {
		t.Errorf("only %d of the importers were rewritten", changed)
	}
}

// standIns returns no file for a module, or the module and a variant that differs in some types and procedures.
func standIns(m *types.Module, random *rand.Rand) []*source.File {
	if random.IntN(3) == 0 {
		return nil
	}
	text := m.File.Text
	replace := func(n syntax.Node, by string) {
		if random.IntN(6) == 0 {
			text = text[:n.Range().Pos] + by + text[n.Range().End:]
		}
	}
	for _, d := range slices.Backward(m.Syntax.Decls) {
		switch d := d.(type) {
		case *syntax.ConstDecl:
			replace(d.Value, "NIL")
		case *syntax.TypeDecl:
			if record, ok := d.Type.(*syntax.RecordType); ok && len(record.Fields) > 0 && random.IntN(2) == 0 {
				replace(record.Fields[random.IntN(len(record.Fields))].Type, "SET")
			} else {
				replace(d.Type, "SET")
			}
		case *syntax.VarDecl:
			replace(d.Type, "SET")
		case *syntax.ProcDecl:
			replace(d.Signature, "(other: SET)")
		}
	}
	return []*source.File{m.File, source.NewFile("Other."+m.File.Path, text)}
}

func rewriteWithout(
	whole *oberon.Program, hidden *types.Module, files []*source.File, options transform.Options,
) (*oberon.Program, error) {
	config := oberon.Config{Dialect: whole.Dialect, Sizes: whole.Sizes}
	for _, m := range whole.Given() {
		if m != hidden {
			files = append(files, m.File)
		}
	}
	partial := oberon.Check(files, config)
	if len(partial.Given()) != len(whole.Given())-1 {
		ofVariant := func(d source.Diagnostic) bool { return strings.HasPrefix(d.File.Path, "Other.") }
		return nil, fmt.Errorf("an importer fails:\n%w", slices.DeleteFunc(partial.Diagnostics, ofVariant))
	}
	result, _, err := transform.Oberon(partial, options)
	if err != nil {
		return nil, err
	}
	files = []*source.File{hidden.File}
	for _, file := range result.Files {
		files = append(files, file.After)
	}
	restored := oberon.Check(files, config)
	if restored.Diagnostics.HasErrors() {
		return nil, fmt.Errorf("the result has errors:\n%w", restored.Diagnostics)
	}
	return restored, nil
}

func transcript(p *oberon.Program, input string) string {
	var out strings.Builder
	_, err := p.Run(oberon.RunOptions{Main: "Main", Stdin: strings.NewReader(input), Stdout: &out, MaxSteps: 1_000_000})
	if _, trapped := errors.AsType[*oberon.Trap](err); trapped {
		err = errors.New("trap")
	}
	return fmt.Sprint(out.String(), err)
}
