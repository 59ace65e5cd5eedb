package lower

import (
	"strconv"

	"github.com/typeflow/typeflow/framework/model"
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/framework/typeset"
	"github.com/typeflow/typeflow/sol/syntax"
)

// A body lowers one method, or the main expression.
type body struct {
	*lowerer
	*model.Builder
	fields []*model.Cell
	temps  int
}

func (l *lowerer) newBody(name string, span source.Span) *body {
	proc := l.program.NewProc(name, "", l.file)
	proc.Span = span
	return &body{lowerer: l, Builder: model.NewBuilder(l.program, proc)}
}

// finish lowers the expression that gives the procedure its result. The names of the result and of
// temporaries begin with a "$", so that they are never those of a variable.
func (b *body) finish(e syntax.Expr) {
	b.Proc.Result = b.newCell(model.Result, "$result", b.Proc.Span.Pos, b.anyValue)
	b.block(b.Proc.Result.Place, e)
	b.Finish()
}

func (b *body) newCell(kind model.CellKind, name string, pos int, bound typeset.Set) *model.Cell {
	return b.program.NewCell(model.Cell{Kind: kind, Name: name, Pos: pos, Owner: b.Proc, Bound: bound, Foreign: bound})
}

// newTemp never reuses a temporary: an analysis whose assignments only add would mix its uses.
func (b *body) newTemp(e syntax.Expr) *model.Place {
	b.temps++
	temp := b.newCell(model.Temp, "$"+strconv.Itoa(b.temps), b.Span.Pos, b.anyValue)
	temp.Expr = syntax.Unparen(e).Range()
	return temp.Place
}

func (b *body) self() *model.Place { return b.Proc.Params[0].Place }

func (b *body) variable(name *syntax.Ident) *model.Place {
	v := b.info.Vars[name]
	if v.Field {
		return b.program.FieldOf(b.self(), b.fields[v.Index])
	}
	return b.Proc.Params[1+v.Index].Place
}

// block lowers e as a list of statements. Here and below, a nil dst discards the value.
func (b *body) block(dst *model.Place, e syntax.Expr) {
	outer, list := b.Span, []syntax.Expr{e}
	if sequence, ok := e.(*syntax.Sequence); ok {
		list = sequence.List
	}
	last := len(list) - 1
	for _, statement := range list[:last] {
		b.Statement(statement.Range())
		b.into(nil, statement)
	}
	b.Statement(list[last].Range())
	b.into(dst, list[last])
	b.Span = outer
}

// into lowers e, and as the last step on each path stores its value at dst.
func (b *body) into(dst *model.Place, e syntax.Expr) {
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Sequence:
		b.block(dst, e)
	case *syntax.If:
		b.choose(e.Cond, func() { b.block(dst, e.Then) }, func() { b.block(dst, e.Else) })
	case *syntax.InstanceOf:
		b.choose(e, func() { b.store(dst, b.boolean(true)) }, func() { b.store(dst, b.boolean(false)) })
	case *syntax.While:
		b.while(dst, e)
	case *syntax.Repeat:
		b.repeat(dst, e)
	case *syntax.Send:
		b.send(dst, e)
	case *syntax.New:
		b.store(dst, &model.New{Type: b.types[b.info.ClassOf[e.Class]]})
	default:
		b.store(dst, b.value(e))
	}
}

func (b *body) store(dst *model.Place, value model.Expr) {
	if dst != nil {
		b.Emit(&model.Assign{Dst: dst, Src: value})
	}
}

func (b *body) send(dst *model.Place, e *syntax.Send) {
	values := b.operands(append([]syntax.Expr{e.Receiver}, e.Args...)...)
	call := &model.Call{
		Subject: b.placeOf(values[0], e.Receiver), Selector: b.selector(b.info.Selector(e)), Result: dst,
	}
	values[0] = call.Subject.Read()
	for _, value := range values {
		call.Args = append(call.Args, model.Arg{Value: value})
	}
	if dst != nil && !dst.Cell.IsVariable() {
		call.Result = b.newTemp(e)
	}
	b.Call(call, e.Selector.Site())
	if call.Result != dst {
		b.store(dst, call.Result.Read())
	}
}
