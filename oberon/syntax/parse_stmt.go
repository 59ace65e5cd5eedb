package syntax

import "github.com/typeflow/typeflow/framework/source"

// body parses the statements of a procedure or module, up to its END.
func (p *parser) body() *Block {
	if p.token == kwReturn {
		p.uses(Feature{Pos: p.pos, Name: "RETURN without BEGIN", Oberon07: true, Harmless: true})
	} else if !p.accept(kwBegin) {
		if p.token != kwEnd {
			p.expected("a declaration, BEGIN or END")
		}
		return p.emptyBlock()
	}
	p.returns = p.returns[:0]
	b := p.block()
	for _, r := range p.returns {
		if r.Value == nil || Stmt(r) != b.Stmts[len(b.Stmts)-1] {
			p.notOberon07(r.Pos, "RETURN as a statement")
		}
	}
	return b
}

func (p *parser) emptyBlock() *Block { return &Block{Span: source.Span{Pos: p.pos, End: p.pos}} }

func (p *parser) block() *Block {
	p.enter()
	defer p.leave()
	start, mark := p.previous, p.stmts.mark()
	for {
		if s := p.statement(); s != nil {
			p.stmts.push(s)
		}
		switch p.token {
		case semicolon:
			p.next()
		case kwReturn:
			p.uses(Feature{Pos: p.pos, Name: `RETURN without ";" before it`, Oberon07: true, Harmless: true})
		case identifier, kwIf, kwWhile, kwRepeat, kwFor, kwLoop, kwCase, kwWith, kwExit:
			p.expected(`";" between statements`)
		default:
			return &Block{source.Span{Pos: start, End: p.pos}, p.stmts.pop(mark)}
		}
	}
}

// statement returns nil for the empty statement.
func (p *parser) statement() Stmt {
	start := p.pos
	switch p.token {
	case identifier:
		return p.assignmentOrCall()
	case kwIf:
		branches, otherwise := p.branches(kwThen), p.elsePart()
		return &If{p.closed(start), branches, otherwise}
	case kwWhile:
		branches := p.branches(kwDo)
		if len(branches) > 1 {
			p.onlyOberon07(branches[1].Pos, "WHILE with ELSIF")
		}
		return &While{p.closed(start), branches}
	case kwRepeat:
		body := p.blockAfter(kwRepeat)
		p.expect(kwUntil)
		cond := p.expression()
		return &Repeat{p.from(start), body, cond}
	case kwFor:
		return p.forStatement()
	case kwLoop:
		p.notOberon07(start, "LOOP")
		body := p.blockAfter(kwLoop)
		return &Loop{p.closed(start), body}
	case kwCase:
		return p.caseStatement()
	case kwWith:
		return p.withStatement()
	case kwExit:
		p.next()
		return &Exit{p.from(start)}
	case kwReturn:
		return p.returnStatement()
	}
	return nil
}

func (p *parser) blockAfter(opening Token) *Block {
	p.expect(opening)
	return p.block()
}

// closed takes the END of the statement that began at start, and returns its span.
func (p *parser) closed(start int) source.Span {
	if !p.accept(kwEnd) {
		p.expected("the END of the statement at " + p.module.File.Position(start).String())
	}
	return p.from(start)
}

func (p *parser) assignmentOrCall() Stmt {
	start := p.pos
	x := p.designator()
	if p.accept(becomes) {
		value := p.expression()
		return p.assigns.new(Assign{p.from(start), x, value})
	}
	if p.token == Equal {
		p.expected(`":=" for an assignment`)
	}
	call, ok := x.(*Call)
	if !ok {
		call = p.calls.new(Call{expr: p.after(x, 0), Fun: x, Lparen: -1})
	}
	return p.callStmts.new(CallStmt{call.Span, call})
}

func (p *parser) branches(opening Token) []*Branch {
	var list []*Branch
	for more := true; more; more = p.token == kwElsif {
		start := p.pos
		p.next()
		cond := p.expression()
		body := p.blockAfter(opening)
		list = append(list, &Branch{source.Span{Pos: start, End: body.End}, cond, body})
	}
	return list
}

func (p *parser) elsePart() *Else {
	if p.token != kwElse {
		return nil
	}
	start := p.pos
	body := p.blockAfter(kwElse)
	return &Else{source.Span{Pos: start, End: body.End}, body}
}

func (p *parser) forStatement() *For {
	start := p.expect(kwFor)
	s := &For{Var: p.ident()}
	p.expect(becomes)
	s.From = p.expression()
	p.expect(kwTo)
	s.To = p.expression()
	if p.accept(kwBy) {
		s.Step = p.expression()
	}
	s.Body = p.blockAfter(kwDo)
	s.Span = p.closed(start)
	return s
}

// arms parses a list that bars divide, and skips its empty members.
func (p *parser) arms(arm func(barPos int)) {
	for barPos := -1; ; barPos = p.expect(bar) {
		if p.token != bar && p.token != kwElse && p.token != kwEnd {
			arm(barPos)
		}
		if p.token != bar {
			return
		}
	}
}

func (p *parser) caseStatement() *Case {
	start := p.expect(kwCase)
	s := &Case{Subject: p.expression()}
	p.expect(kwOf)
	p.arms(func(barPos int) {
		start := p.pos
		labels := p.ranges()
		body := p.blockAfter(colon)
		s.Arms = append(s.Arms, &CaseArm{source.Span{Pos: start, End: body.End}, barPos, labels, body})
	})
	if s.Else = p.elsePart(); s.Else != nil {
		p.notOberon07(s.Else.Pos, "ELSE in CASE")
	}
	s.Span = p.closed(start)
	return s
}

func (p *parser) withStatement() *With {
	start := p.expect(kwWith)
	p.notOberon07(start, "WITH")
	s := &With{}
	p.arms(func(barPos int) {
		start := p.pos
		variable := p.qualifiedName()
		p.expect(colon)
		t := p.qualifiedName()
		body := p.blockAfter(kwDo)
		s.Arms = append(s.Arms, &WithArm{source.Span{Pos: start, End: body.End}, barPos, variable, t, body})
	})
	if len(s.Arms) == 0 {
		p.expected("a variable")
	}
	s.Else = p.elsePart()
	s.Span = p.closed(start)
	return s
}

func (p *parser) returnStatement() *Return {
	start, s := p.expect(kwReturn), &Return{}
	switch p.token {
	case semicolon, bar, kwEnd, kwElse, kwElsif, kwUntil:
	default:
		s.Value = p.expression()
	}
	s.Span = p.from(start)
	p.returns = append(p.returns, s)
	return s
}
