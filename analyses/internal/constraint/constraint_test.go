package constraint_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/typeflow/typeflow/analyses/internal/analysistest"
	"github.com/typeflow/typeflow/analyses/internal/constraint"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
)

const example = `MODULE M;
	TYPE T = POINTER TO R; R = RECORD act: PROCEDURE (x: T) END;
		A = POINTER TO RECORD (R) END; B = POINTER TO RECORD (R) END;
	VAR a: A; b: B; first, second, unset, kept, changed: T;
	PROCEDURE Keep(x: T); BEGIN kept := x END Keep;
	PROCEDURE Drop(x: T); END Drop;
	PROCEDURE Never(x: T); BEGIN changed := x END Never;
	PROCEDURE Out(VAR out: T); BEGIN out := b END Out;
	PROCEDURE Peek(VAR peek: T); BEGIN IF peek IS A THEN peek := b END END Peek;
BEGIN
	NEW(a); NEW(b); first := a; second := b; kept := a; changed := a;
	a.act := Keep; b.act := Drop; a.act(first); b.act(second);
	Out(first); Peek(unset)
END M.`

func solve(t *testing.T) *constraint.Solution {
	return constraint.Solve(analysistest.Lower(t, source.NewFile("M.Mod", example), false))
}

func TestHolds(t *testing.T) {
	s := solve(t)
	for name, want := range map[string]string{
		"M.first": "A B", "M.second": "B", "M.unset": "B NIL", "M.kept": "A B", "M.changed": "A", "M.Never.x": "",
	} {
		holds := s.Holds(analysistest.Variable(t, s.Program, name).Cell)
		if got := strings.Join(s.Program.TypeNames(holds, "M"), " "); got != want {
			t.Errorf("%s holds %q, want %q", name, got, want)
		}
	}
}

// The solver does not work from the list, so each checks the other.
func TestTheSolutionSatisfiesItsSubsets(t *testing.T) {
	s := solve(t)
	subsets := s.Subsets()
	for _, subset := range subsets {
		types := subset.Types
		if subset.From != nil {
			types = types.Intersect(s.Holds(subset.From))
		}
		if !types.SubsetOf(s.Holds(subset.To)) {
			t.Errorf("%s lacks some of %v", subset.To.QualifiedName(), s.Program.TypeNames(types, "M"))
		}
	}
	toDrop := func(subset constraint.Subset) bool { return subset.Callee != nil && subset.Callee.Name == "Drop" }
	if !slices.ContainsFunc(subsets, toDrop) {
		t.Error("no constraint comes from a call of Drop")
	}
}

func TestOutputParameters(t *testing.T) {
	s := solve(t)
	for name, want := range map[string]bool{"M.Out.out": true, "M.Peek.peek": false, "M.Keep.x": false} {
		if got := s.IsOutput(analysistest.Variable(t, s.Program, name).Cell); got != want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}

func TestACallChangesWhatAnyCalleeDoes(t *testing.T) {
	s := solve(t)
	call := s.Program.Calls[slices.IndexFunc(s.Program.Calls, func(c *model.Call) bool { return c.Subject != nil })]
	for name, want := range map[string]bool{"M.kept": true, "M.changed": false} {
		cell := analysistest.Variable(t, s.Program, name).Cell
		if s.Changes(call, cell) != want || s.CallChanges(call, s.Program.Unseen, cell) != want {
			t.Errorf("%s: want %t", name, want)
		}
	}
}

func TestRelevance(t *testing.T) {
	s := solve(t)
	relevant := s.Relevant()
	for name, want := range map[string]bool{"M.unset": true, "M.b": true, "M.kept": false, "M.second": false} {
		if got := relevant[analysistest.Variable(t, s.Program, name).ID]; got != want {
			t.Errorf("%s: got %t", name, got)
		}
	}
}
