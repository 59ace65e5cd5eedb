package lower_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/sol"
)

func mustCheck(t *testing.T, text string) *sol.Program {
	t.Helper()
	p, err := sol.Check(source.NewFile("p", text))
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return p
}

// lowerMethod lowers a body as that of a method with the parameter p, in a class with the variable f.
func lowerMethod(t *testing.T, body string) (*sol.Program, *model.Program, *model.Proc) {
	t.Helper()
	p := mustCheck(t, "class A var f method m: p "+body+" end A 0")
	lowered := p.Lower()
	return p, lowered, lowered.Procs[len(lowered.Procs)-2]
}

func TestListings(t *testing.T) {
	for body, want := range map[string]string{
		"f := p * 2 + 1; nil": `
			0 -> 1: assert p is Int
			1 -> 2: self.f := (p * 2) + 1
			2 -> 3: $result := NIL
			3 -> 4: skip`,
		"f := f m: A new; p := p m: 1": `
			0 -> 1: $1 := new A
			1 -> 2: $2 := self.f.m:($1)
			2 -> 3: self.f := $2
			3 -> 4: p := p.m:(1)
			4 -> 5: $result := p
			5 -> 6: skip`,
		"f m: (self m: p)": `
			0 -> 1: $1 := self.f
			1 -> 2: $2 := self.m:(p)
			2 -> 3: $result := $1.m:($2)
			3 -> 4: skip`,
		"if f instanceOf: A then 1 else p endif": `
			0 -> 3: self.f is not A
			0 -> 1: self.f is A
			1 -> 2: $result := 1
			2 -> 5: skip
			3 -> 4: $result := p
			4 -> 5: skip
			5 -> 6: skip`,
		"while p <> nil do p := f done": `
			0 -> 1: skip
			1 -> 4: not (p # NIL)
			1 -> 2: p # NIL
			2 -> 3: p := self.f
			3 -> 1: skip
			4 -> 5: $result := False
			5 -> 6: skip`,
		"repeat p := f until p": `
			0 -> 1: skip
			1 -> 2: p := self.f
			2 -> 4: p is not False
			2 -> 3: p is False
			3 -> 1: skip
			4 -> 5: $result := p
			5 -> 6: skip`,
	} {
		_, lowered, proc := lowerMethod(t, body)
		if diff := cmp.Diff(strings.ReplaceAll(want, "\t", "")[1:]+"\n", lowered.Listing(proc)); diff != "" {
			t.Errorf("%s:\n%s", body, diff)
		}
	}
}

func TestMarks(t *testing.T) {
	p, _, proc := lowerMethod(t, "f := 1; if p then f := 2; 3 else f endif")
	var got []string
	for _, mark := range proc.Statements {
		got = append(got, fmt.Sprint(mark.Node, ": ", p.File.Slice(mark.Span)))
	}
	for _, read := range proc.Reads {
		got = append(got, fmt.Sprint(read.Node, " reads ", read.Place))
	}
	want := []string{
		"0: f := 1", "1: if p then f := 2; 3 else f endif", "2: f := 2", "3: 3", "5: f", "1 reads p", "5 reads self.f",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEachClassHasItsOwnCopies(t *testing.T) {
	lowered := mustCheck(t, `
		class A var f method m f instanceOf: A end A
		class B inherits A method m super m end B
		0`).Lower()
	var got []string
	for _, check := range lowered.Checks {
		field := check.Operand.Cell
		got = append(got, fmt.Sprint(check.Proc.Name, " ", check.Position(), " ", field.QualifiedName(), " ",
			lowered.TypeNames(field.Initial, ""), lowered.TypeNames(check.Passes, ""),
			lowered.TypeNames(field.Bound, "")))
	}
	want := []string{
		"A.m p:2:28 A.f [NIL] [A] [A B False Int NIL True]",
		"B.A.m p:2:28 B.f [NIL] [A] [A B False Int NIL True]",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
