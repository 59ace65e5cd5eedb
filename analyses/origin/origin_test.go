package origin_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/origin"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/oberon"
	"github.com/typeflow/typeflow/oberon/obgen"
	"github.com/typeflow/typeflow/sol"
	"github.com/typeflow/typeflow/sol/solgen"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func analyse(name string, program *model.Program) *facts.Result {
	return must(analyses.Named(name).Run(program, facts.Options{Everything: true}))
}

// lastCheck analyses a library with the given procedures and body.
func lastCheck(t *testing.T, analysis, code string) (*facts.Result, *model.Check) {
	t.Helper()
	text := `MODULE M; IMPORT SYSTEM;
		TYPE T = POINTER TO R; R = RECORD next: T END; A = POINTER TO RA; RA = RECORD (R) END;
		B = POINTER TO RB; RB = RECORD (R) END;
		VAR g, h: T; a, a2: A; b: B; n: LONGINT; ` + code + " END M."
	program := oberon.Check([]*source.File{source.NewFile("M.Mod", text)}, oberon.Config{})
	if program.Diagnostics.HasErrors() {
		t.Fatal(program.Diagnostics)
	}
	lowered := must(program.Lower(oberon.LowerOptions{}))
	return analyse(analysis, lowered), lowered.Checks[len(lowered.Checks)-1]
}

func texts(steps []origin.Step) string {
	var parts []string
	for _, step := range steps {
		parts = append(parts, step.File.Slice(step.Span))
	}
	return strings.Join(parts, " < ")
}

func TestChains(t *testing.T) {
	for _, c := range []struct{ name, analysis, code, want string }{
		{"the store that reaches", "flow", `BEGIN NEW(a); NEW(a2); g := a; h := a2; g := h; a := g(A)`,
			"A new: g := h < h := a2 < NEW(a2)"},
		{"the shorter of two", "flow", `BEGIN NEW(a); h := a; IF n > 0 THEN g := h ELSE g := a END; a := g(A)`,
			"A new: g := a < NEW(a)"},
		{"not through a test that stops it", "flow",
			`BEGIN NEW(a); NEW(b); h := b; g := a; IF n > 0 THEN g := b END; IF g IS B THEN g := h END; a := g(A)`,
			"A new: g := a < NEW(a)\nB new: g := h < h := b < NEW(b)"},
		{"a return goes to its own call", "flow",
			`PROCEDURE Id(x: T): T; BEGIN RETURN x END Id;
			BEGIN NEW(a); NEW(a2); h := Id(a); h := a2; g := Id(h); a := g(A)`,
			"A new: g := Id(h) < RETURN x < g := Id(h) < h := a2 < NEW(a2)"},
		{"a VAR parameter", "flow", `PROCEDURE Set(VAR x: T); BEGIN x := NIL END Set; BEGIN Set(g); a := g(A)`,
			"NIL literal: Set(g) < x := NIL"},
		{"a field of another object", "flow", `BEGIN NEW(a); NEW(b); g := a; a.next := b; a := g.next(A)`,
			"NIL initial: next: T\nB new: a.next := b < NEW(b)"},
		{"an uninitialised local", "flow", `PROCEDURE P*; VAR x: A; BEGIN a := x(A) END P;`, "A NIL initial: x: A"},
		{"a cast", "flow", `BEGIN a := SYSTEM.VAL(A, n); a := a(A)`, "A NIL opaque: a := SYSTEM.VAL(A, n)"},
		{"a client", "flow", `PROCEDURE P*(x: B); BEGIN g := x; a := g(A) END P;`, "B NIL unseen: g := x < x: B"},
		{"a widened type", "efficient", `BEGIN NEW(g); a := g(A)`, "T new: NEW(g)\nA B assumed: NEW(g)"},
		{"a later store", "0cfa", `BEGIN NEW(a); g := a; a := g(A); NEW(b); g := b`,
			"A new: g := a < NEW(a)\nB new (loose): g := b < NEW(b)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			result, check := lastCheck(t, c.analysis, c.code)
			var got []string
			for _, chain := range origin.NewTracer(result).Chains(typeset.All, origin.Use{
				Point: check.Point, Place: check.Operand,
			}) {
				kind := string(chain.Origin)
				if chain.Loose {
					kind += " (loose)"
				}
				got = append(got, fmt.Sprintf("%s %s: %s",
					strings.Join(result.Program.TypeNames(chain.Types, "M"), " "), kind, texts(chain.Steps)))
			}
			if diff := cmp.Diff(c.want, strings.Join(got, "\n")); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestSpoilers(t *testing.T) {
	const start = `PROCEDURE Idle; END Idle; PROCEDURE Swap; BEGIN g := b; h.next := b END Swap;
		BEGIN NEW(a); NEW(b); NEW(h); h.next := a; g := a; IF n > 0 THEN Swap END; `
	for code, want := range map[string]string{
		`IF g IS A THEN Idle; Swap; Idle; a := g(A) END`:              "Swap",
		`IF h.next IS A THEN a.next := b; a := h.next(A) END`:         "a.next := b",
		`IF g IS A THEN IF n > 1 THEN g := b END; a := g(A) END`:      "g := b",
		`IF g IS A THEN Idle; a := g(A) END`:                          "",
		`IF g IS A THEN Swap; g := h.next; a := g(A) END`:             "",
		`IF g IS A THEN WHILE n > 0 DO a := g(A); Idle; Swap END END`: "Swap",
	} {
		result, check := lastCheck(t, "flow", start+code)
		if got := texts(origin.NewTracer(result).Spoilers(check)); got != want {
			t.Errorf("%s: got %q, want %q", code, got, want)
		}
	}
}

// Each type has one chain, and a creation is one. 0cfa makes no type up, so each has an origin there.
func TestGeneratedPrograms(t *testing.T) {
	for seed := range uint64(4) {
		generated := obgen.Generate(seed, obgen.Options{Size: 1, Oberon07: seed%3 == 0}).Check()
		for _, program := range []*model.Program{
			must(generated.Lower(oberon.LowerOptions{})),
			must(generated.Lower(oberon.LowerOptions{Main: "Main"})),
			must(sol.Check(source.NewFile("p.sol", solgen.Generate(seed, solgen.Options{Size: 1})))).Lower(),
		} {
			for _, name := range []string{"flow", "0cfa", "efficient", "cha", "ps"} {
				result := analyse(name, program)
				tracer := origin.NewTracer(result)
				for _, check := range program.Checks {
					use := origin.Use{Point: check.Point, Place: check.Operand}
					fault := faultIn(tracer.Chains(typeset.All, use), tracer.Types(use), name == "0cfa")
					if fault != "" {
						t.Fatalf("seed %d, %s, %s: %s", seed, name, check.Position(), fault)
					}
				}
			}
		}
	}
}

func faultIn(chains []origin.Chain, types typeset.Set, allHaveOrigins bool) string {
	for _, chain := range chains {
		switch {
		case chain.Types.IsEmpty() || !chain.Types.SubsetOf(types):
			return fmt.Sprint("a chain is for ", chain.Types, ", and ", types, " are left")
		case chain.Origin == origin.Assumed && allHaveOrigins:
			return fmt.Sprint(chain.Types, " has no origin")
		case chain.Origin == origin.Created &&
			!strings.Contains(strings.ToLower(texts(chain.Steps[len(chain.Steps)-1:])), "new"):
			return "nothing is created at the end of " + texts(chain.Steps)
		case slices.ContainsFunc(chain.Steps, func(step origin.Step) bool { return step.What == "" }):
			return "a step has no words"
		}
		types = types.Minus(chain.Types)
	}
	if !types.IsEmpty() {
		return fmt.Sprint(types, " has no chain")
	}
	return ""
}
