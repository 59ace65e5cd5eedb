package interp

import (
	"github.com/typeflow/typeflow/oberon/syntax"
	"github.com/typeflow/typeflow/oberon/types"
)

func (c *compiler) block(b *syntax.Block) statement {
	defer c.descend()()
	list := each(b.Stmts, func(s syntax.Stmt) statement { return covered(c, headOf(s), c.statement(s)) })
	if len(list) == 1 {
		return list[0]
	}
	return func(f *frame) outcome {
		for _, s := range list {
			if how := s(f); how != completed {
				return how
			}
		}
		return completed
	}
}

func (c *compiler) statement(s syntax.Stmt) statement {
	defer c.descend()()
	switch s := s.(type) {
	case *syntax.Assign:
		return c.assignment(s)
	case *syntax.CallStmt:
		return discard(c.value(s.Call))
	case *syntax.If:
		return choice(each(s.Branches, c.branch), c.otherwise(s.Else, constant(completed)))
	case *syntax.With:
		return choice(each(s.Arms, c.withArm), c.otherwise(s.Else, trapping(c.site(s), trapWith, "WITH")))
	case *syntax.Case:
		return c.caseStatement(s)
	case *syntax.While:
		return c.while(s)
	case *syntax.Repeat:
		return c.repeat(s)
	case *syntax.For:
		return c.forLoop(s)
	case *syntax.Loop:
		return c.loop(s)
	case *syntax.Return:
		return c.returnStatement(s)
	case *syntax.Exit:
		return constant(exited)
	}
	return refusal[outcome](c.site(s), "cannot run this statement")
}

func discard(v value) statement {
	return func(f *frame) outcome {
		v(f)
		return completed
	}
}

func (c *compiler) returnStatement(s *syntax.Return) statement {
	if s.Value == nil {
		return constant(returned)
	}
	if types.IsStructured(c.typeOf(s.Value)) {
		return refusal[outcome](c.site(s), "cannot run a function that returns an array or a record")
	}
	result := c.valueAs(s.Value, c.proc.Signature.Result)
	return func(f *frame) outcome {
		f.result = result(f)
		return returned
	}
}

type branch struct {
	applies condition
	body    statement
}

func (c *compiler) branch(b *syntax.Branch) branch {
	return branch{covered(c, headOf(b), c.condition(b.Cond)), c.block(b.Body)}
}

func (c *compiler) withArm(arm *syntax.WithArm) branch {
	test := c.typeTest(arm.Var, arm.Type, arm.Type.Range().Pos, "WITH")
	return branch{covered(c, headOf(arm), test), c.block(arm.Body)}
}

func (c *compiler) otherwise(part *syntax.Else, missing statement) statement {
	if part == nil {
		return missing
	}
	return c.block(part.Body)
}

func trapping(at site, kind, keyword string) statement {
	return func(*frame) outcome {
		at.trap(kind, "no arm of %s matches", keyword)
		return completed
	}
}

func choice(branches []branch, otherwise statement) statement {
	return func(f *frame) outcome {
		for _, b := range branches {
			if b.applies(f) {
				return b.body(f)
			}
		}
		return otherwise(f)
	}
}

func (c *compiler) caseStatement(s *syntax.Case) statement {
	otherwise := c.otherwise(s.Else, trapping(c.site(s), trapCase, "CASE"))
	if t := c.typeOf(s.Subject); isPointer(t) || is[*types.Record](t) {
		if c.MissesQuietly() {
			otherwise = c.otherwise(s.Else, constant(completed))
		}
		typeLabel := func(label *syntax.Range) func(operand) bool {
			return c.check(s.Subject, label.Low, label.Pos, "a type CASE").holds
		}
		return selection(c, s, c.operand(s.Subject), typeLabel, otherwise)
	}
	return selection(c, s, c.value(s.Subject), c.valueLabel, otherwise)
}

func (c *compiler) valueLabel(label *syntax.Range) func(cell) bool {
	low := c.module.Meaning(label.Low).Value.Int
	high := low
	if label.High != nil {
		high = c.module.Meaning(label.High).Value.Int
	}
	return func(v cell) bool { return low <= v.bits && v.bits <= high }
}

// selection evaluates the subject of a CASE once, and tries the labels in order.
func selection[T any](
	c *compiler, s *syntax.Case, subject func(*frame) T, label func(*syntax.Range) func(T) bool, otherwise statement,
) statement {
	var labels []func(T) bool
	var bodies []statement
	for _, arm := range s.Arms {
		body := covered(c, headOf(arm), c.block(arm.Body))
		for _, l := range arm.Labels {
			labels, bodies = append(labels, label(l)), append(bodies, body)
		}
	}
	return func(f *frame) outcome {
		x := subject(f)
		for i, matches := range labels {
			if matches(x) {
				return bodies[i](f)
			}
		}
		return otherwise(f)
	}
}
