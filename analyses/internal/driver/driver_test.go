package driver_test

import (
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/cfa"
	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/analyses/internal/driver"
	"github.com/typeflow/typeflow/analyses/internal/places"
	"github.com/typeflow/typeflow/framework/source"
)

func TestWhatAnswersWhenTheBudgetRunsOut(t *testing.T) {
	program := analysistest.Lower(t, source.NewFile("M.Mod", `MODULE M;
		TYPE T = POINTER TO R; R = RECORD END; A = POINTER TO RECORD (R) END;
		VAR a: A; g: T;
		BEGIN NEW(g); NEW(a); g := a; a := g(A) END M.`), false)
	base := constraint.Solve(program)
	for _, c := range []struct {
		job         driver.Job[places.State]
		types, note string
	}{
		{driver.Job[places.State]{}, "A", ""},
		{driver.Job[places.State]{MaxSteps: 1}, "A T", "this is the flow-insensitive answer"},
		{driver.Job[places.State]{MaxSteps: 1, Fallback: cfa.Analysis}, "A T", "this is the answer of 0cfa"},
		{driver.Job[places.State]{MaxSteps: 1, StartsAtTop: true}, "A T", "M.BEGIN; there it gives"},
	} {
		c.job.Base = base
		c.job.Spec = places.New(base, places.Sets{Program: program, UpperBounds: base.UpperBounds()}, false)
		result, guard := analysistest.Must[*facts.Result](t)(c.job.Run(facts.Options{})), program.Checks[0]
		types, notes := analysistest.TypeNames(result, guard.Point, guard.Operand), strings.Join(result.Notes, "\n")
		if types != c.types || !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") {
			t.Errorf("got %q and the notes %q, want %q and %q", types, notes, c.types, c.note)
		}
	}
}
