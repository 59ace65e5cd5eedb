package wording

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/typeflow/typeflow/analyses/facts"
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/sol"
)

func TestValue(t *testing.T) {
	program := model.NewProgram()
	root := program.NewType("Root", "M", nil)
	program.NewType("Root", "M", root).Unseen = true
	wide := program.NewType("Wide", "M", root)
	var leaves []string
	for i := range 12 {
		leaves = append(leaves, program.NewType(fmt.Sprint("L", i), "M", wide).Name)
	}
	abstract := program.NewType("Abstract", "M", nil)
	program.NewType("Abstract", "M", abstract).Unseen = true
	program.NewType("Concrete", "M", abstract)
	all := strings.Join(leaves, ", ")
	for text, want := range map[string]string{
		"{}":                                             "{}",
		"{L0, NIL}":                                      "{L0, NIL}",
		"line 3, line 4":                                 "line 3, line 4",
		"{" + all + ", NIL, Root, Wide}":                 "{NIL, Wide+, Root}",
		"{" + all + ", NIL}":                             "{NIL, " + strings.Join(leaves[:9], ", ") + " and 3 more}",
		"{" + all + ", a stranger, Wide}":                "{" + strings.Join(leaves[:10], ", ") + " and 4 more}",
		"{Root, unseen extension of Root}":               "{Root, unseen extension of Root}",
		"{Concrete, unseen extension of Abstract}":       "{Abstract+}",
		facts.FormatTypes(program, root.Extensions, "M"): "{Root+}",
	} {
		if got := New(program, abstract.Exact).For("M").Value(text); got != want {
			t.Errorf("%s becomes %s, want %s", text, got, want)
		}
	}
}

func TestScopeShowsWhatHasAValue(t *testing.T) {
	checked, err := sol.Check(source.NewFile("p.sol", "class A method is: x self end A A new is: A new"))
	if err != nil {
		t.Fatal(err)
	}
	program := checked.Lower()
	main, scope := program.Main, New(program, typeset.Set{}).In(program.Main)
	var all []facts.Binding
	for _, cell := range main.Cells {
		all = append(all, facts.Bind(cell.Place, "{A}"))
	}
	var got []string
	for _, edge := range main.Edges {
		var names []string
		for _, b := range scope.State(edge.From, all) {
			names = append(names, b.Name)
		}
		got = append(got, fmt.Sprint(names, " ", scope.Instruction(edge.Instr)))
	}
	want := []string{
		"[] ‹A new› := new A",
		"[‹A new›] ‹A new›′ := new A",
		"[‹A new› ‹A new›′] ‹result› := ‹A new›.is:(‹A new›′)",
		"[‹result›] skip",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
