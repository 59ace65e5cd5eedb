package model_test

import (
	"fmt"
	"testing"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
)

func TestDispatchGroupsTheSubjectsOfOneMethod(t *testing.T) {
	program, draw := model.NewProgram(), &model.Selector{Name: "Draw", Overridable: true}
	class := func(name string, base *model.Type) *model.Type {
		method := program.NewProc(name+".Draw", "", nil)
		method.Params = []*model.Cell{program.NewCell(model.Cell{Kind: model.Param, Owner: method})}
		t := program.NewType(name, "", base)
		t.Methods = map[*model.Selector]*model.Proc{draw: method}
		return t
	}
	shape := class("Shape", nil)
	unseen := program.NewType("Shape", "", shape)
	unseen.Unseen, unseen.Methods = true, shape.Methods
	class("Box", shape)

	call, got := &model.Call{Selector: draw, Args: make([]model.Arg, 1)}, ""
	for _, target := range program.Dispatch(call, typeset.All) {
		got += fmt.Sprint(target.Proc.Name, program.TypeNames(target.Subjects, ""))
	}
	const want = "Shape.Draw[Shape unseen extension of Shape]unseen code[unseen extension of Shape]Box.Draw[Box]"
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if failing := program.NotUnderstood(call, shape.Extensions.Union(model.OnlyNil)); failing != model.OnlyNil {
		t.Errorf("it is not understood by %v", program.TypeNames(failing, ""))
	}
}

func TestAPathMovesWithItsPointersAndIndexes(t *testing.T) {
	program := model.NewProgram()
	cell := func(kind model.CellKind, name string) *model.Cell {
		return program.NewCell(model.Cell{Kind: kind, Name: name})
	}
	p, i := cell(model.Global, "p"), cell(model.Local, "i")
	items, element := cell(model.Field, "items"), cell(model.Element, "")
	array := program.FieldOf(p.Place, items)
	place := program.ElementOf(array, element, model.Index{Known: true, Variable: i})
	if place.String() != "p.items[i]" || place.Vague || program.FieldOf(p.Place, items) != array {
		t.Errorf("the place is %s", place)
	}
	for changed, moves := range map[*model.Cell]bool{p: true, i: true, items: true, element: false} {
		is := func(c *model.Cell) bool { return c == changed }
		if place.MovesWith(is) != moves || !place.DependsOn(is) {
			t.Errorf("with %q: want moving to be %t", changed.Name, moves)
		}
	}
	if !program.ElementOf(array, element, model.Index{}).Vague {
		t.Error("an element with any index is not vague")
	}
}

func TestOnlyALoopLeadsBackwards(t *testing.T) {
	program := model.NewProgram()
	b := model.NewBuilder(program, program.NewProc("P", "", nil))
	var done model.Label
	head := b.LoopHead()
	b.Branch(nil, &done)
	b.Emit(&model.Clobber{})
	b.Back(head)
	b.Bind(&done)
	b.Finish()
	got := ""
	for n := range b.Proc.Exit {
		for _, edge := range b.Proc.Out(n) {
			got += fmt.Sprintf("%d>%d ", edge.From, edge.To)
		}
	}
	if want := "0>1 1>3 1>2 2>1 3>4 "; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestABuilderLeavesEarlierProceduresAlone(t *testing.T) {
	program := model.NewProgram()
	build := func(pos int) *model.Proc {
		b := model.NewBuilder(program, program.NewProc("P", "", nil))
		b.Statement(source.Span{Pos: pos, End: pos + 1})
		b.Finish()
		return b.Proc
	}
	first, second := build(1), build(2)
	for pos, proc := range map[int]*model.Proc{1: first, 2: second} {
		if len(proc.Statements) != 1 || proc.Statements[0].Span.Pos != pos || proc.Edges[0].Span.Pos != pos {
			t.Errorf("the procedure at %d has the statements %v and the edges %v", pos, proc.Statements, proc.Edges)
		}
	}
}
