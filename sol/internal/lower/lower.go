// Package lower turns a checked SOL program into the model.
//
// Each class is a type without a base, since expansion has removed inheritance, and has its own
// cell for each instance variable and its own procedure for each method. Nothing is declared, so
// every cell but self is bounded by all classes. A graph has a path for every run; that a run
// may also stop at an overflow or a division by zero does not show in it.
package lower

import (
	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/sol/syntax"
	"github.com/typeflow/typeflow/sol/types"
)

type lowerer struct {
	program   *model.Program
	file      *source.File
	info      *types.Info
	types     map[*types.Class]*model.Type
	selectors map[string]*model.Selector
	anyValue  typeset.Set
}

// Program lowers a program.
func Program(tree *syntax.Program, info *types.Info) *model.Program {
	l := &lowerer{
		program: model.NewProgram(), file: tree.File, info: info,
		types: map[*types.Class]*model.Type{}, selectors: map[string]*model.Selector{},
	}
	l.declareTypes()
	for _, class := range info.Classes {
		l.class(class)
	}
	main := l.newBody("main", tree.Main.Range())
	main.Proc.Implicit = true
	main.finish(tree.Main)
	l.program.Main = main.Proc
	return l.program
}

func (l *lowerer) declareTypes() {
	predeclared := map[typeset.Elem]*types.Class{
		model.Int: l.info.Int, model.True: l.info.True, model.False: l.info.False,
	}
	for id, class := range predeclared {
		l.types[class] = l.program.Types[id]
		l.types[class].Name = class.Name
	}
	l.anyValue = typeset.Of(model.Nil, model.True, model.False, model.Int)
	for _, class := range l.info.Classes {
		t := l.program.NewType(class.Name, "", nil)
		t.Methods = map[*model.Selector]*model.Proc{}
		l.types[class] = t
		l.anyValue = l.anyValue.Union(t.Exact)
	}
}

func (l *lowerer) selector(name string) *model.Selector {
	if l.selectors[name] == nil {
		l.selectors[name] = &model.Selector{Name: name}
	}
	return l.selectors[name]
}

func (l *lowerer) class(class *types.Class) {
	fields := make([]*model.Cell, len(class.Fields))
	for i, field := range class.Fields {
		fields[i] = l.program.NewCell(model.Cell{
			Kind: model.Field, Name: field.Decl.Name, Holder: class.Name, Pos: field.Decl.Pos,
			Bound: l.anyValue, Foreign: l.anyValue, Initial: model.OnlyNil,
		})
	}
	for _, method := range class.Methods {
		l.types[class].Methods[l.selector(method.Selector)] = l.method(method, fields)
	}
}

func (l *lowerer) method(method *types.Method, fields []*model.Cell) *model.Proc {
	b := l.newBody(method.Class.Name+"."+method.Selector, method.Decl.Span)
	b.fields = fields
	b.Proc.Params = []*model.Cell{b.newCell(model.Param, "self", method.Decl.Pos, l.types[method.Class].Exact)}
	for _, param := range method.Decl.Params {
		b.Proc.Params = append(b.Proc.Params, b.newCell(model.Param, param.Name, param.Pos, l.anyValue))
	}
	b.finish(method.Decl.Body)
	return b.Proc
}
