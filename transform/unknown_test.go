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
	config := oberon.Config{AllVariants: true, Dialect: whole.Dialect, Sizes: whole.Sizes}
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

// TestUnknownIsAnything wants each test to stay, since the missing module Gone could be written to make it fail.
func TestUnknownIsAnything(t *testing.T) {
	for _, statements := range []string{
		"Gone.P(s)", "Gone.P(s(Box))", "IF Gone.F(s) THEN END", "s := Gone.shape", "s := Gone.F()(Base.Shape)",
		"Set(s)", "WITH s: Gone.T DO NEW(s) END", "WITH s: Gone.T DO Gone.P(s) END", "callback(s)",
		"own.shape := other; s := own.shape", "Gone.shape := other; s := Gone.shape",
		"r.shape := s; Gone.P(r); s := r.shape", "r.shape := s; Gone.P(r.shape); s := r.shape",
		"r.shape := s; r := Gone.record; s := r.shape", "row[0] := s; Gone.P(row); s := row[0]",
		"row[0] := s; row[Gone.zero] := other; s := row[0]", "row[0] := s; Gone.P(row[n]); s := row[0]",
		"n := 0; row[1] := other; row[n] := s; Gone.P(n); s := row[n]",
		"n := 0; row[1] := other; row[n] := s; INC(n, Gone.one); s := row[n]",
		"n := 0; row[1] := other; row[n] := s; FOR n := 0 TO 1 BY Gone.one DO END; s := row[n]",
		"global := s; Gone.Install(Spoil); s := global", "global := s; Gone.hook := Spoil; Gone.Run; s := global",
		"global := s; own.Draw; s := global", "global := s; Gone.Run; s := global",
		"u := s; s.next := s; u.next := other; s := s.next", "u := s; s.next := s; Fill(u.next); s := s.next",
		"s.next := s; WITH s: Gone.T DO s.next := other END; s := s.next",
		"s.next := s; own.shape := s; own.shape.next := other; s := s.next",
		"u := s; s.next := s; SYSTEM.PUT(SYSTEM.ADR(u.next), other); s := s.next",
		"flag := other IS Box; s := other; Gone.P(flag); IF ~flag THEN RETURN END",
		"s := other; n := Gone.zero * s(Box).size",
	} {
		if !testStaysAfter(t, statements) {
			t.Errorf("after %s, the test is gone", statements)
		}
	}
}

func TestUnknownSparesTheRest(t *testing.T) {
	for _, statements := range []string{
		"Gone.Run", "Gone.P(n, other)", "n := Gone.one", "Gone.P(s(Box).size)", "Gone.shape := s", "own.Draw",
		"IF s IS Gone.T THEN END", "s := other; Gone.P(s(Box).size)",
		"global := s; n := Gone.one + u.size; s := global",
	} {
		if testStaysAfter(t, statements) {
			t.Errorf("after %s, the test stays", statements)
		}
	}
}

// testStaysAfter reports whether some statements keep a test from being removed that would else hold.
func testStaysAfter(t *testing.T, statements string) bool {
	t.Helper()
	program := oberon.Check([]*source.File{
		source.NewFile("Base.Mod", `MODULE Base;
  TYPE Shape* = POINTER TO ShapeDesc; ShapeDesc* = RECORD next*: Shape END;
END Base.`),
		source.NewFile("M.Mod", `MODULE M; IMPORT SYSTEM, Base, Gone;
  TYPE
    Box = POINTER TO RECORD (Base.ShapeDesc) size: INTEGER END;
    Own = POINTER TO RECORD (Gone.ObjectDesc) shape: Base.Shape END;
  VAR global: Base.Shape; count: INTEGER; callback: Gone.Callback;
  PROCEDURE Spoil; BEGIN NEW(global) END Spoil;
  PROCEDURE (own: Own) Draw; BEGIN Spoil END Draw;
  PROCEDURE Set(VAR x: Gone.T); BEGIN x := Gone.shape END Set;
  PROCEDURE Fill(VAR x: Base.Shape); BEGIN NEW(x) END Fill;
  PROCEDURE Try*(own: Own; u: Gone.T);
    VAR
      s, other: Base.Shape; box: Box; n: INTEGER; flag: BOOLEAN;
      r: RECORD shape: Base.Shape END; row: ARRAY 2 OF Base.Shape;
  BEGIN
    NEW(box); s := box; NEW(other); n := 0; IF count > 0 THEN other := box END;
    `+statements+`;
    IF (s # NIL) & (s IS Box) THEN count := 7 END
  END Try;
END M.`),
	}, oberon.Config{})
	result, _, err := transform.Oberon(program, transform.Options{})
	if err != nil || program.Diagnostics.HasErrors() {
		t.Fatalf("%s: %v %v", statements, err, program.Diagnostics)
	}
	return strings.Contains(result.Files[1].After.Text, "(s IS Box) THEN count := 7")
}
