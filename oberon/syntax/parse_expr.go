package syntax

import (
	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// newExpr numbers an expression whose tallest operand has the given height.
func (p *parser) newExpr(span source.Span, below int32) expr {
	if below >= maxNesting {
		p.tooDeep()
	}
	p.module.ExprCount++
	return expr{span, int32(p.module.ExprCount - 1), below + 1}
}

// after numbers an expression that starts with x and ends at the last token taken.
func (p *parser) after(x Expr, below int32) expr {
	return p.newExpr(p.from(x.Range().Pos), max(x.levels(), below))
}

func (p *parser) ident() *Ident {
	name := p.spelling()
	start := p.expect(identifier)
	return p.idents.new(Ident{p.newExpr(p.from(start), 0), name})
}

func (p *parser) qualifiedName() Expr {
	name := p.ident()
	if p.token == period {
		return p.selector(name)
	}
	return name
}

func (p *parser) expression() Expr {
	x := p.simpleExpression()
	if p.token.isRelation() {
		x = p.binary(x, (*parser).simpleExpression)
	}
	if p.token.isRelation() {
		p.fail(p.pos, `comparisons do not chain, and "&" and OR bind more tightly; write (a < b) & (b < c)`)
	}
	return x
}

func (p *parser) simpleExpression() Expr {
	var x Expr
	if p.token == Plus || p.token == Minus {
		x = p.unary((*parser).term)
	} else {
		x = p.term()
	}
	for p.token.isAdding() {
		x = p.binary(x, (*parser).term)
	}
	return x
}

func (p *parser) term() Expr {
	x := p.factor()
	for p.token.isMultiplying() || p.token == identifier && (p.atWord("AND") || p.truncatingOperator()) {
		if p.token == identifier {
			p.modulaSpelling(And)
		}
		x = p.binary(x, (*parser).factor)
	}
	return x
}

func (p *parser) binary(x Expr, operand func(*parser) Expr) Expr {
	op, pos := p.token, p.pos
	p.next()
	y := operand(p)
	return p.binaries.new(Binary{p.after(x, y.levels()), op, pos, x, y})
}

func (p *parser) unary(operand func(*parser) Expr) Expr {
	op, start := p.token, p.pos
	p.next()
	x := operand(p)
	return &Unary{p.newExpr(p.from(start), x.levels()), op, x}
}

func (p *parser) factor() Expr {
	p.enter()
	defer p.leave()
	start := p.pos
	if p.atNot() {
		p.modulaSpelling(Not)
	}
	switch kind := p.token; kind {
	case identifier:
		return p.designator()
	case Integer, Real, Char, String, Nil:
		text := p.spelling()
		p.next()
		return p.literals.new(Literal{p.newExpr(p.from(start), 0), kind, text})
	case Not:
		return p.unary((*parser).factor)
	case dirIf:
		return p.conditionalValue()
	case kwArray:
		return p.arrayConstructor()
	case lbrace:
		return p.set()
	case lparen:
		p.next()
		x := p.expression()
		p.expect(rparen)
		return &Paren{p.newExpr(p.from(start), x.levels()), x}
	}
	p.expected("an expression")
	return nil
}

func (p *parser) set() *Set {
	start := p.expect(lbrace)
	var elems []*Range
	if p.token != rbrace {
		elems = p.ranges()
	}
	p.expect(rbrace)
	var below int32
	for _, r := range elems {
		below = max(below, r.Low.levels())
		if r.High != nil {
			below = max(below, r.High.levels())
		}
	}
	return &Set{p.newExpr(p.from(start), below), elems}
}

func (p *parser) ranges() []*Range {
	var list []*Range
	for more := true; more; more = p.accept(comma) {
		r := &Range{Low: p.expression()}
		if p.accept(upTo) {
			r.High = p.expression()
		}
		r.Span = p.from(r.Low.Range().Pos)
		list = append(list, r)
	}
	return list
}

func (p *parser) designator() Expr {
	var x Expr = p.ident()
	for {
		switch p.token {
		case period:
			x = p.selector(x)
		case lbracket:
			x = p.indexes(x)
		case arrow:
			p.next()
			x = &Deref{expr: p.after(x, 0), X: x}
		case dollar:
			p.onlyPascal(p.pos, `"$" after an array`)
			p.next()
			x = &Deref{expr: p.after(x, 0), X: x, Text: true}
		case lparen:
			x = p.call(x)
		case lbrace:
			return p.constructor(x)
		default:
			return x
		}
	}
}

func (p *parser) selector(x Expr) Expr {
	p.next()
	name := p.ident()
	return p.selectors.new(Selector{p.after(x, 0), x, name})
}

func (p *parser) indexes(x Expr) Expr {
	p.next()
	for {
		index := p.expression()
		last := p.token != comma
		if last {
			p.expect(rbracket)
		}
		x = &Index{p.after(x, index.levels()), x, index}
		if last {
			return x
		}
		p.next()
	}
}

func (p *parser) call(fun Expr) Expr {
	open, mark := p.expect(lparen), p.exprs.mark()
	var below int32
	for more := p.token != rparen; more; more = p.accept(comma) {
		arg := p.expression()
		below = max(below, arg.levels())
		p.exprs.push(arg)
	}
	if !p.accept(rparen) {
		p.expected(`"," or ")"`)
	}
	return p.calls.new(Call{expr: p.after(fun, below), Fun: fun, Lparen: open, Args: p.exprs.pop(mark)})
}

// arrayConstructor parses "ARRAY OF T{…}", as if it were "T{…}".
func (p *parser) arrayConstructor() Expr {
	start := p.expect(kwArray)
	p.expect(kwOf)
	element := p.qualifiedName()
	p.require(lbrace)
	call := p.constructor(element)
	call.Pos = start
	return call
}

// constructor parses "T{…}". The elements of nested braces become arguments like the others.
func (p *parser) constructor(t Expr) *Call {
	open, mark := p.pos, p.exprs.mark()
	p.useAs(open, compiler.Constructor, compiler.Doubtful,
		`"{" opens a set, and cannot follow a name; comments stand in "(* *)"`)
	var below int32
	for depth := 0; depth > 0 || p.pos == open; {
		switch {
		case p.accept(lbrace):
			depth++
		case p.accept(rbrace):
			depth--
		case p.accept(comma), p.accept(upTo), p.accept(kwBy):
		default:
			element := p.expression()
			below = max(below, element.levels())
			p.exprs.push(element)
		}
	}
	return p.calls.new(Call{p.after(t, below), t, open, p.exprs.pop(mark), true})
}
