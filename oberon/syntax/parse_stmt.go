package syntax

import (
	"slices"

	"github.com/typeflow/typeflow/framework/source"
	"github.com/typeflow/typeflow/oberon/compiler"
)

// body parses the statements of a procedure or module, up to its END.
func (p *parser) body() *Block {
	if p.token == kwReturn {
		p.uses(Feature{Pos: p.pos, Name: "RETURN without BEGIN", Oberon07: true, Harmless: true})
	} else if !p.accept(kwBegin) {
		if p.token != kwEnd && !p.atClose() {
			p.expected("a declaration, BEGIN or END")
		}
		return p.emptyBlock()
	}
	p.returns = p.returns[:0]
	errors, isFlagged := p.errors, p.systemFlag() != ""
	b := p.block()
	if b.Flagged = isFlagged; isFlagged {
		p.use(b.Pos, compiler.PlatformType)
	}
	if p.atRescue() {
		p.rescueClause(b)
	}
	for p.atHandler() {
		p.use(p.pos, compiler.Handlers)
		p.omit(p.pos, "the handling of exceptions is not analysed")
		p.next()
		p.block()
	}
	if p.errors > errors {
		return b
	}
	for _, r := range p.returns {
		if r.Value == nil || !isLast(r, b) {
			p.notOberon07(r.Pos, "RETURN as a statement")
		}
	}
	return b
}

// isLast reports whether a statement ends a block, under the settings that compile it.
func isLast(s Stmt, b *Block) bool {
	if len(b.Stmts) == 0 {
		return false
	}
	last, ok := b.Stmts[len(b.Stmts)-1].(*If)
	if !ok || !last.IsDirective() {
		return b.Stmts[len(b.Stmts)-1] == s
	}
	endsBranch := func(branch *Branch) bool { return isLast(s, branch.Body) }
	return slices.ContainsFunc(last.Branches, endsBranch) || last.Else != nil && isLast(s, last.Else.Body)
}

// atHandler reports whether the statements for an exception or for a module's end follow. Without a
// pragma to turn them on, these words are names.
func (p *parser) atHandler() bool {
	return len(p.module.Directives) > 0 && (p.atWord("EXCEPT") || p.atWord("FINALLY"))
}

func (p *parser) emptyBlock() *Block { return &Block{Span: source.Span{Pos: p.pos, End: p.pos}} }

func (p *parser) block() *Block {
	b, _ := p.statements(false)
	return b
}

// statements parses a block. It is told whether a ";" must come before a statement, and returns that.
func (p *parser) statements(pending bool) (*Block, bool) {
	p.enter()
	start, mark := p.previous, p.stmts.mark()
	for current := start; !p.attempt(func() { p.sequence(&current, &pending) }); {
		p.skipStatement(current)
		pending = false
	}
	p.leave()
	return &Block{Span: source.Span{Pos: start, End: p.pos}, Stmts: p.stmts.pop(mark)}, pending
}

// sequence pushes statements, up to a token that closes a block. It keeps note of where the current one starts.
func (p *parser) sequence(current *int, pending *bool) {
	for {
		switch *current = p.pos; p.token {
		case semicolon:
			*pending = false
			p.next()
			continue
		case dirIf:
			*pending = p.conditionalStatements(*pending)
			continue
		case kwEnd, kwElse, kwElsif, kwUntil, bar, dirElsif, dirElse, dirEnd, kwProcedure, endOfFile:
			return
		case kwReturn:
			if *pending {
				p.uses(Feature{Pos: p.pos, Name: `RETURN without ";" before it`, Oberon07: true, Harmless: true})
			}
		default:
			if p.atHandler() || p.atClose() || p.atRescue() {
				return
			}
			if *pending {
				p.omittedSemicolon(p.pos, `";" between statements`)
			}
		}
		if s := p.statement(); s != nil {
			p.stmts.push(s)
		}
		*pending = true
	}
}

// statement returns nil for one that is left out of the tree.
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
			p.uses(Feature{Pos: branches[1].Pos, Name: "WHILE with ELSIF", Oberon07: true, Form: compiler.ElsifInWhile})
		}
		return &While{p.closed(start), branches}
	case kwRepeat:
		body := p.blockAfter(kwRepeat)
		if !p.accept(kwUntil) {
			p.unclosed(start)
		}
		cond := p.expression()
		return &Repeat{p.from(start), body, cond}
	case kwFor:
		return p.forStatement()
	case kwLoop:
		p.uses(Feature{Pos: start, Name: "LOOP", Form: compiler.LoopIn07})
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
	case kwBegin:
		p.fail(start, "BEGIN opens only the body of a procedure or module; leave it out, or close the body before")
	case kwConst, kwType, kwVar:
		p.fail(start, "declarations stand before BEGIN, not among the statements")
	}
	p.expected("a statement")
	return nil
}

func (p *parser) blockAfter(opening Token) *Block {
	p.expect(opening)
	return p.block()
}

// closed takes the END of the statement that began at start, and returns its span.
func (p *parser) closed(start int) source.Span {
	if p.token != kwEnd || p.atEndOf(p.scope) {
		p.unclosed(start)
	}
	p.next()
	return p.from(start)
}

func (p *parser) assignmentOrCall() Stmt {
	start := p.pos
	x := p.designator()
	if p.accept(becomes) {
		value := p.expression()
		return p.assigns.new(Assign{p.from(start), x, value})
	}
	if p.token == comma {
		p.multipleAssignment()
		return nil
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

// multipleAssignment moves over the rest of "a, b := x, y".
func (p *parser) multipleAssignment() {
	pos := p.pos
	for p.accept(comma) {
		p.designator()
	}
	p.expect(becomes)
	for more := true; more; more = p.accept(comma) {
		p.expression()
	}
	p.useAs(pos, compiler.MultipleAssignment, compiler.Doubtful, "an assignment has one variable and one value")
	p.omit(pos, "an assignment to several variables is not analysed")
}

func (p *parser) branches(opening Token) []*Branch {
	var list []*Branch
	for more := true; more; more = p.token == kwElsif {
		start := p.pos
		p.next()
		var cond Expr
		if !p.attempt(func() { cond = p.expression(); p.require(opening) }) {
			p.skipCondition(opening)
			cond = &Ident{p.newExpr(source.Span{Pos: p.pos, End: p.pos}, 0), "?"} // which denotes nothing
		}
		body := p.blockAfter(opening)
		list = append(list, &Branch{source.Span{Pos: start, End: body.End}, cond, body})
	}
	return list
}

// require checks the current token, and does not take it.
func (p *parser) require(t Token) {
	if p.token != t {
		p.expected(t.quoted())
	}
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
		p.uses(Feature{Pos: s.Else.Pos, Name: "ELSE in CASE", Form: compiler.ElseInCase})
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
	if s.Else = p.elsePart(); s.Else != nil || len(s.Arms) > 1 {
		p.use(start, compiler.WithArms)
	}
	s.Span = p.closed(start)
	return s
}

func (p *parser) returnStatement() *Return {
	start, s := p.expect(kwReturn), &Return{}
	switch p.token {
	case semicolon, bar, kwEnd, kwElse, kwElsif, kwUntil, dirElsif, dirElse, dirEnd:
	default:
		s.Value = p.expression()
	}
	s.Span = p.from(start)
	p.returns = append(p.returns, s)
	return s
}
