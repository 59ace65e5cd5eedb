package syntax

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/typeflow/typeflow/framework/source"
)

// A builder turns what the grammar matched into the tree.
type builder struct {
	file   *source.File
	errors source.Diagnostics
}

func (b *builder) errorf(offset int, format string, args ...any) {
	b.errors = append(b.errors, source.Diagnostic{File: b.file, Offset: offset, Message: fmt.Sprintf(format, args...)})
}

func present(t lexer.Token) bool { return t.Value != "" }

func span(t lexer.Token) source.Span {
	return source.Span{Pos: t.Pos.Offset, End: t.Pos.Offset + len(t.Value)}
}

func cover(first, last Node) source.Span {
	return source.Span{Pos: first.Range().Pos, End: last.Range().End}
}

func ident(t lexer.Token) *Ident { return &Ident{span(t), t.Value} }

func selector(parts ...lexer.Token) Selector {
	var name strings.Builder
	spans := make([]source.Span, len(parts))
	for i, part := range parts {
		name.WriteString(part.Value)
		spans[i] = span(part)
	}
	return Selector{name.String(), spans}
}

func (b *builder) program(r *programRule) *Program {
	p := &Program{Span: source.Span{End: len(b.file.Text)}, File: b.file}
	for _, class := range r.Classes {
		p.Classes = append(p.Classes, b.class(class))
	}
	if r.Main == nil {
		b.errorf(p.End, `a program ends with an expression to evaluate, such as "Main new run"`)
		return p
	}
	p.Main = b.body(r.Main)
	return p
}

func (b *builder) class(r *classRule) *Class {
	c := &Class{
		Span: cover(span(r.Class), span(r.EndName)), Name: ident(r.Name), VarKeyword: span(r.Var),
		EndKeyword: span(r.End),
	}
	if r.Parent != nil {
		c.Parent = ident(r.Parent.Name)
	}
	for _, v := range r.Vars {
		c.Vars = append(c.Vars, ident(v.Name))
	}
	for _, m := range r.Methods {
		c.Methods = append(c.Methods, b.method(m))
	}
	if r.EndName.Value != r.Name.Value {
		b.errorf(r.EndName.Pos.Offset, "class %s is closed by the name %s", r.Name.Value, r.EndName.Value)
	}
	return c
}

func (b *builder) method(r *methodRule) *Method {
	m := &Method{Body: b.body(r.Body)}
	var parts []lexer.Token
	if r.Pattern.Unary != nil {
		parts = append(parts, r.Pattern.Unary.Name)
	}
	for _, param := range r.Pattern.Params {
		parts = append(parts, param.Part)
		m.Params = append(m.Params, ident(param.Name))
	}
	m.Span, m.Selector = cover(span(r.Method), m.Body), selector(parts...)
	return m
}

// body builds an outermost expression. The scanner has limited its brackets, but not its chains.
func (b *builder) body(r *sequenceRule) Expr {
	e := b.sequence(r)
	if deep := below(e, MaxDepth); deep != nil {
		b.errorf(deep.Range().Pos, tooDeep, MaxDepth)
	}
	return e
}

// below returns an expression that lies the given number of levels under e, or nil.
func below(e Expr, levels int) Expr {
	if levels == 0 {
		return e
	}
	for _, child := range children(e) {
		if deep := below(child, levels-1); deep != nil {
			return deep
		}
	}
	return nil
}

func (b *builder) sequence(r *sequenceRule) Expr {
	first := b.statement(r.First)
	if len(r.Rest) == 0 {
		return first
	}
	s := &Sequence{List: []Expr{first}}
	for _, next := range r.Rest {
		s.Semicolons = append(s.Semicolons, span(next.Semicolon))
		s.List = append(s.List, b.statement(next.Statement))
	}
	s.Span = cover(first, s.List[len(s.List)-1])
	return s
}

func (b *builder) statement(r *statementRule) Expr {
	switch {
	case r.If != nil:
		return b.conditional(r.If)
	case r.While != nil:
		return b.while(r.While)
	case r.Repeat != nil:
		return b.repeat(r.Repeat)
	}
	return b.simple(r.Simple)
}

func (b *builder) conditional(r *ifRule) Expr {
	return &If{
		Span: cover(span(r.If), span(r.End)),
		Cond: b.message(r.Cond), Then: b.sequence(r.WhenTrue), Else: b.sequence(r.WhenFalse),
		IfKeyword: span(r.If), ThenKeyword: span(r.Then), ElseKeyword: span(r.Else), EndKeyword: span(r.End),
	}
}

func (b *builder) while(r *whileRule) Expr {
	return &While{
		Span: cover(span(r.While), span(r.Done)),
		Cond: b.message(r.Cond), Body: b.sequence(r.Body),
		WhileKeyword: span(r.While), DoKeyword: span(r.Do), DoneKeyword: span(r.Done),
	}
}

func (b *builder) repeat(r *repeatRule) Expr {
	body, cond := b.sequence(r.Body), b.message(r.Cond)
	return &Repeat{
		Span: cover(span(r.Repeat), cond), Body: body, Cond: cond,
		RepeatKeyword: span(r.Repeat), UntilKeyword: span(r.Until),
	}
}

func (b *builder) simple(r *simpleRule) Expr {
	left := b.message(r.Left)
	if r.Value == nil {
		return left
	}
	target, ok := left.(*Ident)
	if !ok {
		b.errorf(r.Becomes.Pos.Offset, `only a variable can stand before ":="; is a ";" missing?`)
		return left
	}
	value := b.message(r.Value)
	return &Assign{cover(target, value), target, span(r.Becomes), value}
}

func (b *builder) message(r *messageRule) Expr {
	receiver := b.binary(r.Receiver)
	if r.Class != nil {
		class := ident(r.Class.Name)
		return &InstanceOf{cover(receiver, class), receiver, span(r.Test), class}
	}
	if len(r.Args) == 0 {
		return receiver
	}
	parts, args := make([]lexer.Token, len(r.Args)), make([]Expr, len(r.Args))
	for i, arg := range r.Args {
		parts[i], args[i] = arg.Part, b.binary(arg.Value)
	}
	return &Send{cover(receiver, args[len(args)-1]), receiver, selector(parts...), args}
}

func (b *builder) binary(r *binaryRule) Expr {
	e := b.unary(r.First)
	for _, operand := range r.Rest {
		right := b.unary(operand.Value)
		e = &Binary{cover(e, right), e, Operator(operand.Operator.Value), span(operand.Operator), right}
	}
	return e
}

func (b *builder) unary(r *unaryRule) Expr {
	e := b.primary(r.Receiver)
	for _, message := range r.Messages {
		e = &Send{Span: cover(e, span(message.Name)), Receiver: e, Selector: selector(message.Name)}
	}
	return e
}

func (b *builder) primary(r *primaryRule) Expr {
	switch {
	case present(r.New):
		return &New{cover(span(r.Name), span(r.New)), ident(r.Name)}
	case present(r.Name):
		return ident(r.Name)
	case present(r.Word):
		return word(r.Word)
	case present(r.Minus):
		return b.integer(cover(span(r.Minus), span(r.Negate)), "-"+r.Negate.Value)
	case present(r.Digits):
		return b.integer(span(r.Digits), r.Digits.Value)
	}
	return &Paren{cover(span(r.Paren.Open), span(r.Paren.Close)), b.sequence(r.Paren.Inner)}
}

func word(t lexer.Token) Expr {
	switch t.Value {
	case "self":
		return &Self{span(t)}
	case "super":
		return &Super{span(t)}
	case "nil":
		return &Nil{span(t)}
	}
	return &Boolean{span(t), t.Value == "true"}
}

func (b *builder) integer(at source.Span, text string) Expr {
	value, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		b.errorf(at.Pos, "this integer does not fit in 64 bits")
	}
	return &Integer{at, value}
}
