package places_test

import (
	"testing"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/source"
)

func TestWhatStoresAndCallsLeave(t *testing.T) {
	for statements, want := range map[string]string{
		"g := a; Idle; a := g(A)":                          "A",
		"g := a; Spoil; a := g(A)":                         "B",
		"g := a; Set(g); a := g(A)":                        "B",
		"g := Same(a); a := g(A)":                          "A",
		"g := a; g.next := a; a := g.next(A)":              "A",
		"g := a; g.next := a; b.next := b; a := g.next(A)": "A B",
		"g := a; g.next := a; g := b; a := g.next(A)":      "A B NIL",
	} {
		program := analysistest.Lower(t, source.NewFile("M.Mod", `MODULE M;
			TYPE T = POINTER TO R; R = RECORD next: T END; A = POINTER TO RECORD (R) END; B = POINTER TO RECORD (R) END;
			VAR a: A; b: B; g: T;
			PROCEDURE Idle; END Idle;
			PROCEDURE Spoil; BEGIN g := b END Spoil;
			PROCEDURE Set(VAR v: T); BEGIN v := b END Set;
			PROCEDURE Same(v: T): T; BEGIN RETURN v END Same;
			BEGIN NEW(a); NEW(b); g := Same(b); g.next := b; `+statements+" END M."), false)
		base := constraint.Solve(program)
		spec := places.New(base, places.Sets{Program: program, UpperBounds: base.UpperBounds()}, false)
		job := driver.Job[places.State]{Base: base, Spec: spec}
		result, guard := analysistest.Must[*facts.Result](t)(job.Run(facts.Options{})), program.Checks[0]
		if got := analysistest.TypeNames(result, guard.Point, guard.Operand); got != want {
			t.Errorf("%s: got %q, want %q", statements, got, want)
		}
	}
}
