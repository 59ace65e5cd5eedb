package types

import (
	"cmp"
	"slices"

	"github.com/typeflow/typeflow/oberon/compiler"
	"github.com/typeflow/typeflow/oberon/syntax"
)

func (c *checker) block(b *syntax.Block) {
	for _, s := range b.Stmts {
		c.statement(s)
	}
}

func (c *checker) statement(s syntax.Stmt) {
	switch s := s.(type) {
	case *syntax.Assign:
		c.assignment(s)
	case *syntax.CallStmt:
		c.callStatement(s.Call)
	case *syntax.If:
		c.branches(s.Branches)
		c.elsePart(s.Else)
	case *syntax.While:
		c.inLoop(s, func() { c.branches(s.Branches) })
	case *syntax.Repeat:
		c.inLoop(s, func() { c.block(s.Body) })
		c.condition(s.Cond)
	case *syntax.For:
		c.inLoop(s, func() { c.forStatement(s) })
	case *syntax.Loop:
		c.inLoop(s, func() { c.block(s.Body) })
	case *syntax.Exit:
		c.exit(s)
	case *syntax.Case:
		c.caseStatement(s)
	case *syntax.With:
		c.with(s)
	case *syntax.Return:
		c.returnStatement(s)
	}
}

func (c *checker) branches(list []*syntax.Branch) {
	for _, b := range list {
		c.condition(b.Cond)
		c.block(b.Body)
	}
}

func (c *checker) elsePart(part *syntax.Else) {
	if part != nil {
		c.block(part.Body)
	}
}

func (c *checker) forStatement(s *syntax.For) {
	var t Type = invalidType
	if v, ok := c.integerValue(s.Var); ok && c.writable(s.Var) {
		t = v.Type
	}
	c.assignedValue(s.From, t, "the control variable")
	c.assignedValue(s.To, t, "the control variable")
	if s.Step != nil {
		if step, ok := c.integerConstant(s.Step); ok && step == 0 {
			c.errorf(s.Step, "the step of FOR cannot be 0")
		} else if ok && isInteger(t) && !c.promoted(t.(*Basic)).holds(step) {
			c.errorf(s.Step, "%d lies outside the range of %s", step, t)
		}
	}
	c.block(s.Body)
}

func (c *checker) returnStatement(s *syntax.Return) {
	c.returned = true
	isFunction := c.proc != nil && c.proc.Signature.Result != nil
	switch {
	case isFunction && s.Value != nil:
		c.assignedValue(s.Value, c.proc.Signature.Result, "the result")
	case isFunction:
		c.errorf(s, "RETURN in the function procedure %s needs a result", c.proc.Name)
	case s.Value != nil:
		c.expr(s.Value)
		c.errorf(s.Value, "only a procedure with a result type can return a value")
	}
}

// A label is a range of values that a CASE arm takes.
type label struct {
	low, high int64
	node      *syntax.Range
}

func (c *checker) caseStatement(s *syntax.Case) {
	subject := c.value(s.Subject)
	if isPointer(subject.Type) || is[*Record](subject.Type) || isInvalid(subject.Type) && c.hasTypeLabel(s) {
		c.typeCase(s)
	} else {
		c.valueCase(s, subject)
	}
	c.elsePart(s.Else)
}

func (c *checker) hasTypeLabel(s *syntax.Case) bool {
	namesType := func(arm *syntax.CaseArm) bool { return c.expr(arm.Labels[0].Low).Mode == TypeExpr }
	return slices.ContainsFunc(s.Arms, namesType)
}

func (c *checker) valueCase(s *syntax.Case, subject *Meaning) {
	var t Type = invalidType
	if isInteger(subject.Type) || c.asChar(subject) {
		t = subject.Type
	} else {
		c.errorf(s.Subject, "CASE selects by an integer or a character, but the type of %s is %s", s.Subject,
			subject.Type)
	}
	var labels []label
	for _, arm := range s.Arms {
		for _, r := range arm.Labels {
			if l, ok := c.label(r, t); ok {
				labels = append(labels, l)
			}
		}
		c.block(arm.Body)
	}
	c.distinct(labels)
}

func (c *checker) label(r *syntax.Range, t Type) (label, bool) {
	low, ok := c.labelValue(r.Low, t)
	if r.High == nil {
		return label{low, low, r}, ok
	}
	high, highOK := c.labelValue(r.High, t)
	if ok && highOK && low > high {
		c.errorf(r, "the label %s has no values; put the lower bound first", r)
	}
	return label{low, high, r}, ok && highOK && low <= high
}

func (c *checker) labelValue(e syntax.Expr, t Type) (int64, bool) {
	if isInvalid(t) {
		c.expr(e)
		return 0, false
	}
	m := c.constant(e)
	if m.Value == nil || !c.assignable(t, e, m) {
		c.errorf(e, "the label %s of type %s is not a value of %s", e, m.Type, t)
		return 0, false
	}
	return m.Value.Int, true
}

func (c *checker) distinct(labels []label) {
	slices.SortStableFunc(labels, func(a, b label) int { return cmp.Compare(a.low, b.low) })
	var reach label // the one that reaches highest so far
	for i, l := range labels {
		if i > 0 && l.low <= reach.high {
			first, second := reach.node, l.node
			if first.Pos > second.Pos {
				first, second = second, first
			}
			c.errorf(second, "the label %s repeats a value of the label %s", second, first)
		}
		if i == 0 || l.high > reach.high {
			reach = l
		}
	}
}

func (c *checker) inLoop(loop syntax.Stmt, check func()) {
	c.loops = append(c.loops, loop)
	check()
	c.loops = c.loops[:len(c.loops)-1]
}

func (c *checker) exit(s *syntax.Exit) {
	isLoop := func(loop syntax.Stmt) bool {
		_, ok := loop.(*syntax.Loop)
		return ok
	}
	if n := len(c.loops); n > 0 && !isLoop(c.loops[n-1]) && c.admits(s, compiler.ExitFromAnyLoop) {
		c.leaveAlone(s.Pos, "its EXIT leaves a loop that is no LOOP")
	} else if !slices.ContainsFunc(c.loops, isLoop) {
		c.errorf(s, "EXIT can stand only inside a LOOP")
	}
}
